"""Tests of rows that are shuffles or lottery draws, in which no number comes twice."""

import itertools
import math
from dataclasses import replace

import numpy as np

from randgui.engine.analysis.exact import agreement_tails, sum_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.counts import (
    cells_of,
    evenness,
    overlap_masses,
    pairs_within,
    single_values,
)
from randgui.engine.battery.outcome import Outcome, Subject, chances_chart
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.notation import about, counted

_MOST_IN_A_ROW = 150  # coincidences; the chance of more is too small for a double
_MOST_NAMED = 3  # items; four have too many orders to write under their bars
_LEAST_SHOWN = 5  # bars


def _without_fixed_points(items: int) -> float:
    """The share of the orders of so many items that leave none in place."""
    return math.fsum((-1) ** k / math.factorial(k) for k in range(min(items, _MOST_IN_A_ROW) + 1))


def fixed_point_masses(items: int) -> Floats:
    """The chances that a fair shuffle leaves 0, 1, 2, … items in place."""
    counts = range(min(items, _MOST_IN_A_ROW) + 1)
    return np.array([_without_fixed_points(items - k) / math.factorial(k) for k in counts])


def succession_masses(items: int) -> Floats:
    """The chances that 0, 1, 2, … items are still followed by their old neighbours."""
    none = _without_fixed_points
    return np.array(
        [
            ((items - k) * none(items - k) + none(items - k - 1)) / (items * math.factorial(k))
            for k in range(min(items, _MOST_IN_A_ROW + 1))
        ]
    )


def places(sample: Sample) -> Outcome:
    """Pearson's χ² on how often each item stands in each place.

    See Diaconis, Group Representations in Probability and Statistics, chapter 8.
    """
    cells, items = cells_of(sample), sample.row_length
    agreements, degrees = pairs_within(cells.counts), (items - 1) ** 2
    tails = agreement_tails(agreements, cells.trials, fixed_point_masses(items), degrees)
    oddest = single_values(sample)
    detail = f"Each item should stand in each place equally often. {oddest.detail}"
    return replace(oddest, p=tails.high, p_too_good=tails.low, detail=detail)


def orders(sample: Sample) -> Outcome:
    """Pearson's χ² on how often each whole order comes.

    This is the permutation test of Knuth, The Art of Computer Programming, volume 2, section 3.3.2.
    """
    rows, items = sample.rows, sample.row_length
    every, weights = np.array([*itertools.permutations(range(items))]), items ** np.arange(items)
    codes = every @ weights[::-1]
    counts = np.bincount(np.searchsorted(codes, rows @ weights[::-1]), minlength=len(every))
    fit = evenness(counts)
    most, least = (
        f"({', '.join(map(sample.name_of, every[place].tolist()))})"
        for place in (counts.argmax(), counts.argmin())
    )
    detail = (
        f"All {len(every)} orders should come equally often. The order {most} comes "
        f"{counted(int(counts.max()), 'time')}, and {least} comes "
        f"{counted(int(counts.min()), 'time')}."
    )
    x, label = np.arange(len(every)) + 1, "order, counted as in a dictionary"
    chart = chances_chart(label, x, counts, 1 / len(every), len(rows))
    if items <= _MOST_NAMED:
        names = (" ".join(map(sample.name_of, order)) for order in every.tolist())
        chart = replace(chart, x_label="order", x_names=tuple(names))
    return Outcome(fit.p, detail, rows.size, chart, fit.p_too_good, Subject("values"))


def in_place(sample: Sample) -> Outcome:
    """How many items stand where they would if sorted, against the exact law.

    This is Montmort's matching problem. See Feller, An Introduction to Probability Theory and Its
    Applications, volume 1, section IV.4.
    """
    rows = sample.rows
    each = (rows == np.arange(sample.row_length)).sum(axis=1)
    masses = fixed_point_masses(sample.row_length)
    return _total(
        sample, each, masses, "An item stays in its own place", "items in their own place"
    )


def in_sequence(sample: Sample) -> Outcome:
    """How many items are followed by the next in sorted order, against the exact law.

    These are called successions. A cut, or too few riffles, leaves many.
    """
    each, masses = (np.diff(sample.rows) == 1).sum(axis=1), succession_masses(sample.row_length)
    return _total(sample, each, masses, "An item keeps its old neighbour", "neighbours kept")


def carry_over(sample: Sample) -> Outcome:
    """How many balls come again in the very next draw, against the exact law.

    Two fair draws share a hypergeometric number of balls, whatever the draws before them were.
    """
    rows = sample.rows
    each = (np.diff(np.sort(np.hstack([rows[:-1], rows[1:]]))) == 0).sum(axis=1)
    masses = overlap_masses(sample.resolution, sample.row_length)
    event, label = "A ball comes again in the next draw", "balls drawn again"
    outcome = _total(sample, each, masses, event, label)
    # Favoured balls come again more often even if the draws are independent, which is no new flaw.
    times = np.bincount(rows.ravel())
    due, due_as_they_are = len(each) * _mean(masses), float(times @ (times - 1)) / len(rows)
    if (surplus := due_as_they_are - due) <= math.sqrt(due):
        return outcome
    p = sum_tails(masses, len(each), max(0, round(int(each.sum()) - surplus))).either
    detail = f"{outcome.detail} Balls that come so unevenly give {about(due_as_they_are)}."
    return replace(outcome, p=max(p, outcome.p or 0.0), detail=detail)


def _mean(masses: Floats) -> float:
    return float(masses @ np.arange(len(masses)))


def _total(sample: Sample, each: Counts, masses: Floats, event: str, label: str) -> Outcome:
    """`each` has a count for each row, which should follow `masses`."""
    total, due = int(each.sum()), len(each) * _mean(masses)
    rows = counted(len(sample) // sample.row_length, "row")
    detail = f"{event} {counted(total, 'time')} in {rows}; chance gives {about(due)}."
    seen = np.bincount(each, minlength=_LEAST_SHOWN)
    chances = np.append(masses, np.zeros(len(seen)))[: len(seen)]
    chart = chances_chart(f"{label}, in one row", range(len(seen)), seen, chances, len(each))
    p = sum_tails(masses, len(each), total).either
    return Outcome(p, detail, len(sample), replace(chart, y_label="rows"), 1.0, Subject("values"))
