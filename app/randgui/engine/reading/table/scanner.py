"""Splits text into cells, and reads the plain numbers among them, each correctly rounded."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.table.table import Excess
from randgui.engine.sources.generators.wide import ONE, U64, ZERO, divide, reciprocal
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.kernels import kernel

Bytes = NDArray[np.uint8]
Places = NDArray[np.int32]

# What each byte is to the scanner.
PART, BLANK, DELIMITER, QUOTE, NEWLINE = range(5)
_SPACE, _QUOTE_MARK, _PLUS, _MINUS, _POINT, _ZERO, _NINE, _E = b' "+-.09e'
_TO_E = 33  # these bits turn d, D and E into e
_LAST_EXACT, _EXCESS, _TOP_BIT = U64(2**53), U64(2047), U64(2**63)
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
    if digits <= _LAST_EXACT and abs(exponent) < len(_TENS):  # both are exact as floats
        return float(digits) * _TENS[exponent] if exponent > 0 else float(digits) / _TENS[-exponent]
    if not -len(_FIVES) < exponent < 0:
        return math.nan
    scale, five = _SCALES[-exponent], _FIVES[-exponent]
    while digits < _TOP_BIT:
        digits, scale = digits << ONE, scale / 2
    quotient, left = divide(digits >> ONE, digits << U64(63), five, _INVERSES[-exponent])
    return float(quotient | U64(left != ZERO)) * (2 * scale)


@kernel
def _ends_cell(kind: int, loose: bool, in_quotes: bool) -> bool:
    if in_quotes:
        return loose and kind == NEWLINE
    return kind in (NEWLINE, DELIMITER) or (loose and kind == BLANK)


@kernel
def _scan(
    text: Bytes,
    kinds: Bytes,
    loose: bool,
    column: int,
    line: int,
    values: Floats,
    excess: Excess,
    places: Places,
) -> tuple[int, int, int, int]:
    """Returns how many cells there are, and the offset, column and line to go on from.

    A cell that the text does not finish is left for later. The text ends with a spare 0.
    """
    count, done, last = 0, 0, len(text) - 1
    while True:
        at, breaks = done, 0
        while kinds[text[np.uint64(at)]] == BLANK:
            at += 1
        if kinds[text[np.uint64(at)]] == NEWLINE and (loose or column == 0):
            done, column, line = at + 1, 0, line + 1
            continue
        in_quotes = kinds[text[np.uint64(at)]] == QUOTE
        at += in_quotes
        while in_quotes and text[at] == _SPACE:
            at += 1
        start, negative = at, text[np.uint64(at)] == _MINUS
        at += negative or text[np.uint64(at)] == _PLUS
        digits, seen, exponent, point, exact = ZERO, 0, 0, False, True
        while True:
            byte = text[np.uint64(at)]
            if _ZERO <= byte <= _NINE:
                exact &= bool(digits <= _ROOM_FOR_A_DIGIT)
                digits = digits * U64(10) + U64(byte - _ZERO)
                seen, exponent = seen + 1, exponent - point
            elif byte == _POINT and not point:
                point = True
            else:
                break
            at += 1
        if seen and (text[at] | _TO_E) == _E:  # d, D, e or E
            sign = -1 if text[at + 1] == _MINUS else 1
            at += 2 if text[at + 1] == _MINUS or text[at + 1] == _PLUS else 1
            power, first = 0, at
            while _ZERO <= text[at] <= _NINE:
                power, at = min(10 * power + text[at] - _ZERO, 9999), at + 1
            exponent, exact = exponent + sign * power, exact and at > first
        # The rest of the cell. Anything but blanks here means that it is no plain number.
        end = number_end = at
        while at < last:
            kind = kinds[text[np.uint64(at)]]
            if in_quotes and kind == QUOTE:
                in_quotes = text[at + 1] == _QUOTE_MARK  # a doubled quote stands for one
                at += in_quotes
                end = at + 1 if in_quotes else end
            elif _ends_cell(kind, loose, in_quotes):
                break
            elif kind != BLANK:
                end, breaks = at + 1, breaks + (kind == NEWLINE)
            at += 1
        if at == last:
            return count, done, column, line
        value, beyond = math.nan, ZERO
        if seen and exact and end == number_end:
            beyond = digits & _EXCESS if exponent == 0 and digits > _LAST_EXACT else ZERO
            value = _scaled(digits - beyond, exponent)
        values[count] = -value if negative else value
        excess[count] = -np.int16(beyond) if negative else np.int16(beyond)
        places[0, count], places[1, count] = start, end
        places[2, count], places[3, count] = column, line
        ends_row = kinds[text[np.uint64(at)]] == NEWLINE
        count, done, line = count + 1, at + 1, line + breaks + ends_row
        column = 0 if ends_row else column + 1


@dataclass(frozen=True, eq=False)
class Cells:
    """The cells of one piece of text. A value is NaN if the cell is not a plain decimal."""

    piece: bytes
    values: Floats
    excess: Excess
    starts: Places
    ends: Places
    columns: Places
    lines: Places

    def text(self, index: int) -> bytes:
        return self.piece[self.starts[index] : self.ends[index]]

    def row_starts(self) -> list[int]:
        """The first cell of each row, followed by the count of cells."""
        return [*np.flatnonzero(self.columns == 0).tolist(), len(self.values)]


class Scanner:
    """Splits by CSV's rules at a delimiter; with none, at any run of blanks and punctuation."""

    def __init__(self, delimiter: bytes) -> None:
        self._kinds, self._loose = np.zeros(256, dtype=np.uint8), not delimiter
        self._kinds[list(b" \t[]{}()'\x0b\x0c" + (b"" if delimiter else b",;|"))] = BLANK
        self._kinds[list(delimiter)] = DELIMITER
        self._kinds[ord('"')], self._kinds[ord("\n")] = QUOTE, NEWLINE
        self.unfinished, self._column, self.line = b"", 0, 1

    def scan(self, piece: bytes) -> Cells:
        piece = b"".join([self.unfinished, piece, b"\0"])
        room = len(piece) // 2 + 1 if self._loose else len(piece)
        values, excess = np.empty(room), np.empty(room, np.int16)
        places = np.empty((4, room), np.int32)
        text, place = np.frombuffer(piece, np.uint8), (self._column, self.line)
        count, done, self._column, self.line = _scan(
            text, self._kinds, self._loose, *place, values, excess, places
        )
        self.unfinished = piece[done:-1]
        return Cells(piece, values[:count], excess[:count], *places[:, :count])
