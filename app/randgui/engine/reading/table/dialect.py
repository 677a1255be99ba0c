"""Works out from a text's first lines what its commas, points and spaces mean."""

import itertools
import re
from dataclasses import dataclass
from typing import Any

from randgui.engine.support.errors import InputError, quoted

SAMPLE_BYTES, _SAMPLE_LINES = 32_768, 500
_NUMERIC_LINE = re.compile(rb"(?=.*\d)(?:[-+\d\s.,;|&\"'()\[\]{}%]|(?<=[\d.])[eEdD](?=[-+\d]))+")
_AFTER_A_LABEL = re.compile(rb"(?:[^,]{1,200}[=:]|[^,\d]{1,200} ) *([-+\d].*)")
_DATE_OR_TIME = re.compile(
    rb"\b(?:\d{1,2}\.\d{1,2}\.(?:19|20)\d\d|\d\d?:\d\d(?::\d\d)?(?:\.\d+)?)\b"
)
_WITH_COMMA = rb"[-+]?\d*,\d+(?:[eEdD][-+]?\d+)?%?"


def sample_lines(text: bytes) -> list[bytes]:
    lines = text[:SAMPLE_BYTES].split(b"\n", _SAMPLE_LINES)
    if len(lines) > _SAMPLE_LINES or (len(text) > SAMPLE_BYTES and len(lines) > 1):
        lines.pop()  # cut short
    return lines


@dataclass(frozen=True)
class Marks:
    """How to rewrite a text with decimal points and no thousands separators."""

    decimal: str = ""  # point or comma; empty if there is no comma to be in doubt about
    notice: str = ""
    pattern: bytes = b""
    replacement: Any = b""

    def rewrite(self, text: bytes) -> bytes:
        return re.sub(self.pattern, self.replacement, text) if self.pattern else text


def find_marks(head: bytes, decimal: str) -> Marks:
    """`decimal` overrides the guess."""
    lines = _without_labels([_DATE_OR_TIME.sub(b"T", line).strip() for line in sample_lines(head)])
    numeric = list(filter(_is_numeric, lines))
    headed = _has_comma_heading(numeric, lines)
    if not (decimal or headed) and (mark := _thousands_mark(numeric)):
        notice = f"'{mark.decode()}' is read as a thousands separator."
        return Marks("point", notice, rb"(?<=\d)" + re.escape(mark) + rb"(?=\d{3})")
    cells = re.findall(rb'(?m)(?:^|(?<=[,;\t ]))"([-+\d][-+\d,.eE%]*)"', b"\n".join(lines))
    with_commas = [cell for cell in cells if b"," in cell]
    if decimal != "comma" and with_commas and _thousands_mark(cells) == b",":
        notice = "Commas in quotes are read as thousands separators."
        return Marks("point", notice, rb'"(-?[\d,]+)"', lambda cell: cell[1].replace(b",", b""))
    notice = "Commas are read as decimal marks."
    if (
        decimal != "point"
        and with_commas
        and all(re.fullmatch(_WITH_COMMA, c) for c in with_commas)
    ):
        return Marks("comma", notice, rb'"([-+]?\d*),(\d[^",\n]*)"', rb"\1.\2")
    if decimal == "comma" or (not (decimal or headed) and _commas_are_decimal(numeric, lines)):
        return Marks("comma", notice, rb",(?=\d)", b".")
    in_doubt = not headed and any(re.fullmatch(_WITH_COMMA, line) for line in numeric)
    return Marks("point" if decimal or in_doubt else "")


def _without_labels(lines: list[bytes]) -> list[bytes]:
    """Rows with labels are judged by the rest."""
    filled = [re.sub(rb'"[^"]*"', b"", line) for line in lines if line]
    if sum(map(_is_numeric, lines)) >= 0.5 * len(filled):
        return lines
    for delimiter in (b"\t", b";"):
        if sum(delimiter in line for line in filled) >= max(2, 0.8 * len(filled) - 2):
            rows = ([cell.rpartition(b"=")[2] for cell in line.split(delimiter)] for line in lines)
            return [b"".join(cell + b";" for cell in row if _is_numeric(cell)) for row in rows]
    after = [match[1] if (match := _AFTER_A_LABEL.fullmatch(line)) else line for line in lines]
    return after if sum(map(_is_numeric, after)) >= 0.5 * len(filled) else lines


def _is_numeric(line: bytes) -> bool:
    return bool(_NUMERIC_LINE.fullmatch(line[:2000].rstrip(b"eEdD")))


