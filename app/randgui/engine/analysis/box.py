"""The part of the unit square or cube whose points a picture keeps."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole, within
from randgui.engine.support.kernels import FEW, kernel

MOST_MAGNIFICATION = 100_000


def check_magnifier(magnify: int, **centre: float) -> None:
    whole("magnify", magnify, 1, MOST_MAGNIFICATION)
    for name, place in centre.items():
        within(name, place, 0, 1)


@dataclass(frozen=True)
class Box:
    low: tuple[float, ...]
    high: tuple[float, ...]

    @classmethod
    def around(cls, centre: Sequence[float], magnification: int) -> "Box":
        side = 1 / magnification
        low = tuple(min(max(middle - side / 2, 0.0), 1 - side) for middle in centre)
        return cls(low, tuple(corner + side for corner in low))

    def select(self, numbers: Floats, room: int) -> Floats:
        """The first points inside, from their coordinates one after another."""
        if len(numbers) <= FEW:
            few = numbers.reshape(-1, len(self.low))
            return few[((few >= self.low) & (few < self.high)).all(axis=1)][:room]
        points = np.empty((min(room, len(numbers) // len(self.low)), len(self.low)))
        return points[: _select(numbers, np.array(self.low), np.array(self.high), points)].copy()


@kernel
def _select(numbers: Floats, low: Floats, high: Floats, out: Floats) -> int:
    size, found = len(low), 0
    least, most = low[0], high[0]
    for start in range(0, len(numbers), size):
        first = numbers[np.uint64(start)]
        # One test on the first coordinate turns nearly every point away from a small box.
        if (first >= least) & (first < most):
            if found == len(out):
                break
            inside = True
            for axis in range(size):
                out[found, axis] = value = numbers[start + axis]
                inside &= (value >= low[axis]) & (value < high[axis])
            found += inside
    return found
