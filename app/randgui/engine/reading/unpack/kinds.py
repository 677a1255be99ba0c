"""Tells what kind of file it is by its content, and opens whatever it is wrapped in."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.limits import JSON_BYTES
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import NotNumbers, TooLarge
from randgui.engine.reading.table.decoding import Text, text_encoding
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.table.text import read_text
from randgui.engine.reading.unpack.arrays import MAT_START, read_mat, read_npy
from randgui.engine.reading.unpack.binary import read_binary
from randgui.engine.reading.unpack.foreign import foreign_kind, refuse_foreign
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.reading.unpack.records import parsed_json, read_json
from randgui.engine.reading.unpack.runs import find_run, read_run
from randgui.engine.reading.unpack.workbook import is_workbook, read_workbook
from randgui.engine.support.errors import InputError

_HEAD, _MOST_WRAPPINGS = 4096, 3
_RAW_SUFFIXES = (".bin", ".raw", ".u32")
_DAMAGED = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_JSON = re.compile(rb'\s*(?:\{\s*"|\[\s*(?:[\[{"]|true|false))')
_AROUND_JSON = re.compile(rb"(?m)^(?:```|//).*")  # a fence, as a chat writes it, or a comment

Reader = Callable[[Inflow, ReadOptions, str, int], Table]  # with the file's name, and its depth


def read_table(inflow: Inflow, options: ReadOptions, name: str = "", depth: int = 0) -> Table:
    """Its `name` matters only where a few bytes could be either text or binary."""
    head = _head(inflow)
    if depth > _MOST_WRAPPINGS:
        raise InputError("it is an archive within too many others")
    if read := _reader_for(head):
        try:
            return read(inflow, options, name, depth)
        except _DAMAGED as error:
            raise InputError("it is an archive that is damaged or cut short") from error
    if not options.dtype:
        refuse_foreign(head)
    if (encoding := _encoding(head, name)) is None:
        return read_binary(inflow, options)
    return _read_any_text(Text(inflow, encoding), options)


def _reader_for(head: bytes) -> Reader | None:
    return next((read for start, read in _FORMATS if re.match(start, head, re.DOTALL)), None)


def is_raw(start: bytes, name: str) -> bool:
    """Whether a file that starts so is bare binary, in no wrapping or format."""
    head = start[:_HEAD]
    return bool(head) and not (_reader_for(head) or foreign_kind(head) or _encoding(head, name))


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
    if _JSON.match(bare := _AROUND_JSON.sub(b"", head)):
        content = _AROUND_JSON.sub(b"", text.gather(JSON_BYTES))
        try:
            document = parsed_json(content)
        except TooLarge:
            raise
        except ValueError as error:
            if re.match(rb'[\s\[]*\{\s*"', bare):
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


def _read_compressed(
    module: Any, inflow: Inflow, options: ReadOptions, name: str, depth: int
) -> Table:
    inner = Inflow(module.open(_Reading(inflow)), packed_in=inflow)
    return read_table(inner, options, PurePosixPath(name).stem, depth + 1)


def _read_zip(inflow: Inflow, options: ReadOptions, _name: str, depth: int) -> Table:
    with inflow.whole() as stream:
        try:
            archive = zipfile.ZipFile(stream)
        except (ValueError, NotImplementedError) as error:
            raise zipfile.BadZipFile from error
        if is_workbook(archive):
            return read_workbook(stream, options)
        if "[Content_Types].xml" in archive.namelist():
            raise NotNumbers("it is an office document, but no spreadsheet; copy its numbers out")

        def open_member(name: str) -> IO[bytes]:
            try:
                return archive.open(name)
            except (RuntimeError, ValueError) as error:
                reason = "it is locked with a password, or packed in an unknown way"
                raise InputError(reason) from error

        sizes = {member.filename: member.file_size for member in archive.infolist()}
        return _read_member(sizes, open_member, inflow, options, depth)


def _read_tar(inflow: Inflow, options: ReadOptions, _name: str, depth: int) -> Table:
    with inflow.whole() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:

        def open_member(name: str) -> IO[bytes]:
            return archive.extractfile(name) or io.BytesIO()

        sizes = {member.name: member.size for member in archive if member.isfile()}
        return _read_member(sizes, open_member, inflow, options, depth)


def _read_member(
    sizes: Mapping[str, int],
    open_member: Callable[[str], IO[bytes]],
    archive: Inflow,
    options: ReadOptions,
    depth: int,
) -> Table:
    shown = [name for name in sizes if sizes[name] and not _is_hidden(name)]
    arrays = all(name.endswith(".npy") for name in shown)
    members = {name.removesuffix(".npy"): name for name in shown}
    # With one member, a sheet's name is meant for that.
    outer = options if options.sheet in members or len(members) > 1 else replace(options, sheet="")
    inner = replace(options, sheet="") if outer.sheet else options

    def read(name: str) -> Table:
        member = Inflow(open_member(members[name]), sizes[members[name]], packed_in=archive)
        return read_table(member, inner, name, depth + 1)

    listed = {name: sizes[member] for name, member in members.items()}
    return read_part("array" if arrays else "file", listed, outer, read)


def _whole(read: Callable[[IO[bytes], ReadOptions], Table]) -> Reader:
    def read_whole(inflow: Inflow, options: ReadOptions, _name: str, _depth: int) -> Table:
        with inflow.whole() as stream:
            return read(stream, options)

    return read_whole


# How each starts, and what reads it.
_FORMATS: tuple[tuple[bytes, Reader], ...] = (
    (rb"\x1f\x8b\x08", partial(_read_compressed, gzip)),
    (rb"BZh\d(?:1AY|\x17rE)", partial(_read_compressed, bz2)),
    (rb"\xfd7zXZ\x00", partial(_read_compressed, lzma)),
    (rb"PK\x03\x04", _read_zip),
    (rb".{257}ustar", _read_tar),
    (rb"\x93NUMPY", lambda inflow, options, _name, _depth: read_npy(inflow, options)),
    (MAT_START, _whole(read_mat)),
    (rb"\xd0\xcf\x11\xe0", _whole(read_workbook)),
)
