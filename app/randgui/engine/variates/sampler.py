"""Feeds a source to a method, so that block sizes never change the samples."""

from collections.abc import Callable

import numpy as np

from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, whole
from randgui.engine.variates.method import Method

_BUFFER = 65_536
_LOW_WATER = 256  # more than any one try needs, short of a source that is stuck
_HOPELESS = 8  # buffers in a row that yield nothing


def never_accepted() -> InputError:
    return InputError("this source is stuck on numbers that the method never accepts")


class Feed:
    """Uniforms drawn ahead in blocks, for consumers that use an uneven number of them."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._buffer = np.empty(_BUFFER)
        self._ahead = self._buffer[:0]
        # A user's function may be slow, so it is not asked for much at first.
        self._size = 2 * _LOW_WATER if source.own else _BUFFER
        self.used = 0
        self.latest = self._ahead  # what the last result used; valid until the next pump

    @property
    def drawn(self) -> int:
        return self.used + len(self._ahead)

    def pump(self, consume: Callable[[Floats, int], tuple[int, int]], wanted: int) -> int:
        """`consume(u, done)` returns the uniforms it used and the results it added.

        Returns how many results there are, which falls short only if the source runs out.
        """
        done = fruitless = 0
        while done < wanted:
            starved = (fruitless > 0 or len(self._ahead) < _LOW_WATER) and not self._refill()
            used, made = consume(self._ahead, done)
            self.latest, self._ahead = self._ahead[:used], self._ahead[used:]
            self.used += used
            done += made
            if starved and not made:
                break
            fruitless = 0 if made else fruitless + 1
            if fruitless > _HOPELESS:
                raise never_accepted()
        return done

    def _refill(self) -> bool:
        """Take more uniform numbers, and return False once the source has none to give."""
        left = len(self._ahead)
        fresh = self._source.available(self._size - left)
        self._buffer[:left] = self._ahead
        self._source.fill(self._buffer[left : left + fresh])
        self._ahead, full = self._buffer[: left + fresh], left + fresh == self._size
        self._size = min(_BUFFER, 2 * self._size)
        return full


class Sampler:
    def __init__(self, method: Method, source: Source) -> None:
        self.method = method.adapted(source.resolution)
        self.feed = Feed(source)
        self._spare: Floats = np.empty(0)  # what is left of a pair

    @property
    def has_spare(self) -> bool:
        return len(self._spare) > 0

    def fill(self, out: Floats) -> int:
        """Returns how many were written, which falls short only if the source runs out."""
        done = self._give_spare(out)
        done += len(self._convert(out[done : len(out) - (len(out) - done) % self.method.yields]))
        if done < len(out):
            self._spare = self._convert(np.empty(self.method.yields))
            done += self._give_spare(out[done:])
        return done

    def draw(self, n: int) -> Floats:
        samples = np.empty(n)
        return samples[: self.fill(samples)]

    def skip(self, k: int) -> None:
        """There is no jumping over rejections, so the samples are made and dropped."""
        for start in range(0, whole("the number to skip", k), _BUFFER):
            if not len(self.draw(min(_BUFFER, k - start))):
                break

    def _give_spare(self, out: Floats) -> int:
        count = min(len(out), len(self._spare))
        out[:count], self._spare = self._spare[:count], self._spare[count:]
        return count

    def _convert(self, out: Floats) -> Floats:
        return out[: self.feed.pump(lambda u, done: self.method.convert(u, out[done:]), len(out))]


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
