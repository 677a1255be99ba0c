"""Brings a user's numbers into [0, 1], and finds how finely they are spaced."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import compact, counted, fixed, significant

_SAMPLE, _MODEST = 20_000, 10**7
_FULL_PRECISION = 10**15


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    whole: bool  # integers, with `high` among them
    resolution: int
    fineness: str  # the resolution in words
    notice: str = ""
    ends_on_one: bool = False  # its levels are k/(resolution − 1), as with rand()/RAND_MAX

    def apply(self, values: Floats, already: int = 0) -> Floats:
        outside = (values < float(self.low)) | (values > float(self.high))
        if outside.any():
            place = int(outside.argmax())
            raise InputError(
                f"number {already + place + 1:,} is {values[place]:.15g}, outside {self}; "
                "give the range with --range LOW:HIGH"
            )
        if (self.low, self.high, self.whole) == (0, 1, False):
            return values
        return (values - float(self.low)) / float(self.high - self.low + self.whole)

    def __str__(self) -> str:
        if self.whole:
            return f"{compact(int(self.low))}…{compact(int(self.high))}"
        return f"{self.low:.6g}…{self.high:.6g}".replace("-", "−")


def infer_scale(values: Floats, limits: tuple[float, float] | None) -> Scale:
    lowest, highest, sample = float(values.min()), float(values.max()), values[:_SAMPLE]
    whole = bool((sample % 1 == 0).all() and (values % 1 == 0).all())
    if whole and all(end % 1 == 0 for end in limits or ()):
        return _whole_scale(sample, *map(int, limits or _whole_range(lowest, highest, len(values))))
    if not math.isfinite(highest - lowest):
        raise InputError("its numbers are too far apart to be scaled")
    low, high = limits or _real_range(lowest, highest, len(values))
    if (low, high) == (0, 1):
        return Scale(0, 1, False, *_fineness(sample))
    decimals = _decimals(sample[abs(sample) >= 0.1 * max(abs(low), abs(high))])
    levels = min(_FULL_PRECISION, round(min(1e18, (high - low) * 10.0**decimals)))
    words = "full precision" if decimals == 15 else counted(decimals, "decimal")
    span = f"{significant(low, 4)}…{significant(high, 4)}"
    counts = np.histogram(sample, 10, (low, high))[0]
    uneven = (abs(counts - counts.mean()) > 5 * math.sqrt(counts.mean())).any()
    notice = "These numbers are plainly not uniform on a range. " if uneven else ""
    return Scale(low, high, False, max(2, levels), words, f"{notice}Scaled from {span} to 0…1.")


def _whole_scale(sample: Floats, low: int, high: int) -> Scale:
    values = high - low + 1
    words = _levels_in_words(values)
    # A printout with a common factor, such as 1.6225 × 10⁹, has lost the last digits.
    step = max(10**k for k in range(20) if k == 0 or (sample % 10.0**k == 0).all())
    if len(sample) >= 8 and 100 <= step < values / 100:
        values, words = round(values / step), f"steps of {fixed(step)}"
    return Scale(low, high, True, max(2, min(values, 2**53)), words)


def _whole_range(lowest: float, highest: float, count: int) -> tuple[int, int]:
    """The likeliest range: narrow ones explain the numbers best, and usual ones come first."""
    least, most = int(lowest), int(highest)

    def candidates() -> Iterator[tuple[int, int, float]]:
        yield least, max(most, least + 1), 0.01 / (most - least + 2)
        yield 1, 6, 1.0
        for bits in range(1, 65):
            yield from ((0, 2**bits - 1, 1.0), (1, 2**bits, 0.01))
            yield -(2 ** (bits - 1)), 2 ** (bits - 1) - 1, 0.5
        for power in range(1, 19):
            top = 10**power
            yield from ((1, top, 0.3), (0, top - 1, 0.25), (0, top, 0.05), (-top, top, 0.05))
            yield from ((1, digit * top, 0.005) for digit in range(2, 10))

    fitting = (one for one in candidates() if one[0] <= least and float(one[1]) >= highest)
    low, high, _ = max(fitting, key=lambda c: math.log(c[2]) - count * math.log(c[1] - c[0] + 1))
    return low, high


def _real_range(lowest: float, highest: float, count: int) -> tuple[float, float]:
    if lowest >= 0 and highest <= 1:
        return 0, 1
    if lowest == highest:
        return lowest - 1, highest + 1
    # Round ends, if uniform numbers would have come about this close to them.
    reach = 10 * (highest - lowest) / count
    power = 10.0 ** math.floor(math.log10(highest - lowest))
    for step in (10 * power, power, power / 2):
        low, high = math.floor(lowest / step) * step, math.ceil(highest / step) * step
        if 0 <= lowest - low <= reach and 0 <= high - highest <= reach:
            return low, high
    return lowest, highest


def _decimals(sample: Floats) -> int:
    return next((d for d in range(15) if (np.round(sample, d) == sample).all()), 15)


def _fineness(sample: Floats) -> tuple[int, str, str, bool]:
    # Formats with a fixed number of significant digits are finer near 0, so judge by the rest.
    upper = sample[sample >= 0.1] if (sample >= 0.1).any() else sample
    decimals = _decimals(upper)
    top = sample[sample >= 0.5] if (sample >= 0.5).sum() >= 8 else sample
    bits = next((b for b in range(1, 54) if (top * 2.0**b % 1 == 0).all()), 54)
    if bits == 53 and (sample * 2.0**53 % 1 != 0).any():
        bits = 54
    error = 0.51 * 10.0**-decimals if decimals < 15 else 2.0**-50
    # A coarse generator's numbers stay coarse however many digits are printed.
    usual = (2**b - less for b in range(10, 33) for less in (0, 1))
    # With all their digits, a few values k/m give away any modest m.
    own = math.lcm(*(Fraction(u).limit_denominator(_MODEST).denominator for u in sample[:8]))
    grids = np.array(sorted({*range(2, 1025), *usual, min(max(own, 2), _MODEST)}))
    grids = grids[(grids * error < 0.2) & (grids < min(10**decimals, 2**bits))]
    for m in grids[_on_grid(sample[:24, None], grids, error)].tolist() if len(sample) >= 24 else ():
        if _on_grid(sample, m, error):
            ends = bool(m == 2**15 - 1 or (sample.min() == 0 and sample.max() == 1))
            return m + ends, _levels_in_words(m + ends), "", ends
    if 2**bits < 10**decimals or (bits <= 53 and decimals == 15):
        return 2**bits, counted(bits, "bit"), "", False
    words = "full precision" if decimals == 15 else counted(decimals, "decimal")
    return 10 ** max(1, decimals), words, "", False


def _on_grid(values: Floats, m: Any, error: float) -> Any:
    return abs(values * m - np.round(values * m)).max(axis=0) <= m * error


def _levels_in_words(levels: int) -> str:
    return (
        counted(levels.bit_length() - 1, "bit") if levels.bit_count() == 1 else f"{levels:,} values"
    )
