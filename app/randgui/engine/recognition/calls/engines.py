"""The generators behind the languages' calls, as streams of words of up to 32 bits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.calls import pcg_seeding, twister_seeding
from randgui.engine.sources.generators import glibc
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.sources.generators.twister import PythonTwister, RTwister, Twister
from randgui.engine.support.arrays import Words32
from randgui.engine.theory.recurrence import Recurrence

U32, U64 = np.uint32, np.uint64
Stream = Callable[[int], NDArray[Any]]  # gives so many more words; the number must be even
PRIME = 2**31 - 1
JAVA_STEP = Recurrence(0x5DEECE66D, 11, 2**48)
MSVC_STEP = Recurrence(214013, 2531011, 2**31)  # its top bit is never seen
PARK_MILLER_STEP = Recurrence(16807, 0, PRIME)


@dataclass(frozen=True, eq=False)
class Engine:
    name: str  # in our catalogue
    first_words: Callable[[Words32, int], Words32]  # a row for each word, a column for each seed
    stream: Callable[[int], Stream]  # from a seed
    step: Recurrence | None = None  # if it is congruential


def remainder(words: NDArray[Any], modulus: int) -> NDArray[Any]:
    """NumPy divides by a constant many times faster than it takes a remainder."""
    multiples = words // modulus
    multiples *= modulus
    return np.subtract(words, multiples, out=multiples)


def _congruential(name: str, step: Recurrence, start: Callable[[Any], Any], shift: int) -> Engine:
    """`start` gives the state from a seed, and a word is the state without `shift` low bits."""

    def first_words(seeds: Words32, count: int) -> Words32:
        x, words = start(seeds.astype(U64)), np.empty((count, len(seeds)), U32)
        for row in words:
            x = x * U64(step.a) + U64(step.c)
            x = remainder(x, step.m) if step.m % 2 else x & step.m - 1
            row[:] = x >> shift
        return words

    def stream(seed: int) -> Stream:
        lcg = Lcg(**vars(step), seed=int(start(np.array([seed % 2**64], U64))[0]) % step.m)
        return lambda count: lcg.integers(count) >> shift

    return Engine(name, first_words, stream, step)


def _glibc_words(seeds: Words32, count: int) -> Words32:
    first = np.maximum(seeds, 1)
    x, ring = remainder(first.view(np.int32).astype(np.int64), PRIME).view(U64), [first]
    while len(ring) < glibc.LONG:
        x = remainder(x * 16807, PRIME)
        ring.append(x.astype(U32))
    words = np.empty((count, len(seeds)), U32)
    for i in range(glibc.DISCARDED + count):
        last = ring[(i + glibc.SHORT) % glibc.LONG]
        last += ring[i % glibc.LONG]
        if i >= glibc.DISCARDED:
            words[i - glibc.DISCARDED] = last >> 1
    return words


def _pcg_stream(seed: int) -> Stream:
    bits = np.random.PCG64(seed)
    return lambda count: bits.random_raw(count // 2).astype("<u8").view("<u4")


def _r_stream(seed: int) -> Stream:
    return RTwister(seed - (seed >> 31 << 32)).integers


TWISTER = Engine("mt19937", twister_seeding.plain, lambda seed: Twister(seed).integers)
PYTHON = Engine("python", twister_seeding.python, lambda seed: PythonTwister(seed).integers)
R = Engine("r", twister_seeding.r, _r_stream)
PCG64 = Engine("pcg64", pcg_seeding.first_words, _pcg_stream)
GLIBC = Engine("glibc", _glibc_words, lambda seed: glibc.Glibc(seed).integers)
MSVC = _congruential("msvc", MSVC_STEP, lambda seeds: seeds, 16)
JAVA = _congruential("java", JAVA_STEP, lambda seeds: seeds ^ JAVA_STEP.a, 16)
PARK_MILLER = _congruential(
    "park-miller", PARK_MILLER_STEP, lambda seeds: np.maximum(remainder(seeds, PRIME), 1), 0
)
