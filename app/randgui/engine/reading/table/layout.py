"""How a text is laid out, judged from its first rows: its delimiter, columns, and heading."""

import collections
import itertools
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from randgui.engine.reading.table.columns import NAMED, ColumnType, column_type, numbers_in
from randgui.engine.reading.table.scanner import Scanner
from randgui.engine.reading.table.words import (
    blame,
    is_date,
    is_fault,
    number_in,
    readable,
    tagged,
)
from randgui.engine.support.errors import InputError

_JUDGED_ROWS, _JUDGED_CELLS, _JUDGED_COLUMNS = 400, 4000, 200
_LONGEST_BANNER = 60
_DELIMITERS = (b"\t", b";", b",", b"|", b"&")
_SETTING = re.compile(rb"(?i).*[:=]|seed|n|count|size|total|run|lab|page")
_PLAIN = ColumnType()


class Row(NamedTuple):
    line: int
    cells: list[bytes]


@dataclass(frozen=True)
class Layout:
    delimiter: bytes  # empty where any blanks and punctuation separate
    types: list[ColumnType]  # further columns are like these, if those are all alike
    rows: list[Row]  # the first of the data
    above: list[Row]  # titles, banners and the heading

    def type_of(self, column: int) -> ColumnType:
        if column < len(self.types):
            return self.types[column]
        alike = set(self.types[1:] if len(self.types) == _JUDGED_COLUMNS else self.types)
        return self.types[-1] if len(alike) == 1 and not self.types[-1].label else _PLAIN

    @property
    def headings(self) -> list[str]:
        width = len(self.types)
        above = self.above[-1].cells if self.above else []
        names = [] if b"=" in above else [readable(cell) for cell in above]
        if len(names) == width - 1 and _is_index(self.rows):  # as R and pandas print it
            return ["", *names]
        is_title = self.delimiter and not any(names[1:]) and width > 1
        if len(names) == width or (self.delimiter and len(names) > 1 and not is_title):
            return names
        return [readable(kind.tag or b"").rstrip("=:->") for kind in self.types]


def find_layout(head: bytes) -> Layout:
    unquoted = re.sub(rb'"[^"]*"', b"x", head[:40_000]).split(b"\n")
    # The one that most lines have; among equals, the one that is least likely to be in a label.
    shares = {d: round(sum(d in line for line in unquoted) / len(unquoted), 1) for d in _DELIMITERS}
    for delimiter in sorted(_DELIMITERS, key=lambda delimiter: -shares[delimiter]):
        present = any(delimiter in line for line in unquoted)
        if present and _splits_well(rows := _rows(head, delimiter), delimiter):
            layout = _judge(rows, delimiter)
            if layout.rows and not (_hides_numbers(layout) or _label_ends_in_a_draw(layout)):
                return layout
    return _judge(_rows(head, b""), b"")


def has_ragged_labels(head: bytes) -> bool:
    """Labels of one word here and two there, with only spaces to separate the columns."""
    labels = re.findall(rb"(?m)^ *([A-Za-z][A-Za-z_. -]*) +[-+\d.][^,;\t|\n]*$", head[:20_000])
    counts = collections.Counter(len(label.split()) for label in labels)
    return len(labels) > 0.8 * head[:20_000].count(b"\n") and len(counts) > 1


def with_joined_labels(text: bytes) -> bytes:
    return re.sub(rb"(?<=[A-Za-z.]) +(?=[A-Za-z])", b"_", text)


def _rows(head: bytes, delimiter: bytes) -> list[Row]:
    found, rows, total = Scanner(delimiter).scan(head + b"\n"), [], 0
    for start, stop in itertools.pairwise(found.row_starts()):
        cells = [found.text(k) for k in range(start, min(stop, start + _JUDGED_COLUMNS))]
        if any(cells):
            rows.append(Row(int(found.lines[start]), cells))
        if len(rows) == _JUDGED_ROWS or (
            (total := total + len(cells)) > _JUDGED_CELLS and len(rows) > 60
        ):
            break
    return rows


