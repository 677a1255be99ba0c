"""A user's Python function as a source. What it gives is recorded, so that Restart replays it."""

import atexit
import contextlib
import subprocess
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from randgui.engine.sources.contract import Source
from randgui.engine.sources.readers.numbers import OwnNumbers
from randgui.engine.sources.readers.options import ReadOptions
from randgui.engine.sources.readers.python.host import HEADER
from randgui.engine.sources.readers.scaling.infer import infer_scale
from randgui.engine.sources.spec import Spec
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import Cancelled, check_cancelled
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.processes import FUNCTION_FLAG, own_command
from randgui.engine.support.stamps import file_stamp

MOST_RECORDED = 2**25
_OPENING, _OPENING_SECONDS = 2000, 1.0  # what its range is judged by
_MOST_RUNNING = 4

_approved: set[tuple[str, str]] = set()
_recordings: dict[tuple["FunctionSpec", int], "_Recording"] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class FunctionSpec(Spec):
    path: str
    function: str
    options: ReadOptions = field(default_factory=ReadOptions)

    @property
    def title(self) -> str:
        return f"{Path(self.path).name}:{self.function}"

    @property
    def approved(self) -> bool:
        return (self.path, self.function) in _approved

    def stamp(self) -> tuple[int, int] | None:
        return file_stamp(self.path)

    def approve(self) -> None:
        """Call only when the user has named or confirmed this function."""
        _approved.add((self.path, self.function))

    def open(self) -> Source:
        if not self.approved:
            raise InputError(f"{quoted(self.title)} is Python code, and runs only if you name it")
        try:
            key = self, Path(self.path).stat().st_mtime_ns
        except OSError as error:
            raise InputError(f"cannot read {quoted(self.title)}: {error.strerror}") from error
        with _lock:
            if key not in _recordings or _recordings[key].problem:
                _recordings[key] = _Recording(self)
            recording = _recordings[key]
            while len(_recordings) > _MOST_RUNNING:
                _recordings.pop(next(iter(_recordings))).stop()
        recording.begin()
        return OwnNumbers(recording)

    def __str__(self) -> str:
        return ":".join(filter(None, [self.path, self.function, str(self.options)]))


def awaited() -> str | None:
    """The function that has kept a run waiting for a while, if one has."""
    return next((one.title for one in list(_recordings.values()) if one.keeps_waiting), None)


@atexit.register
def stop_functions() -> None:
    for recording in list(_recordings.values()):
        recording.stop()


class _Recording:
    length = None

    def __init__(self, spec: FunctionSpec) -> None:
        self.title, self._limits, self.problem = spec.title, spec.options.limits(), ""
        self.notices: tuple[str, ...] = ()
        self._values = np.empty(MOST_RECORDED)  # memory is taken only as it fills
        self._received = self._asked = self._scaled = 0
        self._ended, self._waiting_since = False, 0.0
        self._changed = threading.Condition()
        self._child = subprocess.Popen(
            own_command(FUNCTION_FLAG, spec.path, spec.function),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._listener = threading.Thread(target=self._listen, name="randgui-function", daemon=True)
        self._listener.start()

    @property
    def keeps_waiting(self) -> bool:
        return 0 < self._waiting_since < time.monotonic() - 0.5

    def begin(self) -> None:
        with self._changed:
            if self._scaled:
                return
            self._await(1)
            self._await(_OPENING, time.monotonic() + _OPENING_SECONDS)
            if not self._received:
                raise InputError(f"{quoted(self.title)} gave no numbers")
            self.scale = infer_scale(self._values[: min(self._received, _OPENING)], self._limits)
            self.notices = tuple(filter(None, [self.scale.notice]))
            self.first(1)

    def first(self, count: int) -> Floats:
        count = min(count, MOST_RECORDED)
        with self._changed:
            self._await(count)
            fresh = self._values[self._scaled : min(count, self._received)]
            try:
                fresh[:] = self.scale.apply(fresh, self._scaled)
            except InputError as error:
                raise InputError(f"{quoted(self.title)}: {error}") from error
            self._scaled += len(fresh)
            return self._values[: min(count, self._scaled)]

    def stop(self) -> None:
        if not self._ended:
            self.problem = self.problem or "it was stopped"
        self._child.kill()

    def _await(self, count: int, deadline: float = np.inf) -> None:
        assert self._child.stdin is not None
        try:
            while self._received < count and not self._ended and time.monotonic() < deadline:
                self._waiting_since = self._waiting_since or time.monotonic()
                if self._asked < count:
                    with contextlib.suppress(OSError, ValueError):  # the listener will say why
                        self._child.stdin.write(b"%d\n" % count)
                        self._child.stdin.flush()
                    self._asked = count
                self._changed.wait(0.02)
                check_cancelled()
        except Cancelled:
            if self.keeps_waiting:  # it may never return, so do not leave it running
                self.stop()
            raise
        finally:
            self._waiting_since = 0.0
        if self._received < count and self.problem and (deadline == np.inf or not self._received):
            raise InputError(f"{quoted(self.title)}: {self.problem}")

    def _listen(self) -> None:
        assert self._child.stdout is not None
        problem = "Python ended before the function did"
        with contextlib.suppress(OSError), self._child:
            while len(header := self._child.stdout.read(HEADER.size)) == HEADER.size:
                kind, size = HEADER.unpack(header)
                content = self._child.stdout.read(size)
                if kind != b"N":
                    problem = content.decode()
                    break
                numbers = np.frombuffer(content, "<f8", len(content) // 8)
                numbers = numbers[: MOST_RECORDED - self._received]
                if not (finite := np.isfinite(numbers)).all():
                    problem = f"number {self._received + finite.argmin() + 1:,} is NaN or infinite"
                    break
                with self._changed:
                    self._values[self._received : self._received + len(numbers)] = numbers
                    self._received += len(numbers)
                    self._changed.notify_all()
            self._child.kill()
        with self._changed:
            self._ended, self.problem = True, self.problem or problem
            self._changed.notify_all()
