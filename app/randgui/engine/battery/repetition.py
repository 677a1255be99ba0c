"""Tests of whether numbers come again."""

import math
from dataclasses import replace

import numpy as np

from randgui.engine.analysis.cycles import Repetition, find_repetition
from randgui.engine.analysis.duplicates import Duplicate, find_duplicate
from randgui.engine.analysis.exact import repeats_tails
from randgui.engine.analysis.sample import Draws, Sample
from randgui.engine.analysis.verdict import FALSE_ALARMS
from randgui.engine.battery.outcome import Chart, Outcome, Subject, counts_chart
from randgui.engine.support.arrays import Counts
from randgui.engine.support.notation import fixed, significant

# Numbers printed from a slightly different grid repeat up to an eighth more often.
_ALLOWANCE = 1.25
_MOST_FOR_EXACT = 2000  # numbers; the exact law takes time as their square
_PARTS = 100  # of a chart


def cycle(sample: Sample) -> Outcome:
    """The longest stretch of L numbers at the end that occurred before. p ≤ n·qᴸ.

    q is the chance that two numbers are equal. On cycles and tails see Knuth, The Art of Computer
    Programming, volume 2, section 3.1, exercise 6.
    """
    draws = sample.draws
    found = find_repetition(draws.values, draws.possible)
    if found.p >= FALSE_ALARMS:
        detail = f"The {len(draws.values):,} {draws.noun}s do not end in a cycle."
        return Outcome(found.p, detail, len(sample), subject=Subject("cycle"))
    after = f", after the first {found.tail:,}" if found.tail else ""
    what = f"repeat every {found.period:,}" if found.period > 1 else "stick at one value"
    detail = f"The {draws.noun}s {what}{after}."
    if sample.row_length > 1:
        chart = copies_chart(len(draws.values), found.tail + found.period, len(draws.values))
        return Outcome(found.p, detail, len(sample), chart, subject=Subject("values"))
    subject = Subject("cycle", period=found.period)
    return Outcome(found.p, detail, len(sample), _cycle_chart(sample, found), subject=subject)


def _cycle_chart(sample: Sample, found: Repetition) -> Chart:
    """The numbers about where the repeat starts, against those a cycle before."""
    start = found.tail + found.period
    places = np.arange(max(found.period, start - 8), min(len(sample), start + 32))
    now, before = sample.grid[places], sample.grid[places - found.period]
    return Chart("number k; the line is a cycle earlier", "u", places + 1.0, now, before, 0 * now)


def stretches(sample: Sample) -> Outcome:
    """The longest stretch of L numbers that occurs twice, anywhere. p ≤ ½n²·qᴸ, with q as above.

    See Karp and Rabin, "Efficient randomized pattern-matching algorithms" (1987), for the search.
    """
    return repeated_stretch(sample.draws)


def repeated_stretch(draws: Draws) -> Outcome:
    count, found = len(draws.values), find_duplicate(draws.values, draws.possible)
    if found is None or found.p >= FALSE_ALARMS:
        detail = f"No long stretch of the {count:,} {draws.noun}s occurs twice."
        return Outcome(found.p if found else 1.0, detail, count, subject=Subject("values"))
    chart = copies_chart(count, found.second, found.second + found.length)
    return Outcome(found.p, copy_in_words(found, draws.noun), count, chart, 1.0, Subject("values"))


def copy_in_words(found: Duplicate, noun: str) -> str:
    apart, stop = found.second - found.first, found.second + found.length
    start = f"{noun.title()}s {found.first + 1:,} to"
    if apart == 1:
        return f"{start} {stop:,} are all the same."
    if found.length > apart:
        return f"{start} {stop:,} repeat every {apart:,}."
    if found.length == 1:
        return f"{noun.title()} {found.first + 1:,} comes again as {noun} {found.second + 1:,}."
    return f"{start} {found.first + found.length:,} come again from {noun} {found.second + 1:,}."


def copies_chart(count: int, start: int, stop: int) -> Chart:
    """Where in the list a copy stands."""
    edges = np.linspace(0, count, min(count, _PARTS) + 1)
    share = 100 * np.diff(edges.clip(start, stop)) / np.diff(edges)
    middles = (edges[1:] + edges[:-1]) / 2
    return Chart("place in the list", "copies, %", middles, share, 0 * share, 0 * share)


def repeats(sample: Sample) -> Outcome:
    """The repeats among n numbers on R levels, against a Poisson mean of n − R(1 − (1 − 1/R)ⁿ).

    This is the collision test. See Knuth, The Art of Computer Programming, volume 2,
    section 3.3.2 I.
    """
    from scipy.special import pdtr, pdtrc

    levels = min(sample.resolution, 2**53)
    # The Poisson law needs repeats to be rare. The exact one only needs some values left unseen.
    count = min(len(sample), 2**18, max(levels // 8, min(3 * levels, _MOST_FOR_EXACT)))
    firsts = np.sort(np.unique(sample.grid[:count], return_index=True)[1])
    seen = count - len(firsts)
    mean = _due(count, levels)
    p = float(pdtrc(seen - 1, _ALLOWANCE * mean)) if seen else 1.0
    too_few = float(pdtr(seen, mean / _ALLOWANCE))
    if count <= _MOST_FOR_EXACT and (sample.integral or count > levels // 8):
        too_few, p = repeats_tails(seen, count, levels)
    due = "none" if mean < 0.01 else f"about {fixed(mean) if mean >= 10 else significant(mean)}"
    verb = "repeats" if seen == 1 else "repeat"
    detail = f"Of {count:,} numbers, {seen:,} {verb} an earlier one exactly; chance gives {due}."
    chart = _growth_chart(firsts, count, levels)
    return Outcome(min(1.0, p), detail, count, chart, too_few, Subject("repeats"))


def _due(count: float, levels: int) -> float:
    if count > 1e-5 * levels:  # otherwise the exact form would lose its digits
        return max(0.0, count + levels * math.expm1(count * math.log1p(-1 / levels)))
    return max(0.0, count * (count - 1) / (2 * levels))


def _growth_chart(firsts: Counts, count: int, levels: int) -> Chart:
    """How the repeats mount up. `firsts` are the places where each value first comes."""
    marks = np.linspace(0, count, 41)[1:]
    seen = marks.round() - np.searchsorted(firsts, marks.round())
    chart = counts_chart("numbers read", marks, seen, [_due(mark, levels) for mark in marks])
    return replace(chart, y_label="repeats", as_line=True)
