"""What a statistical test gives back."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from randgui.engine.analysis.lag_search import LagShape
from randgui.engine.analysis.verdict import SUSPECT_BELOW, Verdict, verdict
from randgui.engine.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Chart:
    x_label: str
    y_label: str
    x: Floats  # evenly spaced
    observed: Floats
    expected: Floats
    spread: Floats  # one standard deviation of each observed value
    as_line: bool = False  # a running figure, for which bars near zero would not be seen
    x_names: tuple[str, ...] = ()  # of each bar, in place of round ticks
    model: Floats | None = None  # what a cause that was fitted to the numbers would give

    def with_model(self, model: Floats) -> "Chart":
        return replace(self, model=model)


def counts_chart(x_label: str, x: Any, observed: Any, expected: Any) -> Chart:
    across, seen, due = (
        np.array(a, dtype=float) for a in np.broadcast_arrays(x, observed, expected)
    )
    return Chart(x_label, "count", across, seen, due, np.sqrt(due))


def chances_chart(x_label: str, x: Any, observed: Any, chances: Any, trials: int) -> Chart:
    """Counts, each with its binomial spread in so many trials."""
    chart = counts_chart(x_label, x, observed, trials * np.asarray(chances))
    return replace(chart, spread=np.sqrt(chart.expected * (1 - chart.expected / trials)))


def scores_chart(x_label: str, x: Any, scores: Floats) -> Chart:
    level = np.zeros(len(scores))
    return Chart(x_label, "standard deviations", np.array(x, dtype=float), scores, level, level + 1)


@dataclass(frozen=True)
class Subject:
    """What a test looked at. How to show that is decided above the engine."""

    kind: Literal[
        "values", "pairs", "triples", "correlations", "gaps", "bit", "lags", "cycle", "repeats"
    ]
    bit: int = 0
    lags: LagShape | None = None
    period: int = 0
    planes: int = 0
    normal: tuple[int, ...] = ()  # of planes that are sharp


@dataclass(frozen=True, eq=False)
class Outcome:
    p: float | None  # None if skipped
    detail: str
    used: int = 0
    chart: Chart | None = None
    p_too_good: float = 1.0
    subject: Subject = Subject("pairs")
    # For a finding, where `detail` is technical or counts numbers that were spread with noise.
    symptom: str = ""
    harmless: bool = False  # a failure is worth knowing of, and is no flaw
    needs: int = 0  # numbers, if it was skipped for want of them
    suspect_below: float = SUSPECT_BELOW

    @property
    def verdict(self) -> Verdict:
        return verdict(self.p, self.p_too_good, self.suspect_below)

    @property
    def alarming(self) -> bool:
        return self.verdict in (Verdict.SUSPECT, Verdict.FAIL)

    @property
    def least_p(self) -> float:
        return min(1.0 if self.p is None else self.p, self.p_too_good)

    @property
    def too_good(self) -> bool:
        return self.p is not None and self.alarming and self.p_too_good < self.p
