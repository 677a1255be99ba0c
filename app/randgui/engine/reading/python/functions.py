"""A user's Python function as a source. What it gives is recorded, so that Restart replays it."""

import atexit
import functools
import threading
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from randgui.engine.reading.numbers import Numbers, OwnNumbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import about
from randgui.engine.reading.python.calls import parse_call
from randgui.engine.reading.python.recording import MOST_RECORDED, Recording
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.scale.infer import by_number, check_within
from randgui.engine.reading.table.table import Table, Values
from randgui.engine.sources.contract import OneTimeNotice, Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.file_version import file_version
from randgui.engine.support.parsing import parse_integer
from randgui.engine.support.spelling import spelt_path

_OPENING, _OPENING_SECONDS = 2**18, 1.0  # what its scale is judged by, unless more are wanted
_MOST_RUNNING = 4

_approved: set[tuple[str, str]] = set()
_recordings: dict[tuple[object, ...], Recording] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class FunctionSpec(Spec):
    path: str
    function: str  # its name, or the call to make
    options: ReadOptions = field(default_factory=ReadOptions)

    def __post_init__(self) -> None:
        parse_call(self.function)

    @property
    def title(self) -> str:
        return f"{Path(self.path).name}:{self.function}"

    @property
    def approved(self) -> bool:
        return (self.path, self.function) in _approved

    def version(self) -> tuple[int, int] | None:
        return file_version(self.path)

    def approve(self) -> None:
        """Call only when the user has named or confirmed this function."""
        _approved.add((self.path, self.function))

    def read(self) -> Reading:
        """Read the function's first numbers, by which its scale is judged."""
        try:
            return _opening(self._recording(), self.options)
        except InputError as error:
            return Reading(problem=error)

    def open(self) -> Source:
        recording = self._recording()
        reading = _opening(recording, self.options)
        numbers = reading.or_raise(self.title)
        assert reading.series is not None
        # A fitted law would be a little off for numbers that had no part in fitting it.
        rearranged = numbers.draw_size > 1 or not np.array_equal(numbers.values, numbers.written)
        if self.options.first or numbers.scale.law != "uniform" or rearranged:
            return OwnNumbers(numbers)
        return OwnNumbers(
            _Endless(recording, reading.series.columns, numbers, self.options.limits())
        )

    def _recording(self) -> Recording:
        if not self.approved:
            raise InputError(f"{quoted(self.title)} is Python code, and runs only if you name it")
        if (version := self.version()) is None:
            raise InputError(f"cannot read {quoted(self.title)}: there is no such file")
        seed = str(parse_integer(self.options.seed)) if self.options.seed else ""
        call = self.path, self.function, seed
        key = call, version
        with _lock:
            for old in [old for old in _recordings if old[0] == call and old != key]:
                _recordings.pop(old).stop()
            if key not in _recordings or _recordings[key].problem:
                _recordings[key] = Recording(self.title, self.path, self.function, seed)
            recording = _recordings[key]
            while len(_recordings) > _MOST_RUNNING:
                _recordings.pop(next(iter(_recordings))).stop()
        return recording

    def limited(self, count: int) -> "FunctionSpec":
        if count > MOST_RECORDED:
            raise InputError(f"at most {MOST_RECORDED:,} numbers can be taken from a function")
        least = min(count, self.options.wanted() or count)
        return self.with_options(first=str(least))

    def with_options(self, **options: str) -> "FunctionSpec":
        return replace(self, options=replace(self.options, **options))

    def __str__(self) -> str:
        return ":".join(filter(None, [spelt_path(self.path), self.function, str(self.options)]))


def awaited() -> str | None:
    """The function that has kept a run waiting for a while, if one has."""
    return next((one.title for one in list(_recordings.values()) if one.keeps_waiting), None)


@atexit.register
def stop_functions() -> None:
    for recording in list(_recordings.values()):
        recording.stop()


@functools.lru_cache(maxsize=_MOST_RUNNING)
def _opening(recording: Recording, options: ReadOptions) -> Reading:
    """Kept, so that Restart does not judge the scale afresh from more numbers."""
    if not len(recording.table(options.wanted() or 1).cells):
        raise InputError(f"{quoted(recording.title)} gave no numbers")
    table = recording.table(max(_OPENING, options.wanted() or 0), _OPENING_SECONDS)
    return Reading.of(recording.title, table, replace(options, order="rows"))


class _Endless:
    length = None

    def __init__(
        self,
        recording: Recording,
        columns: list[int],
        opening: Numbers,
        limits: tuple[float, float] | None,
    ) -> None:
        self._recording, self._columns, self._limits = recording, columns, limits
        self.opening = replace(opening, columns=None)
        self._values, self._count, self._rows = opening.values[:0], 0, 0
        self._lock = threading.Lock()
        if not limits:
            judged = f"Its range is judged by its first {opening.length:,} numbers"
            remark = OneTimeNotice(f"{judged}; a later one outside it counts as the nearest end.")
            self.opening = replace(self.opening, notices=(*opening.notices, remark))

    def first(self, count: int) -> Values:
        if count > self._count:
            table = self._recording.table(-(-count // len(self._columns)))
            with self._lock:
                self._append(table)
        return self._values[: min(count, self._count)]

    as_written = first

    def _append(self, table: Table) -> None:
        excess = None if table.excess is None else table.excess[self._rows :]
        fresh = Table(table.cells[self._rows :], excess).take(self._columns)
        if self._limits:
            try:
                check_within(fresh, self._limits, lambda index: by_number(self._count + index))
            except InputError as error:
                raise about(quoted(self.opening.title), error) from error
        if (end := self._count + len(fresh)) > len(self._values):
            self._values = np.resize(self._values, 2 * end)
        self._values[self._count : end] = fresh
        self._count, self._rows = end, max(self._rows, len(table.cells))
