"""Reads numbers from text: past any titles and headings, and stopping at anything amiss."""

import collections
import csv
import math
import re
from dataclasses import dataclass

import numpy as np

from randgui.engine.sources.contract import Remark
from randgui.engine.sources.readers.options import MOST_NUMBERS, ReadOptions, too_many
from randgui.engine.sources.readers.table import Grid, chosen_column
from randgui.engine.sources.readers.text import dialect, scanner
from randgui.engine.sources.readers.text.consoles import line_at, without_console_marks
from randgui.engine.sources.readers.text.scanner import Places
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.notation import counted

_CHUNK = 1 << 20
_DECIMAL = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?%?")
_MISSING = re.compile(rb"(?i)[-+]?(?:nan|na|n/a|inf|infinity|null|none|#[A-Z].*)")
_BROKEN_NUMBER = re.compile(rb"[-+]?\d*\.\d+[^\d.].*|\d\.\d{3,}\..*|\.{2,}")


@dataclass(frozen=True, eq=False)
class _Tokens:
    values: Floats
    columns: Places
    starts: Places
    ends: Places


class _Reader:
    def __init__(self, text: bytes) -> None:
        self.text = text
        self._hexadecimal = dialect.is_bare_hexadecimal(text)
        self._kinds = scanner.KINDS.copy()
        sample = text[: dialect.SAMPLE_BYTES]
        if b"\t\t" in sample and b" " in sample:  # tabs that only line things up
            self._kinds[ord("\t")] = scanner.BLANK

    def tokens(self, piece: bytes) -> _Tokens:
        room = len(piece) // 2 + 1
        values, places = np.empty(room), np.empty((3, room), dtype=np.int32)
        count = scanner.scan(np.frombuffer(piece, np.uint8), self._kinds, values, *places)
        if self._hexadecimal:
            values[:count] = np.nan
        return _Tokens(values[:count], *places[:, :count])

    def value(self, token: bytes) -> float:
        """For what the kernel leaves: long numbers, hexadecimal, percentages. NaN for words."""
        if re.fullmatch(
            rb"(?i)(?:0x)%s[0-9a-f]{1,16}" % (b"?" if self._hexadecimal else b""), token
        ):
            return float(int(token, 16))
        if not _DECIMAL.fullmatch(token) or len(token) > 400:
            return math.nan
        plain = token.lower().replace(b"d", b"e")
        if plain.endswith(b"%"):
            digits, _, exponent = plain[:-1].partition(b"e")
            plain = b"%se%d" % (digits, int(exponent or 0) - 2)
        return value if math.isfinite(value := float(plain)) else math.nan

    def row(self, line: bytes) -> dict[int, float | bytes]:
        """By column: numbers, and words as they stand."""
        found, cells = self.tokens(line + b"\n"), dict[int, float | bytes]()
        for value, column, start, end in zip(
            *map(np.ndarray.tolist, vars(found).values()), strict=True
        ):
            value = self.value(line[start:end]) if math.isnan(value) else value
            cells[column] = line[start:end] if math.isnan(value) else value
        return cells

    def body(self, start: int, wanted: int | None, labels: set[int]) -> tuple[Floats, Places]:
        values: list[Floats] = [np.empty(0)]
        columns, total = [np.empty(0, np.int32)], 0
        while start < len(self.text):
            check_cancelled()
            stop = self.text.find(b"\n", start + _CHUNK) + 1 or len(self.text)
            piece = self.text[start:stop]
            found = self.tokens(piece)
            keep = (
                ~np.isin(found.columns, list(labels)) if wanted is None else found.columns == wanted
            )
            for k in np.flatnonzero(np.isnan(found.values) & keep):
                token = piece[found.starts[k] : found.ends[k]]
                found.values[k] = self.value(token)
                if math.isnan(found.values[k]):
                    raise _not_a_number(token, line_at(self.text, start + found.starts[k]))
            values.append(found.values[keep])
            columns.append(found.columns[keep])
            total += len(values[-1])
            if total > MOST_NUMBERS or total * len(self.text) / stop > 1.3 * MOST_NUMBERS:
                raise too_many()
            start = stop
        return np.concatenate(values), np.concatenate(columns)


def read_text(text: bytes, options: ReadOptions) -> Grid:
    text = without_console_marks(text)
    if bits := _bits(text):
        return bits
    reader = _Reader(dialect.with_decimal_points(text, options.decimal))
    lines = reader.text[: 8 * dialect.SAMPLE_BYTES].split(b"\n", 200)[:-1] or [reader.text]
    rows = [reader.row(_shortened(line)) for line in lines]
    first, labels = _find_body(rows)
    skipped = [number for number in range(first) if rows[number]]
    headings = _headings(lines[skipped[-1]]) if skipped else []
    start = sum(len(line) + 1 for line in lines[:first])
    wanted = chosen_column(options, headings)
    grid = Grid(*reader.body(start, wanted, labels), headings)
    if skipped:
        opening = quoted(lines[skipped[0]].decode(errors="replace").strip())
        grid.notices.append(Remark(f"{counted(len(skipped), 'line')} of heading, from {opening}."))
    if labels and wanted is None:
        names = ", ".join(str(column + 1) for column in sorted(labels))
        grid.notices.append(f"Column {names} holds labels, and is left out.")
    _heed_dieharder(reader.text[:start], grid)
    return grid


