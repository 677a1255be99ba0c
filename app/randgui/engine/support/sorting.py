"""A sort for millions of evenly spread integers, whose values say where they belong.

NumPy's own is as quick with AVX2, but five times slower with AVX-512 on AMD's Zen 4.
"""

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Counts
from randgui.engine.support.kernels import kernel

_WORTH_A_KERNEL = 2**18  # numbers
_PILES = 512  # few enough that all their ends stay in the cache


def sort_spread(values: Counts) -> None:
    """Sorts integers that are not negative, in place. Crowded ones are left to NumPy."""
    if len(values) < _WORTH_A_KERNEL or not _sort_by_dealing(values, np.empty_like(values)):
        values.sort()


@kernel
def _sort_by_dealing(values: Counts, spare: Counts) -> bool:
    start = 0
    for stop in _deal(values, spare, _PILES):
        if stop > start:
            _deal(spare[start:stop], values[start:stop], 2 * (stop - start))
        start = stop
    return _settle(values, 4 * len(values))


@kernel
def _deal(values: Counts, out: Counts, piles: int) -> NDArray[np.uint32]:
    """Into piles of equal width, lowest first. Gives the place where each pile ends."""
    low = high = values[0]
    for value in values:
        low, high = min(low, value), max(high, value)
    scale = (piles - 1) / max(high - low, 1)
    places = np.zeros(piles + 1, np.uint32)
    for value in values:
        places[np.uint32((value - low) * scale) + 1] += 1
    for k in range(piles):
        places[k + 1] += places[k]
    for value in values:
        pile = np.uint32((value - low) * scale)
        out[places[pile]] = value
        places[pile] += 1
    return places[:piles]


@kernel
def _settle(values: Counts, most_moves: int) -> bool:
    """An insertion sort, which gives up after so many moves."""
    for k in range(1, len(values)):
        value, place = values[k], k
        while place > 0 and values[place - 1] > value:
            values[place] = values[place - 1]
            place -= 1
        values[place] = value
        most_moves -= k - place
        if most_moves < 0:
            return False
    return True
