"""Pearson's chi-square test of observed counts against expected ones."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.support.arrays import Counts, Floats

LEAST_EXPECTED = 10.0  # in a cell; with fewer, small p-values are not to be trusted
_LEAST_DEGREES_FOR_TOO_GOOD = 5  # with fewer cells a perfect fit happens by chance


@dataclass(frozen=True)
class Fit:
    statistic: float = 0.0
    degrees: int = 0
    p: float | None = None  # None where there is too little data
    p_too_good: float = 1.0

    @property
    def verdict(self) -> Verdict:
        return verdict(self.p, self.p_too_good)

    @property
    def too_good(self) -> bool:
        return self.verdict is not Verdict.PASS and self.p is not None and self.p > self.p_too_good


def chi_square(observed: Counts, expected: Floats) -> Fit:
    """Neighbouring cells are pooled until each expects enough."""
    if observed[expected == 0].any():
        return Fit(np.inf, max(1, int(np.count_nonzero(expected)) - 1), 0.0)
    starts = _pools(expected)
    if len(starts) < 2:
        return Fit()
    seen, due = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
    # Counts are whole numbers, so a fit cannot be told from one half a count worse in each cell.
    graininess = float((0.25 / due).sum())
    return chi_square_tails(float(((seen - due) ** 2 / due).sum()), len(starts) - 1, graininess)


def chi_square_tails(statistic: float, degrees: int, graininess: float = 0.0) -> Fit:
    from scipy.special import chdtr, chdtrc

    enough = degrees >= _LEAST_DEGREES_FOR_TOO_GOOD
    too_good = float(chdtr(degrees, statistic + graininess)) if enough else 1.0
    return Fit(statistic, degrees, float(chdtrc(degrees, statistic)), too_good)


def _pools(expected: Floats) -> list[int]:
    """Where each pool starts. What is left at the end joins the last pool."""
    if expected.min() >= LEAST_EXPECTED:
        return list(range(len(expected)))
    starts, gathered = [0], 0.0
    for index, due in enumerate(expected.tolist(), 1):
        if (gathered := gathered + due) >= LEAST_EXPECTED:
            starts.append(index)
            gathered = 0.0
    return starts[:-1]
