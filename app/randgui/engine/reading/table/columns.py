"""The type of a column, judged from its own first cells."""

import collections
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from randgui.engine.reading.table.table import Coding, Label
from randgui.engine.reading.table.words import (
    PAIRS,
    Number,
    is_date,
    is_fault,
    number_in,
    numbers_in,
    tagged,
)

# So many different words are symbols, if they recur in so many rows with only a few other words.
_MOST_SYMBOLS, _ROWS_FOR_SYMBOLS, _MOST_STRAY_WORDS = 8, 30, 3
_MOST, _NEARLY_ALL = 0.75, 0.9  # of a column's cells; the rest may be a heading or a footer
_LEAST_CELLS = 3  # to show a notation; one or two may be a heading
_MOST_DAYS = 31  # 3/12 may be a date, and is no fraction
_WIDEST, _HEXADECIMAL = 64, 16  # bits in a word, and its digits in this base
_WORD_SIZES = (8, 16, 32, 64)
_LEAST_OCTAL_DIGITS = 100  # among so many, decimals would have an 8 or a 9
_LEAST_BINARY_VALUES = 5  # 0, 1, 10 and 11 are decimals too
_ALMOST_A_NUMBER = re.compile(rb"[^\d]{0,3}[-+]?[\d.,' ]*\d[.,]\d[\d.,]*(?:[eE][-+]\d+)? ?\D{0,4}")
_HEX_DIGITS = re.compile(rb"[0-9a-fA-F]{1,64}")
_DECIMAL_DIGITS = re.compile(rb"\d+(?:[eEdD]\d{1,3})?")
_FRACTION = re.compile(rb"(\d{1,20})/(\d{1,20})")
NAMED = re.compile(rb"([A-Za-z_][A-Za-z_ ]{0,40}[=:]) *(\w+)")
_CURRENCIES = tuple(sign.encode() for sign in "$£€¥")
_BASE_NAMES = {2: "binary", 8: "octal", 16: "hexadecimal"}


@dataclass(frozen=True)
class ColumnType:
    """How a column's cells are written. With no field set, they are plain numbers."""

    label: Label | None = None  # what it holds, if that is not numbers
    base: int = 0  # if not ten
    tag: bytes | None = None  # what stands before each number
    symbols: tuple[bytes, ...] = ()
    over: int = 0  # the denominator, where they are all fractions with the same
    several: int = 0  # numbers to a cell, which then get columns of their own

    def read(self, cell: bytes) -> Number | None:
        if self.tag and self.coding:
            cell = cell.removeprefix(self.tag).lstrip()
        if self.symbols:
            return self.symbols.index(cell.lower()) if cell.lower() in self.symbols else None
        if self.base:
            try:
                return int(cell, self.base) if cell.isalnum() and len(cell) <= _WIDEST else None
            except ValueError:
                return None
        if self.over:
            fraction = _FRACTION.fullmatch(cell)
            return (
                int(fraction[1]) / self.over if fraction and int(fraction[2]) == self.over else None
            )
        if self.tag is not None and (found := tagged(cell)):
            return found[1] if found[0] == self.tag else None
        return number_in(cell)

    @property
    def is_hexadecimal(self) -> bool:
        return self.base == _HEXADECIMAL

    @property
    def coding(self) -> Coding | None:
        if self.symbols:
            return Coding.of_symbols([symbol.decode() for symbol in self.symbols])
        name = "fractions" if self.over else _BASE_NAMES.get(self.base)
        return Coding(f"Read as {name}.") if name else None


PLAIN = ColumnType()


