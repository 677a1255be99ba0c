"""Lets long work notice that its run has been cancelled."""

import threading

_local = threading.local()


class Cancelled(Exception):
    pass


def watch(event: threading.Event) -> None:
    """From now on, `check_cancelled` on this thread raises once `event` is set."""
    _local.event = event


def check_cancelled() -> None:
    event: threading.Event | None = getattr(_local, "event", None)
    if event is not None and event.is_set():
        raise Cancelled
