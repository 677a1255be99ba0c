"""The ways in which numbers as they stand become numbers in [0, 1]."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from randgui.engine.reading.limits import RANKED
from randgui.engine.reading.scale.precision import Precision, noise_at
from randgui.engine.reading.table.table import EXACT_FLOATS, WORDS, Values
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.notation import compact, counted, fixed
from randgui.engine.variates.families import FAMILIES, Figures
from randgui.engine.variates.laws import Law

FITTED_RESOLUTION = 2**32


class Scale(ABC):
    """`str` says what was assumed, in a few words."""

    law = "uniform"
    resolution: int

    @abstractmethod
    def apply(self, values: Values, start: int = 0) -> Floats:
        """`start` is the place of the first among all the numbers."""

    def levels(self, u: Floats) -> Words64:
        """Which of its `resolution` values each u is."""
        return np.minimum(u * self.resolution, self.resolution - 1).astype(np.uint64)


@dataclass(frozen=True)
class WholeScale(Scale):
    low: int
    high: int
    step: int = 1
    printed_step: int = 1  # a printout such as 1.6225 × 10⁹ has lost the last digits

    @property
    def count(self) -> int:
        return (self.high - self.low) // self.step + 1

    @property
    def resolution(self) -> int:  # type: ignore[override]
        levels = round(self.count / self.printed_step) if self.printed_step > 1 else self.count
        return max(2, min(levels, 2**64))

    def offsets(self, values: Values) -> Words64:
        """Each value's steps above the low end, exact for a range of up to 2⁶⁴."""
        kind = np.int64 if values.dtype.kind == "f" else values.dtype.type
        limits = np.iinfo(kind)
        inside = values.astype(kind).clip(max(self.low, limits.min), min(self.high, limits.max))
        return (inside.astype(np.uint64) - np.uint64(self.low % 2**64)) // np.uint64(self.step)

    def apply(self, values: Values, start: int = 0) -> Floats:
        if values.dtype.kind == "f" or self.count > WORDS:
            inside = values.astype(float).clip(float(self.low), float(self.high))
            return (inside - float(self.low)) / float(self.count * self.step)
        return self.offsets(values) / float(self.count)

    def levels(self, u: Floats) -> Words64:
        if self.resolution > EXACT_FLOATS:
            return (u * float(self.resolution)).astype(np.uint64)
        return np.round(u * self.resolution).astype(np.uint64) % np.uint64(self.resolution)

    @property
    def span(self) -> str:
        return f"{compact(self.low)}…{compact(self.high)}"

    @property
    def fineness(self) -> str:
        if (step := max(self.step, self.printed_step)) > 1:
            return f"steps of {fixed(step)}"
        return levels_in_words(self.count)

    def __str__(self) -> str:
        return f"{self.span}, {self.fineness}"


@dataclass(frozen=True)
class Grid:
    """Where the values that a source can give lie in [0, 1]."""

    resolution: int
    fineness: str  # in words
    # nearest: at k/n, with 1 the same as 0. ends: at k/(n − 1). within: anywhere in its 1/n.
    rule: Literal["nearest", "ends", "within"] = "nearest"
    single: bool = False  # they are single-precision numbers, printed or not


@dataclass(frozen=True)
class RealScale(Scale):
    low: float
    high: float
    grid: Grid

    @property
    def resolution(self) -> int:  # type: ignore[override]
        return self.grid.resolution

    def apply(self, values: Values, start: int = 0) -> Floats:
        u = values.astype(float)
        if (self.low, self.high) != (0, 1):
            u = (u - self.low) / (self.high - self.low)
        return u.clip(0, 1, out=u)

    def levels(self, u: Floats) -> Words64:
        if self.grid.rule == "within":
            return super().levels(u.astype(np.float32).astype(float) if self.grid.single else u)
        if self.grid.rule == "ends":
            return np.round(u * (self.resolution - 1)).astype(np.uint64)
        # Rounding gives 0 and 1 half a share each, so together they make one level.
        return np.round(u * self.resolution).astype(np.uint64) % np.uint64(self.resolution)

    @property
    def span(self) -> str:
        digits = 6 + max(
            0, math.ceil(math.log10(max(abs(self.low), abs(self.high)) / (self.high - self.low)))
        )
        return f"{self.low:.{digits}g}…{self.high:.{digits}g}".replace("-", "−")

    def __str__(self) -> str:
        scaled = (self.low, self.high) != (0, 1)
        return f"{self.span}, {self.grid.fineness}" if scaled else self.grid.fineness


@dataclass(frozen=True, eq=False)
class FittedScale(Scale):
    """Carries each number through its law's distribution function."""

    model: Law
    figures: Figures
    stated: tuple[str, ...]  # the figures that the user gave; the others are fitted
    precision: Precision
    resolution = FITTED_RESOLUTION

    @property
    def law(self) -> str:  # type: ignore[override]
        return self.model.name

    def apply(self, values: Values, start: int = 0) -> Floats:
        if self.model.discrete:  # each value is spread over its own share of [0, 1]
            x = values.astype(float)
            before = self.model.below(x - 1)
            return before + (self.model.below(x) - before) * noise_at(start, len(x))
        x = self.precision.spread(values, start)
        if self.law != "normal":  # a 0 that was spread must not become negative
            x = abs(np.where(values < 0, 0, x))
        return self.model.below(x)

    def as_dictionary(self) -> dict[str, Any]:
        figures = {name: int(x) if x % 1 == 0 else x for name, x in self.figures.items()}
        return {"name": self.law, **figures, "stated": list(self.stated)}

    def __str__(self) -> str:
        return FAMILIES[self.law].words(**self.figures)


@dataclass(frozen=True, eq=False)
class RankScale(Scale):
    """Each number's place in order, with ties broken at random."""

    ranks: Values = field(repr=False)
    law, resolution = "ranks", FITTED_RESOLUTION

    @classmethod
    def of(cls, values: Values) -> "RankScale":
        RANKED.check(len(values))
        order = np.random.default_rng(len(values)).permutation(len(values)).astype(np.int32)
        order = order[np.argsort(values[order], kind="stable")]
        ranks = np.empty(len(values), np.int32)
        ranks[order] = np.arange(len(values), dtype=np.int32)
        return cls(ranks)

    def apply(self, values: Values, start: int = 0) -> Floats:
        return (self.ranks[start : start + len(values)] + 0.5) / len(self.ranks)

    def __str__(self) -> str:
        return "as ranks"


def levels_in_words(levels: int) -> str:
    return (
        counted(levels.bit_length() - 1, "bit") if levels.bit_count() == 1 else f"{levels:,} values"
    )
