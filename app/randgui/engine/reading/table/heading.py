"""Finds where a table's data begin: at the first row that is like the rows below it."""

import collections
import itertools
import re
from dataclasses import replace

from randgui.engine.reading.table.columns import PLAIN
from randgui.engine.reading.table.layout import Layout, Row, is_index
from randgui.engine.reading.table.row_types import types_of
from randgui.engine.reading.table.words import is_date, is_fault, number_in, numbers_in

_COMPARED = 20  # rows below, that a row is compared with
_LEAST_BELOW = 3  # with fewer, no row can be told from them
_SETTING = re.compile(rb"(?i).*[:=]|seed|n|count|size|total|run|lab|page")
_LONGEST_ORDINAL = 4  # digits, as in "Homework 3" or "May 2024"; a longer number is a draw
_LEAST_ASSIGNED, _USUAL_SHARE = 12, 0.7  # rows of "x = 5", and their share among all the rows
_THROWS_A_FACE = 15  # with so many, every face of a die has surely come up
_LONG_COUNT = 6  # dice do not read 1, 2, 3, 4, 5, 6 in their first row


def laid_out(rows: list[Row], delimiter: bytes) -> Layout:
    """Tables that stand side by side, with an empty column between, each have their own start."""
    whole = _one_table(rows, delimiter)
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    runs = itertools.groupby(range(max(used, default=0) + 1), used.__contains__)
    blocks = [list(columns) for filled, columns in runs if filled]
    if len(blocks) < 2 or not delimiter:
        return whole
    types, starts = [PLAIN] * (max(used) + 1), {}
    for block in blocks:
        own = [Row(row.line, row.cells[block[0] : block[-1] + 1]) for row in rows]
        part = _one_table([row for row in own if any(row.cells)], delimiter)
        line = part.rows[0].line if part.rows else rows[-1].line + 1
        names = part.headings if part.rows else []
        for place, column in enumerate(block):
            types[column] = part.type_of(place)
            starts[column] = line, "".join(names[place : place + 1])
    lines = {line for line, _ in starts.values() if line <= rows[-1].line}
    if len(lines) < 2:
        return whole
    first = sum(row.line < min(lines) for row in rows)
    return Layout(delimiter, types, rows[first:], rows[:first], starts)


def _one_table(rows: list[Row], delimiter: bytes) -> Layout:
    layout = Layout(delimiter, types_of(rows), rows, [])
    name = usual_label(layout)
    reading = (
        k for k, row in enumerate(rows) if _reads(row, layout) and name in (None, row.cells[0])
    )
    first = next(reading, len(rows))
    for is_heading in (_is_title, _numbers_the_columns):  # these read like data too
        if first < len(rows) and is_heading(rows[first:], layout):
            first = next(reading, first)
    while first and _is_damaged(rows[first - 1], rows[first : first + _COMPARED], layout):
        first -= 1
    if first > 1 and _is_under_the_heading(rows[first - 2], rows[first - 1], layout):
        first -= 1
    return replace(layout, rows=rows[first:], above=rows[:first])


def usual_label(layout: Layout) -> bytes | None:
    """The name in nearly every row of "x = 5". Above those, "a = 16807" is a parameter."""
    rows = [row for row in layout.rows if row.has_numbers]
    if layout.delimiter or len(rows) < _LEAST_ASSIGNED or not layout.type_of(0).label:
        return None
    (usual, count), *others = collections.Counter(row.cells[0] for row in rows).most_common()
    cells = next(row.cells for row in rows if row.cells[0] == usual)
    assigned = b"=" in cells or usual.endswith((b"=", b":"))
    alone = all(times == 1 for _, times in others)
    return usual if assigned and alone and count >= _USUAL_SHARE * len(rows) else None


