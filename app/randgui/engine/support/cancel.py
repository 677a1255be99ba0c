"""Lets long work notice that its run has been cancelled or paused."""

import functools
import threading
from collections.abc import Callable
from typing import TypeVar

from randgui.engine.support.memory import tidy_thread

T = TypeVar("T")
_local = threading.local()


class Cancelled(Exception):
    pass


def watch(event: threading.Event | None, hold: Callable[[], None] | None = None) -> None:
    """Make this thread's checks raise once `event` is set. `hold` waits out a pause."""
    _local.event, _local.hold = event, hold


def check_cancelled() -> None:
    event: threading.Event | None = getattr(_local, "event", None)
    if event is not None and event.is_set():
        raise Cancelled


def check_paused() -> None:
    """It also waits for as long as the run is paused, so never call it while holding a lock."""
    if hold := getattr(_local, "hold", None):
        hold()
    check_cancelled()


def for_a_helper(work: Callable[[], T]) -> Callable[[], T]:
    """`work`, to be done on another thread that stops and pauses with this one."""
    signals = getattr(_local, "event", None), getattr(_local, "hold", None)

    @functools.wraps(work)
    def helping() -> T:
        watch(*signals)
        with tidy_thread():
            check_paused()
            return work()

    return helping
