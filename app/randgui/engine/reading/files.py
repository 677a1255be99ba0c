"""A file, standard input or pasted text as a source."""

import contextlib
import functools
import io
import itertools
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from randgui.engine.reading.inflow import PIECE, Inflow, Pipe, PipeInflow
from randgui.engine.reading.limits import MOST_NUMBERS
from randgui.engine.reading.numbers import Numbers, OwnNumbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import TooLarge
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.table.body import NARROW
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.kinds import read_table
from randgui.engine.sources.contract import Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.file_version import file_version
from randgui.engine.support.spelling import spelt_path

STANDARD_INPUT, PASTED = "-", "<pasted"
_PASTED_TITLE = "Pasted numbers"
_pasted: dict[str, bytes] = {}
_titles: dict[str, str] = {}
_pipes: dict[str, Pipe] = {}
_loading, _serial = threading.Lock(), itertools.count(1)


def hold_pasted(text: str, title: str = _PASTED_TITLE) -> "FileSpec":
    name = f"{PASTED} {next(_serial)}>"
    _titles[name] = title
    _pasted[name] = text.encode(errors="replace")
    return FileSpec(name)


@contextlib.contextmanager
def held_briefly(content: bytes) -> Iterator["FileSpec"]:
    name = f"{PASTED} {next(_serial)}>"
    _pasted[name] = content
    try:
        yield FileSpec(name)
    finally:
        del _pasted[name]


@dataclass(frozen=True)
class FileSpec(Spec):
    path: str
    options: ReadOptions = field(default_factory=ReadOptions)

    @property
    def on_disk(self) -> bool:
        return self.path != STANDARD_INPUT and not self.path.startswith(PASTED)

    @property
    def title(self) -> str:
        if self.on_disk:
            return Path(self.path).name
        if self.path == STANDARD_INPUT:
            return "Standard input"
        return _titles.get(self.path, _PASTED_TITLE)

    def version(self) -> tuple[int, int] | None:
        return file_version(self.path) if self.on_disk else None

    def limited(self, count: int) -> "FileSpec":
        if count > MOST_NUMBERS:
            raise InputError(f"at most {MOST_NUMBERS:,} numbers can be read from a file")
        least = min(count, self.options.wanted() or count)
        return self.with_options(first=str(least))

    def with_options(self, **options: str) -> "FileSpec":
        return replace(self, options=replace(self.options, **options))

    def held_content(self) -> bytes:
        if self.path in _pasted:
            return _pasted[self.path]
        return _pipes[self.path].part(0, _pipes[self.path].size)

    def pieces(self) -> Iterator[bytes]:
        """Its bytes as they stand, however many."""
        try:
            if self.version():
                with Path(self.path).open("rb") as stream:
                    yield from iter(functools.partial(stream.read, PIECE), b"")
            elif self.path in _pasted:
                yield _pasted[self.path]
            else:
                yield from _pipe(self.path).pieces()
        except OSError as error:
            raise InputError(f"{quoted(self.title)} cannot be read: {error.strerror}") from error

    def read(self) -> Reading:
        """Read the file. This is slow the first time, so never call it on the GUI thread."""
        while not _loading.acquire(timeout=0.1):  # another reading may be waiting on a pipe
            check_cancelled()
        try:
            return _reading(self, self.version())
        except OSError as error:
            return Reading(problem=InputError(f"it cannot be read: {error.strerror}"))
        except InputError as error:
            return Reading(problem=error)
        finally:
            _loading.release()

    def load(self) -> Numbers:
        return self.read().or_raise(self.title)

    def open(self) -> Source:
        return OwnNumbers(self.load())

    def __str__(self) -> str:
        return ":".join(filter(None, [spelt_path(self.path), str(self.options)]))


@functools.lru_cache(maxsize=4)
def _reading(spec: FileSpec, version: tuple[int, int] | None) -> Reading:
    options = spec.options.for_table()
    table = _table(spec.path, options, version)
    if spec.options.column and table.width > NARROW and not table.complete:
        table = _table(spec.path, replace(options, column="any"), version)  # so it needs more rows
    reading = Reading.of(spec.title, table, spec.options)
    if isinstance(reading.problem, TooLarge):  # its start is read next, and needs the room
        _table.cache_clear()
        return Reading(problem=reading.problem.with_traceback(None))
    return reading


@functools.lru_cache(maxsize=2)
def _table(path: str, options: ReadOptions, version: tuple[int, int] | None) -> Table:
    if version:
        with Path(path).open("rb") as stream:
            return read_table(Inflow(stream, version[0]), options, Path(path).name)
    if path in _pasted:
        return read_table(Inflow.of(_pasted[path]), options)
    return read_table(PipeInflow(_pipe(path)), options, Path(path).name)


def _pipe(path: str) -> Pipe:
    if path.startswith(PASTED):
        raise InputError("they were not kept; paste them again")
    if path not in _pipes:
        if path == STANDARD_INPUT and (sys.stdin is None or sys.stdin.isatty()):
            raise InputError("nothing is piped in")
        piped = path == STANDARD_INPUT
        _pipes[path] = Pipe(sys.stdin.buffer if piped else io.FileIO(path))
    if _pipes[path].spent:
        raise InputError("too much has come through the pipe to be read again")
    return _pipes[path]
