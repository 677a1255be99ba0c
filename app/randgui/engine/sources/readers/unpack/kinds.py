"""Tells what kind of file it is by its content, and reads it. Nothing is run or unpickled."""

import io
import math
import zipfile
from typing import BinaryIO

import numpy as np

from randgui.engine.sources.contract import Remark
from randgui.engine.sources.readers.options import MOST_NUMBERS, ReadOptions, too_many
from randgui.engine.sources.readers.table import Grid
from randgui.engine.sources.readers.text.body import read_text
from randgui.engine.sources.readers.text.decoding import plain_text, text_encoding
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.errors import InputError, unknown_name
from randgui.engine.support.notation import counted

_HEAD = 4096
_MOST_TEXT_BYTES = 30 * MOST_NUMBERS
_NOT_NUMBERS = {
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff\xe0": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b\x08": "compressed; unpack it first",
    b"MATLAB ": "a MAT-file; write it out with writematrix",
    b"\x80\x04\x95": "a pickle, which is never opened",
    b"\x80\x05\x95": "a pickle, which is never opened",
    b"{\\rtf": "rich text; save it as plain text",
}


def read_grid(stream: BinaryIO, size: int | None, options: ReadOptions, *, raw: bool) -> Grid:
    """`size` is known for a real file. `raw` says that its name suggests binary words."""
    head, word_type = stream.read(_HEAD), options.word_type()
    if not head:
        raise InputError("it is empty")
    if head.startswith(b"\x93NUMPY"):
        return _read_npy(head, stream)
    if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _read_workbook(head + stream.read(), options)
    for mark, what in _NOT_NUMBERS.items():
        if head.startswith(mark) and not word_type:
            raise InputError(f"it is {what}")
    encoding = text_encoding(head)
    if encoding and raw and head.translate(None, bytes(range(32, 127)) + b"\t\r\n"):
        encoding = None  # a few random bytes can pass for text
    if encoding is None:
        dtype = np.dtype(word_type or "<u4")
        return _read_words(_rest(head, stream, size, MOST_NUMBERS * dtype.itemsize), dtype)
    grid = read_text(plain_text(_rest(head, stream, size, _MOST_TEXT_BYTES), encoding), options)
    if word_type and grid.whole_range == (0, 1):  # pack a text of bits into words
        packed = np.packbits(grid.values.astype(np.uint8)[: len(grid.values) // 8 * 8]).tobytes()
        return _read_words(packed, np.dtype(word_type).newbyteorder(">"))
    if word_type:
        raise InputError("it is text, and --dtype is for binary words or a text of bits")
    return grid


def _rest(head: bytes, stream: BinaryIO, size: int | None, most: int) -> bytes:
    if size is not None:
        if size > most:
            raise too_many("it")
        stream.seek(0)
        return stream.read()
    parts, total, lines = [head], len(head), 0
    while part := stream.read(1 << 20):
        check_cancelled()
        parts.append(part)
        total, lines = total + len(part), lines + part.count(b"\n")
        if total > most or lines > MOST_NUMBERS + _HEAD:
            raise too_many("it")
    return b"".join(parts)


def _read_words(content: bytes, dtype: np.dtype) -> Grid:
    count, left = divmod(len(content), dtype.itemsize)
    grid = _from_array(np.frombuffer(content, dtype, count))
    grid.notices.append(Remark(f"Read as raw binary: {dtype.name}."))
    if left:
        grid.notices.append(f"The last {left} bytes make no whole word, and are left out.")
    if dtype.kind in "ui" and (count < 30 or grid.values.max() > np.iinfo(dtype).max / 2):
        grid.whole_range = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    return grid


def _read_npy(head: bytes, stream: BinaryIO) -> Grid:
    from numpy.lib import format as npy

    try:
        start = io.BytesIO(head)
        read = (
            npy.read_array_header_1_0
            if npy.read_magic(start)[0] == 1
            else npy.read_array_header_2_0
        )
        shape, by_columns, dtype = read(start)
    except Exception as error:  # NumPy's header parser raises several kinds
        raise InputError("its NumPy header is damaged") from error
    if dtype.kind not in "buif":
        raise InputError(f"it holds {dtype} values, which are not plain real numbers")
    if (count := math.prod(shape)) > MOST_NUMBERS:
        raise too_many("it")
    content = start.read() + stream.read(count * dtype.itemsize)
    if min(shape, default=0) < 0 or len(content) < count * dtype.itemsize:
        raise InputError(f"it is cut short of the {count:,} numbers that its header promises")
    array = np.frombuffer(content, dtype, count)
    return _from_array(array.reshape(shape, order="F" if by_columns else "C"))


def _from_array(array: np.ndarray) -> Grid:
    with np.errstate(invalid="ignore"):
        values = array.astype(float).ravel()
    if not np.isfinite(values).all():
        raise InputError(f"number {np.argmin(np.isfinite(values)) + 1:,} is NaN or infinite")
    if array.ndim < 2 or not array.size:
        return Grid(values, None)
    return Grid(values, np.resize(np.arange(array.shape[-1], dtype=np.int32), len(values)))


def _read_workbook(content: bytes, options: ReadOptions) -> Grid:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            unpacked = sum(
                part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()
            )
            if unpacked > _MOST_TEXT_BYTES:
                raise too_many("it")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError("it is not a spreadsheet that can be read (xlsx, xls or ods)") from error
    if options.sheet and options.sheet not in sheets:
        raise unknown_name("sheet", options.sheet, sheets)
    tables = {
        name: sheet.to_python(skip_empty_area=False)
        for name, sheet in sheets.items()
        if sheet.height
    }
    numbers = {
        name: sum(map(_is_number, (c for row in rows for c in row)))
        for name, rows in tables.items()
    }
    name = options.sheet or max(numbers, key=numbers.__getitem__, default="")
    lines = ("\t".join(map(_cell_text, row)) + "\n" for row in tables.get(name, []))
    grid = read_text(plain_text("".join(lines).encode(), "utf-8"), options)
    filled = np.flatnonzero([any(map(_is_number, row)) for row in tables.get(name, [])])
    if gaps := int((np.diff(filled) - 1).sum()):  # a cell that holds an error arrives empty
        grid.notices.append(f"{counted(gaps, 'row')} amid the numbers, empty or in error.")
    if len(tables) > 1 and not options.sheet:
        grid.notices.append(f"Only the sheet '{name}' is read; --sheet chooses another.")
    return grid


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or str(cell)[:1].isdigit()


def _cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    text = " ".join(str(cell).split())
    return f'"{text.replace(chr(34), "")}"' if text[:1].isalpha() else text
