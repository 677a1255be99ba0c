"""Collects a text's cells in little more memory than their numbers take."""

import numpy as np

from randgui.engine.reading.table.scanner import Places
from randgui.engine.reading.table.table import Excess
from randgui.engine.support.arrays import Counts, Floats

_MOST_PADDING, _HARMLESS_PADDING = 8, 10**6  # empty cells for each number, and in all


class CellStore:
    def __init__(self) -> None:
        self._values = np.empty(0)
        self._excess: Excess | None = None
        self.cells = self.rows = self.width = self.bends = 0
        # Rows: a row's number, its first cell and its line, only where the even pace changes.
        self._knots: list[Counts] = []

    def add(self, values: Floats, excess: Excess, columns: Places, lines: Places) -> None:
        if not len(values):
            return
        starts, width = np.flatnonzero(columns == 0), int(columns.max()) + 1
        if len(starts):
            full = len(values) == width * len(starts) and starts[0] == 0
            if full and lines[-1] - lines[0] == len(starts) - 1:
                bends = np.unique([0, len(starts) - 1])
            else:
                changes = np.diff(np.array([starts, lines[starts]]), 2).any(axis=0)
                bends = np.unique([0, *np.flatnonzero(changes) + 1, len(starts) - 1])
            at, self.bends = starts[bends], self.bends + len(bends)
            self._knots.append(np.array([bends + self.rows, at + self.cells, lines[at]]))
        self.rows, self.width = self.rows + len(starts), max(self.width, width)
        if self._excess is None and excess.any():
            self._excess = np.zeros(self.cells, np.int16)
        before = self.cells
        self._resize(before + len(values))
        self._values[before:] = values
        if self._excess is not None:
            self._excess[before:] = excess

    @property
    def table_cells(self) -> int:
        """How many cells its rows would fill, once padded. A plain list makes no table."""
        is_a_list = min(self.rows, self.width) <= 1 or self._too_uneven
        return 0 if is_a_list else self.rows * self.width

    @property
    def long_integers(self) -> int:
        return 0 if self._excess is None else self.cells

    @property
    def _too_uneven(self) -> bool:
        return self.rows * self.width > _MOST_PADDING * self.cells + _HARMLESS_PADDING

    def line_of(self, row: int | Counts) -> Floats:
        rows, _, lines = np.concatenate(self._knots, axis=1)
        return np.round(np.interp(row, rows, lines))

    def rectangle(self) -> tuple[Floats, Excess | None] | None:
        """The cells as a table, with NaN after short rows; None if the rows are too uneven."""
        if not self.rows:
            return np.empty((0, 1)), None
        rows, starts, _ = np.concatenate(self._knots, axis=1)
        size, filled = self.rows * self.width, self.cells
        if (starts == rows * self.width).all():
            self._resize(size)
            self._values[filled:] = np.nan
        elif self._too_uneven:
            return None
        else:
            firsts = np.interp(np.arange(self.rows), rows, starts).round()
            present = (np.arange(self.width) < np.diff(firsts, append=filled)[:, None]).ravel()
            values, self._values = self._values, np.full(size, np.nan)
            self._values[present] = values
            if (excess := self._excess) is not None:
                self._excess = np.zeros(size, np.int16)
                self._excess[present] = excess
        return self.shaped(self.width)

    def shaped(self, width: int) -> tuple[Floats, Excess | None]:
        excess = None if self._excess is None else self._excess.reshape(-1, width)
        return self._values.reshape(-1, width), excess

    def _resize(self, size: int) -> None:
        """Resize the store in place, which the system does without a second copy."""
        self.cells = size
        self._values.resize(size, refcheck=False)
        if self._excess is not None:
            self._excess.resize(size, refcheck=False)
