"""Bytes as they come from a file, an archive or a pipe, within a limit."""

import contextlib
import io
import queue
import sys
import threading
import time
from collections.abc import Iterator
from typing import IO

from randgui.engine.reading.options import MOST_BYTES, too_many
from randgui.engine.support.cancel import check_cancelled

PIECE, _MOST_STREAMED_AND_KEPT = 1 << 18, 1 << 25
_PIPE_PATIENCE = 0.3  # seconds that a pipe is given to fill a piece


class Inflow:
    def __init__(self, stream: IO[bytes], size: int | None = None) -> None:
        self._stream, self.size = stream, size
        self._ahead, self._dry = b"", False
        self.taken = 0
        self.slow = False  # the last read had to wait, so reading ahead would not be free

    @classmethod
    def of(cls, content: bytes) -> "Inflow":
        return cls(io.BytesIO(content), len(content))

    @property
    def ended(self) -> bool:
        return self._dry and not self._ahead

    def peek(self, count: int) -> bytes:
        """So many; fewer at the end, or if a pipe is slow."""
        if len(self._ahead) <= count and not self._dry:
            self._ahead += self._fetch(count + 1 - len(self._ahead))
        return self._ahead[:count]

    def read(self, count: int = PIECE) -> bytes:
        check_cancelled()
        part = self.peek(count)
        self._ahead, self.taken = self._ahead[count:], self.taken + len(part)
        if self.taken > MOST_BYTES:
            raise too_many("it")
        return part

    def is_silent(self) -> bool:
        """Whether a read would have to wait for longer than a moment."""
        return False

    def gather(self, most: int, wanted: int | None = None, spare: int = 0) -> bytearray:
        """All that is left, or else `wanted` bytes, and up to `spare` if they come at once."""
        if wanted is None and (self.size or 0) - self.taken > most:
            raise too_many("it")
        content = bytearray()
        while not self.ended:
            if wanted is not None and len(content) >= (wanted if self.slow else max(wanted, spare)):
                break
            content += self.read()
            if wanted is None and len(content) > most:
                raise too_many("it")
        return content

    def _fetch(self, count: int) -> bytes:
        part = self._stream.read(count)
        self._dry = len(part) < count
        return part


class Pipe:
    """What can be read only once. All that has come is kept, so that it can be read again."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.received, self.closed = bytearray(), False
        self.spent = False  # some of it has been let go
        self._arrivals: queue.Queue[bytes | OSError] = queue.Queue(maxsize=4)
        # A read can block for ever. Unbuffered, it holds no lock that Python wants as it exits.
        self._stream = stream
        threading.Thread(target=self._listen, name="randgui-pipe", daemon=True).start()

    def wait_for(self, least: int, wished: int) -> None:
        """Until `least` bytes have come in all, and for a moment more until `wished` have."""
        deadline = time.monotonic() + _PIPE_PATIENCE
        while not self.closed and len(self.received) < wished:
            if len(self.received) >= least and time.monotonic() > deadline:
                return
            check_cancelled()
            try:
                part = self._arrivals.get(timeout=0.05)
            except queue.Empty:
                continue
            self.closed = isinstance(part, OSError) or not part
            if isinstance(part, OSError):
                raise part
            self.received += part

    def pieces(self) -> Iterator[bytes]:
        """All of it in turn. Beyond a point it is no longer kept, so that it may be endless."""
        place = 0
        while True:
            self.wait_for(place + PIECE // 64, place + PIECE)
            if not (piece := bytes(self.received[place : place + PIECE])):
                return
            yield piece
            if (place := place + len(piece)) > _MOST_STREAMED_AND_KEPT:
                del self.received[:place]
                place, self.spent = 0, True

    def _listen(self) -> None:
        raw = getattr(self._stream, "raw", self._stream)
        try:
            while part := _read_when_ready(raw):
                self._arrivals.put(part)
            self._arrivals.put(b"")
        except OSError as error:
            self._arrivals.put(error)


def _read_when_ready(stream: IO[bytes]) -> bytes:
    """On Windows, no DLL can load while a thread is blocked in reading standard input."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        with contextlib.suppress(OSError):  # it has been closed, or is no pipe
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(stream.fileno()))[0]:
                time.sleep(0.002)
    return stream.read(PIECE)


class PipeInflow(Inflow):
    def __init__(self, pipe: Pipe) -> None:
        super().__init__(io.BytesIO())
        self._pipe, self._position = pipe, 0

    def _fetch(self, count: int) -> bytes:
        pipe, start = self._pipe, self._position
        pipe.wait_for(start if self._ahead else start + 1, start + count)
        part = bytes(pipe.received[start : start + count])
        self._position += len(part)
        self._dry = pipe.closed and self._position == len(pipe.received)
        self.slow = len(part) < count and not pipe.closed
        return part

    def is_silent(self) -> bool:
        self._pipe.wait_for(0, self._position + 1)
        return not (self._ahead or self._pipe.closed or len(self._pipe.received) > self._position)
