"""What a statistical test gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Chart:
    x_label: str
    y_label: str
    x: Floats  # evenly spaced
    observed: Floats
    expected: Floats
    spread: Floats  # one standard deviation of each observed value


def counts_chart(x_label: str, x: Any, observed: Any, expected: Any) -> Chart:
    across, seen, due = (
        np.array(a, dtype=float) for a in np.broadcast_arrays(x, observed, expected)
    )
    return Chart(x_label, "count", across, seen, due, np.sqrt(due))


def scores_chart(x_label: str, x: Any, scores: Floats) -> Chart:
    level = np.zeros(len(scores))
    return Chart(x_label, "standard deviations", np.array(x, dtype=float), scores, level, level + 1)


@dataclass(frozen=True, eq=False)
class Outcome:
    p: float | None  # None if skipped
    detail: str
    used: int = 0
    chart: Chart | None = None
    p_too_good: float = 1.0
    screen: str = "patterns"  # where what it looks at can be seen,
    settings: Mapping[str, Any] = field(default_factory=dict)  # with these settings

    @property
    def verdict(self) -> Verdict:
        return verdict(self.p, self.p_too_good)

    @property
    def too_good(self) -> bool:
        return self.p is not None and self.verdict is not Verdict.PASS and self.p_too_good < self.p
