"""Marsaglia's 32-bit xorshift with shifts 13, 17 and 5."""

import functools

import numpy as np

from randgui.engine.support.kernels import kernel

U32 = np.uint32
PERIOD = 2**32 - 1


def step(word: int) -> int:
    word ^= word << 13 & PERIOD
    word ^= word >> 17
    return word ^ word << 5 & PERIOD


@kernel
def compiled_step(word: U32) -> U32:
    word = U32(word ^ (word << U32(13)))
    word = U32(word ^ (word >> U32(17)))
    return U32(word ^ (word << U32(5)))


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
