"""The law that a formula's samples are held against: a typed density, or else none."""

import contextlib
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from randgui.engine.formulas.machine import Machine
from randgui.engine.formulas.program import Program
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import significant
from randgui.engine.variates.laws import Law

_TRIAL_SAMPLES = 2**15
_MOST_VALUES = 10**6  # whole ones, for which a density is worked out
_BINNED, _SEEN = 2e-4, 2e-3  # shares of the samples that may lie beyond the bins, and the view
_WORTH_SHOWING = 0.5  # an end that lies within so many widths of those is taken in
_FARTHEST = 36  # in log odds: the uniform numbers nearest to 0 and 1
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_LEAST_MASS = 1e-13  # beyond the values that the trial met, so that one sample there proves nothing
_AREA_SLACK = 1e-3


class _Shape(NamedTuple):
    cuts: Floats
    cumulative: Floats  # up to each cut
    area: float  # of the typed density


class TypedLaw(Law):
    """Its figures come from a trial on sound numbers, so ask for them on a worker first."""

    name = "expected"

    def __init__(self, program: Program, density: Program | None) -> None:
        self.program, self._density, self.known = program, density, density is not None
        with contextlib.suppress(InputError):  # the run will say what is wrong
            some = np.random.default_rng(0).random(len(program.inputs)).tolist()
            self.discrete = isinstance(Machine(program).step(some)[""], int)

    @cached_property
    def _trial(self) -> Floats:
        return np.sort(self._made(np.random.default_rng(0).random(self._trial_size)))

    @property
    def _trial_size(self) -> tuple[int, int]:
        return _TRIAL_SAMPLES, len(self.program.inputs)

    def _made(self, u: Floats) -> Floats:
        try:
            Machine(self.program).run(x := np.empty(len(u)), u.ravel())
        except InputError as error:
            raise InputError(f"in a trial of the formula, {error}") from None
        return x

    @cached_property
    def _reach(self) -> Floats:
        """Values from all over its range, out to those that only the rarest numbers give."""
        chance = np.random.default_rng(1)
        odds = chance.uniform(-_FARTHEST, _FARTHEST, self._trial_size)
        odds /= np.where(chance.random(odds.shape) < 0.5, 1, _FARTHEST / 2)
        with contextlib.suppress(InputError):  # rounding may make an extreme one fail
            return np.unique(np.append(self._trial, self._made(1 / (1 + np.exp(odds)))))
        return np.unique(self._trial)

    def _range(self, share: float) -> tuple[float, float]:
        low, high = np.quantile(self._trial, [share, 1 - share], method="nearest").tolist()
        least, most, room = self._reach[0], self._reach[-1], _WORTH_SHOWING * (high - low)
        low, high = least if low - least <= room else low, most if most - high <= room else high
        if low == high and not self.discrete:
            return low - max(0.5, abs(low) / 2), high + max(0.5, abs(high) / 2)
        decimals = 5 - math.floor(math.log10(high - low or 1))
        return round(float(low), decimals) + 0.0, round(float(high), decimals)

    @cached_property
    def span(self) -> tuple[float, float]:  # type: ignore[override]
        """A heavy tail is left out, or all the samples would fall in a few bins."""
        wide, narrow = self._range(_BINNED), self.bulk
        return wide if np.ptp(wide) <= 2 * np.ptp(narrow) else narrow

    @cached_property
    def bulk(self) -> tuple[float, float]:  # type: ignore[override]
        seen, middle = self._range(_SEEN), self._range(10 * _SEEN)
        return seen if self.discrete or np.ptp(seen) <= 4 * np.ptp(middle) else middle

    @cached_property
    def _shape(self) -> _Shape:
        least, most = self._reach[[0, -1]]
        if not self.known:
            cuts, counts = np.unique(self._trial, return_counts=True)
            return _Shape(cuts, counts.cumsum() / len(self._trial), 1)
        if self.discrete:
            if most - least >= _MOST_VALUES:
                raise InputError(
                    f"a density can be tested on at most {_MOST_VALUES:,} whole values"
                )
            masses = self._typed(cuts := np.arange(least, most + 1))
        else:
            cuts = np.unique(
                np.append(self._reach, np.linspace(*self.span, 2**12).clip(least, most))
            )
            middles, halves = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) / 2
            x = (middles[:, None] + halves[:, None] * _NODES).clip(
                np.nextafter(least, most), np.nextafter(most, least)
            )
            masses = np.append(0, self._typed(x.ravel()).reshape(x.shape) @ _WEIGHTS * halves)
        if not (area := float(masses.sum())) > 0:
            raise InputError("the density is 0 wherever the formula has values")
        return _Shape(cuts, (running := masses.cumsum()) / running[-1], area)

    def _typed(self, x: Floats) -> Floats:
        assert self._density is not None
        try:
            Machine(self._density).run(heights := np.empty(len(x)), x)
        except InputError as error:
            raise InputError(f"in the density, {error}") from None
        if len(x) and heights.min() < -1e-9 * abs(heights).max():
            raise InputError(
                f"the density is negative at x = {significant(x[heights.argmin()], 3)}"
            )
        return heights.clip(0)

    @property
    def notice(self) -> str:  # type: ignore[override]
        """What had to be assumed."""
        if abs(self._shape.area - 1) <= _AREA_SLACK:
            return ""
        ends = " to ".join(
            significant(end, 3) if end % 1 else f"{end:g}" for end in self._reach[[0, -1]].round(9)
        )
        return (
            f"From {ends}, where the samples lie, the density "
            f"{'adds up to' if self.discrete else 'has an area of'} "
            f"{significant(self._shape.area, 3)}. It was scaled to 1."
        )

    def below(self, x: Floats) -> Floats:
        cuts, cumulative, _ = self._shape
        if self.discrete:
            return np.append(0, cumulative)[np.searchsorted(cuts, x, "right")]
        return np.interp(x, cuts, cumulative, left=0)

    def masses(self, edges: Floats) -> Floats:
        return super().masses(edges).clip(_LEAST_MASS)

    def density(self, x: Floats) -> Floats:
        """Averaged over a short stretch, so that it is finite at the ends too."""
        reach = np.ptp(self.span) / 2000
        low, high = (np.clip(x + side, *self.span) for side in (-reach, reach))
        return (self.below(high) - self.below(low)) / np.maximum(high - low, reach / 2)

    def _moment(self, power: int, about: float) -> float:
        cuts, cumulative, _ = self._shape
        x = cuts if self.discrete else (cuts + np.append(cuts[0], cuts[:-1])) / 2
        with np.errstate(over="ignore", invalid="ignore"):
            return float(np.nan_to_num(np.diff(cumulative, prepend=0) @ (x - about) ** power))

    @cached_property
    def mean(self) -> float:  # type: ignore[override]
        return self._moment(1, 0)

    @cached_property
    def variance(self) -> float:  # type: ignore[override]
        return self._moment(2, self.mean)

    @cached_property
    def fourth(self) -> float:  # type: ignore[override]
        return self._moment(4, self.mean)
