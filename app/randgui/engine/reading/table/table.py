"""Numbers as a file lays them out: in rows, and in columns that each have a type of their own."""

import enum
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.limits import LONG_INTEGERS
from randgui.engine.support.errors import InputError, quoted

Values = NDArray[Any]  # floats, or integers of any width
Excess = NDArray[np.int16]
BLOCK = 65_536  # numbers at a time, where a copy of them all would take too much memory
_WORTH_NARROWING = 2**20  # numbers; a smaller copy is of no account
SHOWN_ROWS = 40
DICE = (4, 6, 8, 10, 12, 20, 100)
EXACT_FLOATS, WORDS = 2**53, 2**64  # integers below these are exact as floats, and as words


class Label(enum.StrEnum):
    """What a column of text holds. Each is written after "holds"."""

    WORDS = "labels"
    DATES = "dates or times"
    MONEY = "sums of money"
    LISTS = "several numbers each, which are read as further columns"
    UNREADABLE = "numbers in a form that cannot be read"  # no other column is taken in their stead


class Coding(NamedTuple):
    """How a column is read, if not as decimals."""

    notice: str
    coin: bool = False
    symbols: tuple[str, ...] = ()

    @classmethod
    def of_symbols(cls, symbols: Sequence[str]) -> "Coding":
        names = tuple(symbol.title() for symbol in symbols)
        codes = ", ".join(f"{name} as {k}" for k, name in enumerate(names))
        return cls(f"Symbols: {codes}.", "".join(name[0] for name in names) == "HT", names)


@dataclass(eq=False)
class Table:
    cells: Values  # NaN where a cell holds no number
    excess: Excess | None = None  # what an integer has beyond its cell's float
    headings: list[str] = field(default_factory=list)
    labels: dict[int, Label] = field(default_factory=dict)  # columns of text, and what they hold
    faults: dict[int, str] = field(default_factory=dict)  # a column's first cell that is amiss
    coded: dict[int, Coding] = field(default_factory=dict)
    listed: dict[int, range] = field(default_factory=dict)  # where a column's lists were put
    notices: list[str] = field(default_factory=list)
    whole_range: tuple[int, int] | None = None  # where the format itself states one
    guesses: dict[str, str] = field(default_factory=dict)  # by the option that overrides each
    parts: list[str] = field(default_factory=list)  # the sheets, arrays or files to choose from
    opening: list[list[str]] = field(default_factory=list)  # its first rows, as they are written
    first_words: list[str] = field(default_factory=list)  # to blame, if there is no number
    missing: str = ""  # why cells may be empty, to be said if no draws are found
    refusal: str = ""  # why it should not be read, unless the user names its columns
    complete: bool = True
    endless: bool = False  # a function's, of which any reading is only the start
    line_of: Callable[[int], str] | None = None  # names the place of a row in the file

    @classmethod
    def of_array(cls, array: Values) -> "Table":
        """NaN is a fault here, where nothing else could leave a cell without a number."""
        cells = array.reshape(-1, array.shape[-1] if array.ndim > 1 and array.size else 1)
        table = cls(cells.astype(np.uint8) if cells.dtype == bool else cells)
        if cells.dtype.kind == "f" and not np.isfinite(cells).all():
            faulty = ~np.isfinite(cells)
            for column in np.flatnonzero(faulty.any(axis=0)).tolist():
                place = int(faulty[:, column].argmax()) * cells.shape[1] + column
                table.faults[column] = f"number {place + 1:,} is NaN or infinite"
            table.cells = cells if cells.flags.writeable else cells.copy()
            table.cells[faulty] = np.nan
        return table

    @property
    def width(self) -> int:
        return self.cells.shape[1]

    @property
    def has_holes(self) -> bool:
        return self.cells.dtype.kind == "f" and bool(np.isnan(self.cells.min(initial=0)))

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    def name(self, column: int) -> str:
        heading = self.heading(column)
        return f"{column + 1} ({quoted(heading[:24])})" if heading else str(column + 1)

    def take(self, columns: Sequence[int], *, by_columns: bool = False) -> Values:
        """Their numbers in one run, with integers exact. Nothing is copied that need not be."""
        for column in columns:
            if column in self.faults:
                raise InputError(self.faults[column], "column" if self.width > 1 else None)
        order: Literal["F", "C"] = "F" if by_columns else "C"
        chosen = slice(None) if list(columns) == list(range(self.width)) else list(columns)
        present = self._present(chosen).ravel(order) if self.has_holes else slice(None)
        values = _packed(self.cells[:, chosen].ravel(order), present)
        excess = None if self.excess is None else self.excess[:, chosen].ravel(order)[present]
        copied = len(values) > _WORTH_NARROWING and not np.may_share_memory(values, self.cells)
        return exact(_narrowed(values) if copied else values, excess)

    def _present(self, columns: slice | list[int]) -> NDArray[np.bool_]:
        return np.isfinite(self.cells)[:, columns]

    def columns_of(self, columns: Sequence[int], count: int) -> NDArray[np.intp]:
        """The column of each of the first numbers, when these columns are read along the rows."""
        if not self.has_holes:
            return np.arange(count) % len(columns)
        present = self._present(list(columns))
        rows = np.searchsorted(present.sum(axis=1, dtype=np.int32).cumsum(dtype=np.int32), count)
        return np.nonzero(present[: rows + 1])[1][:count]

    def place_of(self, columns: Sequence[int], index: int) -> str:
        """Where a number is, from its place among these columns' numbers along the rows."""
        if self.line_of is None:
            return f"number {index + 1:,}"
        counts = self._present(list(columns)).sum(axis=1, dtype=np.int32)
        return self.line_of(int(np.searchsorted(counts.cumsum(out=counts), index, side="right")))


def _packed(values: Values, present: NDArray[np.bool_] | slice) -> Values:
    return values if isinstance(present, slice) or present.all() else values[present]


def _narrowed(values: Values) -> Values:
    """Whole numbers in half the room, if they fit."""
    fits = values.dtype == np.float64 and max(-values.min(), values.max()) < 2**31
    return values.astype(np.int32) if fits and is_whole(values) else values


def split_integer(number: int | float) -> tuple[float, int]:
    """A float, and what a 64-bit integer has beyond it."""
    if isinstance(number, float) or not EXACT_FLOATS < abs(number) < WORDS:
        return float(number), 0
    excess = abs(number) % 2048 if number > 0 else -(-number % 2048)
    return float(number - excess), excess


def exact(values: Values, excess: Excess | None) -> Values:
    """Floats, unless they are whole numbers that need 64 bits."""
    if values.dtype != np.float64 or not len(values):
        return values
    lowest, highest = values.min(), values.max()
    if max(-lowest, highest) < EXACT_FLOATS:
        return values
    kind = np.uint64 if lowest >= 0 else np.int64
    fits = np.iinfo(kind).min <= int(lowest) and int(highest) <= np.iinfo(kind).max
    if not (fits and is_whole(values)):
        return values if excess is None else values + excess
    if excess is None:  # or they were counted as they were read
        LONG_INTEGERS.check(len(values))
    integers = values.astype(kind)
    if excess is not None:
        np.add(integers, excess, out=integers, dtype=kind, casting="unsafe")
    return integers


def is_whole(values: Values) -> bool:
    parts = (values[start : start + BLOCK] for start in range(0, len(values), BLOCK))
    return values.dtype.kind != "f" or all((part == np.floor(part)).all() for part in parts)
