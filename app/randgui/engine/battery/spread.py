"""Tests of how evenly numbers, pairs and triples are spread over [0, 1)."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from randgui.engine.analysis.fit import LEAST_EXPECTED, chi_square
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Chart, Outcome, Subject, counts_chart
from randgui.engine.support.arrays import Counts, Floats, Words32
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.notation import fixed, significant
from randgui.engine.support.sorting import sort_spread
from randgui.engine.variates.laws import Normal

MOST_COMPARED = 2**20  # numbers, by Kolmogorov and Smirnov, who sort them
_TOO_EVEN = "They are spread almost perfectly evenly over their range."


def kolmogorov_smirnov(sample: Sample) -> Outcome:
    """The largest distance between u and the share of numbers below u, against Kolmogorov's law.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.1 B.
    """
    from scipy.special import kolmogorov

    ordered = np.sort(sample.smooth[:MOST_COMPARED])
    n, root = len(ordered), math.sqrt(len(ordered))
    above = np.arange(1, n + 1) / n - ordered
    distance = float(max(above.max(), 1 / n - above.min()))
    p = float(kolmogorov(root * distance + 1 / (6 * root)))  # the second term corrects for small n
    x = (np.arange(100) + 0.5) / 100
    gap = 100 * (np.searchsorted(ordered, x) / n - x)
    chart = Chart("u", "surplus below u, %", x, gap, 0 * x, 100 * np.sqrt(x * (1 - x) / n))
    detail = (
        f"The share of numbers below u strays from u by up to {significant(distance)}; "
        f"chance typically gives {significant(0.83 / root)}."
    )
    too_good = 1 - p if sample.law == "uniform" else 1.0  # a fitted law fits better than a true one
    how = "small" if above.max() >= distance else "large"
    given = f", if they are {sample.fitted}" if sample.fitted else ""
    symptom = f"Too many of the numbers are {how}{given}." if p < too_good else _TOO_EVEN
    return Outcome(p, detail, n, chart, too_good, Subject("values"), symptom)


def serial_pairs(sample: Sample) -> Outcome:
    """Pearson's χ² on pairs that share no number, in up to 128² equal cells.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 B.
    """
    return _serial(sample, 2, 128)


def serial_triples(sample: Sample) -> Outcome:
    """Pearson's χ² on triples that share no number, in up to 32³ equal cells.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 B.
    """
    return _serial(sample, 3, 32)


def _serial(sample: Sample, size: int, finest: int) -> Outcome:
    points = len(sample) // size
    side = min(finest, sample.resolution, int((points / LEAST_EXPECTED) ** (1 / size) + 1e-9))
    digits = sample.digits(side)[: points * size].reshape(-1, size)
    cells = digits[:, 0].astype(np.intp)
    for axis in range(1, size):
        cells *= side
        cells += digits[:, axis]
    counts = np.bincount(cells, minlength=side**size)
    due = points / side**size
    fit = chi_square(counts, np.full(len(counts), due))
    name: Literal["pairs", "triples"] = "pairs" if size == 2 else "triples"
    chart = _occupancy(counts, name)
    detail = (
        f"{len(counts):,} equal cells should each hold {fixed(due)} ± {fixed(math.sqrt(due))} "
        f"successive {name}; they hold {counts.min():,} to {counts.max():,}."
    )
    symptom = f"Some {name} of neighbours come more often than chance allows, and others less."
    if fit.p is not None and fit.p_too_good < fit.p:
        symptom = f"All {name} of neighbours come almost equally often."
    return Outcome(fit.p, detail, points * size, chart, fit.p_too_good, Subject(name), symptom)


def _occupancy(counts: Counts, name: str) -> Chart:
    """How many cells hold how many points, on an axis that reaches every cell."""
    due = float(counts.mean())
    spread = math.sqrt(due)
    low = max(0, min(int(counts.min()), math.floor(due - 5 * spread)))
    high = max(int(counts.max()), math.ceil(due + 5 * spread))
    width = max(1, round(spread / 3), math.ceil((high - low + 1) / 100))
    edges = np.arange(low, high + width + 1, width) - 0.5
    expected = len(counts) * Normal().masses((edges - due) / spread)
    seen = np.histogram(counts, edges)[0]
    chart = counts_chart(f"{name} in a cell", edges[:-1] + width / 2, seen, expected)
    return replace(chart, y_label="cells")


def birthday_spacings(sample: Sample) -> Outcome:
    """n birthdays in a year of d days have a Poisson number of equal spacings, of mean n³/4d.

    This is Marsaglia's test. See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 J.
    """
    from scipy.special import gammaln, pdtr, pdtrc

    # Enough numbers to a birthday that the days are told apart by the source's own bits.
    size = 2
    while size * min(sample.bits, 31) < (bits := _day_bits(len(sample) // size)):
        size += 1
    people = len(sample) // size
    days = np.zeros(people, dtype=np.int64)
    for axis in range(size):
        share = bits * (axis + 1) // size - bits * axis // size
        days <<= share
        days |= _leading_bits(sample.smooth[axis::size][:people], share)
    check_paused()
    sort_spread(days)
    days = np.diff(days)
    check_paused()
    sort_spread(days)
    repeats = int(np.count_nonzero(days[1:] == days[:-1]))
    mean = people**3 / 2 ** (bits + 2)
    p = float(pdtrc(repeats - 1, mean)) if repeats else 1.0
    x = np.arange(math.ceil(mean + 6 * math.sqrt(mean)) + 1.0)
    chances = np.exp(x * math.log(mean) - mean - gammaln(x + 1))
    seen = np.where(x == min(repeats, x[-1]), chances.max(), 0.0)
    chart = Chart("equal spacings (the last: or more)", "chance", x, seen, chances, 0 * x)
    detail = (
        f"{people:,} random birthdays in a huge year should have about {fixed(mean)} equal "
        f"spacings between them; these have {repeats:,}. A lattice makes many."
    )
    too_few = float(pdtr(repeats, mean))
    symptom = (
        "Taken in groups, the numbers are spaced too "
        f"{'regularly' if p < too_few else 'irregularly'}."
    )
    return Outcome(p, detail, people * size, chart, too_few, Subject("triples"), symptom)


def _leading_bits(u: Floats, bits: int) -> Words32:
    return np.multiply(u, 2**bits, out=np.empty(len(u), np.uint32), casting="unsafe")


def _day_bits(people: int) -> int:
    """A year long enough that only a few spacings repeat, as the Poisson law requires."""
    return min(62, math.ceil(math.log2(people**3 / (4 * min(16, people / 200)))))
