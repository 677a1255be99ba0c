"""A user's numbers against the law that they were taken to follow."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from randgui.engine.reading.scale.scale import FittedScale, Scale, WholeScale
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import significant
from randgui.engine.variates import laws
from randgui.engine.variates.inversion import Inversion

_COARSE = 2**32  # with more levels than this, no run could tell a bin that holds one too many
_MOST_FACES = 10**6


class _Stepped(laws.Uniform):
    """Uniform on the middles of so many steps, with the same number of them in each bin."""

    def __init__(self, steps: int) -> None:
        super().__init__()
        self._steps, self.variance = steps, (1 - steps**-2) / 12
        self.fourth = (1 - steps**-2) * (3 - 7 * steps**-2) / 240

    def edges(self, bins: int) -> Floats:
        each = math.ceil(self._steps / bins)
        return each * np.arange(math.ceil(self._steps / each) + 1) / self._steps


@dataclass(frozen=True)
class OwnLaw(Inversion):
    """Undoes the scaling, so that dice are drawn as 1 to 6 and heights as a bell."""

    name, title, description = (
        "uniform",
        "Your numbers",
        "Your numbers, beside the distribution that they are taken to follow.",
    )

    formula = "x = F⁻¹(u)"
    source_title: str
    scale: Scale

    @property
    def label(self) -> str:
        return self.source_title

    @cached_property
    def law(self) -> laws.Law:
        scale = self.scale
        if isinstance(scale, FittedScale):
            return scale.model
        small = isinstance(scale, WholeScale) and max(-scale.low, scale.high) <= _MOST_FACES
        if (
            isinstance(scale, WholeScale)
            and small
            and scale.resolution == scale.high - scale.low + 1
        ):
            return laws.Equilikely(scale.low, scale.high)
        return _Stepped(scale.resolution) if scale.resolution < _COARSE else laws.Uniform()

    def invert(self, u: Floats) -> Floats:
        law = self.law
        if isinstance(self.scale, FittedScale):
            return law.quantile(u)
        if isinstance(law, laws.Equilikely):
            return law.span[0] + self.scale.levels(u).astype(float)
        return (
            (self.scale.levels(u) + 0.5) / self.scale.resolution if isinstance(law, _Stepped) else u
        )

    def explain(self, u: Floats, sample: float) -> str:
        shown = f"{sample:.0f}" if self.law.discrete else significant(sample, 4)
        return f"the next number is {shown}, and as a uniform number {u[-1]:.4f}."
