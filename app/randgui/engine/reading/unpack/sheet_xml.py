"""What calamine does not tell, from a spreadsheet's own files.

It gives errors and formulas with no saved value as empty cells. It also fills in the whole
rectangle out to the farthest cell, so that must be known before it is asked.
"""

import posixpath
import re
import struct
import xml.etree.ElementTree as ET
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from randgui.engine.reading.inflow import PIECE
from randgui.engine.support.cancel import check_cancelled

_LETTERS = 26
_PLACE = rb'<(?:\w+:)?c (?:[^>]*? )?r="([A-Z]{1,3})(\d{1,7})"'
_FILLED = re.compile(_PLACE + rb"[^>]*(?<!/)>")
_ERROR = re.compile(rb'(?=<[^>]*\bt="e")' + _PLACE + rb"[^>]*>.{0,9000}?<(?:\w+:)?v>([^<]*)<", re.S)
_FORMULA_VALUE = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)\s*(?:<(?:\w+:)?v>([^<]*))?")
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)\b(?!-)([^>]*)>")
_ODS_REPEATS = re.compile(rb'-repeated="(\d{1,9})"')
_ODS_ERROR = re.compile(rb'value-type="error"[^>]*>\s*<text:p>([^<]*)')
# The record that states an xlsb sheet's first and last row, and then its first and last column.
_XLSB_EXTENT, _XLSB_HEAD = re.compile(rb"\x94\x01\x10(.{16})", re.S), 4096
# The same in xls, where it gives the row and the column that follow the last.
_XLS_EXTENT = re.compile(rb"\0\x02\x0e\0..\0\0(..[\0\x01]\0).\0(.[\0\x01])\0\0", re.S)


@dataclass
class SheetFacts:
    filled: int = 0
    rows: int = 0  # out to the farthest cell that is filled
    columns: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column, from 0
    formulas: int = 0
    worked_out: bool = False  # some formula has a saved value other than 0

    @property
    def corner(self) -> str:
        letters, left = "", self.columns
        while left:
            left, last = divmod(left - 1, _LETTERS)
            letters = chr(ord("A") + last) + letters
        return f"row {self.rows:,} and column {letters}"


def xlsx_facts(archive: zipfile.ZipFile) -> dict[str, SheetFacts]:
    """The facts about each sheet, by its name."""
    links = ET.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    found = {}
    for sheet in ET.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        key = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        found[sheet.get("name", "")] = facts = SheetFacts()
        for piece in _pieces(archive, posixpath.join("/xl", targets[key]).lstrip("/"), b"row>"):
            _heed_cells(piece, facts)
    return found


def _heed_cells(piece: bytes, facts: SheetFacts) -> None:
    if places := _FILLED.findall(piece):
        letters, rows = zip(*places, strict=True)
        facts.filled += len(places)
        facts.rows = max(facts.rows, *map(int, set(rows)))
        facts.columns = max(facts.columns, *map(_column, set(letters)))
    for letter, row, error in _ERROR.findall(piece) if b't="e"' in piece else ():
        facts.errors[int(row) - 1, _column(letter) - 1] = error.decode(errors="replace")
    values = _FORMULA_VALUE.findall(piece)
    facts.formulas += len(values)
    facts.worked_out |= not set(values) <= {b"", b"0"}


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * _LETTERS**k for k, letter in enumerate(letters[::-1]))


def ods_facts(archive: zipfile.ZipFile) -> tuple[list[SheetFacts], list[str]]:
    """Each sheet's extent, and the texts of all the error cells."""
    sheets, errors, row, column = list[SheetFacts](), [], 0, 0
    for piece in _pieces(archive, "content.xml", b"table-row>"):
        errors += [error.decode(errors="replace") for error in _ODS_ERROR.findall(piece)]
        for part, attributes in _ODS_PART.findall(piece):
            repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
            if part == b"table":
                sheets.append(SheetFacts())
                row = 0
            elif part == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if sheets and b"value" in attributes:
                    sheets[-1].rows, sheets[-1].columns = row, max(sheets[-1].columns, column)
    return sheets, errors


def xlsb_facts(archive: zipfile.ZipFile) -> Iterator[SheetFacts]:
    """Each sheet's extent, as the sheet states it near its start."""
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]*\.bin", name):
            with archive.open(name) as stream:
                stated = _XLSB_EXTENT.search(stream.read(_XLSB_HEAD))
            if stated:
                _, last_row, _, last_column = struct.unpack("<4I", stated[1])
                yield SheetFacts(rows=last_row + 1, columns=last_column + 1)


def xls_facts(content: bytes) -> Iterator[SheetFacts]:
    """Each sheet's extent, as the sheet states it."""
    for stated in _XLS_EXTENT.findall(content):
        rows, columns = struct.unpack("<IH", b"".join(stated))
        yield SheetFacts(rows=rows, columns=columns)


def _pieces(archive: zipfile.ZipFile, name: str, end: bytes) -> Iterator[bytes]:
    """Each stops after an `end`, so that no cell is cut in two."""
    held = b""
    with archive.open(name) as stream:
        while part := stream.read(PIECE):
            check_cancelled()
            whole, mark, held = (held + part).rpartition(end)
            yield whole + mark
    yield held
