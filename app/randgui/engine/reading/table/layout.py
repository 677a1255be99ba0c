"""One way of cutting a text into a table: its delimiter, its columns' types and its heading."""

import itertools
from dataclasses import dataclass, field
from typing import NamedTuple

from randgui.engine.reading.table.columns import PLAIN, ColumnType
from randgui.engine.reading.table.scanner import Scanner
from randgui.engine.reading.table.words import has_numbers, readable

# So much of a text is judged. A wide table stops at fewer rows, but never so few that a banner
# could fill them.
JUDGED_ROWS, _JUDGED_CELLS, JUDGED_COLUMNS, LONGEST_BANNER = 400, 4000, 200, 60
SAMPLE_ROWS = 3  # enough to show what the first column holds


class Row(NamedTuple):
    line: int
    cells: list[bytes]

    @property
    def has_numbers(self) -> bool:
        return any(map(has_numbers, self.cells))


@dataclass(frozen=True)
class Layout:
    delimiter: bytes  # empty where any blanks and punctuation separate
    types: list[ColumnType]  # further columns are like these, if those are all alike
    rows: list[Row]  # the first of the data
    above: list[Row]  # titles, banners and the heading
    # For tables that stand side by side: the line on which each column starts, and its heading.
    starts: dict[int, tuple[int, str]] = field(default_factory=dict)

    def type_of(self, column: int) -> ColumnType:
        if column < len(self.types):
            return self.types[column]
        alike = set(self.types[1:] if len(self.types) == JUDGED_COLUMNS else self.types)
        return self.types[-1] if len(alike) == 1 and not self.types[-1].label else PLAIN

    @property
    def is_headed(self) -> bool:
        """Whether the line above the data has a cell for each of several columns."""
        return bool(self.above) and len(self.above[-1].cells) == len(self.types) > 1

    @property
    def headings(self) -> list[str]:
        if self.starts:
            return [self.starts.get(column, (0, ""))[1] for column in range(len(self.types))]
        width = len(self.types)
        above = self.above[-1].cells if self.above else []
        names = [] if b"=" in above else [readable(cell) for cell in above]
        if len(names) == width - 1 and is_index(self.rows):  # as R and pandas print it
            return ["", *names]
        is_title = self.delimiter and not any(names[1:]) and width > 1
        if len(names) == width or (self.delimiter and len(names) > 1 and not is_title):
            return names
        return [readable(kind.tag or b"").rstrip("=:->") for kind in self.types]


def is_index(rows: list[Row]) -> bool:
    firsts = [row.cells[0] for row in rows[:SAMPLE_ROWS]]
    return firsts in ([b"0", b"1", b"2"], [b"1", b"2", b"3"]) or not firsts[0][:1].isdigit()


def first_rows(head: bytes, delimiter: bytes) -> list[Row]:
    found, rows, cells_so_far = Scanner(delimiter).scan(head + b"\n"), [], 0
    for start, stop in itertools.pairwise(found.row_starts()):
        cells = [found.text(k) for k in range(start, min(stop, start + JUDGED_COLUMNS))]
        if any(cells):
            rows.append(Row(int(found.lines[start]), cells))
        cells_so_far += len(cells)
        if len(rows) == JUDGED_ROWS or (
            cells_so_far > _JUDGED_CELLS and len(rows) > LONGEST_BANNER
        ):
            break
    return rows
