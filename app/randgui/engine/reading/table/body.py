"""Reads a text into a table: past banners and footers, and blaming any cell that is amiss."""

import bisect
import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading import limits
from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.options import JUDGED_BY, ReadOptions
from randgui.engine.reading.table.decoding import Text
from randgui.engine.reading.table.heading import usual_label
from randgui.engine.reading.table.layout import JUDGED_COLUMNS, SAMPLE_ROWS, Layout, Row
from randgui.engine.reading.table.scanner import Cells, Scanner
from randgui.engine.reading.table.store import CellStore
from randgui.engine.reading.table.table import SHOWN_ROWS, Table, split_integer
from randgui.engine.reading.table.words import blame, is_fault, numbers_in, passed_over, readable
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.errors import InputError, quoted

_LONGEST_FOOTER, _WIDEST_FOOTER = 200, 100  # lines, and cells in one
# With fewer rows and fewer numbers than these, a word is likelier a fault than a footer.
_ROWS_BEFORE_A_FOOTER, _NUMBERS_BEFORE_A_FOOTER = 3, 20
_MOST_SUMMARIES = 19  # rows, such as the mean and the variance, under a column of labels
_LONGEST_CELL = 4 * PIECE  # beyond this a quote has surely been left open
NARROW = 16  # columns, of which perhaps only one will be chosen
_MARGIN = 1.3  # the start of a file may hold this many times its share of the numbers
_SUMMARY = re.compile(
    rb"(?i)(?:sample )?(?:mean|average|avg|total|sum|var|variance|sd|std\.? ?(?:dev)?|stdev"
    rb"|standard deviation|length|numel|count|min|max|minimum|maximum|median)s?:?"
)


