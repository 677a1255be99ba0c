"""Galton's board: each bounce takes one uniform, and the bins fill with the binomial law."""

import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.histogram import Histogram, Summary
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import is_single_step
from randgui.engine.run.settings import Settings
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole, within
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import counted
from randgui.engine.variates.laws import Normal, binomial
from randgui.screens.common.moment import Moment

MOST_ROWS = 100
FEW_ROWS = 20  # up to here it keeps a real board's shape, and its balls pile up
_BLOCK = 131_072  # uniforms


@dataclass(frozen=True)
class PegboardSettings(Settings):
    total_field = "balls"
    panels = ("board", "figures")

    source: str = "mt19937"
    rows: int = 40
    bias: float = 0.5
    balls: int | None = 10_000

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("rows", self.rows, 1, MOST_ROWS)
        within("bias", self.bias, 0, 1)

    def edited(self, **changes: Any) -> Self:
        """The number of balls follows the rows, unless it was chosen."""
        if "rows" in changes and self.balls == _balls_for(self.rows):
            changes = {"balls": _balls_for(changes["rows"]), **changes}
        return self.changed(**changes)

    @property
    def dimensions(self) -> int:
        return self.rows

    @property
    def parameters(self) -> list[str]:
        return [counted(self.rows, "row"), f"chance of going right {self.bias:g}"]


def _balls_for(rows: int) -> int:
    return 200 if rows <= FEW_ROWS else 10_000


@dataclass(frozen=True, eq=False)
class PegboardSnapshot:
    bins: Summary
    normal_curve: Floats  # rows: x, density; empty when every ball must fall the same way
    last_bounces: NDArray[np.bool_]  # True for right
    stepped: bool

    @property
    def last_path(self) -> Floats:
        """Where the last ball was across the board, at each row and then in its bin."""
        sideways = np.cumsum([0.0, *(self.last_bounces - 0.5)])
        return len(self.last_bounces) / 2 + sideways


class PegboardExperiment(BaseExperiment):
    def __init__(self, settings: PegboardSettings) -> None:
        super().__init__(settings.balls)
        _, self._source = self.open(str(settings.specs["source"]), cost=settings.rows)
        self._rows, self._threshold = settings.rows, 1.0 - settings.bias
        law = binomial(settings.rows, settings.bias)
        self._histogram = Histogram(law, settings.rows + 1)
        self._bounces, self._stepped = np.zeros(0, dtype=bool), False
        self._normal_curve = np.empty((0, 2))
        if spread := math.sqrt(law.variance):
            z = np.linspace(-6, 6, 241)
            self._normal_curve = np.column_stack(
                [law.mean + spread * z, Normal().density(z) / spread]
            )

    def advance(self, count: int) -> None:
        count = self.affordable(count)
        self._stepped, block = is_single_step(self, count), _BLOCK // self._rows
        for start in range(0, count, block):
            u = self._source.random(min(block, count - start) * self._rows).reshape(-1, self._rows)
            self._histogram.add(_rights(u, self._threshold))
            self._bounces = u[-1] >= self._threshold
        self.done += count

    def snapshot(self) -> PegboardSnapshot:
        summary = self._histogram.summary()
        return PegboardSnapshot(summary, self._normal_curve, self._bounces, self._stepped)


@kernel
def _rights(u: Floats, threshold: float) -> Floats:
    bins = np.empty(len(u))
    for ball in range(len(u)):
        rights = 0
        for row in range(u.shape[1]):
            rights += u[ball, row] >= threshold
        bins[ball] = rights
    return bins


PegboardMoment = Moment[PegboardSettings, PegboardSnapshot]