def column_type(cells: Sequence[bytes], *, any_symbols: bool) -> ColumnType:
    """`cells` are not empty. With `any_symbols`, a few words that keep recurring are symbols."""
    if base := _base(cells):
        return ColumnType(base=base)
    words = [cell for cell in cells if number_in(cell) is None and not is_fault(cell)]
    if 2 * len(words) <= len(cells):
        return PLAIN
    named = [match for cell in words if (match := NAMED.fullmatch(cell))]
    if 2 * len(named) > len(cells):
        tag = named[len(named) // 2][1]
        values = [found[2] for found in named if found[1] == tag]
        if (inner := column_type(values, any_symbols=any_symbols)).coding:
            return replace(inner, tag=tag)
    tags = collections.Counter(found[0] for cell in words if (found := tagged(cell)))
    if tags and 2 * (usual := tags.most_common(1)[0])[1] > len(cells):
        return ColumnType(tag=usual[0])
    overs = collections.Counter(int(m[2]) for cell in words if (m := _FRACTION.fullmatch(cell)))
    shared = len(overs) == 1 and overs.total() >= max(_LEAST_CELLS, _NEARLY_ALL * len(words))
    if shared and min(overs) > _MOST_DAYS:
        return ColumnType(over=min(overs))
    if symbols := _symbols(words, any_symbols):
        return ColumnType(symbols=symbols)
    counts = collections.Counter(len(numbers_in(cell)) for cell in words)
    if (several := counts.most_common(1)[0])[0] > 1 and several[1] >= _NEARLY_ALL * len(words):
        return ColumnType(Label.LISTS, several=several[0])
    dates = 2 * sum(map(is_date, words)) > len(words)
    almost = 2 * sum(bool(_ALMOST_A_NUMBER.fullmatch(word)) for word in words) > len(words)
    if 2 * sum(any(sign in word for sign in _CURRENCIES) for word in words) > len(words):
        return ColumnType(Label.MONEY)
    return ColumnType(Label.DATES if dates else Label.UNREADABLE if almost else Label.WORDS)


def _base(cells: Sequence[bytes]) -> int | None:
    digits = list(filter(_HEX_DIGITS.fullmatch, cells))
    prefixed = all(re.fullmatch(rb"0[bB][01]+", cell) for cell in digits)
    if prefixed or len(digits) < max(_LEAST_CELLS, _MOST * len(cells)):
        return None
    joined, lengths = b"".join(digits), set(map(len, digits))
    unpadded = len(lengths) > 1 and all(cell == b"0" or cell[:1] == b"1" for cell in digits)
    if set(joined) <= set(b"01"):
        return 2 if unpadded and len(set(digits)) >= _LEAST_BINARY_VALUES else None
    if _is_octal(digits):
        return 8
    lettered = [cell for cell in digits if not _DECIMAL_DIGITS.fullmatch(cell)]
    # Labels such as d6, d20, A and B1 are made of the same characters.
    named = all(re.fullmatch(rb"[a-fA-F]+\d*|\d[dD]\d+", cell) for cell in digits)
    enough = len(lettered) >= _LEAST_CELLS and len(lettered) > (1 - _MOST) * len(digits)
    return _HEXADECIMAL if enough and not named and max(lengths) <= _HEXADECIMAL else None


def _is_octal(cells: Sequence[bytes]) -> bool:
    """Bytes or words in which every digit occurs but 8 and 9."""
    later = b"".join(cell[1:] for cell in cells)
    if len(later) < _LEAST_OCTAL_DIGITS or set(b"".join(cells)) != set(b"01234567"):
        return False
    return max(int(cell, 8) for cell in cells).bit_length() in _WORD_SIZES


def _symbols(words: Sequence[bytes], any_symbols: bool) -> tuple[bytes, ...]:
    counts = collections.Counter(word.lower() for word in words)
    for pair in PAIRS:
        both = all(counts[side] for side in pair)
        if (both or any_symbols) and sum(counts[side] for side in pair) >= max(
            2, _MOST * len(words)
        ):
            return pair
    recurring = sorted(word for word, count in counts.items() if count > 1 and word.isalpha())
    few = 1 < len(recurring) <= _MOST_SYMBOLS and len(counts) - len(recurring) <= _MOST_STRAY_WORDS
    return tuple(recurring) if any_symbols and few and len(words) >= _ROWS_FOR_SYMBOLS else ()
