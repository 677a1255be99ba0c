"""Finds two lags at which triples depend on each other."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.fit import chi_square_tails
from randgui.engine.analysis.plane_search import search_planes
from randgui.engine.analysis.sample import Sample
from randgui.engine.support.arrays import Counts
from randgui.engine.support.kernels import kernel

LONGEST, CELLS = 64, 4
LEAST_NUMBERS, ENOUGH_NUMBERS = 4000, 65_536
_PAIRS = LONGEST * (LONGEST - 1) // 2


@dataclass(frozen=True, eq=False)
class LagFinding:
    lags: tuple[int, int]
    counts: Counts  # CELLS × CELLS × CELLS
    p: float  # allowing for every pair of lags

    @property
    def emptiest(self) -> tuple[int, ...]:
        return tuple(map(int, np.unravel_index(self.counts.argmin(), self.counts.shape)))


@dataclass(frozen=True)
class LagShape:
    """How triples at two lags depend on each other."""

    lags: tuple[int, int]
    planes: bool  # they lie on planes
    slab: int  # the quarter of the first axis, from 1, that holds the emptiest cell

    @classmethod
    def of(cls, sample: Sample, finding: LagFinding) -> "LagShape":
        planes = search_planes(sample, (0, *finding.lags)).planes
        return cls(finding.lags, planes is not None, finding.emptiest[0] + 1)


def search_lags(sample: Sample) -> LagFinding:
    """Needs LEAST_NUMBERS."""
    cells = (sample.smooth[:ENOUGH_NUMBERS] * CELLS).astype(np.uint8)
    lags = np.column_stack(np.triu_indices(LONGEST, 1)) + 1
    counts = np.zeros((_PAIRS, CELLS**3), dtype=np.int64)
    _count(cells, lags, counts)
    # Overlapping triples share their single and pairwise effects, which spoils χ². What remains
    # once those are taken out is uncorrelated from triple to triple, with 27 degrees of freedom.
    tables = counts.reshape(-1, CELLS, CELLS, CELLS)
    remainder = tables.astype(float)
    for axis in (1, 2, 3):
        remainder -= remainder.mean(axis, keepdims=True)
    statistics = (remainder**2).sum(axis=(1, 2, 3)) / counts[0].mean()
    worst = int(statistics.argmax())
    p = chi_square_tails(float(statistics[worst]), (CELLS - 1) ** 3).p or 0.0
    overall = -math.expm1(_PAIRS * math.log1p(-p)) if p < 1 else 1.0
    return LagFinding((int(lags[worst, 0]), int(lags[worst, 1])), tables[worst], overall)


@kernel
def _count(cells: NDArray[np.uint8], lags: Counts, counts: Counts) -> None:
    for pair in range(len(lags)):
        second, third, row = cells[lags[pair, 0] :], cells[lags[pair, 1] :], counts[pair]
        for k in range(len(cells) - LONGEST):
            row[np.uint8((cells[k] * CELLS + second[k]) * CELLS + third[k])] += 1
