"""Spreadsheets: xlsx, xls and ods."""

import io
import posixpath
import re
import xml.etree.ElementTree as ET
import zipfile
from collections.abc import Iterator
from typing import Any

from randgui.engine.reading.options import MOST_NUMBERS, ReadOptions, too_many
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.reading.unpack.records import read_rows
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.notation import counted

_ERROR_CELL = re.compile(rb'<(?:\w+:)?c ([^>]*\bt="e"[^>]*)>.{0,9000}?<(?:\w+:)?v>([^<]*)<', re.S)
_ODS_ERROR = re.compile(rb'<table:table-cell [^>]*value-type="error"[^>]*>\s*<text:p>([^<]*)')


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return bool({"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(archive.namelist()))


def read_workbook(content: bytes, options: ReadOptions) -> Table:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
    except CalamineError as error:
        raise InputError("it is not a spreadsheet that can be read (xlsx, xls or ods)") from error
    if any(s.end and (s.end[0] + 1) * (s.end[1] + 1) > MOST_NUMBERS for s in sheets.values()):
        raise too_many("it")
    tables = {n: s.to_python(skip_empty_area=False) for n, s in sheets.items() if s.height}
    sizes = {name: sum(_is_number(c) for row in rows for c in row) for name, rows in tables.items()}

    def read(name: str) -> Table:
        rows: list[list[Any]] = tables[name]
        for row, column, error in _xlsx_errors(content, name):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = error
        table = read_rows(rows, options, "row")
        table.notices += _unseen_errors(rows, content)
        return table

    return read_part("sheet", sizes, options, read)


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or str(cell)[:1].isdigit()


def _xlsx_errors(content: bytes, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Rows, columns and texts of its error cells, which calamine gives as empty ones."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        sheets = ET.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        (keys,) = (node.attrib for node in sheets if node.get("name") == sheet)
        (key,) = (value for name, value in keys.items() if name.endswith("}id"))
        links = ET.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        (target,) = (link.attrib["Target"] for link in links if link.get("Id") == key)
        cells = archive.read(posixpath.join("/xl", target).lstrip("/"))
    except (KeyError, ValueError, zipfile.BadZipFile, ET.ParseError):
        return  # it is not xlsx; `_unseen_errors` still names the rows
    for attributes, error in _ERROR_CELL.findall(cells):
        if place := re.search(rb'\br="([A-Z]{1,3})(\d{1,7})"', attributes):
            column = sum((letter - 64) * 26**k for k, letter in enumerate(place[1][::-1]))
            yield int(place[2]) - 1, column - 1, error.decode(errors="replace")


def _unseen_errors(rows: list[list[Any]], content: bytes) -> list[str]:
    """In the other formats an error cannot be told from an empty cell, so name those rows."""
    counts = [sum(cell != "" for cell in row) for row in rows]
    first = next((k for k, row in enumerate(rows) if any(map(_is_number, row))), len(rows))
    # A short last row is usual.
    fullest = max(counts[first:], default=0)
    gaps = [
        k + 1 for k in range(first, len(rows)) if counts[k] < (fullest if k + 1 < len(rows) else 1)
    ]
    notices = []
    if gaps:
        notices.append(
            f"{counted(len(gaps), 'row')} with a cell that is empty or holds an error, "
            f"from row {gaps[0]}."
        )
    if b"opendocument" in content[:100]:
        errors = _ODS_ERROR.findall(zipfile.ZipFile(io.BytesIO(content)).read("content.xml"))
        if errors:
            first_error = quoted(errors[0].decode(errors="replace"))
            notices.append(
                f"The workbook has {counted(len(errors), 'error cell')}, from {first_error}."
            )
    return notices
