"""Chooses a text's layout: every candidate is scored by one measure, and the best is taken."""

import collections
import re
from collections.abc import Iterator

from randgui.engine.reading.table import ties
from randgui.engine.reading.table.heading import laid_out
from randgui.engine.reading.table.layout import Layout, first_rows
from randgui.engine.reading.table.marks import Marks, possible_marks
from randgui.engine.reading.table.table import Label
from randgui.engine.reading.table.ties import Candidate
from randgui.engine.reading.table.words import is_fault

# Among equals, the one that is least likely to stand in a label comes first. Empty is blanks.
_DELIMITERS = (b"\t", b";", b",", b"|", b"&", b"")
_CLOSE = 0.85  # of the best score; a footer or a few short rows can cost this much
# What a digit counts for in a label, so that reading it as a number is a little better.
_IN_A_LABEL = 0.9
_DIGITS = b"0123456789"
_QUOTED = re.compile(rb'"[^"\n]*"')


def find_layout(head: bytes, decimal: str) -> tuple[Marks, Layout]:
    """`decimal` is the user's choice of decimal mark, if any."""
    best = [
        ties.between_delimiters(_close(list(_candidates(head, marks))))
        for marks in possible_marks(head, decimal)
    ]
    chosen = ties.between_marks(_close(best), head, asked=bool(decimal))
    return chosen.marks, chosen.layout


def _close(candidates: list[Candidate]) -> list[Candidate]:
    highest = max(candidate.score for candidate in candidates)
    return [candidate for candidate in candidates if candidate.score >= _CLOSE * highest]


def _candidates(head: bytes, marks: Marks) -> Iterator[Candidate]:
    text = marks.rewrite(head)
    outside_quotes = _QUOTED.sub(b"", text)
    for delimiter in _DELIMITERS:
        if delimiter in outside_quotes:
            rows = first_rows(text, delimiter)
            numbered = [row for row in rows if row.has_numbers] or rows
            if not delimiter or 2 * sum(len(row.cells) > 1 for row in numbered) >= len(numbered):
                layout = laid_out(rows, delimiter)
                yield Candidate(marks, layout, _regularity(layout) * _share_read(layout))


def _regularity(layout: Layout) -> float:
    """A score from ½, if no two rows are equally wide, to 1. The last row may be short."""
    widths = collections.Counter(len(row.cells) for row in layout.rows[:-1])
    return (1 + max(widths.values()) / widths.total()) / 2 if widths else 1.0


def _share_read(layout: Layout) -> float:
    """The share of the text's digits that stand in cells of their column's type."""

    def weight(cell: bytes) -> int:
        return len(cell) - len(cell.translate(None, _DIGITS))

    read, total = 0.0, sum(weight(cell) for row in layout.above for cell in row.cells)
    for row in layout.rows:
        for column, cell in enumerate(row.cells):
            kind = layout.type_of(column)
            size = 1 if kind.symbols else weight(cell)
            total += size
            if kind.label is Label.WORDS:
                read += size * _IN_A_LABEL * bool(re.search(rb"[^-+\d\s.,;|&]", cell))
            elif kind.label:
                read += size * (kind.label is not Label.UNREADABLE)
            else:
                read += size * (kind.read(cell) is not None or is_fault(cell))
    return read / total if total else 0.0
