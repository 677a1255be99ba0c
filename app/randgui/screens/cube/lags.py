"""The Cube's search for lags, and the view that shows what it finds."""

from dataclasses import dataclass
from typing import Any

from randgui.engine.analysis import lag_search, long_lags
from randgui.engine.analysis.lag_search import LagShape
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import Answer, BackgroundTask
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
    longest: int  # lag that was tried
    settings: dict[str, Any] | None  # None if nothing was found


def lag_search_of(source: str) -> BackgroundTask:
    return BackgroundTask(Answer, (_search, source))


def _search(source: str) -> LagResult:
    spec = parse_source(source)
    sample = Sample.of(spec.open(), lag_search.ENOUGH_NUMBERS)
    if len(sample) < long_lags.LEAST_NUMBERS:
        raise InputError(
            f"finding lags needs {long_lags.LEAST_NUMBERS:,} numbers, "
            f"and {spec.title} has {len(sample):,}"
        )
    if len(sample) >= lag_search.LEAST_NUMBERS:
        finding = lag_search.search_lags(sample)
        if verdict(finding.p) is not Verdict.PASS:
            return LagResult(
                len(sample), lag_search.LONGEST, settings_to_show(LagShape.of(sample, finding))
            )
    relation = long_lags.search_relation(sample)
    found = verdict(relation.p) is not Verdict.PASS
    return LagResult(
        len(sample), relation.longest, settings_to_show(relation.shape) if found else None
    )
