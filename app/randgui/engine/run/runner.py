"""Drives any experiment: on a worker thread at a chosen pace, or at once to its end."""

import atexit
import concurrent.futures.thread  # noqa: F401  registers its own exit, which must come after ours
import contextlib
import math
import os
import sys
import threading
import time
import weakref
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Generic, Protocol, TypeVar

from randgui.engine.support import cancel, memory

S = TypeVar("S")
S_co = TypeVar("S_co", covariant=True)
Progress = Callable[[int], object]

FULL_SPEED = math.inf
_BLOCK_SECONDS = 0.02  # a kernel cannot be interrupted, so this bounds the wait for Pause
_UNWATCHED_BLOCK_SECONDS = 0.1  # only Ctrl+C waits for these, and threads start less often
_LARGEST_BLOCK = 2**32
_FRAME_SECONDS, _LAST_WAIT_SECONDS = 1 / 60, 10


class Experiment(Protocol[S_co]):
    """Work that advances by items (points, samples, balls) and keeps bounded results."""

    @property
    def done(self) -> int: ...
    @property
    def total(self) -> int | None: ...
    @property
    def notices(self) -> tuple[str, ...]: ...
    def advance(self, count: int) -> None: ...
    def snapshot(self) -> S_co: ...


@dataclass(frozen=True)
class Report(Generic[S]):
    done: int = 0
    total: int | None = None
    snapshot: S | None = None  # None until the experiment is built
    error: Exception | None = None
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, experiment: Experiment[S]) -> "Report[S]":
        snapshot = experiment.snapshot()
        return cls(experiment.done, experiment.total, snapshot, notices=experiment.notices)

    @property
    def ended(self) -> bool:
        return self.error is not None or self.done == self.total


def is_single_step(experiment: Experiment[object], count: int) -> bool:
    """Whether to explain the coming block. Never the last, whose size must not show at the end."""
    return count == 1 and experiment.done + 1 != experiment.total


class _Blocks:
    """Advances an experiment in blocks that each take about so many seconds."""

    def __init__(self, experiment: Experiment[object], seconds: float) -> None:
        self._experiment, self._seconds = experiment, seconds
        self._size = 2

    def advance(self, most: float = math.inf) -> int:
        experiment = self._experiment
        left = math.inf if experiment.total is None else experiment.total - experiment.done
        count, began = int(min(most, left, self._size)), time.perf_counter()
        experiment.advance(count)
        took = time.perf_counter() - began
        if count == self._size or took > self._seconds:
            growth = min(4, self._seconds / max(took, 1e-9))
            self._size = max(1, min(int(count * growth), _LARGEST_BLOCK))
        return count


def _towards(goal: float, done: int) -> float:
    """The last item before a goal is done alone, so that it is explained."""
    return max(1, goal - 1 - done)


def run_to_end(
    experiment: Experiment[S], progress: Progress | None = None, until: float = math.inf
) -> S:
    """Run on the calling thread. `progress` gets the size of each block."""
    blocks = _Blocks(experiment, _UNWATCHED_BLOCK_SECONDS)
    while experiment.done != experiment.total and experiment.done < until:
        count = blocks.advance(_towards(until, experiment.done))
        if progress:
            progress(count)
    return experiment.snapshot()


