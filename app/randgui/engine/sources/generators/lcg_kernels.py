"""Inner loops for x ← (a·x + c) mod m.

The fast ones break the chain from each state to the next: with tables of the k-step multiplier
and increment, a whole row of outputs depends on one state, and so the loop vectorises.
"""

import numpy as np

from randgui.engine.sources.generators.wide import ONE, U64, ZERO, divide, multiply_add
from randgui.engine.support.arrays import Floats, Words32, Words64
from randgui.engine.support.kernels import kernel

BELOW_ONE = 1 - 2.0**-53
MERSENNE = 2**31 - 1


@kernel
def fill_small_binary(out: Floats, x: U64, multipliers: Words32, addends: Words32, m: U64) -> None:
    """m is a power of two up to 2³¹, so 32-bit lanes are enough."""
    mask, scale = np.uint32(m - ONE), 1.0 / m
    state = np.uint32(x)
    for start in range(0, len(out), len(multipliers)):
        row = out[start : start + len(multipliers)]
        for k in range(len(row)):
            row[k] = np.int32((multipliers[k] * state + addends[k]) & mask) * scale
        state = np.uint32((multipliers[-1] * state + addends[-1]) & mask)


@kernel
def fill_binary(out: Floats, x: U64, multipliers: Words64, addends: Words64, mask: U64) -> None:
    """m is any power of two, and `mask` is m − 1."""
    scale = 1.0 / (float(mask) + 1.0)
    for start in range(0, len(out), len(multipliers)):
        row = out[start : start + len(multipliers)]
        for k in range(len(row)):
            row[k] = min(float((multipliers[k] * x + addends[k]) & mask) * scale, BELOW_ONE)
        x = (multipliers[-1] * x + addends[-1]) & mask


@kernel
def fill_mersenne(out: Floats, x: U64, low: Floats, high: Floats, leap: U64) -> None:
    """m is 2³¹ − 1 and c is 0. `leap` is the multiplier of a whole row.

    x is split into halves of 16 bits, and `low` and `high` are their multipliers, aᵏ and aᵏ·2¹⁶
    modulo m, over 2³¹. Every product then fits a double exactly.
    """
    for start in range(0, len(out), len(low)):
        row = out[start : start + len(low)]
        x_low, x_high = float(x & U64(0xFFFF)), float(x >> U64(16))
        for k in range(len(row)):
            product = low[k] * x_low + high[k] * x_high
            value = product - np.floor(product * (2**31 / MERSENNE)) * (MERSENNE / 2**31)
            # 2³¹/m = 1 + 2⁻³¹ + 2⁻⁶² + …: this rounds as the slower division does.
            row[k] = value + value * (2.0**-31 + 2.0**-62)
        x = x * leap % U64(MERSENNE)


@kernel
def _reduce(a: U64, x: U64, c: U64, m: U64) -> np.int64:
    """(a·x + c) mod m for m ≤ 2⁵⁰, where a floating-point quotient is off by one at most."""
    quotient = U64(np.int64((float(a) * float(x) + float(c)) * (1.0 / m)))
    remainder, modulus = np.int64(a * x + c - quotient * m), np.int64(m)
    if remainder < 0:
        return remainder + modulus
    return remainder - modulus if remainder >= modulus else remainder


@kernel
def fill_medium(out: Floats, x: U64, multipliers: Words64, addends: Words64, m: U64) -> None:
    """m is at most 2⁵⁰."""
    for start in range(0, len(out), len(multipliers)):
        row = out[start : start + len(multipliers)]
        for k in range(len(row)):
            row[k] = _reduce(multipliers[k], x, addends[k], m) / float(m)
        x = U64(_reduce(multipliers[-1], x, addends[-1], m))


@kernel
def wide_states(out: Words64, x: U64, a: U64, c: U64, m: U64, inverse: U64) -> None:
    """Any m. x, c, m and the results are all shifted left until m fills its word; 0 is 2⁶⁴."""
    for k in range(len(out)):
        high, low = multiply_add(a, x, c)
        x = divide(high, low, m, inverse)[1] if m else low
        out[k] = x


@kernel
def wide_ratios(out: Floats, states: Words64, m: U64, inverse: U64) -> None:
    """Correctly rounded x/m for the shifted states that `wide_states` gives."""
    for k in range(len(out)):
        x, scale = states[k], 2.0**-64
        while ZERO < x < m >> U64(8):  # keep more than 53 bits in the quotient
            x <<= U64(8)
            scale *= 2.0**-8
        quotient, remainder = divide(x, ZERO, m, inverse)
        # The lowest bit records that something was left over, which settles ties.
        out[k] = min(float(quotient | U64(remainder != ZERO)) * scale, BELOW_ONE)
