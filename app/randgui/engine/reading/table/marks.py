"""The ways in which commas, points and spaces may stand inside a number."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

_SAMPLE_BYTES, _SAMPLE_LINES = 32_768, 500
_DATE_OR_TIME = re.compile(
    rb"\b(?:\d{1,2}\.\d{1,2}\.(?:19|20)\d\d|\d\d?:\d\d(?::\d\d)?(?:[.,]\d+)?)\b"
)
_WITH_A_COMMA = rb"[-+]?\d*,\d+(?:[eEdD][-+]?\d+)?%?-?"
_AS_DECIMALS = "Commas are read as decimal marks."
_MOST_GROUPS, _MOST_SPACED_GROUPS = 12, 6  # more groups of three digits are a row of numbers


@dataclass(frozen=True)
class Marks:
    """How to rewrite a text with decimal points and no thousands separators."""

    decimal: str = ""  # point or comma; empty if there is no comma to be in doubt about
    notice: str = ""
    changes: tuple[tuple[bytes, Any], ...] = ()  # each a pattern and its replacement
    examples: tuple[bytes, ...] = ()  # numbers of the text that it would change
    thousands: bytes = b""
    quoted: bool = False  # it changes only numbers in quotes

    def rewrite(self, text: bytes) -> bytes:
        for pattern, replacement in self.changes:
            text = re.sub(pattern, replacement, text)
        return text


def possible_marks(head: bytes, decimal: str) -> list[Marks]:
    """The marks that the text's numbers could have. `decimal` is the user's choice, if any."""
    lines = _DATE_OR_TIME.sub(b"T", head[:_SAMPLE_BYTES]).split(b"\n")[:_SAMPLE_LINES]
    if len(head) > _SAMPLE_BYTES:
        lines[-1] = lines[-1].rstrip(b"-+.,0123456789")  # the last number may be cut
    text = b"\n".join(lines)
    found = [*_in_quotes(text), *_grouped(text, decimal)]
    examples = _numbers_with(b",", text)
    separating = len(re.findall(rb',[A-Za-z"]|[A-Za-z"],[-\d]', text))
    fitting = len(examples) > 2 * separating and all(
        re.fullmatch(_WITH_A_COMMA, x) for x in examples
    )
    if decimal == "comma" or fitting:
        found.append(Marks("comma", _AS_DECIMALS, ((rb",(?=\d)", b"."),), examples))
    in_doubt = any(marks.decimal == "comma" for marks in found)
    found.append(Marks("point" if decimal or in_doubt else ""))
    return [marks for marks in found if decimal in ("", marks.decimal)]


def _numbers_with(mark: bytes, text: bytes) -> tuple[bytes, ...]:
    """Each run of digits and marks that has this mark before a digit, and is no part of a word."""
    runs = re.findall(
        rb"(?<![\w.,#])[-+]?(?:[\d.,']|%s(?=\d)|[eEdD][-+]?\d)+%%?" % re.escape(mark), text
    )
    inside = re.compile(rb"(?:^|\d)" + re.escape(mark) + rb"\d")
    return tuple(run.rstrip(b".,'") for run in runs if inside.search(run.strip(b"'").lstrip(b"+-")))


def _are_grouped(examples: tuple[bytes, ...], mark: bytes, fraction: bytes) -> bool:
    most = _MOST_SPACED_GROUPS if mark == b" " else _MOST_GROUPS
    form = rb"-?[1-9]\d{0,2}(?:%s\d{3}){1,%d}(?:%s\d+)?" % (re.escape(mark), most, fraction)
    return bool(examples) and all(re.fullmatch(form, example) for example in examples)


def _in_quotes(text: bytes) -> Iterator[Marks]:
    cells = tuple(re.findall(rb'(?m)(?:^|(?<=[,;\t ]))"([-+\d][-+\d.eE]*,[-+\d,.eE%]*)"', text))
    if _are_grouped(cells, b",", rb"\."):
        notice = "Commas in quotes are read as thousands separators."
        change = rb'"(-?[\d,.]+)"', lambda cell: cell[1].replace(b",", b"")
        yield Marks("point", notice, (change,), cells, b",", quoted=True)
    if cells and all(re.fullmatch(_WITH_A_COMMA, cell) for cell in cells):
        changes = ((rb'"([-+]?\d*),(\d[^",\n]*)"', rb"\1.\2"),)
        yield Marks("comma", _AS_DECIMALS, changes, cells, quoted=True)
    if _are_grouped(grouped := tuple(cell for cell in cells if b"." in cell), b".", b","):
        notice = f"'.' is read as a thousands separator. {_AS_DECIMALS}"
        change = rb'"(-?[\d,.]+)"', lambda cell: cell[1].replace(b".", b"").replace(b",", b".")
        yield Marks("comma", notice, (change,), grouped, b".", quoted=True)


def _grouped(text: bytes, decimal: str) -> Iterator[Marks]:
    """Yield the marks of numbers such as 1,234,567 or 1.234,5. With "point", commas separate."""
    for mark, fraction in ((b",", rb"\."), (b".", b","), (b" ", b"[.,]"), (b"'", b"[.,]")):
        examples = _numbers_with(mark, text)
        if _are_grouped(examples, mark, fraction) and decimal != "point":
            notice = f"'{mark.decode()}' is read as a thousands separator."
            ungroup = rb"(?<=\d)" + re.escape(mark) + rb"(?=\d{3})", b""
            if mark != b"," and _numbers_with(b",", text):
                changes = ungroup, (rb",(?=\d)", b".")
                yield Marks("comma", f"{notice} {_AS_DECIMALS}", changes, examples, mark)
            else:
                yield Marks("point", notice, (ungroup,), examples, mark)
