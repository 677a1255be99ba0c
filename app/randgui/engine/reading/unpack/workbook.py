"""Spreadsheets: xlsx, xlsb, xls and ods."""

import io
import xml.etree.ElementTree as ET
import zipfile
from collections.abc import Iterator
from typing import IO, Any

from randgui.engine.reading.limits import SHEET_BYTES, SHEET_CELLS
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import NotNumbers
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.reading.unpack.records import read_rows
from randgui.engine.reading.unpack.sheet_xml import (
    SheetFacts,
    ods_facts,
    xls_facts,
    xlsb_facts,
    xlsx_facts,
)
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.notation import counted

_UNREADABLE = "it is not a spreadsheet that can be read (xlsx, xls or ods)"
_NOT_SAVED = "formulas have no saved values; open it in a spreadsheet program, and save it again"


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return bool({"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(archive.namelist()))


def read_workbook(stream: IO[bytes], options: ReadOptions) -> Table:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    facts, errors = _look_inside(stream)
    stream.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(stream)
    except CalamineError as error:
        raise NotNumbers(_UNREADABLE) from error

    def rows_of(name: str) -> Iterator[list[Any]]:
        own = facts.get(name, SheetFacts())
        _check_extent(own)
        try:
            return _from_the_corner(book.get_sheet_by_name(name), own)
        except CalamineError as error:
            raise InputError(_UNREADABLE) from error

    def size(name: str) -> int:
        """A sheet that is too large to load is ranked by all of its cells."""
        if len(book.sheet_names) == 1 or (name in facts and _is_too_large(facts[name])):
            return facts[name].filled if name in facts else 1
        return sum(_is_number(cell) for row in rows_of(name) for cell in row)

    def read(name: str) -> Table:
        filled: list[int] = []
        table = read_rows(_counting(rows_of(name), filled), options, "row")
        table.notices += _unseen_errors(filled, errors)
        if name in facts and facts[name].formulas and not facts[name].worked_out:
            table.missing = f"its {_NOT_SAVED}"
            table.notices += [f"Its {_NOT_SAVED}."] if facts[name].formulas > 1 else []
        return table

    hidden = [one.name for one in book.sheets_metadata if one.visible != SheetVisibleEnum.Visible]
    sizes = {name: size(name) for name in book.sheet_names}
    filled = {name: count for name, count in sizes.items() if count or name == options.sheet}
    return read_part("sheet", filled or sizes, options, read, hidden)


def _look_inside(stream: IO[bytes]) -> tuple[dict[str, SheetFacts], list[str]]:
    """The facts of an xlsx file's sheets, and the errors in an ods file."""
    if not zipfile.is_zipfile(stream):
        SHEET_BYTES.check(stream.seek(0, io.SEEK_END))
        stream.seek(0)
        _check_together(list(xls_facts(stream.read())))
        return {}, []
    archive = zipfile.ZipFile(stream)
    SHEET_BYTES.check(sum(member.file_size for member in archive.infolist()))
    if "content.xml" in archive.namelist():
        sheets, errors = ods_facts(archive)
        _check_together(sheets)
        return {}, errors
    for sheet in xlsb_facts(archive):
        _check_extent(sheet)
    try:
        return xlsx_facts(archive) if "xl/workbook.xml" in archive.namelist() else {}, []
    except (KeyError, ET.ParseError) as error:
        raise InputError(_UNREADABLE) from error


def _is_too_large(facts: SheetFacts) -> bool:
    return facts.rows * facts.columns > SHEET_CELLS.most


def _check_extent(facts: SheetFacts) -> None:
    SHEET_CELLS.check(facts.filled)
    if _is_too_large(facts):
        raise InputError(
            f"its cells reach out to {facts.corner}, which is too far to read; delete any stray "
            "cell out there (Ctrl+End finds it), or save the numbers as CSV"
        )


def _check_together(sheets: list[SheetFacts]) -> None:
    """calamine loads all the sheets of an xls or ods file at once."""
    for sheet in sheets:
        _check_extent(sheet)
    SHEET_CELLS.check(sum(sheet.rows * sheet.columns for sheet in sheets))


def _from_the_corner(sheet: Any, facts: SheetFacts) -> Iterator[list[Any]]:
    """Its rows from A1 on, with their error cells put back."""
    rows, margin = sheet.iter_rows() if sheet.height else iter(()), sheet.start or (0, 0)
    amiss: dict[int, dict[int, str]] = {}
    for (row, column), error in facts.errors.items():
        amiss.setdefault(row, {})[column] = error
    for number in range(max(facts.rows, sheet.end[0] + 1 if sheet.end else 0)):
        cells = [""] * margin[1] + next(rows, [])
        for column, error in amiss.get(number, {}).items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = error
        yield cells


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or str(cell)[:1].isdigit()


def _counting(rows: Iterator[list[Any]], filled: list[int]) -> Iterator[list[Any]]:
    """Notes how many cells each row fills: −1 for those above the first number."""
    for row in rows:
        begun = (filled and filled[-1] >= 0) or any(map(_is_number, row))
        filled.append(len(row) - row.count("") if begun else -1)
        yield row


def _unseen_errors(filled: list[int], errors: list[str]) -> list[str]:
    """Outside xlsx an error cannot be told from an empty cell, so name those rows."""
    fullest = max(filled, default=0)
    gaps = [row for row, count in enumerate(filled[:-1], 1) if 0 <= count < fullest]
    gaps += [len(filled)] if filled[-1:] == [0] else []  # a short last row is usual
    notices = []
    if gaps:
        rows = counted(len(gaps), "row")
        notices.append(f"{rows} with a cell that is empty or holds an error, from row {gaps[0]}.")
    if errors:
        cells = counted(len(errors), "error cell")
        notices.append(f"The workbook has {cells}, from {quoted(errors[0])}.")
    return notices
