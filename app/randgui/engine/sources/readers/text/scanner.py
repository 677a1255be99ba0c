"""The kernel that turns text into numbers, each correctly rounded."""

import math

import numpy as np
from numpy.typing import NDArray

from randgui.engine.sources.generators.wide import ONE, U64, ZERO, divide, reciprocal
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.kernels import kernel

Bytes = NDArray[np.uint8]
Places = NDArray[np.int32]

# What each byte is to the scanner.
PART, BLANK, DELIMITER, QUOTE, NEWLINE = range(5)
KINDS = np.zeros(256, dtype=np.uint8)
KINDS[list(b" []{}()'\x0b\x0c")] = BLANK
KINDS[list(b",;\t|")] = DELIMITER
KINDS[ord('"')], KINDS[ord("\n")] = QUOTE, NEWLINE

_TENS = np.array([float(10**k) for k in range(23)])
_SHIFTS = [64 - (5**k).bit_length() for k in range(28)]
_FIVES = np.array([5**k << shift for k, shift in enumerate(_SHIFTS)], dtype=U64)
_INVERSES: Words64 = np.array([reciprocal(int(five)) for five in _FIVES], dtype=U64)
_SCALES = np.array([2.0 ** (shift - k - 64) for k, shift in enumerate(_SHIFTS)])
_ROOM_FOR_A_DIGIT = U64((2**64 - 10) // 10)


@kernel
def _scaled(digits: U64, exponent: int) -> float:
    """digits × 10ᵉ, or NaN where that cannot be rounded correctly here."""
    if exponent == 0 or digits == ZERO:
        return float(digits)
    if digits <= U64(2**53) and abs(exponent) < len(_TENS):  # both are exact as floats
        return float(digits) * _TENS[exponent] if exponent > 0 else float(digits) / _TENS[-exponent]
    if not -len(_FIVES) < exponent < 0:
        return math.nan
    scale, five = _SCALES[-exponent], _FIVES[-exponent]
    while digits < U64(2**63):
        digits, scale = digits << ONE, scale / 2
    quotient, left = divide(digits >> ONE, digits << U64(63), five, _INVERSES[-exponent])
    return float(quotient | U64(left != ZERO)) * (2 * scale)


@kernel
def scan(
    text: Bytes, kinds: Bytes, values: Floats, columns: Places, starts: Places, ends: Places
) -> int:
    """Find each token, its column and its value; NaN leaves it to Python. Returns the count.

    The text must end with a newline.
    """
    count = column = at = 0
    filled = quoted = False
    while at < len(text):
        kind = kinds[text[at]]
        if kind != PART:
            if kind == NEWLINE:
                column, filled, quoted = 0, False, False
            elif kind == DELIMITER:
                column, filled = column + (not filled), False
            quoted ^= kind == QUOTE
            at += 1
            continue
        starts[count] = at
        negative = text[at] == 45
        at += negative or text[at] == 43
        digits, seen, exponent, point, exact = ZERO, 0, 0, False, True
        while True:
            byte = text[np.uint64(at)]
            if 48 <= byte <= 57:
                exact &= bool(digits <= _ROOM_FOR_A_DIGIT)
                digits = digits * U64(10) + U64(byte - 48)
                seen, exponent = seen + 1, exponent - point
            elif byte == 46 and not point:
                point = True
            else:
                break
            at += 1
        if (text[at] | 33) == 101:  # d, D, e or E
            sign = -1 if text[at + 1] == 45 else 1
            at += 2 if text[at + 1] == 45 or text[at + 1] == 43 else 1
            power, first = 0, at
            while 48 <= text[at] <= 57:
                power, at = min(10 * power + text[at] - 48, 9999), at + 1
            exponent, exact = exponent + sign * power, exact and at > first
        value = math.nan
        if kinds[text[at]] != PART and seen and exact:
            value = _scaled(digits, exponent)
        # A quoted label may hold blanks and delimiters of its own.
        label = quoted and not seen
        while kinds[text[at]] == PART or (label and kinds[text[at]] < QUOTE):
            at += 1
        values[count], columns[count], ends[count] = -value if negative else value, column, at
        count, column, filled = count + 1, column + 1, True
    return count
