"""How many digits numbers were written with."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.table.table import Values
from randgui.engine.support.arrays import Floats

FULL = 15  # decimals, or significant digits
_U64 = np.uint64
_SHOWS_A_SINGLE = 8  # numbers, and digits; any number with fewer digits could be a single
_LARGEST_SINGLE = 1e38


@dataclass(frozen=True)
class Precision:
    decimals: int  # FULL if no fewer will do
    digits: int  # significant ones
    single: bool  # they are single-precision floats, or printed from those in full

    @classmethod
    def of(cls, sample: Floats) -> "Precision":
        sample = sample[:2000]
        decimals = next((d for d in range(FULL) if (np.round(sample, d) == sample).all()), FULL)
        few = sample[:200].tolist()
        digits = next(
            (d for d in range(1, FULL) if all(float(f"{x:.{d}g}") == x for x in few)), FULL
        )
        return cls(decimals, digits, _is_single(sample[:200], digits))

    def step(self, values: Floats) -> Floats:
        """The distance between neighbouring values that could have been written."""
        sizes = np.maximum(abs(values), 1e-300)
        step = np.maximum(np.spacing(sizes), 10.0**-self.decimals if self.decimals < FULL else 0)
        if self.single:
            return np.maximum(step, np.spacing(sizes.astype(np.float32)))
        if self.digits < FULL:
            return np.maximum(step, 10.0 ** (np.floor(np.log10(sizes)) + 1 - self.digits))
        return step

    def spread(self, values: Values, start: int) -> Floats:
        """Each moved at random within its rounding, so that no law fails them for being rounded."""
        x = values.astype(float)
        return x + self.step(x) * (noise_at(start, len(x)) - 0.5)


def noise_at(start: int, count: int) -> Floats:
    """Uniform numbers that depend only on their places, and come from none of our generators."""
    word = (np.arange(count, dtype=_U64) + _U64(start + 1)) * _U64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):  # SplitMix64
        word = (word ^ word >> _U64(shift)) * _U64(factor)
    return (word >> _U64(11)) * 2.0**-53


def _is_single(sample: Floats, digits: int) -> bool:
    if min(len(sample), digits) < _SHOWS_A_SINGLE or abs(sample).max() > _LARGEST_SINGLE:
        return False
    singles = sample.astype(np.float32)
    shortest = np.array([float(str(single)) for single in singles])
    rounded = [np.array([float(f"{x:.{d}g}") for x in singles.tolist()]) for d in (digits, 17)]
    fixed = (np.round(singles.astype(float), d) for d in range(9, FULL))
    return any((sample == written).all() for written in (shortest, *rounded, *fixed))
