"""Judges what law numbers are meant to follow."""

import contextlib
import math
from typing import NamedTuple

import numpy as np

from randgui.engine.reading.scale.fitting import fit
from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.ranges import real_range, whole_range
from randgui.engine.reading.scale.scale import FittedScale
from randgui.engine.reading.table.table import DICE
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES

_LEAST = 20  # numbers; with fewer, every law fits
_DIE = 6  # so narrow a range of whole numbers is always a die
_LAST_DIGITS = 1e-12  # of their size; numbers that differ by less show no law
# A short cycle has far fewer values than numbers, in a range with room for far more.
_WIDE, _MOSTLY_NEW, _SPARSE = 1000, 0.7, 20
_WORD_BITS = range(7, 65)
_NOISE = 6  # standard deviations, which chance does not reach
# The share that a die's rarer end must have of a fair one: for any range, and for a real die's.
_END_SHARE, _LOADED_END_SHARE = 0.4, 0.03
# In log likelihood. The small one is for numbers that no uniform generator would print as they are.
_HEAD_START, _SMALL_HEAD_START = 10, 3
_RARER_LAWS, _RARER = ("lognormal", "binomial"), 2  # so that a commoner law wins a near tie
_LEAST_COUNTS, _MOST_FACES = 3, 20  # values; two are a coin's, and more are no die's
_COUNTED_STEP = 0.4  # of σ; numbers in coarser steps are counts, not measures


class _Tolerance(NamedTuple):
    """How far a figure may stray: by a plain amount, or by what chance does to a small sample."""

    plain: float
    by_chance: float  # times 1/√n

    def is_exceeded(self, figure: float, count: int) -> bool:
        return not figure <= max(self.plain, self.by_chance / math.sqrt(count))


# A sum of 12 uniforms must pass for normal, and a slight flaw for uniform.
_FROM_UNIFORM, _FROM_THE_LAW = _Tolerance(0.08, 2.7), _Tolerance(0.006, 1.6)
_FROM_COUNTS = _Tolerance(0.006, 2.0)  # wider, since counts that fit no law may be taken for a die
_VARIATION, _SKEW = _Tolerance(0.02, 6), _Tolerance(0.05, 12)
_LIGHT_TAILS, _HEAVY_TAILS = _Tolerance(0.25, 20), _Tolerance(0.25, 40)
_SHAPE, _SHAPE_DEVIATIONS, _MOST_BINS = 0.13, 4.5, 30  # χ² for each number, and for the sample


def distance_from_uniform(u: Floats) -> float:
    """Kolmogorov's."""
    above = np.arange(1, len(u) + 1) / len(u) - np.sort(u)
    return float(max(above.max(), 1 / len(u) - above.min()))


def is_plainly_uneven(u: Floats) -> bool:
    return _FROM_UNIFORM.is_exceeded(distance_from_uniform(u), len(u))


def guess_law(sample: Floats, *, whole: bool) -> str:
    """The law that scores best, if the numbers follow it closely.

    A law's score is its log likelihood against the uniform one, less the cost of its figures.
    The uniform law has a head start, since a flawed generator must not be excused.
    """
    lowest, highest, count = float(sample.min()), float(sample.max()), len(sample)
    distinct, width = len(np.unique(sample)), highest - lowest + whole
    in_unit = lowest >= 0 and highest <= 1
    a_short_cycle = whole and width > _WIDE and distinct < min(_MOSTLY_NEW * count, width / _SPARSE)
    if count < _LEAST or distinct == 1 or width < _LAST_DIGITS * max(-lowest, highest):
        return "uniform"
    meant_even = whole and (
        a_short_cycle
        or highest - lowest <= _DIE
        or may_be_a_loaded_die(sample, lowest, highest)
        or _has_biased_bits(sample)
    )
    if whole:
        low, high = whole_range(int(lowest), int(highest), count)
        even = -count * math.log(high - low + 1)
    else:
        even = -count * math.log(np.ptp(real_range(sample, lowest, highest, count)))
    lead = _HEAD_START if in_unit or whole else _SMALL_HEAD_START
    # By how much a law must beat the uniform one: first if it is continuous, then if it counts.
    leads = (math.inf if meant_even else lead), _lead_over_counts(sample, whole)
    if law := _best_law(sample, whole, even, leads):
        return law
    shaped = not (in_unit or meant_even) and distinct > _DIE and has_a_shape(sample, whole)
    return "ranks" if shaped else "uniform"


def counts_that_fit(sample: Floats) -> str:
    """A law that whole numbers would fit, though they were taken for a faulty die's. Or none."""
    width = float(np.ptp(sample)) + 1
    if len(sample) < _LEAST or not _LEAST_COUNTS <= width <= _MOST_FACES:
        return ""
    return _best_law(sample, True, -len(sample) * math.log(width), (math.inf, _SMALL_HEAD_START))