def _reads(row: Row, layout: Layout) -> bool:
    """Whether it holds a number, and each of its cells is of its column's type."""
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
    """Over rows that start with a label, "Homework 3" reads like one of them."""
    row, *below = rows[:_COMPARED]
    label = row.cells[0]
    if len(below) < _LEAST_BELOW or not layout.type_of(0).label or number_in(label) is not None:
        return False
    stamped = is_date(label) and is_date(below[0].cells[0])
    if stamped or any(other.cells[0] == label for other in below):
        return False
    last_line = row.line + b"".join(row.cells).count(b"\n")  # a quoted cell may hold several
    set_apart = below[0].line > last_line + 1 and below[1].line == below[0].line + 1
    numbers = [cell for cell in row.cells if number_in(cell) is not None]
    fractions = all(b"." in other.cells[-1] for other in below) and b"." not in row.cells[-1]
    short = len(row.cells) < min(len(other.cells) for other in below[:_LEAST_BELOW])
    return short or set_apart or (fractions and numbers not in ([], [b"0"], [b"1"]))


def _numbers_the_columns(rows: list[Row], _layout: Layout) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, and people head them 1, 2, 3, …"""
    heading = list(itertools.dropwhile(lambda cell: not cell, rows[0].cells))
    start = int(heading[0] == b"1")
    if len(rows) <= 2 or heading != [b"%d" % k for k in range(start, start + len(heading))]:
        return False
    below = [cell for row in rows[1:] for cell in row.cells]
    extra = len(rows[1].cells) - len(heading)
    if not start and extra == 1 and is_index(rows[1:]):
        return True
    fine = sum(len(cell.partition(b".")[2]) > _LONGEST_ORDINAL for cell in below)
    if 2 * (fine + len(rows)) > len(below) and 2 * fine > len(rows):  # an index may lead each
        return extra in (0, 1) and len(heading) > start
    # Over a die's faces, a heading holds a number that is none of them, or is too long for chance.
    faces = set(below)
    dice = faces == {b"%d" % (k + 1) for k in range(len(faces))}
    too_long = len(heading) >= _LONG_COUNT and all(row.cells != heading for row in rows[1:])
    foreign = too_long or not faces.issuperset(heading)
    return dice and len(below) > _THROWS_A_FACE * len(faces) and extra == 0 and foreign


def _is_damaged(row: Row, below: list[Row], layout: Layout) -> bool:
    """Whether a row just above the data is one of them gone wrong, and no heading or banner."""
    cells = [cell for k, cell in enumerate(row.cells) if cell and not layout.type_of(k).label]
    parts = [part for cell in cells for part in cell.split()]
    numbers = [part for part in parts if number_in(part) is not None]
    words = [part for part in parts if part not in numbers]
    if not words or all(map(is_fault, words)):
        return bool(words)
    shapes = {_shape(cell) for other in below for cell in other.cells} or {_shape(b"0.5")}
    shapes |= {(prefixed, point, digits + 1) for prefixed, point, digits in shapes}
    if len(words) > len(numbers) or not shapes.issuperset(map(_shape, numbers)):
        return False
    intact = [cell for cell in cells if number_in(cell) is not None]
    if len(intact) > 2 or any(map(_SETTING.fullmatch, words)):
        return len(intact) > 2
    begun = cells[0] in intact or len(intact) > 1 or is_date(row.cells[0])
    in_place = len(row.cells) == len(layout.types) > 1 and begun
    fractions = all(b"." in number for number in numbers)
    return in_place or fractions or len(numbers[0]) > _LONGEST_ORDINAL


def _is_under_the_heading(heading: Row, row: Row, layout: Layout) -> bool:
    """Whether a row is data: it is full, a cell can be read, and every column has a name."""
    full = len(heading.cells) == len(row.cells) == len(layout.types) and all(heading.cells)
    if not (layout.delimiter and full) or heading.has_numbers or _SETTING.fullmatch(row.cells[0]):
        return False
    pairs = zip(layout.types, row.cells, strict=True)
    return not _reads(row, layout) and any(kind.read(cell) is not None for kind, cell in pairs)


def _shape(cell: bytes) -> tuple[bool, bool, int]:
    """Whether it is written with 0x, whether it has decimals, and how many digits precede them."""
    before, point, _ = cell.lstrip(b"+-").partition(b".")
    return cell.startswith(b"0x"), bool(point), len(before)
