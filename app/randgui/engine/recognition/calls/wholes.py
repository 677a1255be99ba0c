"""How words become whole numbers below n.

Each definition takes a row for each word, with any number of columns, and gives a row for each
attempt. An attempt that gives n or more is rejected.
"""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.calls.engines import PRIME, remainder
from randgui.engine.recognition.calls.reals import WORD, Uniform
from randgui.engine.support.arrays import Words32

U64 = np.uint64
_REJECTED = 2**32 - 1


@dataclass(frozen=True)
class Whole:
    of: Callable[[Words32, int], NDArray[Any]]
    near: Uniform | None = None  # if it is ⌊n·u⌋, or nearly always is
    most: int = 2**31 - 1  # the largest n
    only: tuple[int, int] | None = None  # its least value and n, if it takes no range


@functools.cache  # so that calls with the same method share a trial
def floor_of(uniform: Uniform) -> Whole:
    return Whole(lambda words, n: (n * uniform.of(words)).astype(np.int64), uniform)


def as_they_are(size: int) -> Whole:
    return Whole(lambda words, n: words, only=(0, size))


def _multiplied(words: Words32, n: int) -> NDArray[Any]:
    """Lemire's method: the high half of word × n, unless the low half is among the very least."""
    products = words.astype(U64) * n
    return np.where(products & 2**32 - 1 < 2**32 % n, U64(n), products >> 32)


def _r_sample(words: Words32, n: int) -> NDArray[Any]:
    """R takes 16 bits from each word, and always one bit more than it needs."""
    bits = (n - 1).bit_length()
    joined = words >> 16 if bits < 16 else words[::2] & 0xFFFF0000 | words[1::2] >> 16
    return joined & 2**bits - 1


def _java_bounded(words: Words32, n: int) -> NDArray[Any]:
    if n.bit_count() == 1:
        return words >> 33 - n.bit_length()
    values = remainder(words >> 1, n)
    values[words >> 1 >= 2**31 // n * n] = _REJECTED
    return values


def _java_long(words: Words32, n: int) -> NDArray[Any]:
    signed = words.view(np.int32).astype(np.int64)
    return ((signed[::2] << 32) + signed[1::2]).view(U64) ^ U64(2**63)


def _bytes(words: Words32, n: int) -> NDArray[Any]:
    """Each word's four, the lowest first."""
    return np.stack([words >> shift & 255 for shift in range(0, 32, 8)], axis=1).reshape(
        -1, *words.shape[1:]
    )


BYTES = Whole(_bytes, only=(0, 256))
TOP_BITS = Whole(lambda words, n: words >> 32 - n.bit_length())
LOW_BITS = Whole(lambda words, n: words & 2 ** (n - 1).bit_length() - 1)
REMAINDER, MULTIPLIED = Whole(remainder), Whole(_multiplied, WORD)
SHORT_REMAINDER = Whole(remainder, most=2**15)
DIVIDED = Whole(lambda words, n: (words - 1) // ((PRIME - 2) // n), most=PRIME - 2)
R_SAMPLE, JAVA_BOUNDED = Whole(_r_sample), Whole(_java_bounded)
JAVA_INT = Whole(lambda words, n: words ^ 2**31, only=(-(2**31), 2**32))
JAVA_LONG = Whole(_java_long, only=(-(2**63), 2**64))
