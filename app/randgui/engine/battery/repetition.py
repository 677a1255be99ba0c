"""Tests of whether numbers come again."""

import math
from dataclasses import replace

import numpy as np

from randgui.engine.analysis.cycles import Repetition, find_repetition
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject, counts_chart
from randgui.engine.support.arrays import Counts
from randgui.engine.support.notation import fixed, significant

# Numbers printed from a slightly different grid repeat up to an eighth more often.
_ALLOWANCE = 1.25


def cycle(sample: Sample) -> Outcome:
    """The longest stretch of L numbers at the end that occurred before. p ≤ n·qᴸ.

    q is the chance that two numbers are equal. On cycles and tails see Knuth, The Art of Computer
    Programming, volume 2, section 3.1, exercise 6.
    """
    found = find_repetition(sample.exact, sample.resolution)
    if verdict(found.p) is Verdict.PASS:
        detail = f"The {len(sample):,} numbers do not end in a cycle."
        return Outcome(found.p, detail, len(sample), subject=Subject("cycle"))
    after = f", after the first {found.tail:,}" if found.tail else ""
    what = f"repeat every {found.period:,}" if found.period > 1 else "stick at one value"
    subject = Subject("cycle", period=found.period)
    chart = _cycle_chart(sample, found)
    return Outcome(found.p, f"The numbers {what}{after}.", len(sample), chart, subject=subject)


def _cycle_chart(sample: Sample, found: Repetition) -> Chart:
    """The numbers about where the repeat starts, against those a cycle before."""
    start = found.tail + found.period
    places = np.arange(max(found.period, start - 8), min(len(sample), start + 32))
    now, before = sample.grid[places], sample.grid[places - found.period]
    return Chart("number k; the line is a cycle earlier", "u", places + 1.0, now, before, 0 * now)


def repeats(sample: Sample) -> Outcome:
    """Of n numbers on R levels, a Poisson n − R(1 − (1 − 1/R)ⁿ) should repeat an earlier one.

    This is the collision test. See Knuth, The Art of Computer Programming, volume 2,
    section 3.3.2 I.
    """
    from scipy.special import pdtr, pdtrc

    levels = min(sample.resolution, 2**53)
    count = min(len(sample), 2**18, levels // 8)
    if count < 50 or sample.law != "uniform":
        return Outcome(None, "skipped: such numbers repeat by nature")
    firsts = np.sort(np.unique(sample.grid[:count], return_index=True)[1])
    seen = count - len(firsts)
    pairs = count * (count - 1) / (2 * levels)
    crowded = count > 1e-5 * levels  # otherwise the exact form would lose its digits
    mean = count + levels * math.expm1(count * math.log1p(-1 / levels)) if crowded else pairs
    p = float(pdtrc(seen - 1, _ALLOWANCE * mean)) if seen else 1.0
    due = "none" if mean < 0.01 else f"about {fixed(mean) if mean >= 10 else significant(mean)}"
    verb = "repeats" if seen == 1 else "repeat"
    detail = f"Of {count:,} numbers, {seen:,} {verb} an earlier one exactly; chance gives {due}."
    chart = _growth_chart(firsts, count, mean)
    too_few = float(pdtr(seen, mean / _ALLOWANCE))
    return Outcome(p, detail, count, chart, too_few, Subject("repeats"))


def _growth_chart(firsts: Counts, count: int, mean: float) -> Chart:
    """How the repeats mount up. `firsts` are the places where each value first comes."""
    marks = np.linspace(0, count, 41)[1:]
    seen = marks.round() - np.searchsorted(firsts, marks.round())
    chart = counts_chart("numbers read", marks, seen, mean * (marks / count) ** 2)
    return replace(chart, y_label="repeats", as_line=True)
