"""Marsaglia's 32-bit xorshift with shifts 13, 17 and 5."""

import functools

import numpy as np

from randgui.engine.support.arrays import Words32
from randgui.engine.support.kernels import kernel

U32 = np.uint32
PERIOD = 2**32 - 1
# A step's characteristic polynomial is t³² plus these powers of t. Squaring it modulo 2 only
# doubles the powers, so a word is the xor of ten that are far enough back for a loop to vectorise.
_POWERS, _SPREAD = (0, 6, 9, 14, 15, 17, 18, 19, 20, 21), 32
HISTORY = 32 * _SPREAD


def step(word: int) -> int:
    word ^= word << 13 & PERIOD
    word ^= word >> 17
    return word ^ word << 5 & PERIOD


@kernel
def compiled_step(word: U32) -> U32:
    word = U32(word ^ (word << U32(13)))
    word = U32(word ^ (word >> U32(17)))
    return U32(word ^ (word << U32(5)))


@kernel
def extend(words: Words32, known: int) -> None:
    """Continue the first `known` words to the end of the array."""
    word = words[known - 1]
    for k in range(known, min(HISTORY, len(words))):
        words[k] = word = compiled_step(word)
    rest = words[max(0, known - HISTORY) :]
    for k in range(len(rest) - HISTORY):
        word = U32(0)
        for power in _POWERS:
            word = U32(word ^ rest[np.uint64(k + power * _SPREAD)])
        rest[k + HISTORY] = word


def jump(word: int, steps: int) -> int:
    """The word `steps` on. A step is linear over bits, so its powers are bit matrices."""
    for doublings in range(32):
        if steps % PERIOD >> doublings & 1:
            word = _apply(_matrix(doublings), word)
    return word


@functools.cache
def _matrix(doublings: int) -> tuple[int, ...]:
    if doublings == 0:
        return tuple(step(1 << bit) for bit in range(32))
    half = _matrix(doublings - 1)
    return tuple(_apply(half, column) for column in half)


def _apply(columns: tuple[int, ...], word: int) -> int:
    result = 0
    for bit, column in enumerate(columns):
        if word >> bit & 1:
            result ^= column
    return result
