"""Finds two lags at which triples depend on each other."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from randgui.engine.analysis.fit import chi_square_tails
from randgui.engine.analysis.plane_search import search_planes
from randgui.engine.analysis.sample import Sample
from randgui.engine.support.arrays import Counts, Words64
from randgui.engine.support.bitwise import ones_in, packed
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
    triples = len(cells) - LONGEST
    # Overlapping triples share their single and pairwise effects, which spoils χ². What remains
    # once those are taken out is uncorrelated from triple to triple, with 27 degrees of freedom:
    # one for each way to take a cell's high bit, its low bit or their xor from all three numbers.
    series = np.array([cells >> 1, cells & 1, cells >> 1 ^ cells & 1])
    lagged = packed(sliding_window_view(series, triples, axis=1), triples // 64 + 1)
    sums = np.zeros(len(lags), np.int64)  # made here, since Numba is slow to compile np.zeros
    _add_squared_surpluses(sums, lagged, lags, triples)
    statistics = sums / triples
    worst = int(statistics.argmax())
    p = chi_square_tails(float(statistics[worst]), (CELLS - 1) ** 3).p or 0.0
    overall = -math.expm1(_PAIRS * math.log1p(-p)) if p < 1 else 1.0
    a, b = lags[worst].tolist()
    places = (cells[:triples] * CELLS + cells[a:][:triples]) * CELLS + cells[b:][:triples]
    table = np.bincount(places, minlength=CELLS**3).reshape(CELLS, CELLS, CELLS)
    return LagFinding((a, b), table, overall)


@kernel
def _add_squared_surpluses(sums: Counts, lagged: Words64, lags: Counts, triples: int) -> None:
    """Add up (zeros − ones)² over the 27 xors, for each pair of lags."""
    for pair in range(len(lags)):
        for way in range(27):
            first, second = lagged[way // 9, 0], lagged[way // 3 % 3, lags[pair, 0]]
            third, ones = lagged[way % 3, lags[pair, 1]], 0
            for i in range(len(first)):
                ones += ones_in(first[i] ^ second[i] ^ third[i])
            sums[pair] += (triples - 2 * ones) ** 2