def _give_way() -> None:
    """Let the GUI thread have a core first. Only Linux ranks threads one by one like this."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.nice(5)


class _Run(Generic[S]):
    """One experiment on its own thread. Once superseded, nobody reads its report."""

    def __init__(
        self, build: Callable[[], Experiment[S]], pace: float, playing: bool, goal: int
    ) -> None:
        self.goal = goal  # unless 0, it plays at full speed to here and then pauses
        self.report: Report[S] = Report()
        self.changed = threading.Condition()
        self.pace, self.playing = pace, playing
        self.steps, self.cancelled, self.busy = 0, threading.Event(), True
        self._finishing = True  # the building, or a step: neither waits out a pause
        self.asked = 0  # steps, in all
        self._credit, self._clock = 1.0, time.perf_counter()
        self.thread = threading.Thread(target=self._work, args=(build,), name="randgui-run")
        self.thread.daemon = True  # `_end_all` waits for it instead, having cancelled it
        _living.add(self)
        self.thread.start()

    def cancel(self) -> None:
        with self.changed:
            self.cancelled.set()
            self.changed.notify_all()

    @memory.tidy_thread()
    def _work(self, build: Callable[[], Experiment[S]]) -> None:
        cancel.watch(self.cancelled, self._hold)
        _give_way()
        try:
            self._advance(build())
        except Exception as error:
            # An error holds the experiment's memory through its traceback, so none is kept unread.
            if not self.cancelled.is_set():
                self.report = replace(self.report, error=error)
        with self.changed:
            self.busy, self._finishing = False, True
            self.changed.notify_all()
        memory.give_back()

    def _advance(self, experiment: Experiment[S]) -> None:
        blocks = _Blocks(experiment, _BLOCK_SECONDS)
        self._clock = time.perf_counter()
        while not self.cancelled.is_set():
            self.report = Report.of(experiment)
            if self.report.ended or not (allowed := self._wait_for_turn()):
                break
            self._credit = max(0.0, self._credit - blocks.advance(allowed))

    def _hold(self) -> None:
        """Lets a long item, and any helpers, pause in the middle."""
        with self.changed:
            while not (self.playing or self.steps or self._finishing or self.cancelled.is_set()):
                if threading.current_thread() is self.thread:
                    self.busy = False
                self.changed.wait()

    def _wait_for_turn(self) -> float:
        """How many items may be done now; 0 once cancelled."""
        with self.changed:
            self._finishing = False
            while not self.cancelled.is_set():
                if self.steps:
                    self.steps, self._finishing = self.steps - 1, True
                    return 1
                if 0 < self.goal <= self.report.done:
                    self.goal, self.playing = 0, False
                if not self.playing:
                    self.busy = False
                    self.changed.wait()
                    self._credit, self._clock = 1.0, time.perf_counter()
                elif self.goal:
                    return _towards(self.goal, self.report.done)
                elif self.pace == FULL_SPEED:
                    return FULL_SPEED
                elif (shortfall := self._earn_credit()) > 0:
                    self.changed.wait(shortfall / self.pace)
                else:
                    return self._credit
            return 0

    def _earn_credit(self) -> float:
        """Credit the time gone by, and return what is lacking for one frame's worth of items."""
        now, frame = time.perf_counter(), math.ceil(self.pace * _FRAME_SECONDS)
        # Capped, so that a stall is not followed by a burst, and a slow pace stays one at a time.
        most = 1.5 if frame == 1 else self.pace / 10
        self._credit, self._clock = min(most, self._credit + (now - self._clock) * self.pace), now
        return frame - self._credit


_living: weakref.WeakSet[_Run[Any]] = weakref.WeakSet()


def _end_all() -> None:
    """A run that nobody closed, paused or endless, must not keep the program alive."""
    for run in list(_living):
        run.cancel()
        run.thread.join(_LAST_WAIT_SECONDS)


# Before the thread pools are waited for, as they are ahead of `atexit`: a paused helper never ends.
getattr(threading, "_register_atexit", atexit.register)(_end_all)


class Runner(Generic[S]):
    """Owned and called by one thread, which polls `report`."""

    def __init__(self) -> None:
        self._run: _Run[S] | None = None
        self._threads: list[threading.Thread] = []
        self._pace = FULL_SPEED
        self._finished: Report[S] = Report()

    @property
    def report(self) -> Report[S]:
        return self._run.report if self._run else self._finished

    @property
    def playing(self) -> bool:
        return self._run is not None and self._run.playing and not self._run.report.ended

    @property
    def busy(self) -> bool:
        """Whether `report` may change without another command."""
        return self._run is not None and self._run.busy

    @property
    def underway(self) -> bool:
        """Whether it is playing, or has a step still to finish."""
        return self.playing or (self._run is not None and self._run.asked > self._run.report.done)

    @property
    def pace(self) -> float:
        """Items a second."""
        return self._pace

    @pace.setter
    def pace(self, pace: float) -> None:
        self._pace = pace
        self._command(playing=None)

    def start(
        self, build: Callable[[], Experiment[S]], *, playing: bool = True, until: int | None = None
    ) -> None:
        """Cancel the current run, without waiting for it, and build the next on a worker.

        With `until`, playing hurries to so many items and pauses there.
        """
        self.cancel()
        self._run = _Run(build, self._pace, playing and until != 0, until or 0)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), self._run.thread]

    def finish(
        self, experiment: Experiment[S], progress: Progress | None = None, steps: int | None = None
    ) -> None:
        """Do this run on the calling thread instead: to its end, or for so many items."""
        run_to_end(experiment, progress, math.inf if steps is None else steps)
        self.hold(Report.of(experiment))

    def hold(self, report: Report[S]) -> None:
        """Cancel the current run, and show this report in its place."""
        self.cancel()
        self._finished = report

    def play(self) -> None:
        self._command(playing=True)

    def pause(self) -> None:
        self._command(playing=False)

    def step(self) -> None:
        self._command(playing=False, steps=1)

    def close(self) -> None:
        """Cancel, and wait until no worker is left."""
        self.cancel()
        for thread in self._threads:
            thread.join(_LAST_WAIT_SECONDS)  # longer means that it is stuck reading a pipe

    def _command(self, playing: bool | None, steps: int = 0) -> None:
        if run := self._run:
            with run.changed:
                run.playing, run.pace = run.playing if playing is None else playing, self._pace
                run.goal = 0 if steps else run.goal
                run.steps += steps
                run.asked += steps
                run.busy = run.busy or not run.report.ended
                run.changed.notify_all()

    def cancel(self) -> None:
        """Stop, without waiting for the worker."""
        if self._run:
            self._run.cancel()
        self._run = None
