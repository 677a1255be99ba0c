"""Feeds a source to a method, so that block sizes never change the samples."""

from collections.abc import Callable

import numpy as np

from randgui.engine.arrays import Floats
from randgui.engine.errors import InputError, whole
from randgui.engine.source import Source
from randgui.engine.variates.method import Method

_BUFFER = 65_536
_LOW_WATER = 4096  # more than any one try needs, short of a source that is stuck


def never_accepted() -> InputError:
    return InputError("this source is stuck on numbers that the method never accepts")


class Feed:
    """Uniforms drawn ahead in blocks, for consumers that use an uneven number of them."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._buffer = np.empty(_BUFFER)
        self._start = _BUFFER
        self.used = 0
        self.latest = self._buffer[:0]  # what the last result used; valid until the next pump

    def pump(self, consume: Callable[[Floats, int], tuple[int, int]], wanted: int) -> None:
        """`consume(u, done)` returns the uniforms it used and the results it added."""
        done = fruitless = 0
        while done < wanted:
            if fruitless or _BUFFER - self._start < _LOW_WATER:
                self._refill()
            used, made = consume(self._buffer[self._start :], done)
            self.latest = self._buffer[self._start : self._start + used]
            self._start += used
            self.used += used
            done += made
            fruitless = 0 if made else fruitless + 1
            if fruitless > 1:
                raise never_accepted()

    def _refill(self) -> None:
        left = _BUFFER - self._start
        self._buffer[:left] = self._buffer[self._start :]
        self._source.fill(self._buffer[left:])
        self._start = 0


class Sampler:
    def __init__(self, method: Method, source: Source) -> None:
        self.method = method.adapted(source.resolution)
        self.feed = Feed(source)
        self._spare: Floats = np.empty(0)  # what is left of a pair

    @property
    def has_spare(self) -> bool:
        return len(self._spare) > 0

    def fill(self, out: Floats) -> None:
        rest = self._give_spare(out)
        whole_tries = len(rest) - len(rest) % self.method.yields
        self._convert(rest[:whole_tries])
        if whole_tries < len(rest):
            self._spare = self._convert(np.empty(self.method.yields))
            self._give_spare(rest[whole_tries:])

    def draw(self, n: int) -> Floats:
        samples = np.empty(n)
        self.fill(samples)
        return samples

    def skip(self, k: int) -> None:
        """There is no jumping over rejections, so the samples are made and dropped."""
        for start in range(0, whole("the number to skip", k), _BUFFER):
            self.draw(min(_BUFFER, k - start))

    def _give_spare(self, out: Floats) -> Floats:
        count = min(len(out), len(self._spare))
        out[:count], self._spare = self._spare[:count], self._spare[count:]
        return out[count:]

    def _convert(self, out: Floats) -> Floats:
        self.feed.pump(lambda u, done: self.method.convert(u, out[done:]), len(out))
        return out


def draw_exactly(method: Method, source: Source, n: int) -> Floats:
    """`n` samples, leaving `source` just past the last uniform used instead of a block ahead."""
    out, done, spare = np.empty(n), 0, 16
    while done < n:
        ahead = source.copy().random(min(_BUFFER, 2 * (n - done)) + spare)
        used, made = method.convert(ahead, out[done:])
        source.skip(used)
        done, spare = done + made, spare if made else 2 * spare
        if spare > _BUFFER:
            raise never_accepted()
    return out
