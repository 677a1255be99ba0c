"""PCG64's first words for many seeds at once, as NumPy's `default_rng` seeds it.

A number of 128 bits is a pair of arrays: its high half, then its low half.
"""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Words32

U32, U64 = np.uint32, np.uint64
Words = NDArray[Any]  # NumPy's stubs take a shifted word for a signed one
Wide = tuple[Words, Words]
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_POOL, _LOW_32 = 4, 2**32 - 1


def first_words(seeds: Words32, count: int) -> Words32:
    """The low half of each output, and then its high half."""
    parts = _seed_sequence(seeds)
    increment = parts[2] << 1 | parts[3] >> 63, parts[3] << 1 | 1
    state = _sum(_times_the_multiplier(_sum((parts[0], parts[1]), increment)), increment)
    words = np.empty((count, len(seeds)), U32)
    for k in range(0, count, 2):
        high, low = state = _sum(_times_the_multiplier(state), increment)
        folded, turn = high ^ low, high >> 58
        output = folded >> turn | folded << (-turn & 63)
        words[k], words[k + 1] = output, output >> 32
    return words


def _seed_sequence(seeds: Words32) -> list[Words]:
    """The four words that NumPy's SeedSequence makes from a seed below 2³²."""
    hashed = _hash(0x43B0D7E5, 0x931E8875)
    pool = [hashed(seeds), *(hashed(np.zeros(1, U32)) for _ in range(_POOL - 1))]
    for giver, taker in itertools.permutations(range(_POOL), 2):
        mixed = pool[taker] * U32(0xCA01F9DD) - hashed(pool[giver]) * U32(0x4973F715)
        pool[taker] = mixed ^ mixed >> 16
    hashed = _hash(0x8B51F9DD, 0x58F38DED)
    halves = [hashed(word).astype(U64) for word in pool * 2]
    return [low | high << 32 for low, high in zip(halves[::2], halves[1::2], strict=True)]


def _hash(constant: int, factor: int) -> Callable[[Words], Words]:
    """A hash whose constant changes with each use."""

    def hashed(word: Words) -> Words:
        nonlocal constant
        word, constant = word ^ U32(constant), constant * factor % 2**32
        word *= U32(constant)
        return word ^ word >> 16

    return hashed


def _sum(one: Wide, other: Wide) -> Wide:
    low = one[1] + other[1]
    return one[0] + other[0] + (low < one[1]), low


def _times_the_multiplier(number: Wide) -> Wide:
    (high, low), (by_high, by_low) = number, divmod(_MULTIPLIER, 2**64)
    upper, lower, (by_upper, by_lower) = low >> 32, low & _LOW_32, divmod(by_low, 2**32)
    middle = upper * by_lower + (lower * by_lower >> 32)
    carried = upper * by_upper + (middle >> 32) + (lower * by_upper + (middle & _LOW_32) >> 32)
    return carried + high * U64(by_low) + low * U64(by_high), low * U64(by_low)