class Body:
    def __init__(self, layout: Layout, unit: str, options: ReadOptions) -> None:
        self.layout, self._unit = layout, unit
        self._wanted, self._choosy = options.wanted(), bool(options.column)
        self._store, self._scanner = CellStore(), Scanner(layout.delimiter)
        self._faults: dict[int, str] = {}
        self._footer: list[tuple[Row, bytes]] = []  # each with its first word, should data follow
        self._banners = {tuple(row.cells) for row in layout.above}
        self._first_repeat: list[Row] = []
        self._lists: dict[int, list[tuple[int, bytes]]] = {}  # lines and cells of several numbers
        self._complete, self._repeated = True, 0
        self._first_line = layout.rows[0].line if layout.rows else 2**31 - 1

    def read(self, text: Text, rewrite: Callable[[bytes], bytes]) -> Table:
        store, rest = self._store, b""
        while self._complete and not text.ended and self.layout.rows and len(rest) <= _LONGEST_CELL:
            self._take(self._scanner.scan(rewrite(text.read())), last=text.ended)
            rest = self._scanner.unfinished
            if self._wanted:
                enough = self._wanted if text.inflow.slow else max(self._wanted, JUDGED_BY)
                self._complete &= text.ended or not self._has(enough, store.rows, store.cells)
            self._heed_limits(text)
        if self._complete and rest.strip():
            cause = "a quote is never closed" if rest.lstrip()[:1] == b'"' else "a cell has no end"
            raise InputError(f"{self._place(self._scanner.line)}: {cause}")
        too_few = store.rows < _ROWS_BEFORE_A_FOOTER and store.cells < _NUMBERS_BEFORE_A_FOOTER
        if self._footer and too_few:
            self._refuse_footer()
        return self._table()

    def _heed_limits(self, text: Text) -> None:
        """Refuses as soon as it is plain that the text is too large, unless its start will do."""
        store = self._store
        for limit, amount in (
            (limits.TABLE, store.table_cells),
            (limits.LONG_INTEGERS, store.long_integers),
            (limits.NUMBERS, store.cells),
            (limits.UNEVEN_ROWS, store.bends),
            (limits.LISTS, sum(map(len, self._lists.values()))),
        ):
            if self._wanted:
                limit.check(amount / _MARGIN)  # one wide row can widen all those before it
                self._complete &= text.ended or amount < limit.most
            else:
                limit.check(amount / min(1, _MARGIN * text.inflow.share_read))

    def _table(self) -> Table:
        layout, store = self.layout, self._store
        if (rectangle := store.rectangle()) is None:
            faults = {0: next(iter(self._faults.values()))} if self._faults else {}
            notices = [
                "The rows differ too much in length to have columns, so every number is read."
            ]
            return Table(*store.shaped(1), faults=faults, notices=notices, complete=self._complete)
        table = Table(*rectangle, faults=self._faults, complete=self._complete)
        table.line_of = lambda row: self._place(int(store.line_of(row)))
        table.opening = [list(map(readable, row.cells)) for row in layout.rows[:SHOWN_ROWS]]
        if layout.rows:
            table.headings = layout.headings
        first = layout.rows[:1] or layout.above[len(layout.above) // 2 :][:1]
        table.first_words = [readable(cell) for row in first for cell in row.cells[::-1]]
        for column in range(min(table.width, len(layout.types))):
            if (kind := layout.types[column]).label:
                table.labels[column] = kind.label
            elif kind.coding:
                table.coded[column] = kind.coding
        if tags := [readable(kind.tag) for kind in layout.types if kind.tag]:
            table.notices.append(
                OneTimeNotice(f"Labels such as {quoted(tags[0])} are passed over.")
            )
        footer = [row for row, _ in self._footer]
        for what, rows, count in (
            ("heading", layout.above, len(layout.above)),
            ("repeated heading", self._first_repeat, self._repeated),
            ("footer", footer, len(footer)),
        ):
            if rows:
                notice = passed_over(what, count, (layout.delimiter or b" ").join(rows[0].cells))
                table.notices.append(OneTimeNotice(notice) if rows is layout.above else notice)
        self._add_listed_numbers(table)
        return table

    def _place(self, line: int) -> str:
        return f"{self._unit} {line}"

    def _has(self, count: int, rows: int, cells: int) -> bool:
        """Whether so many rows and cells hold this many numbers, whichever columns are chosen."""
        wide = len(self.layout.types) > NARROW and not self._choosy
        return rows >= count or (wide and cells >= 2 * count)

    def _take(self, found: Cells, *, last: bool) -> None:
        keep = found.lines >= self._first_line
        words = self._convert(found, keep)
        if last:
            words = self._with_summaries(found, words)
        starts = found.row_starts() if words else []
        if words and starts[0]:  # the piece opens in the middle of a very long row
            starts.insert(0, 0)
        rows: dict[int, list[int]] = {}
        for index in words:
            rows.setdefault(bisect.bisect_right(starts, index) - 1, []).append(index)
        after = 0  # the first cell since the last row of words
        for number, indices in rows.items():
            start, stop = starts[number : number + 2]
            if keep[after:start].any() and not self._data_may_follow(keep, after):
                break
            after = stop
            if not self._judge_row(found, range(start, stop), indices, keep):
                break
        else:
            if keep[after:].any():
                self._data_may_follow(keep, after)
        kept = slice(None) if keep.all() else keep
        self._store.add(
            found.values[kept], found.excess[kept], found.columns[kept], found.lines[kept]
        )

    def _convert(self, found: Cells, keep: NDArray[np.bool_]) -> list[int]:
        """Read what the scanner could not. Returns the cells that are still no numbers."""
        filled, unread = keep & (found.ends > found.starts), np.isnan(found.values)
        for column, (line, _) in self.layout.starts.items():
            above = (found.columns == column) & (found.lines < line)
            found.values[above], filled[above] = np.nan, False
        for column, kind in enumerate([*self.layout.types, self.layout.type_of(10**9)]):
            if kind.label or kind.coding:
                further = column == len(self.layout.types)
                here = found.columns >= column if further else found.columns == column
                found.values[here], found.excess[here], unread[here] = np.nan, 0, not kind.label
            if kind.several:
                cells = np.flatnonzero(here & filled).tolist()
                self._lists.setdefault(column, []).extend(
                    (int(found.lines[k]), found.text(k)) for k in cells
                )
        words, indices = [], np.flatnonzero(unread & filled)
        types = {c: self.layout.type_of(c) for c in np.unique(found.columns[indices]).tolist()}
        for index, column in zip(indices.tolist(), found.columns[indices].tolist(), strict=True):
            if (number := types[column].read(found.text(index))) is None:
                words.append(index)
            else:
                found.values[index], found.excess[index] = split_integer(number)
        return words

    def _with_summaries(self, found: Cells, words: list[int]) -> list[int]:
        """A last row such as "mean,0.51" under a column of labels looks just like data."""
        usual = {
            cell for row in self.layout.rows[: len(self.layout.rows) // 2] for cell in row.cells
        }
        summaries, name = [], usual_label(self.layout)
        for start in reversed(found.row_starts()[:-1][-_MOST_SUMMARIES:]):
            label = found.text(start)
            if not self.layout.type_of(0).label or label in usual:
                break
            if not (name or _SUMMARY.fullmatch(label)):
                break
            summaries.append(start)
        return sorted({*words, *summaries})

    def _judge_row(
        self, found: Cells, cells: range, words: list[int], keep: NDArray[np.bool_]
    ) -> bool:
        """Deal with a row that has words where numbers belong, and say whether reading goes on."""
        row = Row(int(found.lines[cells[0]]), [found.text(k) for k in cells[:JUDGED_COLUMNS]])
        if tuple(row.cells) in self._banners:
            self._first_repeat, self._repeated = self._first_repeat or [row], self._repeated + 1
        elif self._is_prose(found, cells, words):
            self._footer.append((row, found.text(words[0])))
            if len(self._footer) > _LONGEST_FOOTER:
                return self._data_may_follow(keep, cells[0])
        elif not self._data_may_follow(keep, cells[0]) or self._stops_at(keep, cells[0]):
            return False
        else:
            for index in words:
                column, blamed = (
                    int(found.columns[index]),
                    blame(found.text(index), self._place(row.line)),
                )
                if not self.layout.delimiter:  # the word may have moved the numbers after it
                    raise InputError(blamed)
                self._faults.setdefault(column, blamed)
            return True
        keep[cells.start : cells.stop] = False
        return True

    def _is_prose(self, found: Cells, cells: range, words: list[int]) -> bool:
        if any(is_fault(found.text(index)) for index in words) or len(cells) > _WIDEST_FOOTER:
            return False
        label = found.text(cells[0]) if self.layout.type_of(0).label else None
        if self.layout.delimiter and any(
            row.cells[0] == label for row in self.layout.rows[1 : 1 + SAMPLE_ROWS]
        ):
            return False
        numbers = [k for k in cells if not np.isnan(found.values[k])]
        if _SUMMARY.fullmatch(found.text(words[0])) or not numbers:
            return True
        if self.layout.delimiter:
            return len(cells) != len(self.layout.types) and words[0] < numbers[0]
        return words[0] < numbers[0] or len(words) > len(numbers)  # as in "300 numbers in all"

    def _data_may_follow(self, keep: NDArray[np.bool_], index: int) -> bool:
        """Data goes on at this cell, so what was taken for a footer is a fault."""
        if self._footer and not self._stops_at(keep, index):
            self._refuse_footer()
        return self._complete

    def _stops_at(self, keep: NDArray[np.bool_], index: int) -> bool:
        """A fault does not matter once all the numbers that are wanted have been read."""
        cells = self._store.cells + int(np.count_nonzero(keep[:index]))
        if self._wanted and self._has(self._wanted, cells // max(1, len(self.layout.types)), cells):
            keep[index:], self._complete, self._footer = False, False, []
        return not self._complete

    def _refuse_footer(self) -> None:
        row, word = self._footer[0]
        raise InputError(blame(word, self._place(row.line)))

    def _add_listed_numbers(self, table: Table) -> None:
        """Numbers that share a cell get columns after all the others, so that no column moves."""
        if not self._lists:
            return
        lines = self._store.line_of(np.arange(len(table.cells)))
        for column, cells in self._lists.items():
            count, first = self.layout.types[column].several, table.width
            limits.TABLE.check(len(table.cells) * (first + count))
            block = np.full((len(table.cells), count), np.nan)
            for line, cell in cells:
                row = int(np.searchsorted(lines, line))
                if row == len(lines) or lines[row] != line:
                    continue
                if len(numbers := numbers_in(cell)) == count:
                    block[row] = numbers
                else:
                    table.faults.setdefault(
                        first,
                        f"{self._place(line)}: {quoted(readable(cell))} is not {count} numbers",
                    )
            name = table.heading(column) or f"column {column + 1}"
            table.headings = [
                *map(table.heading, range(first)),
                *(f"{name} {k + 1}" for k in range(count)),
            ]
            table.listed[column] = range(first, first + count)
            table.cells = np.hstack([table.cells, block])
            if table.excess is not None:
                table.excess = np.hstack([table.excess, np.zeros(block.shape, np.int16)])
