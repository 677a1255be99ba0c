"""The special cases of a text's layout. They only choose between candidates that score alike."""

import itertools
import re
from typing import NamedTuple

from randgui.engine.reading.problems import Advice
from randgui.engine.reading.table.columns import PLAIN
from randgui.engine.reading.table.layout import Layout
from randgui.engine.reading.table.marks import Marks
from randgui.engine.reading.table.table import Label
from randgui.engine.reading.table.words import is_date, is_list, number_in
from randgui.engine.support.errors import InputError, quoted

_NEARLY_ALL = 0.9
_LEAST_DRAWN, _IN_TURN = 5, 0.4  # players are fewer than a die's faces, or mostly take turns
_LEAST_RISING = 10  # rows, to be a clock by their order alone
_ZEROS_OF_DECIMALS = 0.3  # every other field would be the 0 of a "0,53"


class Candidate(NamedTuple):
    marks: Marks
    layout: Layout
    score: float


def between_delimiters(close: list[Candidate]) -> Candidate:
    """A delimiter is preferred to blanks, which come last, unless it leaves draws in its cells."""
    usable = [
        candidate
        for candidate in close
        if candidate.layout.delimiter and candidate.layout.rows
        if not (_cells_are_lists(candidate.layout) or _label_ends_in_a_draw(candidate.layout))
    ]
    return max(usable, key=lambda candidate: candidate.score, default=close[-1])


def _cells_are_lists(layout: Layout) -> bool:
    """Whether it is only numbers with two kinds of separator, as in "1 2; 3 4"."""
    cells = [cell for row in layout.rows for cell in row.cells if cell and number_in(cell) is None]
    worded = any(kind.label in (Label.DATES, Label.MONEY) for kind in layout.types)
    return bool(cells) and is_list(cells[0]) and not (layout.is_headed or worded)


def _label_ends_in_a_draw(layout: Layout) -> bool:
    """Whether a label hides the first number, as the date does the 4 in "2020-01-01 4,2,6"."""
    (first, *kinds), rows = layout.types, layout.rows
    if layout.is_headed or not first.label or set(kinds) != {PLAIN}:
        return False
    labels, tails = zip(*(row.cells[0].rpartition(b" ")[::2] for row in rows), strict=True)
    firsts = [number for tail in tails if (number := number_in(tail)) is not None]
    others = [n for row in rows for cell in row.cells[1:] if (n := number_in(cell)) is not None]
    if len(firsts) < _NEARLY_ALL * len(rows) or not others or firsts == sorted(firsts):
        return False
    reach = (1 - _NEARLY_ALL) * (max(others) - min(others))
    alike = abs(min(firsts) - min(others)) <= reach and max(firsts) <= max(others) + reach
    in_turn = sum(after - before == 1 for before, after in itertools.pairwise(firsts))
    drawn = len(set(firsts)) >= _LEAST_DRAWN and in_turn < _IN_TURN * len(rows)
    return is_date(labels[0]) or (alike and drawn and len(kinds) > 1)


def between_marks(close: list[Candidate], head: bytes, *, asked: bool) -> Candidate:
    """The text as it stands comes last. With `asked`, the user has named the decimal mark."""
    plain = close[-1]
    if not asked:
        _refuse_commas_of_both_kinds(plain.layout)
    if not plain.score:
        return plain
    for candidate in close[:-1]:
        marks = candidate.marks
        if _heading_shows_columns(plain.layout, marks, head):
            continue
        if marks.thousands:
            meant = _are_thousands(candidate)
        else:
            meant = asked or _are_decimals(candidate, headed=plain.layout.is_headed)
        if meant:
            return candidate
    return plain


def _heading_shows_columns(plain: Layout, marks: Marks, head: bytes) -> bool:
    """A line such as "trial,value" shows that commas separate. "Draws, seed 5" is a title."""
    if marks.quoted or plain.delimiter != b"," or not plain.is_headed:
        return False
    lefts = {row.cells[0] for row in plain.rows}
    line = head.split(b"\n", plain.above[-1].line)[-2]
    return not (b", " in line and (lefts <= {b"0", b"-0", b"1"} or re.search(rb" \d", line)))


def _are_thousands(candidate: Candidate) -> bool:
    """Three columns can look like 1,234,567, and a decimal like 1.234, so some sign is needed."""
    marks = candidate.marks
    counts = {example.count(marks.thousands) for example in marks.examples[:-1]}
    if marks.thousands == b".":
        return max(counts, default=0) > 1 or marks.decimal == "comma" or _runs_past_999(candidate)
    padded = any(marks.thousands + b"0" in example for example in marks.examples)
    in_cells = candidate.layout.delimiter in (b"\t", b";") and b"." in marks.examples[0]
    return padded or in_cells or len(counts) > 1


def _runs_past_999(candidate: Candidate) -> bool:
    """Whether a point marks thousands, as in a column that holds both 987 and 1.023."""
    pointed = {example.replace(b".", b"") for example in candidate.marks.examples}
    columns = itertools.zip_longest(*(row.cells for row in candidate.layout.rows), fillvalue=b"")
    return any(
        pointed.intersection(cells) and any(re.fullmatch(rb"[1-9]\d\d", cell) for cell in cells)
        for cells in columns
    )


def _are_decimals(candidate: Candidate, *, headed: bool) -> bool:
    """`3,5` alone on each line may be one decimal or two whole numbers."""
    pairs, rows = candidate.marks.examples, candidate.layout.rows
    numbers = [sum(number_in(cell) is not None for cell in row.cells) for row in rows]
    delimited = candidate.layout.delimiter not in (b"", b",")
    if candidate.marks.quoted or delimited or 2 * numbers.count(1) < len(rows):
        return True  # something else separates the numbers
    lefts, rights = zip(*(pair.split(b",") for pair in pairs), strict=True)
    if any(re.match(rb"0\d|\d+\D", right) for right in rights) or b"-0" in lefts:
        return True
    if set(lefts) <= {b"", b"0", b"1"} and not set(rights) <= {b"0", b"1"}:
        return True
    firsts = [float(left.lstrip(b"+-") or 0) for left in lefts]
    steps = {after - before for before, after in itertools.pairwise(firsts)}
    rising = len(firsts) >= _LEAST_RISING and min(steps) > 0
    counting = rising or (steps == {1} and len(firsts) > 2)
    unlike = abs(max(map(len, lefts)) - max(map(len, rights)))  # in their numbers of digits
    if counting or unlike <= headed:
        return False
    fact = f"line {rows[0].line}: {quoted(pairs[0].decode())} could be one number or two; "
    how = Advice(fact, "say which with --decimal comma or --decimal point", "choose a Decimal mark")
    raise InputError(how, "decimal")


def _refuse_commas_of_both_kinds(plain: Layout) -> None:
    """Refuse a text whose commas are both decimal marks and separators, as in 0,8147,0,9058."""
    fields = [cell for row in plain.rows for cell in row.cells]
    whole = all(field.isdigit() for field in fields if field)
    if plain.delimiter != b"," or plain.is_headed or len(plain.types) <= 2 or not whole:
        return
    zeros = fields[::2].count(b"0") >= _ZEROS_OF_DECIMALS * len(fields)
    if zeros and max(map(len, fields)) > 2:
        raise InputError(
            f"line {plain.rows[0].line}: commas seem to be both decimal marks and separators; "
            "save it again with semicolons or decimal points"
        )
