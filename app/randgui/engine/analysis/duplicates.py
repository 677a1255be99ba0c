"""Finds the longest stretch of numbers that occurs twice, anywhere in a list of any length."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.cycles import chance_of_equality
from randgui.engine.support.arrays import Words64
from randgui.engine.support.bitwise import U64
from randgui.engine.support.kernels import kernel

_MOST_REMEMBERED = 2**15  # windows; their table stays in the processor's cache
_SLOT_BITS = 18  # eight slots for each, so that a search seldom tries more than one
_SAMPLED = 20_000  # numbers, from which the chance that two are equal is judged
_LEAST_CHANCE = 10 / _SAMPLED**2  # so many could not have shown a smaller one
_BASE = U64(0x9E3779B97F4A7C15)


@dataclass(frozen=True)
class Duplicate:
    """The `length` numbers from the place `first` come again from `second`. Places count from 0."""

    first: int
    second: int
    length: int
    p: float


def find_duplicate(values: NDArray[Any], possible: int) -> Duplicate | None:
    """It finds any that is beyond chance, and longer by a 32,768th of the list."""
    pairs = len(values) * (len(values) - 1) / 2
    # From random places, since even steps could fall in time with a cycle.
    places = np.random.default_rng(0).choice(len(values), min(len(values), _SAMPLED), replace=False)
    chance = max(chance_of_equality(values[places]), _LEAST_CHANCE, 1 / possible)
    if chance == 1:
        return None
    window = math.ceil(math.log(pairs) / -math.log(chance))  # one so long recurs about once
    words = np.ascontiguousarray(values).view(f"u{values.itemsize}")
    # Made here, since Numba takes longer to compile np.zeros and np.full than the search itself.
    table = np.zeros(2**_SLOT_BITS, U64), np.full(2**_SLOT_BITS, -1, np.int32)
    first, second, length = _longest(words, window, -(-len(values) // _MOST_REMEMBERED), *table)
    return Duplicate(first, second, length, min(1.0, pairs * chance**length)) if length else None


@kernel
def _longest(
    words: NDArray[Any], window: int, spacing: int, hashes: Words64, starts: NDArray[np.int32]
) -> tuple[int, int, int]:
    """Remembers the hash of a window at even spacings, and looks every window up (Rabin–Karp)."""
    rolling, oldest = U64(0), U64(1)
    best, matched_until, next_kept = (0, 0, 0), 0, 0
    for end in range(len(words)):
        rolling = rolling * _BASE + _mixed(words[end])
        if end < window:
            oldest *= _BASE
        else:
            rolling -= oldest * _mixed(words[end - window])
        start = end + 1 - window
        if start < 0:
            continue
        slot = np.int64(rolling >> U64(64 - _SLOT_BITS))
        while starts[slot] >= 0 and hashes[slot] != rolling:
            slot = (slot + 1) % len(starts)
        if starts[slot] >= 0 and start >= matched_until:
            found = _widened(words, start - starts[slot], start)
            matched_until = found[1] + found[2]
            if found[2] > best[2]:
                best = found
        if start == next_kept:
            hashes[slot], starts[slot], next_kept = rolling, start, start + spacing
    return best


@kernel
def _mixed(word: int) -> U64:
    mixed = (U64(word) ^ U64(word) >> U64(32)) * _BASE
    return mixed ^ mixed >> U64(29)


@kernel
def _widened(words: NDArray[Any], apart: int, start: int) -> tuple[int, int, int]:
    """The whole stretch about `start` that equals the one `apart` places before it."""
    stop = start
    while start > apart and words[start - 1] == words[start - 1 - apart]:
        start -= 1
    while stop < len(words) and words[stop] == words[stop - apart]:
        stop += 1
    return start - apart, start, stop - start
