"""The ziggurat's sections of equal area under f(x) = exp(−x²/2), solved for any number of them."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole

MOST_SECTIONS = 1024
_AREA_UNDER_F = math.sqrt(math.pi / 2)


def bell(x: Floats) -> Floats:
    return np.exp(-x * x / 2)


@dataclass(frozen=True, eq=False)
class Sections:
    """Arrays run from the top section to the base, which is widened to stand for the tail too."""

    area: float
    inner: Floats  # where each core ends: z₁ = 0, z₂, …, zₙ
    outer: Floats  # where each section ends: z₂, …, zₙ, area/f(zₙ)
    heights: Floats  # the top of each section, and last 0

    @property
    def n(self) -> int:
        return len(self.inner)

    @property
    def edges(self) -> Floats:
        """z₂ … zₙ."""
        return self.inner[1:]

    @property
    def core_shares(self) -> Floats:
        return self.inner / self.outer

    @property
    def core_fraction(self) -> float:
        return float(self.core_shares.mean())

    @property
    def acceptance(self) -> float:
        return _AREA_UNDER_F / (self.n * self.area)

    @property
    def tail_fraction(self) -> float:
        return float(1 - self.core_shares[-1]) / self.n

    def section_at(self, x: float, y: float) -> int | None:
        if not (0 < y <= 1 and x >= 0):
            return None
        index = int(np.searchsorted(-self.heights, -y, side="right")) - 1
        return index if x <= self.outer[index] or index == self.n - 1 else None

    def outline(self) -> Floats:
        """Each rectangle's top and right side, as points of a line with breaks."""
        right = np.minimum(self.outer, self.inner[-1])
        top, bottom = self.heights[:-1], self.heights[1:]
        corners = np.broadcast_arrays(0.0, top, right, top, right, bottom, np.nan, np.nan)
        return np.stack(corners, 1).reshape(-1, 2)


@functools.lru_cache(maxsize=64)
def solve(n: int) -> Sections:
    """Bisect for the zₙ at which the stack of rectangles just reaches f(0) = 1."""
    whole("n", n, 2, MOST_SECTIONS)
    low, high = 0.5, 5.0
    while low < (middle := (low + high) / 2) < high:
        low, high = (low, middle) if _stack(middle, n) else (middle, high)
    edges, area = _stack(high, n)[::-1], _area(high)
    heights = [1.0, *(math.exp(-z * z / 2) for z in edges), 0.0]
    outer = [*edges, area / heights[-2]]
    return Sections(area, np.array([0.0, *edges]), np.array(outer), np.array(heights))


def _area(last: float) -> float:
    return last * math.exp(-last * last / 2) + _AREA_UNDER_F * math.erfc(last / math.sqrt(2))


def _stack(last: float, n: int) -> list[float]:
    """zₙ down to z₂; empty if the rectangles would rise above 1."""
    area, edges, height = _area(last), [last], math.exp(-last * last / 2)
    for _ in range(n - 1):
        if (height := height + area / edges[-1]) >= 1:
            return []
        edges.append(math.sqrt(-2 * math.log(height)))
    return edges[:-1]
