"""Tests of how often each value comes."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.exact import agreement_tails, binomial_tails, evenness_tails
from randgui.engine.analysis.fit import LEAST_EXPECTED, Fit, chi_square, chi_square_tails
from randgui.engine.analysis.sample import MOST_FEW, Kind, Sample
from randgui.engine.analysis.verdict import SUSPECT_BELOW
from randgui.engine.battery.outcome import Chart, Outcome, Subject, chances_chart, counts_chart
from randgui.engine.reading.scale.scale import FittedScale, RealScale, WholeScale
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.notation import about, as_written, counted, fixed

MOST_BINS = 100  # a chart can show so many bars
_EXACT_BELOW = 15  # expected of each value; with more, χ²'s own law is close enough
_WORD_BYTES = {2**16: 2, 2**32: 4, 2**64: 8}
_WITHIN = 1 / math.sqrt(5)  # a point in each level, which is never on the edge of a bin
_VALUES = Subject("values")


def frequency(sample: Sample) -> Outcome:
    """Pearson's χ² on the count of each value, or on up to 100 bins of values.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 A.
    """
    if sample.fitted and sample.fitted.model.discrete:
        return _against_counts(sample, sample.fitted)
    if sample.kind is Kind.LOTTERY:
        counts = np.bincount(sample.rows.ravel(), minlength=sample.resolution)
        return _of_each_value(sample, counts, _lottery_fit(counts, sample.row_length))
    bins = int(min(MOST_BINS, len(sample) / LEAST_EXPECTED))
    if sample.kind in (Kind.COINS, Kind.FEW) or sample.resolution <= bins:
        counts = np.bincount(sample.levels, minlength=sample.resolution)
        return _of_each_value(sample, counts, evenness(counts))
    counts, shares = binned(sample, bins)
    due = len(sample) * shares
    fit = chi_square_tails(float(((counts - due) ** 2 / due).sum()), bins - 1, (0.25 / due).sum())
    if bins <= MOST_FEW and np.allclose(shares, 1 / bins):
        fit = evenness(counts)
    too_good = 1.0 if sample.fitted else fit.p_too_good  # a fitted law fits better than a true one
    parts = "equally likely ranges" if sample.fitted else "equal parts of the range"
    detail = (
        f"Each of {bins} {parts} should hold about {fixed(len(sample) / bins)} numbers; "
        f"they hold {counts.min():,} to {counts.max():,}."
    )
    middles, label = (np.arange(bins) + 0.5) / bins, "u"
    if isinstance(sample.scale, WholeScale | RealScale):
        low, high = float(sample.scale.low), float(sample.scale.high)
        middles, label = low + middles * (high - low), "value"
    chart = chances_chart(label, middles, counts, shares, len(sample))
    symptom = f"They are not spread as they would be if {sample.fitted}." if sample.fitted else ""
    if too_good < SUSPECT_BELOW:
        least, most = (fixed(due[0] + sign * 2 * chart.spread[0]) for sign in (-1, 1))
        symptom = (
            f"Each of {bins} {parts} holds {counts.min():,} to {counts.max():,} numbers. "
            f"By chance they would vary from about {least} to {most}."
        )
    return Outcome(fit.p, detail, len(sample), chart, too_good, _VALUES, symptom)


def binned(sample: Sample, bins: int) -> tuple[Counts, Floats]:
    """The count in each bin, and its fair share. No value is divided between two bins."""
    levels = min(sample.resolution, 2**53)
    parts = np.array_split(sample.grid, 64)  # each is widened, and should stay in the cache
    places = (
        ((part + _WITHIN / levels) * bins).astype(np.intp).clip(max=bins - 1) for part in parts
    )
    counts = np.sum([np.bincount(part, minlength=bins) for part in places], axis=0)
    return counts, np.diff(np.ceil(np.arange(bins + 1) * float(levels) / bins - _WITHIN)) / levels


def evenness(counts: Counts) -> Fit:
    """How well the counts fit equal chances, by the exact law where they are few."""
    total, values = int(counts.sum()), len(counts)
    if values == 2:
        return Fit(p=binomial_tails(int(counts[0]), total, 1 / 2).either)
    if total >= _EXACT_BELOW * values or (values > MOST_FEW and total >= LEAST_EXPECTED * values):
        return chi_square(counts, np.full(values, total / values))
    if values > MOST_FEW:
        one_pair = np.array([1 - 1 / values, 1 / values])
        tails = agreement_tails(pairs_within(counts), total, one_pair, values - 1)
    else:
        tails = evenness_tails(counts)
    return Fit(p=tails.high, p_too_good=tails.low)


def pairs_within(counts: Counts) -> int:
    return int((counts * (counts - 1) // 2).sum())


def overlap_masses(balls: int, drawn: int) -> Floats:
    """The chances that two fair draws share 0, 1, 2, … balls."""
    ways = [math.comb(drawn, k) * math.comb(balls - drawn, drawn - k) for k in range(drawn + 1)]
    return np.array([way / math.comb(balls, drawn) for way in ways])


def _lottery_fit(counts: Counts, drawn: int) -> Fit:
    masses = overlap_masses(len(counts), drawn)
    rows = int(counts.sum()) // drawn
    tails = agreement_tails(pairs_within(counts), rows, masses, len(counts) - 1)
    return Fit(p=tails.high, p_too_good=tails.low)


def values_chart(sample: Sample, counts: Counts) -> Chart:
    """A bar for each level, against equal chances."""
    size, x = sample.row_length, [sample.value_of(level) for level in range(len(counts))]
    chart = chances_chart("value", x, counts, size / len(counts), int(counts.sum()) // size)
    named = range(len(counts)) if len(counts) <= MOST_FEW else ()
    return replace(chart, x_names=tuple(map(sample.name_of, named)))


def _of_each_value(sample: Sample, counts: Counts, fit: Fit) -> Outcome:
    most, least = (sample.name_of(int(place)) for place in (counts.argmax(), counts.argmin()))
    total, due = int(counts.sum()), about(counts.sum() / len(counts))
    detail = (
        f"Each of the {len(counts)} values should come {due} times. The commonest is {most}, with "
        f"{counts.max():,}; the rarest is {least}, with {counts.min():,}."
    )
    if len(counts) == 2:
        detail = (
            f"The result is {most} in {counts.max():,} of {total:,}, where {due} would be fair."
        )
    return Outcome(fit.p, detail, total, values_chart(sample, counts), fit.p_too_good, _VALUES)


def _against_counts(sample: Sample, scale: FittedScale) -> Outcome:
    law, values = scale.model, sample.exact.astype(float)
    if (outside := (values < law.span[0]) | (values > law.span[1])).any():
        odd = as_written(values[outside][0])
        detail = f"The value {odd} occurs, which it could not if the numbers were {scale}."
        return Outcome(0.0, detail, len(sample), subject=_VALUES)
    x = np.arange(law.span[0], law.span[1] + 1.0)
    counts = np.bincount((values - x[0]).astype(np.intp), minlength=len(x))
    chances = law.masses(np.append(x - 0.5, x[-1] + 0.5))
    due = len(sample) * chances
    fit, odd_one = chi_square(counts, due), int((abs(counts - due) / np.sqrt(due + 1)).argmax())
    detail = (
        f"The value {fixed(x[odd_one])} comes {counted(int(counts[odd_one]), 'time')}; "
        f"if the numbers were {scale}, there would be {about(due[odd_one])}."
    )
    shown = (x >= min(law.bulk[0], values.min())) & (x <= max(law.bulk[1], values.max()))
    chart = chances_chart("value", x[shown], counts[shown], chances[shown], len(sample))
    return Outcome(1.0 if fit.p is None else fit.p, detail, len(sample), chart, subject=_VALUES)


def bytes_of(sample: Sample) -> NDArray[Any] | None:
    """The bytes of a user's words, in which a device's faults show. None for other numbers."""
    scale = sample.scale
    if not isinstance(scale, WholeScale) or scale.low != 0 or scale.printed_step > 1:
        return None
    if scale.high + 1 not in _WORD_BYTES or scale.step > 1:
        return None
    return scale.offsets(sample.exact).astype(f"u{_WORD_BYTES[scale.high + 1]}").view(np.uint8)


class Cells(NamedTuple):
    """Counts, of which each should be binomial."""

    counts: Counts
    trials: int
    chance: float


def cells_of(sample: Sample) -> Cells:
    """The count of each value, of each byte, or of each item in each place of a shuffle."""
    size, values = sample.row_length, sample.resolution
    if (octets := bytes_of(sample)) is not None:
        return Cells(np.bincount(octets, minlength=256), len(octets), 1 / 256)
    rows = sample.rows
    if sample.kind is Kind.ORDERINGS:
        return Cells(sample.items_by_place.ravel(), len(rows), 1 / size)
    return Cells(np.bincount(rows.ravel(), minlength=values), len(rows), size / values)


def chance_of_oddest(count: int, cells: Cells) -> float:
    """The chance that some cell strays as far as this count does, at most."""
    return min(1.0, len(cells.counts) * binomial_tails(count, cells.trials, cells.chance).either)


def single_values(sample: Sample) -> Outcome:
    """The commonest and the rarest value against the binomial law, times the number of values.

    The product is Bonferroni's bound. It finds one odd value that χ² would lose among the rest.
    """
    cells = cells_of(sample)
    counts, size = cells.counts, sample.row_length
    ends = int(counts.argmax()), int(counts.argmin())
    odd = min(ends, key=lambda cell: chance_of_oddest(int(counts[cell]), cells))
    if bytes_of(sample.first(1)) is not None:
        what = f"The byte {odd} comes"
        chart = chances_chart("byte", range(256), counts, cells.chance, cells.trials)
    elif sample.kind is Kind.ORDERINGS:
        item, place = divmod(odd, size)
        what = f"Place {place + 1} holds the item {sample.name_of(item)} in"
        own, label = counts.reshape(size, size)[item], f"place of the item {sample.name_of(item)}"
        chart = chances_chart(label, np.arange(size) + 1, own, cells.chance, cells.trials)
    else:
        what = f"The value {sample.name_of(odd)} comes"
        near = np.arange(max(0, odd - MOST_BINS // 2), len(counts))[:MOST_BINS]
        x = [sample.value_of(level) for level in near.tolist()]
        chart = counts_chart("value", x, counts[near], cells.trials * cells.chance)
    due = about(cells.trials * cells.chance)
    times = counted(int(counts[odd]), "row" if sample.kind is Kind.ORDERINGS else "time")
    detail = f"{what} {times}, where {due} would be fair."
    p = chance_of_oddest(int(counts[odd]), cells)
    return Outcome(p, detail, len(sample), chart, subject=_VALUES)
