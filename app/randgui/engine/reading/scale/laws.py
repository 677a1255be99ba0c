"""Judges what law numbers are meant to follow."""

import math
from typing import NamedTuple

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.scale import FittedScale
from randgui.engine.reading.table.table import BLOCK, DICE, Values
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError

_LEAST = 20  # numbers; with fewer, every law fits
_DIE = 6  # so narrow a range of whole numbers is always a die
_LAST_DIGITS = 1e-12  # of their size; numbers that differ by less show no law
# A short cycle has far fewer values than numbers, in a range with room for far more.
_WIDE, _MOSTLY_NEW, _SPARSE = 1000, 0.7, 20
_WORD_BITS = range(7, 65)
_NOISE = 6  # standard deviations, which chance does not reach
# The share that a die's rarer end must have of a fair one: for any range, and for a real die's.
_END_SHARE, _LOADED_END_SHARE = 0.4, 0.03
_COUNTED_STEP = 0.4  # of σ; numbers in coarser steps are counts, not measures


class _Tolerance(NamedTuple):
    """How far a figure may stray: by a plain amount, or by what chance does to a small sample."""

    plain: float
    by_chance: float  # times 1/√n

    def is_exceeded(self, figure: float, count: int) -> bool:
        return not figure <= max(self.plain, self.by_chance / math.sqrt(count))


# A sum of 12 uniforms must pass for normal, and a slight flaw for uniform.
_FROM_UNIFORM, _FROM_THE_LAW = _Tolerance(0.08, 2.7), _Tolerance(0.006, 1.6)
_VARIATION, _SKEW = _Tolerance(0.02, 6), _Tolerance(0.05, 12)
_LIGHT_TAILS, _HEAVY_TAILS = _Tolerance(0.25, 20), _Tolerance(0.25, 40)
_SHAPE, _SHAPE_DEVIATIONS, _MOST_BINS = 0.13, 4.5, 30  # χ² for each number, and for the sample


def fit(law: str, values: Values, sample: Floats) -> FittedScale:
    precision = Precision.of(sample)
    mean = float(values.mean(dtype=float))
    parts = (values[k : k + BLOCK].astype(float) for k in range(0, len(values), BLOCK))
    squares = sum(float(((part - mean) ** 2).sum()) for part in parts)
    # Rounding, and spreading each number over its rounding, each add a twelfth of a step squared.
    blur = float(np.mean(precision.step(sample) ** 2)) / 12
    deviation = math.sqrt(squares / max(1, len(values) - 1) + blur)
    if not (squares > 0 and math.isfinite(deviation)) or (law == "exponential" and mean <= 0):
        raise InputError(f"no {law} law fits these numbers", "law")
    return FittedScale(mean, deviation, precision, law)


def distance_from_uniform(u: Floats) -> float:
    """Kolmogorov's."""
    above = np.arange(1, len(u) + 1) / len(u) - np.sort(u)
    return float(max(above.max(), 1 / len(u) - above.min()))


def is_plainly_uneven(u: Floats) -> bool:
    return _FROM_UNIFORM.is_exceeded(distance_from_uniform(u), len(u))


def guess_law(sample: Floats, *, whole: bool) -> str:
    """Uniform unless the numbers say otherwise: a flawed generator must not be excused."""
    lowest, highest, count = float(sample.min()), float(sample.max()), len(sample)
    if count < _LEAST or lowest == highest or (whole and highest - lowest <= _DIE):
        return "uniform"
    distinct, width = len(np.unique(sample)), highest - lowest + whole
    in_unit = lowest >= 0 and highest <= 1
    if whole and (may_be_a_loaded_die(sample, lowest, highest) or _has_biased_bits(sample)):
        return "uniform"
    if width < _LAST_DIGITS * max(-lowest, highest):
        return "uniform"
    if whole and width > _WIDE and distinct < min(_MOSTLY_NEW * count, width / _SPARSE):
        return "uniform"
    for law in _likelier_than_uniform(
        sample, 1.0 if in_unit else width, margin=10 if in_unit or whole else 3
    ):
        if _follows(law, sample):
            return law
    return "ranks" if not in_unit and distinct > _DIE and has_a_shape(sample, whole) else "uniform"


def has_a_shape(sample: Floats, whole: bool) -> bool:
    """Far from flat, and not only measurably so: by χ² on a few bins, and by its size a number."""
    lowest, highest = sample.min(), sample.max() + whole
    bins = int(highest - lowest) if whole and highest - lowest <= _MOST_BINS else 10
    counts = np.histogram(sample, bins, (lowest, highest))[0]
    excess = float(((counts - counts.mean()) ** 2).sum() / counts.mean()) - (bins - 1)
    return excess > max(_SHAPE * len(sample), _SHAPE_DEVIATIONS * math.sqrt(2 * (bins - 1)))


def _has_biased_bits(sample: Floats) -> bool:
    """As a device's words have: every bit leans the same way, the highest as much as the rest."""
    bits = int(sample.max()).bit_length()
    if sample.min() < 0 or bits not in _WORD_BITS:
        return False
    places = 2.0 ** np.arange(max(0, bits - 32), bits)
    shares, noise = (
        (sample[:5000, None] // places % 2).mean(axis=0),
        0.5 / min(len(sample), 5000) ** 0.5,
    )
    lean = abs(float(np.median(shares)) - 0.5)
    return lean > 2 * noise and bool(np.ptp(shares) < lean / 2 + _NOISE * noise)


def may_be_a_loaded_die(sample: Floats, lowest: float, highest: float) -> bool:
    """Counts and sums thin out towards an end of their range; a die's faces all come up."""
    width = highest - lowest + 1
    edge = math.ceil(width / 20)
    ends = (sample < lowest + edge).mean(), (sample > highest - edge).mean()
    rarer, commoner = sorted(float(share) * width / edge for share in ends)
    a_real_die = lowest == 1 and highest in DICE and commoner >= 1
    return rarer >= (_LOADED_END_SHARE if a_real_die else _END_SHARE)


def _likelier_than_uniform(sample: Floats, width: float, margin: float) -> list[str]:
    entropies = {"normal": math.log(sample.std() * math.sqrt(math.tau * math.e))}
    if sample.min() >= 0:
        entropies["exponential"] = math.log(sample.mean() * math.e)
    gains = {law: len(sample) * (math.log(width) - entropy) for law, entropy in entropies.items()}
    return sorted((law for law in gains if gains[law] > margin), key=lambda law: -gains[law])


def _follows(law: str, sample: Floats) -> bool:
    """Closely enough to be meant so. The sum of 12 passes, and is then judged as normal."""
    scale, count = fit(law, sample, sample), len(sample)
    if np.median(scale.precision.step(sample)) > _COUNTED_STEP * scale.deviation:
        return False
    figures = [(_FROM_THE_LAW, distance_from_uniform(scale.apply(sample)))]
    if law == "exponential":
        figures.append((_VARIATION, abs(scale.deviation / scale.mean - 1)))
    else:
        z = (sample - scale.mean) / scale.deviation
        skew, kurtosis = float(np.mean(z**3)), float(np.mean(z**4)) - 3
        figures += [(_SKEW, abs(skew)), (_LIGHT_TAILS, -kurtosis), (_HEAVY_TAILS, kurtosis)]
    return not any(tolerance.is_exceeded(figure, count) for tolerance, figure in figures)