def _best_law(sample: Floats, whole: bool, even: float, leads: tuple[float, float]) -> str:
    """`even` is the log likelihood of the uniform law."""
    precision, scores, count = Precision.of(sample), {}, len(sample)
    for law, family in FAMILIES.items():
        if leads[family.counts] < math.inf and (sample.min() > 0 or not family.of_logarithms):
            with contextlib.suppress(InputError):
                scale = fit(law, sample, precision, {})
                if (gain := _log_likelihood(scale, sample, whole) - even) > leads[family.counts]:
                    scores[scale] = gain - _cost(scale, count)
    for scale in sorted(scores, key=lambda scale: -scores[scale]):
        if _follows(scale, sample):
            return scale.law
    return ""


def _log_likelihood(scale: FittedScale, sample: Floats, whole: bool) -> float:
    model = scale.model
    narrow = whole and np.ptp(sample) < _WIDE  # so that a value's chance is not its density
    with np.errstate(divide="ignore"):
        if model.discrete or narrow:
            return float(np.log(model.above(sample - 0.5) - model.above(sample + 0.5)).sum())
        return float(np.log(model.density(sample)).sum())


def _cost(scale: FittedScale, count: int) -> float:
    """Schwarz's half a log n for each figure, unless it is picked from a short list."""
    figures, each = scale.figures, math.log(count) / 2
    if scale.law == "dice-sum":
        return 2 * math.log(figures["dice"])
    if scale.law == "binomial" and figures["p"] == 1 / 2:
        return _RARER
    return each * len(figures.keys() - {"first"}) + _RARER * (scale.law in _RARER_LAWS)


def _lead_over_counts(sample: Floats, whole: bool) -> float:
    """The margin by which a law of counts must beat the uniform one: more than a bad die's."""
    lowest, width = sample.min(), int(np.ptp(sample)) + 1
    if not whole or lowest < 0 or width < _LEAST_COUNTS:
        return math.inf
    if width > _MOST_FACES:
        return _SMALL_HEAD_START
    counts, faces = np.bincount((sample - lowest).astype(np.intp)), np.arange(width)
    half_at_the_ends = np.where((faces == 0) | (faces == width - 1), 1, 2)
    first_ones_twice = [np.where(faces < end, 2, 1) for end in range(1, width)]
    faults = [np.ones(width), half_at_the_ends, *first_ones_twice]
    others = (len(sample) - counts.max()) / (width - 1)
    one_loaded = np.where(faces == counts.argmax(), counts.max(), others)
    gains = [float(counts @ np.log(width * w / w.sum())) for w in (one_loaded, *faults)]
    if (lowest, width) == (1, _DIE):
        return max(gains) + _SMALL_HEAD_START
    # A die's faces start at 1. Which is loaded, and by how much, are figures that have a cost.
    loaded = gains[0] - math.log(width * math.sqrt(len(sample))) if lowest == 1 else 0
    # Among a few values, a law and a fault can have the same shape, and then the fault is taken.
    margin = _RARER if width < _DIE else -_RARER
    return max(loaded + margin, max(gains[1:]) + margin, _SMALL_HEAD_START)


def has_a_shape(sample: Floats, whole: bool) -> bool:
    """Far from flat, and not only measurably so: by χ² on a few bins, and by its size a number."""
    lowest, highest = sample.min(), sample.max() + whole
    bins = int(highest - lowest) if whole and highest - lowest <= _MOST_BINS else 10
    counts = np.histogram(sample, bins, (lowest, highest))[0]
    excess = float(((counts - counts.mean()) ** 2).sum() / counts.mean()) - (bins - 1)
    return excess > max(_SHAPE * len(sample), _SHAPE_DEVIATIONS * math.sqrt(2 * (bins - 1)))


def _has_biased_bits(sample: Floats) -> bool:
    """Whether every bit leans the same way and about as much, as in a faulty device's words."""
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


def _follows(scale: FittedScale, sample: Floats) -> bool:
    """Closely enough to be meant so. The sum of 12 passes, and is then judged as normal."""
    model, deviation = scale.model, float(sample.std(ddof=1))
    if not model.discrete and np.median(scale.precision.step(sample)) > _COUNTED_STEP * deviation:
        return False
    tolerance = _FROM_COUNTS if model.discrete else _FROM_THE_LAW
    figures = [(tolerance, distance_from_uniform(scale.apply(sample)))]
    if scale.law in ("normal", "lognormal"):
        x = sample if scale.law == "normal" else np.log(sample)
        z = (x - x.mean()) / x.std()
        skew, kurtosis = float(np.mean(z**3)), float(np.mean(z**4)) - 3
        figures += [(_SKEW, abs(skew)), (_LIGHT_TAILS, -kurtosis), (_HEAVY_TAILS, kurtosis)]
    else:
        spread = abs(deviation / math.sqrt(model.variance) - 1)
        figures.append((_VARIATION, spread))
    return not any(tolerance.is_exceeded(figure, len(sample)) for tolerance, figure in figures)
