"""Ends a command on `kill` as it ends on Ctrl+C, so that no unfinished file is left."""

import contextlib
import signal
import threading
from collections.abc import Iterator
from typing import NoReturn

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Terminated(KeyboardInterrupt):
    def __init__(self, number: int) -> None:
        self.status = 128 + number  # as shells report it


def _terminate(number: int, _frame: object) -> NoReturn:
    raise Terminated(number)


@contextlib.contextmanager
def unwinding_on_signals() -> Iterator[None]:
    """A signal that is ignored, as under nohup, or that a host program handles, is left alone."""
    allowed = threading.current_thread() is threading.main_thread()
    taken = [number for number in _ENDING if allowed and signal.getsignal(number) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, _terminate)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
