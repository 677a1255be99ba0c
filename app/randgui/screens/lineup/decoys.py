"""A source's numbers, and sound numbers of the same kind and rounding to hide them among.

A decoy's first numbers stay the same when more are asked for, just as the source's do.
Otherwise the slider would give the source away.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from randgui.engine.analysis.sample import Sample
from randgui.engine.reading.scale.scale import FittedScale
from randgui.engine.support.arrays import Floats

_CLIPPED = 0.001  # of a distribution at each end, so that its far tails do not squash the picture


@dataclass(frozen=True, eq=False)
class Suspect:
    """The source's numbers, with what sound ones of their kind are like."""

    values: Floats
    decoy: Callable[[Generator, int], Floats]  # makes so many sound numbers
    low: float
    high: float
    mean: float | None  # None where it was fitted, and so would suit the source better than a decoy
    step: float  # between whole values or levels; 0 where there is none


def suspect_from(sample: Sample, *, doubtful: bool) -> Suspect:
    """Numbers that follow no known distribution are hidden among shuffles of themselves."""
    if doubtful or sample.law == "ranks":
        values = sample.exact.astype(float)
        low, high = np.quantile(values, [_CLIPPED, 1 - _CLIPPED])
        step = float(np.diff(np.unique(values)).min(initial=high - low))
        return Suspect(values, partial(_shuffled, values), low, high, values.mean(), step)
    if scale := sample.fitted:
        low, high = scale.model.quantile(np.array([_CLIPPED, 1 - _CLIPPED]))
        values, step = sample.exact.astype(float), 1.0 if scale.model.discrete else 0.0
        mean = scale.model.mean if set(scale.stated) == set(scale.figures) else None
        return Suspect(values, partial(_fitted, scale), low, high, mean, step)
    levels = min(sample.resolution, 2**53)
    decoy = partial(_rows, levels, sample.row_length) if sample.row_length > 1 else None
    top = 1 - 1 / levels
    return Suspect(sample.grid, decoy or partial(_even, levels), 0, top, top / 2, 1 / levels)


def _shuffled(values: Floats, chance: Generator, count: int) -> Floats:
    return chance.permutation(values)[:count]


def _fitted(scale: FittedScale, chance: Generator, count: int) -> Floats:
    values = scale.model.quantile(chance.random(count))
    if scale.model.discrete:
        return values
    step = scale.precision.step(values)
    return np.round(values / step) * step


def _even(levels: int, chance: Generator, count: int) -> Floats:
    return np.floor(chance.random(count) * levels) / levels


def _rows(levels: int, size: int, chance: Generator, count: int) -> Floats:
    """Rows in which no value comes twice, as in a lottery or a shuffle."""
    rows = [chance.choice(levels, size, replace=False) for _ in range(-(-count // size))]
    return np.concatenate(rows)[:count] / levels