def _has_comma_heading(numeric: list[bytes], lines: list[bytes]) -> bool:
    """A line such as "trial,value" over the numbers shows that commas separate them."""
    if not numeric or not (first := lines.index(numeric[0])):
        return False
    heading, rows = lines[first - 1], numeric[:-1] or numeric
    if b"," not in heading or re.search(rb"[;\t]", heading + rows[0]):
        return False
    lefts = {row.partition(b",")[0] for row in rows}
    a_title = b", " in heading and lefts <= {b"0", b"-0", b"1"}
    return not a_title and all(row.count(b",") == heading.count(b",") for row in rows)


def _thousands_mark(lines: list[bytes]) -> bytes | None:
    """As in 1,234,567. Three columns can look the same, so some sign must tell them apart."""
    for mark in (b",", b".", b" ", b"'"):
        if not any(mark in line for line in lines):
            continue
        cells = [cell for line in lines for cell in re.split(rb"[;\t]", line) if cell]
        if _all_grouped(cells, mark):
            marks = [cell.count(mark) for cell in cells]
            if mark == b".":  # 1.234 alone is a decimal
                if max(marks) > 1:
                    return mark
            elif len(set(marks[:-1])) > 1 or any(mark + b"0" in cell for cell in cells):
                return mark
    return b"," if _is_a_list_with_thousands(lines) else None


def _all_grouped(cells: list[bytes], mark: bytes) -> bool:
    most = 6 if mark == b" " else 12  # more groups than these are a row of numbers
    grouped = rb"-?(?:0|[1-9]\d{0,2}(?:%s\d{3}){0,%d})" % (re.escape(mark), most)
    return bool(cells) and all(re.fullmatch(grouped, cell) for cell in cells)


def _is_a_list_with_thousands(lines: list[bytes]) -> bool:
    """As in "1,024, 977, 12,300". With one comma in each, they could as well be decimals."""
    cells = re.findall(rb"[-+\d.]+(?:,[\d.]+)*", b"\n".join(lines))[:-1]  # the last may be cut
    marks = {cell.count(b",") for cell in cells}
    padded = max(marks, default=0) > 1 and any(b",0" in cell for cell in cells)
    return len(cells) > 2 * len(lines) and (len(marks) > 1 or padded) and _all_grouped(cells, b",")


def _commas_are_decimal(numeric: list[bytes], lines: list[bytes]) -> bool:
    sample = b"\n".join(numeric)
    tokens = [token.strip(b",") for token in re.findall(rb"[-+\d.,eEdD%]+", sample)]
    pairs = [token for token in tokens if b"," in token]
    if re.search(rb"\.\d", sample) or not pairs:
        return False
    if not all(re.fullmatch(_WITH_COMMA, token) for token in pairs):
        fields = b",".join(pairs).split(b",")
        if (
            len(fields) > 8
            and fields.count(b"0") >= 0.3 * len(fields)
            and len(max(fields, key=len)) > 2
        ):
            raise InputError(
                f"line {lines.index(numeric[0]) + 1}: commas seem to be both decimal marks and "
                "separators; save it again with semicolons or decimal points"
            )
        return False
    if len(tokens) > len(numeric) and re.search(rb"\d[ \t;|]+[-\d]|;", sample):
        return True  # something else separates the numbers
    return _one_pair_a_line_is_decimal(pairs, numeric, lines)


def _one_pair_a_line_is_decimal(
    pairs: list[bytes], numeric: list[bytes], lines: list[bytes]
) -> bool:
    """`3,5` on each line: one decimal, or two whole numbers?"""
    lefts, rights = zip(*(pair.split(b",") for pair in pairs), strict=True)
    if any(re.match(rb"0\d|\d+\D", right) for right in rights) or b"-0" in lefts:
        return True
    if set(lefts) <= {b"", b"0", b"1"} and not set(rights) <= {b"0", b"1"}:
        return True
    first = lines.index(numeric[0])
    firsts = [int(left.lstrip(b"+-")[:30] or 0) for left in lefts]
    steps = [b - a for a, b in itertools.pairwise(firsts)]
    counting = set(steps) == {1} or (len(steps) > 8 and min(steps) > 0)
    alike = max(map(len, lefts)) == max(map(len, rights))
    if (counting and len(lefts) > 2) or alike or len(numeric) < len(pairs):
        return False
    raise InputError(
        f"line {first + 1}: {quoted(numeric[0].decode())} could be one number or two; "
        "say which with --decimal comma or --decimal point",
        "decimal",
    )