def _splits_well(rows: list[Row], delimiter: bytes) -> bool:
    later = (
        rows[len(rows) // 2 :] if len(rows) > 40 else [r for r in rows if _has_numbers(r)] or rows
    )
    widths = collections.Counter(len(row.cells) for row in later)
    lines_up = delimiter == b"\t" and len(widths) > 2 and any(b"" in r.cells[1:-1] for r in later)
    return bool(later) and widths[1] <= len(later) / 2 and not lines_up


def _hides_numbers(layout: Layout) -> bool:
    """Whether cells are only lists with other separators, as in "1 2; 3 4"."""
    cells = [cell for row in layout.rows for cell in row.cells if len(cell) < 2000]
    lists = [cell for cell in cells if len(re.split(rb"[ \t,;|]+", cell)) > 1 and _is_list(cell)]
    worded = any(kind.label and not kind.several for kind in layout.types if kind.label != "labels")
    headed = bool(layout.above) and len(layout.above[-1].cells) == len(layout.types) > 1
    only_numbers = all(
        not cell or cell in lists or number_in(cell) is not None for cell in cells[:200]
    )
    return bool(lists) and only_numbers and not (headed or worded)


def _label_ends_in_a_draw(layout: Layout) -> bool:
    """In "2020-01-01 4,2,6" the commas separate only the numbers, of which 4 is the first."""
    kinds, rows = layout.types, layout.rows
    headed = bool(layout.above) and len(layout.above[-1].cells) == len(kinds)
    if headed or len(kinds) < 2 or not kinds[0].label or any(kind != _PLAIN for kind in kinds[1:]):
        return False
    labels, tails = zip(*(row.cells[0].rpartition(b" ")[::2] for row in rows), strict=True)
    firsts = [number for tail in tails if (number := number_in(tail)) is not None]
    others = [n for row in rows for cell in row.cells[1:] if (n := number_in(cell)) is not None]
    if len(firsts) < 0.9 * len(rows) or not others or firsts == sorted(firsts):
        return False
    if is_date(labels[0]):
        return True
    reach = (max(others) - min(others)) / 10
    alike = abs(min(firsts) - min(others)) <= reach and max(firsts) <= max(others) + reach
    in_turn = sum(after - before == 1 for before, after in itertools.pairwise(firsts))
    return alike and len(kinds) > 2 and len(set(firsts)) > 4 and in_turn < 0.4 * len(rows)


def _is_list(cell: bytes) -> bool:
    parts = re.split(rb"[ \t,;|\[\](){}]+", cell)
    return not re.fullmatch(rb"\d+,\d+", cell) and all(number_in(p) is not None for p in parts)


def _has_numbers(row: Row) -> bool:
    return any(
        number_in(cell) is not None or tagged(cell) or numbers_in(cell) for cell in row.cells
    )


def _judge(rows: list[Row], delimiter: bytes) -> Layout:
    layout = Layout(delimiter, _types(rows), [], [])
    first = next((k for k, row in enumerate(rows) if _is_data(row, layout)), len(rows))
    if first < len(rows) and _is_title(rows[first:], layout):
        first = next((k for k in range(first + 1, len(rows)) if _is_data(rows[k], layout)), first)
    while first > 0 and _is_damaged_data(rows, first - 1, layout):
        first -= 1
    if _is_numeric_heading(rows[first:]):
        first += 1
    if usual := usual_label(rows[first:], layout):  # over "x = …", "a = 16807" is a parameter
        first = next(k for k in range(first, len(rows)) if rows[k].cells[0] == usual)
    _refuse_a_heading_of_digits(rows[:first])
    numbered = [row for row in rows[:first] if _has_numbers(row)]
    if (
        len(numbered) > max(_LONGEST_BANNER, len(rows) - first)
        and first < len(rows)
        and not delimiter
    ):
        line = rows[first].line
        raise InputError(f"its first {line - 1} lines have numbers among words, unlike line {line}")
    return replace(layout, rows=rows[first:], above=rows[:first])


def usual_label(rows: list[Row], layout: Layout) -> bytes | None:
    """The name in nearly every row of "x = 5", where no other name comes twice."""
    if layout.delimiter or len(rows) < 12 or not layout.type_of(0).label:
        return None
    (usual, count), *others = collections.Counter(row.cells[0] for row in rows).most_common()
    cells = next(row.cells for row in rows if row.cells[0] == usual)
    assigned = b"=" in cells or usual.endswith((b"=", b":"))
    alone = all(times == 1 for _, times in others)
    return usual if assigned and alone and count >= 0.7 * len(rows) else None


def _refuse_a_heading_of_digits(above: list[Row]) -> None:
    """Lines that are nearly all digits are numbers in some unknown form, and no banner."""
    texts = ((row.line, b"".join(row.cells)) for row in above)
    dense = [
        (line, text)
        for line, text in texts
        if len(text) >= 20 and len(re.findall(rb"\d", text)) > 0.85 * len(text)
    ]
    if len(dense) >= 3:
        raise InputError(blame(dense[0][1], f"line {dense[0][0]}"))


def _types(rows: list[Row]) -> list[ColumnType]:
    numbered = [row for row in rows if _has_numbers(row)]
    bare = [row for row in rows if all(not c or number_in(c) is not None for c in row.cells)]
    if 2 * len(numbered) <= len(rows) and len(bare) < 3:
        wordy = _types_of(rows, True)
        if any(kind.coding for kind in wordy):
            return wordy
    types = _types_of(
        rows if len(numbered) < 0.9 * len(rows) and _is_hex(rows) else numbered, False
    )
    # A few banners with a number in them make no column of labels, nor does one odd row.
    few_labelled = len(bare) >= 2 and len(bare) > 0.2 * len(numbered)
    lone = len(numbered) == 1 and _count_read(numbered[0], types) < 5
    if any(kind.label or kind.tag is not None for kind in types) and (few_labelled or lone):
        return _types_of(bare, False) or [_PLAIN]
    return types


def _count_read(row: Row, types: list[ColumnType]) -> int:
    kinds = (kind if kind.base != 10 else _PLAIN for kind in types)
    return sum(kind.read(cell) is not None for kind, cell in zip(kinds, row.cells, strict=False))


def _is_hex(rows: list[Row]) -> bool:
    return any(kind.base == 16 for kind in _types_of(rows, False))


def _types_of(rows: list[Row], any_symbols: bool) -> list[ColumnType]:
    if not rows:
        return []
    width = sorted(len(row.cells) for row in rows)[len(rows) * 3 // 4]
    columns = [
        [row.cells[k] for row in rows if row.cells[k : k + 1] not in ([], [b""])]
        for k in range(width)
    ]
    types = [column_type(cells, any_symbols=any_symbols) for cells in columns]
    # In a block of hexadecimal words, a short column may have no letter, or only letters.
    varied = [cells for cells in columns if len(cells) < 12 or len(set(cells)) > 1]
    everything = [cell for cells in varied for cell in cells]
    same_length = len(set(map(len, everything[width:]))) == 1
    if len(varied) > 1 and (block := column_type(everything, any_symbols=any_symbols)).coding:
        mostly = 2 * sum(kind == block for kind in types) >= width > 2
        listed = len(rows) < 8 and width > 3 and block.base != 10  # too few rows to judge a column
        words = block.base in (8, 16) and (same_length or mostly)
        if listed or words or (block.symbols and any_symbols):
            return [_within(block, kind, cells) for kind, cells in zip(types, columns, strict=True)]
    return types


def _within(block: ColumnType, own: ColumnType, cells: list[bytes]) -> ColumnType:
    """A column's type in a block of one coding, which a label may lead, as in "Flips: H"."""
    if not cells or any(block.read(cell) is not None for cell in cells):
        return block
    if (named := NAMED.fullmatch(cells[0])) and block.read(named[2]) is not None:
        return replace(block, tag=named[1])
    return own if own.label else block


def _is_data(row: Row, layout: Layout) -> bool:
    found = False
    for column, cell in enumerate(row.cells):
        kind = layout.type_of(column)
        if kind.several:
            found |= len(numbers_in(cell)) == kind.several
        elif cell and not kind.label:
            if kind.read(cell) is None:
                return False
            found = True
    return found


def _is_title(rows: list[Row], layout: Layout) -> bool:
    """Over rows that start with a label, "Homework 3" looks like one of them."""
    first, *others = rows[:60]
    if len(others) < 3 or not layout.type_of(0).label or number_in(first.cells[0]) is not None:
        return False
    if any(row.cells[0] == first.cells[0] for row in others):
        return False
    set_apart = others[0].line > first.line + 1 and others[1].line == others[0].line + 1
    numbers = [cell for cell in first.cells if number_in(cell) is not None]
    fractions = all(b"." in row.cells[-1] for row in others) and b"." not in b"".join(numbers)
    short = len(first.cells) < min(len(row.cells) for row in others[:3])
    return short or set_apart or (fractions and numbers not in ([], [b"0"], [b"1"]))


def _is_damaged_data(rows: list[Row], index: int, layout: Layout) -> bool:
    """Whether a row just above the data is one of them gone wrong, and no heading or banner."""
    cells = [c for k, c in enumerate(rows[index].cells) if c and not layout.type_of(k).label]
    parts = [part for cell in cells for part in cell.split()]
    numbers = [part for part in parts if number_in(part) is not None]
    words = [part for part in parts if part not in numbers]
    if words and all(map(is_fault, words)):
        return True
    if not numbers or len(words) > len(numbers):
        return False
    below = [cell for row in rows[index + 1 : index + 20] for cell in row.cells]
    shapes = set(map(_shape, below)) or {_shape(b"0.5")}
    whole_cells = [cell for cell in cells if number_in(cell) is not None]
    begun = cells[0] in whole_cells or len(whole_cells) > 1 or is_date(rows[index].cells[0])
    in_place = len(rows[index].cells) == len(layout.types) > 1 and begun
    near = {(prefixed, point, digits + k) for prefixed, point, digits in shapes for k in (0, 1)}
    alike = all(_shape(number) in near for number in numbers)
    fractions = all(b"." in number for number in numbers)
    if any(map(_SETTING.fullmatch, words)):
        return alike and len(whole_cells) > 2
    return alike and (in_place or fractions or len(numbers[0]) > 4 or len(whole_cells) > 2)


def _shape(cell: bytes) -> tuple[bool, bool, int]:
    """Whether it is written with 0x, whether it has decimals, and how many digits precede them."""
    before, point, _ = cell.lstrip(b"+-").partition(b".")
    return cell.startswith(b"0x"), bool(point), len(before)


def _is_index(rows: list[Row]) -> bool:
    firsts = [row.cells[0] for row in rows[:3]]
    return firsts in ([b"0", b"1", b"2"], [b"1", b"2", b"3"]) or not firsts[0][:1].isdigit()


def _is_numeric_heading(rows: list[Row]) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, and people head them 1, 2, 3, …"""
    if len(rows) < 3:
        return False
    heading = list(itertools.dropwhile(lambda cell: not cell, rows[0].cells))
    start = int(heading[0] == b"1")
    if heading != [b"%d" % k for k in range(start, start + len(heading))]:
        return False
    below = [cell for row in rows[1:] for cell in row.cells]
    fine = sum(len(cell.partition(b".")[2]) > 4 for cell in below) > 0.4 * len(below)
    extra = len(rows[1].cells) - len(heading)
    if not start and extra == 1 and _is_index(rows[1:]):
        return True
    if fine:
        return extra in (0, 1) and len(heading) > start
    # Over a die's faces, a heading holds a number that is none of them, or is too long for chance.
    faces = set(below)
    dice = faces == {b"%d" % (k + 1) for k in range(len(faces))} and len(below) > 15 * len(faces)
    too_long = len(heading) >= 6 and all(row.cells != heading for row in rows[1:])
    return dice and extra == 0 and (too_long or not faces.issuperset(heading))
