"""A stretch of a source's numbers, ready to be examined fairly at any resolution."""

import zlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.sources.contract import Source
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.support.arrays import Floats

_FINE_ENOUGH, _TRUSTED = 2**48, 2**44


@dataclass(frozen=True, eq=False)
class Sample:
    grid: Floats  # each number at the start of its level
    resolution: int
    law: str = "uniform"  # that they were carried from
    integral: bool = True  # its levels are integers that the source really made
    unscaled: NDArray[Any] | None = None  # a user's numbers as they stand
    faces: range | None = None  # what its levels are called

    @classmethod
    def of(cls, source: Source, count: int) -> "Sample":
        """The next `count` numbers, or all that there are. The source does not move on."""
        u, resolution = source.peek(count), source.resolution
        if source.draw_size > 1:
            u = _with_replacement(u, source.draw_size, resolution)
        if source.law == "ranks":
            # Ranks are more even than chance. Random numbers, put in the same order, are not.
            u[np.argsort(u)] = np.sort(_noise(u))
            resolution = 2**53
        elif resolution <= _FINE_ENOUGH:
            for part in np.array_split(u, 16):  # in place and in parts, to spare memory
                part[:] = source.levels(part) / resolution
        elif source.own and resolution.bit_count() > 1:  # scaling has rounded their last bits
            resolution = _TRUSTED
            np.floor(u * resolution, out=u)
            u /= resolution
        integral = source.integral and resolution == source.resolution
        return cls(u, resolution, source.law, integral, source.peek_unscaled(count), source.faces)

    def first(self, count: int) -> "Sample":
        unscaled = None if self.unscaled is None else self.unscaled[:count]
        return replace(self, grid=self.grid[:count], unscaled=unscaled)

    def in_order_only(self, groups: NDArray[np.intp] | None = None) -> "Sample":
        """Sound numbers, put in the same order as these; or as those of each number's own group."""
        u, apart = np.empty(len(self)), 0 if groups is None else groups
        noise = _noise(self.smooth)
        u[np.argsort(self.smooth + apart)] = noise[np.argsort(noise + apart)]
        return replace(self, grid=u, resolution=2**53, law="ranks", integral=False)

    @property
    def exact(self) -> NDArray[Any]:
        """Values that are equal just where the source's own numbers are."""
        return self.grid if self.unscaled is None else self.unscaled

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def bits(self) -> int:
        """How many leading bits are the source's own."""
        return min(53, self.resolution.bit_length() - 1)

    def digits(self, base: int) -> NDArray[np.uint8]:
        """Which of `base` equal parts of [0, 1) each number is in, for a base up to 256."""
        return np.multiply(self.smooth, base, out=np.empty(len(self), np.uint8), casting="unsafe")

    @property
    def smooth(self) -> Floats:
        """Each number spread evenly over its level.

        Sound numbers then become exactly uniform however coarse they were, so that no test can
        fail them for it. The noise is seeded by the numbers, and is none of our generators.
        """
        if self.resolution > _FINE_ENOUGH:
            return self.grid
        # Not a cached_property, whose lock in Python 3.11 is shared by all samples.
        if "_smooth" not in self.__dict__:
            smooth = _noise(self.grid)
            smooth /= self.resolution
            smooth += self.grid
            self.__dict__["_smooth"] = np.minimum(smooth, BELOW_ONE, out=smooth)
        return self.__dict__["_smooth"]


def _with_replacement(u: Floats, size: int, balls: int) -> Floats:
    """A fair lottery's draws, made exactly independent.

    Each is one of the balls so far in its row, with just the chance that those have of coming
    again, and otherwise the row's next.
    """
    rows = u[: len(u) // size * size].reshape(-1, size)
    picks = (_noise(u)[: rows.size] * balls).astype(np.int64).reshape(rows.shape)
    drawn = np.zeros(len(rows), dtype=np.int64)
    for column in picks.T:
        np.minimum(column, drawn, out=column)
        drawn += column == drawn
    return np.append(np.take_along_axis(rows, picks, axis=1), u[rows.size :])


def _noise(numbers: Floats) -> Floats:
    seed = zlib.crc32(numbers[:1000].astype("<f8").tobytes())
    return np.random.Generator(np.random.Philox(seed)).random(len(numbers))
