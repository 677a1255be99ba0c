"""Exact 128-bit arithmetic from 64-bit words, for moduli too large for floating point.

Every constant is a uint64: Numba turns a uint64 mixed with a plain integer into a signed number.
"""

import numpy as np

from randgui.engine.support.kernels import kernel

U64 = np.uint64
ZERO, ONE, HALF_WORD, LOW_HALF = U64(0), U64(1), U64(32), U64(2**32 - 1)


def reciprocal(divisor: int) -> int:
    """The constant that `divide` needs for a divisor whose top bit is set."""
    return (2**128 - 1) // divisor - 2**64


@kernel
def multiply_add(a: U64, b: U64, c: U64) -> tuple[U64, U64]:
    """The high and low words of a·b + c."""
    a_high, a_low, b_high, b_low = a >> HALF_WORD, a & LOW_HALF, b >> HALF_WORD, b & LOW_HALF
    first = a_high * b_low + (a_low * b_low >> HALF_WORD)
    second = a_low * b_high + (first & LOW_HALF)
    high = a_high * b_high + (first >> HALF_WORD) + (second >> HALF_WORD)
    low = a * b + c
    return high + U64(low < c), low


@kernel
def divide(high: U64, low: U64, divisor: U64, inverse: U64) -> tuple[U64, U64]:
    """Quotient and remainder of a two-word number, by Möller and Granlund's method.

    The divisor's top bit must be set, and `high` must be below it.
    """
    quotient, fraction = multiply_add(inverse, high, low)
    quotient += high + ONE
    remainder = low - quotient * divisor
    if remainder > fraction:
        quotient -= ONE
        remainder += divisor
    if remainder >= divisor:
        quotient += ONE
        remainder -= divisor
    return quotient, remainder
