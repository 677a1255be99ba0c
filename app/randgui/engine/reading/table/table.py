"""Numbers as a file lays them out: in rows, and in columns that each have a type of their own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.errors import InputError, quoted

Values = NDArray[Any]  # floats, or integers of any width
Excess = NDArray[np.int16]
UNREADABLE = "numbers in a form that cannot be read"  # so no other column is taken in their stead
SHOWN_ROWS = 40
EXACT_FLOATS = 2**53


@dataclass(eq=False)
class Table:
    cells: Values  # NaN where a cell holds no number
    excess: Excess | None = None  # what an integer has beyond its cell's float
    headings: list[str] = field(default_factory=list)
    labels: dict[int, str] = field(default_factory=dict)  # columns of text, and what they hold
    faults: dict[int, str] = field(default_factory=dict)  # a column's first cell that is amiss
    coded: dict[int, str] = field(default_factory=dict)  # how a column is read, if not as decimals
    listed: dict[int, range] = field(default_factory=dict)  # where a column's lists were put
    notices: list[str] = field(default_factory=list)
    whole_range: tuple[int, int] | None = None  # where the format itself states one
    guesses: dict[str, str] = field(default_factory=dict)  # by the option that overrides each
    parts: list[str] = field(default_factory=list)  # the sheets, arrays or files to choose from
    opening: list[list[str]] = field(default_factory=list)  # its first rows, as they are written
    first_words: list[str] = field(default_factory=list)  # to blame, if there is no number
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
            table.cells = np.where(faulty, np.nan, cells)
        return table

    @property
    def width(self) -> int:
        return self.cells.shape[1]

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
        chosen = slice(None) if list(columns) == list(range(self.width)) else list(columns)
        values = self.cells[:, chosen].ravel("F" if by_columns else "C")
        excess = (
            None
            if self.excess is None
            else self.excess[:, chosen].ravel("F" if by_columns else "C")
        )
        if values.dtype.kind == "f" and len(values) and np.isnan(values.min()):
            present = ~np.isnan(values)
            values, excess = values[present], None if excess is None else excess[present]
        return exact(values, excess)

    def place_of(self, columns: Sequence[int], index: int) -> str:
        """Where a number is, from its place among these columns' numbers along the rows."""
        if self.line_of is None:
            return f"number {index + 1:,}"
        counts = np.isfinite(self.cells[:, list(columns)]).sum(axis=1).cumsum()
        return self.line_of(int(np.searchsorted(counts, index, side="right")))


def split_integer(number: int | float) -> tuple[float, int]:
    """A float, and what a 64-bit integer has beyond it."""
    if isinstance(number, float) or not EXACT_FLOATS < abs(number) < 2**64:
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
    integers = values.astype(kind)
    return integers if excess is None else integers + excess.astype(kind)


def is_whole(values: Values) -> bool:
    parts = (values[start : start + 65_536] for start in range(0, len(values), 65_536))
    return values.dtype.kind != "f" or all((part == np.floor(part)).all() for part in parts)
