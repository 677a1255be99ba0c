"""A streamed histogram, with its moments, tails and fit against an exact law."""

import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.fit import Fit, chi_square
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.kernels import kernel
from randgui.engine.variates.laws import Law

TAIL_SIGMAS = (3, 4, 5)
_ROW = 1024


@dataclass(frozen=True, eq=False)
class Summary:
    law: Law
    samples: int
    edges: Floats
    counts: Counts
    expected_density: Floats  # the law's mean density over each bin
    residuals: Floats  # in standard deviations; NaN where less than one sample is expected
    mean: Compared
    variance: Compared
    tails: tuple[Compared, ...]  # counts beyond each of TAIL_SIGMAS
    fit: Fit

    @property
    def centres(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def one_sample(self) -> float:
        """The density that a single sample gives its bin."""
        return 1 / (max(self.samples, 1) * float(self.edges[1] - self.edges[0]))

    @property
    def density(self) -> Floats:
        return self.counts * self.one_sample


class Histogram:
    def __init__(self, law: Law, bins: int) -> None:
        self._law, self._edges = law, law.edges(bins)
        # The first and last cells hold what falls outside the bins.
        self._masses = law.masses(np.concatenate([[-np.inf], self._edges, [np.inf]]))
        self._counts = np.zeros(len(self._masses), dtype=np.int64)
        self._sums = np.zeros(2)
        self._limits = np.array(TAIL_SIGMAS) * math.sqrt(law.variance)
        self._beyond = np.zeros(len(TAIL_SIGMAS), dtype=np.int64)
        self._tail_chances = [law.beyond(limit) for limit in self._limits]

    def add(self, samples: Floats) -> None:
        low, high, mean = self._edges[0], self._edges[-1], float(self._law.mean)
        _tally(samples, low, high, self._counts, mean, self._sums, self._limits, self._beyond)

    def summary(self) -> Summary:
        law, n = self._law, int(self._counts.sum())
        expected = n * self._masses
        with np.errstate(divide="ignore", invalid="ignore"):
            residuals = (self._counts - expected) / np.sqrt(expected * (1 - self._masses))
        mean = Compared(math.nan, law.mean, math.nan)
        variance = Compared(math.nan, law.variance, math.nan)
        if n:
            mean = Compared(law.mean + self._sums[0] / n, law.mean, math.sqrt(law.variance / n))
        if n > 1:
            observed = max(0.0, self._sums[1] - self._sums[0] ** 2 / n) / (n - 1)
            spread = math.sqrt(max(0.0, law.fourth - law.variance**2 * (n - 3) / (n - 1)) / n)
            variance = Compared(observed, law.variance, spread)
        return Summary(
            law=law,
            samples=n,
            edges=self._edges,
            counts=self._counts[1:-1].copy(),
            expected_density=self._masses[1:-1] / np.diff(self._edges),
            residuals=np.where((expected >= 1) & law.known, residuals, np.nan)[1:-1],
            mean=mean,
            variance=variance,
            tails=tuple(
                Compared(int(count), n * chance, math.sqrt(n * chance * (1 - chance)))
                for count, chance in zip(self._beyond, self._tail_chances, strict=True)
            ),
            fit=chi_square(self._counts, expected) if law.known else Fit(),
        )


@kernel
def _tally(
    samples: Floats,
    low: float,
    high: float,
    counts: Counts,
    mean: float,
    sums: Floats,
    limits: Floats,
    beyond: Counts,
) -> None:
    bins = len(counts) - 2
    scale, nearest = bins / (high - low), limits[0]
    # Summed in order and carried between blocks, so that block sizes cannot change the rounding.
    first, second = sums[0], sums[1]
    cells = np.empty(_ROW, dtype=np.uint32)
    for start in range(0, len(samples), _ROW):
        row = samples[start : start + _ROW]
        for i in range(len(row)):  # apart from the counting, so that it vectorises
            cells[i] = np.int32(np.floor(min(max((row[i] - low) * scale, -1.0), bins))) + 1
        for i in range(len(row)):
            counts[cells[i]] += 1
            offset = row[i] - mean
            first += offset
            second += offset * offset
            if abs(offset) > nearest:
                for k in range(len(limits)):
                    beyond[k] += abs(offset) > limits[k]
    sums[0], sums[1] = first, second
