"""Tells what kind of file it is by its content, and opens whatever it is wrapped in."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.options import MOST_BYTES_AT_ONCE, ReadOptions, too_many
from randgui.engine.reading.table.body import read_text
from randgui.engine.reading.table.decoding import Text, text_encoding
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.arrays import read_mat, read_npy
from randgui.engine.reading.unpack.binary import read_binary
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.reading.unpack.records import parsed_json, read_json
from randgui.engine.reading.unpack.runs import find_run, read_run
from randgui.engine.reading.unpack.workbook import is_workbook, read_workbook
from randgui.engine.support.errors import InputError

_HEAD, _MOST_WRAPPINGS = 4096, 3
_RAW_SUFFIXES = (".bin", ".raw", ".u32")
_COMPRESSED: dict[bytes, Any] = {
    rb"\x1f\x8b\x08": gzip,
    rb"BZh\d(?:1AY|\x17rE)": bz2,
    rb"\xfd7zXZ\x00": lzma,
}
_DAMAGED = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_JSON = re.compile(rb'\s*(?:\{\s*"|\[\s*(?:[\[{"]|true|false))')
_NOT_NUMBERS = {
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff\xe0": "a picture",
    b"\xff\xd8\xff\xe1": "a picture",
    b"GIF8": "a picture",
    b"RIFF": "a sound or a picture; give --dtype to read its bytes all the same",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"\x89HDF": "an HDF5 file; write it out as text",
    b"SQLite format": "a database; write it out as text",
    b"RDX2\n": "R's own data; write it out with write.csv",
    b"RDX3\n": "R's own data; write it out with write.csv",
    b"X\n\x00\x00\x00": "R's own data; write it out with write.csv",
    b"\x80\x04\x95": "a pickle, which is never opened",
    b"\x80\x05\x95": "a pickle, which is never opened",
    b"{\\rtf": "rich text; save it as plain text",
}


def read_table(inflow: Inflow, options: ReadOptions, name: str = "", depth: int = 0) -> Table:
    """Its `name` matters only where a few bytes could be either text or binary."""
    head = _head(inflow)
    if depth > _MOST_WRAPPINGS:
        raise InputError("it is an archive within too many others")
    try:
        for mark, module in _COMPRESSED.items():
            if re.match(mark, head):
                inner = Inflow(module.open(_Reading(inflow)))
                return read_table(inner, options, PurePosixPath(name).stem, depth + 1)
        if head.startswith(b"PK\x03\x04"):
            return _read_zip(inflow, options, depth)
        if head[257:262] == b"ustar":
            return _read_tar(inflow, options, depth)
    except _DAMAGED as error:
        raise InputError("it is an archive that is damaged or cut short") from error
    if head.startswith(b"\x93NUMPY"):
        return read_npy(inflow, options)
    if head.startswith(b"MATLAB ") and head[126:128] in (b"IM", b"MI"):
        return read_mat(inflow, options)
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        return read_workbook(bytes(inflow.gather(MOST_BYTES_AT_ONCE)), options)
    for mark, what in _NOT_NUMBERS.items():
        if head.startswith(mark) and not options.dtype:
            raise InputError(f"it is {what}")
    if (encoding := _encoding(head, name)) is None:
        return read_binary(inflow, options)
    return _read_any_text(Text(inflow, encoding), options)


def is_raw(start: bytes, name: str) -> bool:
    """Whether a file that starts so is bare binary, in no wrapping or format."""
    head = start[:_HEAD]
    marks = (b"PK\x03\x04", b"\x93NUMPY", b"MATLAB ", b"\xd0\xcf\x11\xe0", *_NOT_NUMBERS)
    wrapped = head.startswith(marks) or any(re.match(mark, head) for mark in _COMPRESSED)
    return bool(head) and not wrapped and head[257:262] != b"ustar" and not _encoding(head, name)


def _encoding(head: bytes, name: str) -> str | None:
    unprintable = head.translate(None, bytes(range(32, 127)) + b"\t\r\n")
    named_raw = PurePosixPath(name).suffix.lower() in _RAW_SUFFIXES
    return None if unprintable and named_raw else text_encoding(head)


def _head(inflow: Inflow) -> bytes:
    while not (head := inflow.peek(_HEAD)) and not inflow.ended:
        pass
    if not head:
        raise InputError("it is empty")
    return head


def _read_any_text(text: Text, options: ReadOptions) -> Table:
    head = text.head(options.wanted())
    if _JSON.match(head):
        content = text.gather()
        try:
            document = parsed_json(content)
        except ValueError as error:
            if re.match(rb'[\s\[]*\{\s*"', head):
                raise InputError(f"its JSON is damaged: {error}") from error
            text = Text(Inflow.of(content), "utf-8")  # a printed array, as of NumPy
        else:
            return read_json(document, options)
    elif run := find_run(head, options):
        return read_run(run, text, options)
    if options.dtype:
        raise InputError("it is text, and --dtype is for binary words, bytes or bits", "dtype")
    return read_text(text, options)


class _Reading(io.RawIOBase):
    """An inflow as the file that the standard library's decompressors want."""

    def __init__(self, inflow: Inflow) -> None:
        self._inflow = inflow

    def read(self, size: int = -1) -> bytes:
        part = b""
        while len(part) < size and not self._inflow.ended:
            part += self._inflow.read(size - len(part))
        return part


def _is_hidden(name: str) -> bool:
    return PurePosixPath(name).name.startswith(".") or name.startswith("__MACOSX")


def _read_zip(inflow: Inflow, options: ReadOptions, depth: int) -> Table:
    content = bytes(inflow.gather(MOST_BYTES_AT_ONCE))
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (ValueError, NotImplementedError) as error:
        raise zipfile.BadZipFile from error
    if is_workbook(archive):
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES_AT_ONCE:
            raise too_many("it")
        return read_workbook(content, options)
    if "[Content_Types].xml" in archive.namelist():
        raise InputError("it is an office document, but no spreadsheet; copy its numbers out")
    members = {
        member.filename.removesuffix(".npy"): member
        for member in archive.infolist()
        if member.file_size and not _is_hidden(member.filename)
    }

    def read(name: str) -> Table:
        try:
            stream = archive.open(members[name])
        except (RuntimeError, ValueError) as error:
            raise InputError("it is locked with a password, or packed in an unknown way") from error
        return read_table(Inflow(stream, members[name].file_size), inner, name, depth + 1)

    # With one member, a sheet's name is meant for that.
    outer = options if options.sheet in members or len(members) > 1 else replace(options, sheet="")
    inner = replace(options, sheet="") if outer.sheet else options
    arrays = all(member.filename.endswith(".npy") for member in members.values())
    sizes = {name: member.file_size for name, member in members.items()}
    return read_part("array" if arrays else "file", sizes, outer, read)


def _read_tar(inflow: Inflow, options: ReadOptions, depth: int) -> Table:
    with tarfile.open(fileobj=io.BytesIO(inflow.gather(MOST_BYTES_AT_ONCE)), mode="r:") as archive:
        members = {m.name: m for m in archive if m.isfile() and m.size and not _is_hidden(m.name)}

        def read(name: str) -> Table:
            stream = archive.extractfile(members[name]) or io.BytesIO()
            return read_table(
                Inflow(stream, members[name].size), replace(options, sheet=""), name, depth + 1
            )

        return read_part("file", {name: m.size for name, m in members.items()}, options, read)
