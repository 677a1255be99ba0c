"""The first number that a generator gives, for very many seeds at once."""

import functools
from collections.abc import Callable

import numpy as np

from randgui.engine.sources.generators import glibc, shr3cong, xorshift
from randgui.engine.sources.generators.marsaglia import BASE, Marsaglia
from randgui.engine.sources.generators.twister import RTwister, Twister, temper
from randgui.engine.sources.generators.twister_kernels import TWIST, M, N
from randgui.engine.support.arrays import Floats, Words32, Words64

U32, U64 = np.uint32, np.uint64


def _twister(seeds: Words32) -> Floats:
    word, second = seeds, seeds
    for i in range(1, M + 1):
        word = (word ^ word >> 30) * U32(1812433253) + U32(i)
        second = word if i == 1 else second
    return _first_word(seeds, second, word)


def _python(seeds: Words32) -> Floats:
    """Its seeding goes round the words twice. Doing the first round again saves storing it."""
    start = Twister(19650218).words

    def first_round(word: Words32, i: int) -> Words32:
        return ((word ^ word >> 30) * U32(1664525) ^ start[i]) + seeds

    word = second = first_round(np.full_like(seeds, start[0]), 1)
    for i in range(2, N):
        word = first_round(word, i)
    mixed = revised = ((word ^ word >> 30) * U32(1664525) ^ second) + seeds
    word, far = second, second
    for i in range(2, N):
        word = first_round(word, i)
        mixed = ((mixed ^ mixed >> 30) * U32(1566083941) ^ word) - U32(i)
        far = mixed if i == M else far
    second = ((mixed ^ mixed >> 30) * U32(1566083941) ^ revised) - U32(1)
    return _first_word(np.full_like(seeds, 2**31), second, far)


def _r(seeds: Words32) -> Floats:
    steps = (RTwister.SEEDING.repeated(RTwister.SKIPPED + 1 + i) for i in (0, 1, M))
    return _first_word(*(seeds * U32(step.a) + U32(step.c) for step in steps))


def _first_word(upper: Words32, lower: Words32, far: Words32) -> Floats:
    joined = upper & 0x80000000 | lower & 0x7FFFFFFF
    u: Floats = temper(far ^ joined >> 1 ^ (lower & 1) * U32(TWIST)) / 2**32
    return u


def _glibc(seeds: Words32) -> Floats:
    words = [np.maximum(seeds, 1).astype(U64)]
    while len(words) < glibc.LONG:
        words.append(words[-1] * 16807 % (2**31 - 1))
    ring = [word.astype(U32) for word in words]
    for i in range(glibc.DISCARDED + 1):
        last = ring[(i + glibc.SHORT) % glibc.LONG]
        last += ring[i % glibc.LONG]
    return last / 2**32


def _marsaglia(seeds: Words32) -> Floats:
    seeds = np.where(seeds == 0, U32(2**31), seeds)
    plus, minus = (_linear(seeds, [ring[place] for ring in _rings()]) for place in (20, 5))
    mask = (_xorshifted(seeds) & 0xFFFFF) << 32 | seeds
    return (((plus - minus) % BASE / BASE).view(U64) ^ mask).view(float)


@functools.cache
def _rings() -> list[list[int]]:
    """Marsaglia's first ring, for each bit of the seed."""
    return [Marsaglia(1 << i).state["words"] for i in range(32)]


def _shr3cong(seeds: Words32) -> Floats:
    c = shr3cong.A * shr3cong.FIRST_C + shr3cong.C
    j = _xorshifted(np.where(seeds == 0, U32(shr3cong.FIRST_J), seeds))
    return (j + (c + 2**31)) % 2**32 / 2**32


def _xorshifted(seeds: Words32) -> Words64:
    return _linear(seeds, [xorshift.step(1 << i) for i in range(32)])


def _linear(seeds: Words32, images: list[int]) -> Words64:
    """The map over GF(2) that takes each bit of a seed to its image."""
    result = np.zeros(len(seeds), dtype=U64)
    for i, image in enumerate(images):
        result ^= (seeds >> i & 1) * U64(image)
    return result


def _pcg64(seeds: Words32) -> Floats:
    return np.array([np.random.PCG64(seed).random_raw() / 2**64 for seed in seeds.tolist()])


def _middle_square(seeds: Words32) -> Floats:
    return seeds**2 // 100 % 10_000 / 10_000


# Each is right to 26 bits. Congruential generators need no table: their state is solved for.
FIRST_NUMBERS: dict[str, Callable[[Words32], Floats]] = {
    "mt19937": _twister,
    "r": _r,
    "python": _python,
    "glibc": _glibc,
    "pcg64": _pcg64,
    "marsaglia": _marsaglia,
    "shr3cong": _shr3cong,
    "middle-square": _middle_square,
}