def _shortened(line: bytes) -> bytes:
    """Enough of a very long line to judge it by, cut between two tokens."""
    return line if len(line) <= 2000 else line[:2000].rstrip(b"0123456789.+-eEdDxXabcfABCF")


def _find_body(rows: list[dict[int, float | bytes]]) -> tuple[int, set[int]]:
    """The first row of data, and the columns that hold labels in every row."""
    words = [frozenset(c for c, cell in row.items() if isinstance(cell, bytes)) for row in rows]
    numbered = [number for number, row in enumerate(rows) if len(words[number]) < len(row)]
    shapes = collections.Counter(words[number] for number in numbered)
    usual = max(shapes, key=shapes.__getitem__, default=frozenset())
    # One row with words in it is a title or a fault; only a run of them shows a column of labels.
    labels = usual if shapes[usual] >= 3 and not shapes[frozenset()] else frozenset()
    first = next((number for number in numbered if words[number] == labels), len(rows))
    for number, row in enumerate(rows[: first + 1]):
        faults = [word for column in words[number] if isinstance(word := row[column], bytes)]
        fractions = sum(isinstance(cell, float) and 0 < cell < 1 for cell in row.values())
        broken = [
            word for word in faults if _MISSING.fullmatch(word) or _BROKEN_NUMBER.fullmatch(word)
        ]
        # Titles come before headings, so numbers between a heading and the data are data.
        under_heading = number == first - 1 > 0 and 0 < len(rows[number - 1]) == len(
            words[number - 1]
        )
        stated = any(word.endswith((b":", b"=")) for word in faults)
        mixed = len(faults) < len(row) and (under_heading or fractions >= len(faults))
        data_like = number < first and mixed and not stated
        if faults and (broken == faults or data_like or (first == len(rows) and fractions)):
            raise _not_a_number((broken or faults)[0], number + 1)
    if _is_numeric_heading(rows[first:]):
        first += 1
    return first, set(labels)


def _is_numeric_heading(rows: list[dict[int, float | bytes]]) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …"""
    if len(rows) < 3 or not rows[1] or list(rows[0].values()) != list(range(len(rows[0]))):
        return False
    below = [cell for row in rows[1:] for cell in row.values() if isinstance(cell, float)]
    fine = sum(cell != round(cell, 4) for cell in below) > 0.4 * len(below)
    return min(rows[0]) > min(rows[1]) or (fine and len(rows[1]) - len(rows[0]) in (0, 1))


def _headings(line: bytes) -> list[str]:
    text = line.decode(errors="replace")[: csv.field_size_limit()]
    delimiter = next((mark for mark in "\t;,|" if mark in text), " ")
    cells = csv.reader([text.strip(" ")], delimiter=delimiter, skipinitialspace=True)
    return [cell.strip() for cell in next(cells)]


def _not_a_number(token: bytes, line: int) -> InputError:
    if re.fullmatch(rb"\.{2,}", token):
        return InputError(
            f"line {line}: '...' shows that this printout was shortened; save the whole array"
        )
    cause = "marks a missing or infinite value" if _MISSING.fullmatch(token) else "is not a number"
    return InputError(f"line {line}: {quoted(token.decode(errors='replace'))} {cause}")


def _bits(text: bytes) -> Grid | None:
    """Runs of 0s and 1s, one number to each."""
    head = text[: dialect.SAMPLE_BYTES]
    if not re.search(rb"(?<![\d.,])[01]{4}", head) or head.translate(None, b"01 \t\n"):
        return None
    if stray := re.search(rb"[^01 \t\n]\S*", text):
        raise _not_a_number(stray[0], line_at(text, stray.start()))
    digits = text.translate(None, b" \t\n")
    return Grid(np.frombuffer(digits, np.uint8) - 48.0, None, whole_range=(0, 1))


def _heed_dieharder(head: bytes, grid: Grid) -> None:
    stated = dict(re.findall(rb"(?m)^(count|numbit): *(\d{1,12})", head))
    if b"numbit" not in stated or not len(grid.values):
        return
    if (count := int(stated.get(b"count", len(grid.values)))) != len(grid.values):
        grid.notices.append(f"Its heading promises {count:,} numbers.")
    top = 2 ** min(int(stated[b"numbit"]), 64)
    # dieharder writes 32 even for a 31-bit generator, so the numbers must bear it out.
    if grid.values.max() < top and (grid.values.max() >= top // 2 or len(grid.values) < 20):
        grid.whole_range = (0, top - 1)
