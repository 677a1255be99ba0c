"""Points made of numbers that stand some lags apart."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np

from randgui.engine.sources.contract import Source, State
from randgui.engine.support.arrays import Floats

MOST_LAG = 1024


def stride_for(offsets: Sequence[int]) -> int:
    """The shortest step from one point to the next at which no two share a number."""
    return next(s for s in itertools.count(1) if len({o % s for o in offsets}) == len(offsets))


def as_points(numbers: Floats, offsets: Sequence[int], stride: int) -> Floats:
    count = max(0, (len(numbers) - offsets[-1] - 1) // stride + 1)
    return np.column_stack([numbers[offset::stride][:count] for offset in offsets])


def overhang(offsets: Sequence[int]) -> int:
    """How far the last of some points reaches past their strides."""
    return max(0, offsets[-1] + 1 - stride_for(offsets))


class Lagged(Source):
    """The coordinates of such points, one after another. It moves by whole points."""

    family = "lagged"

    def __init__(self, source: Source, offsets: Sequence[int]) -> None:
        self._source, self._offsets, self._stride = source, offsets, stride_for(offsets)
        self.formula, self.resolution = source.formula, source.resolution

    @staticmethod
    def of(source: Source, offsets: Sequence[int]) -> Source:
        return source if offsets[-1] == len(offsets) - 1 else Lagged(source, offsets)

    def fill(self, out: Floats) -> None:
        points = out.reshape(-1, len(self._offsets))
        numbers = np.empty(self._stride * len(points) + overhang(self._offsets))
        self._source.fill(numbers[: self._stride * len(points)])
        self._source.copy().fill(numbers[self._stride * len(points) :])
        for axis, offset in enumerate(self._offsets):
            points[:, axis] = numbers[offset :: self._stride][: len(points)]

    def copy(self) -> Self:
        return type(self)(self._source.copy(), self._offsets)

    def _skip(self, k: int) -> None:
        self._source.skip(k // len(self._offsets) * self._stride)

    def _save(self) -> State:
        return {"source": self._source.state}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._source.state = state["source"]
