"""Bytes as they come from a file, an archive or a pipe, within a limit."""

import atexit
import contextlib
import io
import queue
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from typing import IO

from randgui.engine.reading import limits
from randgui.engine.support.cancel import check_cancelled

PIECE = 1 << 18
_IN_MEMORY = 1 << 25  # bytes of a pipe or an inner archive; more go to a temporary file
_PIPE_PATIENCE = 0.3  # seconds that a pipe is given to fill a piece


class Inflow:
    def __init__(
        self, stream: IO[bytes], size: int | None = None, *, packed_in: "Inflow | None" = None
    ) -> None:
        self._stream, self.size, self._packed_in = stream, size, packed_in
        self._ahead, self._dry = b"", False
        self.taken = 0
        self.slow = False  # the last read had to wait, so reading ahead would not be free

    @classmethod
    def of(cls, content: bytes) -> "Inflow":
        return cls(io.BytesIO(content), len(content))

    @property
    def ended(self) -> bool:
        return self._dry and not self._ahead

    @property
    def share_read(self) -> float:
        """How much of it has been read; 1 if its end is not known."""
        if self.size:
            return max(self.taken, 1) / self.size
        return self._packed_in.share_read if self._packed_in else 1.0

    def peek(self, count: int) -> bytes:
        """The next `count` bytes; fewer at the end, or if a pipe is slow."""
        if len(self._ahead) <= count and not self._dry:
            self._ahead += self._fetch(count + 1 - len(self._ahead))
        return self._ahead[:count]

    def read(self, count: int = PIECE) -> bytes:
        check_cancelled()
        part = self.peek(count)
        self._ahead, self.taken = self._ahead[count:], self.taken + len(part)
        limits.BYTES.check(self.taken)
        return part

    def is_silent(self) -> bool:
        """Whether a read would have to wait for longer than a moment."""
        return False

    def gather(self, size: int, wanted: int | None = None, spare: int = 0) -> bytearray:
        """All its words of this size, or else `wanted`, and up to `spare` if they come at once."""
        content = bytearray()
        while not self.ended:
            enough = wanted if wanted is None or self.slow else max(wanted, spare)
            if enough is not None and len(content) >= enough * size:
                break
            content += self.read()
            if wanted is None:
                limits.NUMBERS.check(len(content) / self.share_read // size)
        return content

    @contextlib.contextmanager
    def whole(self) -> Iterator[IO[bytes]]:
        """All of it, as a file that can be read in any order. Nothing may have been taken."""
        if self.size and not self._packed_in:
            self._stream.seek(0)
            yield self._stream
            return
        with tempfile.SpooledTemporaryFile(_IN_MEMORY) as copy:
            while not self.ended:
                copy.write(self.read())
                limits.PIPED_ARCHIVE.check(self.taken / self.share_read)
            copy.seek(0)
            yield copy

    def _fetch(self, count: int) -> bytes:
        part = self._stream.read(count)
        self._dry = len(part) < count
        return part


class Pipe:
    """What can be read only once. All that has come is kept, so that it can be read again."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._kept = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115  closed at exit
        atexit.register(self._kept.close)
        self._lock, self.size, self.closed = threading.Lock(), 0, False
        self.spent = False  # some of it has been let go
        self._arrivals: queue.Queue[bytes | OSError] = queue.Queue(maxsize=4)
        # A read can block for ever. Unbuffered, it holds no lock that Python wants as it exits.
        self._stream = stream
        threading.Thread(target=self._listen, name="randgui-pipe", daemon=True).start()

    def wait_for(self, least: int, asked: int) -> None:
        """Wait until `least` bytes have come in all, and a moment more until `asked` have."""
        deadline = time.monotonic() + _PIPE_PATIENCE
        while not self.closed and self.size < asked:
            if self.size >= least and time.monotonic() > deadline:
                return
            check_cancelled()
            try:
                part = self._arrivals.get(timeout=0.05)
            except queue.Empty:
                continue
            self.closed = isinstance(part, OSError) or not part
            if isinstance(part, OSError):
                raise part
            with self._lock:
                self._kept.seek(self.size)
                self.size += self._kept.write(part)

    def part(self, start: int, count: int) -> bytes:
        """A stretch of the bytes that have come so far."""
        with self._lock:
            self._kept.seek(start)
            return self._kept.read(count)

    def pieces(self) -> Iterator[bytes]:
        """All of it in turn. Beyond a point it is no longer kept, so that it may be endless."""
        place = 0
        while True:
            if place == self.size:
                self.wait_for(place + PIECE // 64, place + PIECE)
            if not (piece := self.part(place, PIECE)):
                return
            yield piece
            if (place := place + len(piece)) == self.size > _IN_MEMORY - 2 * PIECE:
                place, self.size, self.spent = 0, 0, True
                self._kept.truncate(0)

    def _listen(self) -> None:
        raw = getattr(self._stream, "raw", self._stream)
        try:
            while part := _read_when_ready(raw):
                self._arrivals.put(part)
            self._arrivals.put(b"")
        except OSError as error:
            self._arrivals.put(error)


def _read_when_ready(stream: IO[bytes]) -> bytes:
    """Read only once bytes are waiting. On Windows, a blocked read stops DLLs from loading."""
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
        part = pipe.part(start, count)
        self._position += len(part)
        self._dry = pipe.closed and self._position == pipe.size
        self.slow = len(part) < count and not pipe.closed
        return part

    def is_silent(self) -> bool:
        self._pipe.wait_for(0, self._position + 1)
        return not (self._ahead or self._pipe.closed or self._pipe.size > self._position)
