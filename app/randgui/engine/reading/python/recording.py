"""A running function, and all that it has given so far."""

import contextlib
import math
import subprocess
import sys
import threading
import time

import numpy as np

from randgui.engine.reading.python.host import HEADER
from randgui.engine.reading.table.table import Table
from randgui.engine.support.cancel import Cancelled, check_cancelled
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.processes import FUNCTION_FLAG, own_command

MOST_RECORDED = 2**25
_NOTICED_SECONDS = 0.5  # a shorter wait is not worth a Stop button


class Recording:
    def __init__(self, title: str, path: str, call: str, seed: str) -> None:
        self.title, self.problem, self.ended = title, "", False
        # Memory is taken only as they fill.
        self._cells, self._excess = np.empty(MOST_RECORDED), np.zeros(MOST_RECORDED, np.int16)
        self._rows = self._asked = 0
        self._width, self._waiting_since, self._wide_integers = 1, 0.0, False
        self._changed = threading.Condition()
        self._child = subprocess.Popen(
            own_command(FUNCTION_FLAG, path, call, seed),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.__stderr__ else subprocess.DEVNULL,  # a windowed program has none
        )
        threading.Thread(target=self._listen, name="randgui-function", daemon=True).start()

    @property
    def keeps_waiting(self) -> bool:
        return 0 < self._waiting_since < time.monotonic() - _NOTICED_SECONDS

    def table(self, rows: int, patience: float = math.inf) -> Table:
        """A table of so many rows; fewer if there are no more, or if `patience` runs out."""
        with self._changed:
            rows = min(rows, MOST_RECORDED // self._width)
            self._await(rows, time.monotonic() + patience)
            size = min(rows, self._rows) * self._width
            excess = self._excess[:size].reshape(-1, self._width) if self._wide_integers else None
            return Table(self._cells[:size].reshape(-1, self._width), excess, endless=True)

    def stop(self) -> None:
        if not self.ended:
            self.problem = self.problem or "it was stopped"
        self._child.kill()

    def _await(self, count: int, deadline: float) -> None:
        assert self._child.stdin is not None
        try:
            while self._rows < count and not self.ended and time.monotonic() < deadline:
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
        if self._rows < count and self.problem and (deadline == math.inf or not self._rows):
            raise InputError(f"{quoted(self.title)}: {self.problem}")

    def _listen(self) -> None:
        assert self._child.stdout is not None
        problem = "Python ended before the function did"
        with contextlib.suppress(OSError), self._child:
            while len(header := self._child.stdout.read(HEADER.size)) == HEADER.size:
                kind, width, size = HEADER.unpack(header)
                content = self._child.stdout.read(size)
                if kind != b"N":
                    problem = content.decode()
                    break
                if problem := self._store(content, width):
                    break
                problem = "Python ended before the function did"
            self._child.kill()
        with self._changed:
            self.ended, self.problem = True, self.problem or problem
            self._changed.notify_all()

    def _store(self, content: bytes, width: int) -> str:
        """Returns any problem."""
        if self._rows and width != self._width:
            return "it gives rows of different lengths"
        start = self._rows * width
        count = min(len(content) // 10, MOST_RECORDED - start) // width * width
        numbers = np.frombuffer(content, "<f8", count)
        excess = np.frombuffer(content, "<i2", count, len(content) // 10 * 8)
        if not (finite := np.isfinite(numbers)).all():
            return f"number {start + finite.argmin() + 1:,} is NaN or infinite"
        with self._changed:
            self._cells[start : start + count] = numbers
            if excess.any():
                self._excess[start : start + count], self._wide_integers = excess, True
            self._rows, self._width = self._rows + count // width, width
            self._changed.notify_all()
        return ""
