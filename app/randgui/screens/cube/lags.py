"""The Cube's search for lags, and the view that shows what it finds."""

from dataclasses import dataclass
from typing import Any

from randgui.engine.analysis import lag_search
from randgui.engine.analysis.lag_search import LagShape
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.support.errors import InputError


def settings_to_show(shape: LagShape) -> dict[str, Any]:
    """Planes if there are any; otherwise the slab that holds the emptiest cell, seen face on."""
    lags = {"lag_a": shape.lags[0], "lag_b": shape.lags[1], "magnify": 1, "spin": False}
    if shape.planes:
        return {**lags, "slab": 0, "planes": True, "points": 10_000}
    azimuth = -90.0 if shape.slab <= 2 else 90.0
    from_its_own_side = {"azimuth": azimuth, "elevation": 0.0, "zoom": 1.4}
    return {**lags, "slab": shape.slab, "planes": False, "points": 40_000, **from_its_own_side}


@dataclass(frozen=True)
class LagResult:
    numbers: int
    settings: dict[str, Any] | None  # None if nothing was found


class LagExperiment(BaseExperiment):
    def __init__(self, source: str) -> None:
        super().__init__(1)
        self._title, self._source = self.open(source)
        self._result: LagResult | None = None

    def advance(self, count: int) -> None:
        sample = Sample.of(self._source, lag_search.ENOUGH_NUMBERS)
        if len(sample) < lag_search.LEAST_NUMBERS:
            raise InputError(
                f"finding lags needs {lag_search.LEAST_NUMBERS:,} numbers, "
                f"and {self._title} has {len(sample):,}"
            )
        finding = lag_search.search_lags(sample)
        found = verdict(finding.p) is not Verdict.PASS
        settings = settings_to_show(LagShape.of(sample, finding)) if found else None
        self._result, self.done = LagResult(len(sample), settings), 1

    def snapshot(self) -> LagResult | None:
        return self._result
