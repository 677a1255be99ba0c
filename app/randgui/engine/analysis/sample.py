"""A stretch of a source's numbers, ready to be examined fairly at any resolution."""

import zlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from randgui.engine.sources.contract import Source
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.support.arrays import Floats

_FINE_ENOUGH = 2**48


@dataclass(frozen=True, eq=False)
class Sample:
    grid: Floats  # each number at the start of its level
    resolution: int

    @classmethod
    def of(cls, source: Source, count: int) -> "Sample":
        """The next `count` numbers, or all that there are. The source does not move on."""
        u = source.peek(count)
        if source.resolution <= _FINE_ENOUGH:
            for part in np.array_split(u, 16):  # in place and in parts, to spare memory
                part[:] = source.levels(part) / source.resolution
        return cls(u, source.resolution)

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def bits(self) -> int:
        """How many leading bits are the source's own."""
        return min(53, self.resolution.bit_length() - 1)

    def digits(self, base: int) -> NDArray[np.uint8]:
        """Which of `base` equal parts of [0, 1) each number is in, for a base up to 256."""
        return np.multiply(self.smooth, base, out=np.empty(len(self), np.uint8), casting="unsafe")

    @cached_property
    def smooth(self) -> Floats:
        """Each number spread evenly over its level.

        Sound numbers then become exactly uniform however coarse they were, so that no test can
        fail them for it. The noise is seeded by the numbers, and is none of our generators.
        """
        if self.resolution > _FINE_ENOUGH:
            return self.grid
        seed = zlib.crc32(self.grid[:1000].astype("<f8").tobytes())
        smooth = np.random.Generator(np.random.Philox(seed)).random(len(self))
        smooth /= self.resolution
        smooth += self.grid
        return np.minimum(smooth, BELOW_ONE, out=smooth)
