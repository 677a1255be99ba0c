"""The twister's first words for many seeds at once, a row for each word and a column for each seed.

Word k needs only words k, k + 1 and k + 397 of the state, so the others are never stored.
"""

import functools

import numpy as np

from randgui.engine.sources.generators.twister import RTwister, Twister
from randgui.engine.sources.generators.twister_kernels import TWIST, M, N
from randgui.engine.support.arrays import Words32
from randgui.engine.support.kernels import kernel

U32 = np.uint32
MOST_WORDS = N - M - 1  # a later one would need a word that has been twisted already
_LANES = 1024  # seeds at a time, so that their words stay in the first-level cache
_LINE = 16  # words
_BEFORE_THE_KEY = Twister(19650218).words


def plain(seeds: Words32, count: int) -> Words32:
    state = _blank(seeds, count)
    _spread(state, _rows(count), seeds, _scratch(1)[0])
    return _outputs(state, count)


def python(seeds: Words32, count: int) -> Words32:
    state = _blank(seeds, count)
    _stir(state, _rows(count), seeds, _BEFORE_THE_KEY, _scratch(3))
    state[0] = 2**31
    return _outputs(state, count)


def r(seeds: Words32, count: int) -> Words32:
    state = _blank(seeds, count)
    for row, place in zip(state, np.flatnonzero(_rows(count) >= 0).tolist(), strict=True):
        step = RTwister.SEEDING.repeated(RTwister.SKIPPED + 1 + place)
        np.multiply(seeds, U32(step.a), out=row)
        row += U32(step.c)
    return _outputs(state, count)


def _blank(seeds: Words32, count: int) -> Words32:
    return np.empty((2 * count + 1, len(seeds)), U32)


def _scratch(rows: int) -> Words32:
    """It starts on a cache line, which makes the loops over it a sixth faster."""
    words = np.empty(rows * _LANES + _LINE, U32)
    return words[-words.ctypes.data // words.itemsize % _LINE :][: rows * _LANES].reshape(rows, -1)


@functools.cache
def _rows(count: int) -> np.ndarray:
    """The row that keeps each word of the state, or −1."""
    rows = np.full(N, -1)
    rows[: count + 1], rows[M : M + count] = np.arange(count + 1), count + 1 + np.arange(count)
    return rows[: M + count]


def _outputs(state: Words32, count: int) -> Words32:
    far = state[count + 1 :]
    _twist_and_temper(far.ravel(), state[:count].ravel(), state[1 : count + 1].ravel())
    return far


@kernel
def _spread(state: Words32, rows: np.ndarray, seeds: Words32, scratch: Words32) -> None:
    """The casts keep the compiler's vectors at 32 bits a lane."""
    for start in range(0, len(seeds), _LANES):
        word = scratch[: len(seeds) - start]
        for k in range(len(word)):
            word[k] = seeds[start + k]
        for i in range(len(rows)):
            if rows[i] >= 0:
                kept = state[rows[i], start:]
                for k in range(len(word)):
                    kept[k] = word[k]
            for k in range(len(word)):
                word[k] = U32(U32(word[k] ^ word[k] >> U32(30)) * U32(1812433253)) + U32(i + 1)


@kernel
def _stir(
    state: Words32, rows: np.ndarray, all_seeds: Words32, before: Words32, scratch: Words32
) -> None:
    """Python's seeding goes round the words twice. Doing the first round again saves storing it."""
    first, second, revised = scratch[0], scratch[1], scratch[2]
    for start in range(0, len(all_seeds), _LANES):
        seeds = all_seeds[start : start + _LANES]
        for k in range(len(seeds)):
            first[k] = before[0]
        for turn in range(1, 2 * N):
            i = turn if turn < N else turn - N + 1
            if i < N:
                word = before[i]
                for k in range(len(seeds)):
                    stirred = U32(U32(first[k] ^ first[k] >> U32(30)) * U32(1664525))
                    first[k] = U32(stirred ^ word) + seeds[k]
            if turn == N - 1:  # the second round starts from the last word, and the first again
                for k in range(len(seeds)):
                    second[k], first[k] = first[k], before[0]
            elif turn == N:
                for k in range(len(seeds)):
                    stirred = U32(U32(second[k] ^ second[k] >> U32(30)) * U32(1664525))
                    second[k] = revised[k] = U32(stirred ^ first[k]) + seeds[k]
            elif turn > N:
                words, i = (first, i) if i < N else (revised, 1)
                for k in range(len(seeds)):
                    stirred = U32(U32(second[k] ^ second[k] >> U32(30)) * U32(1566083941))
                    second[k] = U32(stirred ^ words[k]) - U32(i)
                if i < len(rows) and rows[i] >= 0:
                    kept = state[rows[i], start:]
                    for k in range(len(seeds)):
                        kept[k] = second[k]


@kernel
def _twist_and_temper(far: Words32, upper: Words32, lower: Words32) -> None:
    for k in range(len(far)):
        joined = U32((upper[k] & U32(0x80000000)) | (lower[k] & U32(0x7FFFFFFF)))
        y = U32(far[k] ^ (joined >> U32(1)) ^ (U32(TWIST) if joined & U32(1) else U32(0)))
        y = U32(y ^ (y >> U32(11)))
        y = U32(y ^ ((y << U32(7)) & U32(0x9D2C5680)))
        y = U32(y ^ ((y << U32(15)) & U32(0xEFC60000)))
        far[k] = y ^ (y >> U32(18))
