"""Standard streams that take any character, even where the system gives none."""

import errno
import io
import os
import sys
from typing import Any

_MOST_KEPT = 40_000  # bytes; a dialog can show no more


class _Kept(io.BytesIO):
    def __init__(self, *, closes_when_full: bool) -> None:
        super().__init__()
        self._closes_when_full = closes_when_full

    def write(self, content: Any) -> int:
        room = max(0, _MOST_KEPT - self.tell())
        super().write(bytes(content)[:room])
        if len(content) > room and self._closes_when_full:
            raise BrokenPipeError
        return len(content)


def prepare_streams() -> None:
    """A windowed program on Windows has none, so what it writes is kept for `unseen`."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            kept = _Kept(closes_when_full=name == "stdout")
            setattr(sys, name, io.TextIOWrapper(kept, "utf-8", "replace", write_through=True))
        elif isinstance(stream, io.TextIOWrapper):
            # A terminal knows its own encoding; a file or a pipe gets one that has π.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")


def unseen(stream: object) -> str:
    """What was written to a stream that leads nowhere."""
    kept = getattr(stream, "buffer", None)
    return kept.getvalue().decode(errors="replace").strip() if isinstance(kept, _Kept) else ""


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (
        error.errno == errno.EINVAL and error.filename is None
    )


def drop_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
