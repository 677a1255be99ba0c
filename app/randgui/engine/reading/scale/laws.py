"""Judges what law numbers are meant to follow."""

import math

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.ranges import DICE
from randgui.engine.reading.scale.scale import FittedScale
from randgui.engine.reading.table.table import Values
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError

_LEAST = 20  # numbers; with fewer, every law fits


def fit(law: str, values: Values, sample: Floats) -> FittedScale:
    precision = Precision.of(sample)
    mean = float(values.mean(dtype=float))
    parts = (values[k : k + 65_536].astype(float) for k in range(0, len(values), 65_536))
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
    return distance_from_uniform(u) > max(0.08, 2.7 / math.sqrt(len(u)))


def guess_law(sample: Floats, *, whole: bool) -> str:
    """Uniform unless the numbers say otherwise: a flawed generator must not be excused."""
    lowest, highest, count = float(sample.min()), float(sample.max()), len(sample)
    if count < _LEAST or lowest == highest or (whole and highest - lowest <= 6):
        return "uniform"
    distinct, width = len(np.unique(sample)), highest - lowest + whole
    in_unit = lowest >= 0 and highest <= 1
    if whole and (may_be_a_loaded_die(sample, lowest, highest) or _has_biased_bits(sample)):
        return "uniform"
    if width < 1e-12 * max(-lowest, highest):  # too few digits differ to tell
        return "uniform"
    if whole and width > 1000 and distinct < min(0.7 * count, width / 20):  # a short cycle
        return "uniform"
    for law in _likelier_than_uniform(
        sample, 1.0 if in_unit else width, margin=10 if in_unit or whole else 3
    ):
        if _follows(law, sample):
            return law
    return "ranks" if not in_unit and distinct > 6 and _has_a_shape(sample, whole) else "uniform"


def _has_a_shape(sample: Floats, whole: bool) -> bool:
    """Far from flat, and not only measurably so: by χ² on a few bins, and by its size a number."""
    lowest, highest = sample.min(), sample.max() + whole
    bins = int(highest - lowest) if whole and highest - lowest <= 30 else 10
    counts = np.histogram(sample, bins, (lowest, highest))[0]
    excess = float(((counts - counts.mean()) ** 2).sum() / counts.mean()) - (bins - 1)
    return excess > max(0.13 * len(sample), 4.5 * math.sqrt(2 * (bins - 1)))


def _has_biased_bits(sample: Floats) -> bool:
    """As a device's words have: every bit leans the same way, the highest as much as the rest."""
    bits = int(sample.max()).bit_length()
    if sample.min() < 0 or not 7 <= bits <= 64:
        return False
    places = 2.0 ** np.arange(max(0, bits - 32), bits)
    shares, noise = (
        (sample[:5000, None] // places % 2).mean(axis=0),
        0.5 / min(len(sample), 5000) ** 0.5,
    )
    lean = abs(float(np.median(shares)) - 0.5)
    return lean > 2 * noise and bool(np.ptp(shares) < lean / 2 + 6 * noise)


def may_be_a_loaded_die(sample: Floats, lowest: float, highest: float) -> bool:
    """Counts and sums thin out towards an end of their range; a die's faces all come up."""
    width = highest - lowest + 1
    edge = math.ceil(width / 20)
    ends = (sample < lowest + edge).mean(), (sample > highest - edge).mean()
    rarer, commoner = sorted(float(share) * width / edge for share in ends)
    return rarer >= 0.4 or (lowest == 1 and highest in DICE and rarer >= 0.03 and commoner >= 1)


def _likelier_than_uniform(sample: Floats, width: float, margin: float) -> list[str]:
    entropies = {"normal": math.log(sample.std() * math.sqrt(math.tau * math.e))}
    if sample.min() >= 0:
        entropies["exponential"] = math.log(sample.mean() * math.e)
    gains = {law: len(sample) * (math.log(width) - entropy) for law, entropy in entropies.items()}
    return sorted((law for law in gains if gains[law] > margin), key=lambda law: -gains[law])


def _follows(law: str, sample: Floats) -> bool:
    """Closely enough to be meant so. The sum of 12 passes, and is then judged as normal."""
    scale, root = fit(law, sample, sample), math.sqrt(len(sample))
    if np.median(scale.precision.step(sample)) > 0.4 * scale.deviation:  # counts, not measures
        return False
    if distance_from_uniform(scale.apply(sample)) > max(0.006, 1.6 / root):
        return False
    if law == "exponential":
        return abs(scale.deviation / scale.mean - 1) < max(0.02, 6 / root)
    z = (sample - scale.mean) / scale.deviation
    skew, kurtosis = float(np.mean(z**3)), float(np.mean(z**4)) - 3
    return abs(skew) < max(0.05, 12 / root) and -max(0.25, 20 / root) < kurtosis < max(
        0.25, 40 / root
    )
