"""Tests of what follows what, which hold for short lists of coins, dice and digits."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.exact import binomial_tails, sum_tails
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery.outcome import Chart, Outcome, chances_chart, counts_chart
from randgui.engine.support.arrays import Counts
from randgui.engine.support.notation import about, counted, fixed

_MOST_FOLLOWED = 2**14  # numbers; the tests for long lists see whatever needs more
_WIDEST_STEP, _LONGEST_SHOWN = 10, 40  # in a chart


def run_lengths(values: NDArray[Any]) -> Counts:
    """The length of each run of equal values."""
    return np.diff(np.flatnonzero(values[1:] != values[:-1]) + 1, prepend=0, append=len(values))


def runs_chart(lengths: Counts, chance: float) -> Chart:
    """`chance` is that of a number being the same as the one before."""
    count, longest = int(lengths.sum()), min(max(int(lengths.max()), 6), _LONGEST_SHOWN)
    k = np.arange(1, longest + 1)
    at_least = chance ** (k - 1.0) * (1 + (count - k).clip(0) * (1 - chance))
    seen = np.bincount(lengths.clip(max=longest), minlength=longest + 1)[1:]
    label = "length of run" + (" (the last: or more)" if lengths.max() > longest else "")
    return replace(counts_chart(label, k, seen, -np.diff(at_least, append=0)), y_label="runs")


def same_again(sample: Sample) -> Outcome:
    """How many numbers equal the one before, against the binomial law.

    For coins this is the runs test. See Wagenaar, "Generation of random sequences by human
    subjects" (1972).
    """
    lengths, pairs, chance = run_lengths(sample.levels), len(sample) - 1, 1 / sample.resolution
    same = len(sample) - len(lengths)
    detail = (
        f"A number is the same as the one before it {counted(same, 'time')} in {pairs:,}; "
        f"chance gives {about(pairs * chance)}."
    )
    if sample.kind is Kind.COINS:
        detail = (
            f"The result changes {counted(pairs - same, 'time')} in {len(sample):,} tosses; "
            f"a fair coin changes {about(pairs / 2)} times."
        )
    p = binomial_tails(same, pairs, chance).either
    return Outcome(p, detail, len(sample), runs_chart(lengths, chance))


def longest_run(sample: Sample) -> Outcome:
    """The chance of so long a run is at most the number of such runs that is expected.

    See Schilling, "The longest run of heads" (1990).
    """
    levels, chance = sample.levels, 1 / sample.resolution
    lengths = run_lengths(levels)
    longest, start = int(lengths.max()), int(lengths[: lengths.argmax()].sum())
    p = min(1.0, chance ** (longest - 1) * (1 + (len(sample) - longest) * (1 - chance)))
    usual = 1 + math.log(len(sample) * (1 - chance)) / -math.log(chance)
    detail = (
        f"From number {start + 1:,}, {sample.name_of(int(levels[start]))} comes "
        f"{counted(longest, 'time')} in a row; chance gives a longest run of about {fixed(usual)}."
    )
    return Outcome(p, detail, len(sample), runs_chart(lengths, chance))


def step_counts(sample: Sample) -> Counts:
    """How often each step is taken, counted round the range. Fair steps are then independent."""
    return np.bincount(np.diff(sample.levels) % sample.resolution, minlength=sample.resolution)


def steps_chart(counts: Counts) -> Chart:
    values = len(counts)
    steps = np.arange(-min((values - 1) // 2, _WIDEST_STEP), min(values // 2, _WIDEST_STEP) + 1)
    label = "step from the number before"
    return chances_chart(label, steps, counts[steps], 1 / values, int(counts.sum()))


def steps_of_one(sample: Sample) -> Outcome:
    """How many numbers are one above or below the one before, against the binomial law.

    People count up and down. See Towse and Neil, "Analyzing human random generation behavior"
    (1998).
    """
    counts, pairs, values = step_counts(sample), len(sample) - 1, sample.resolution
    ones = int(counts[1] + counts[-1])
    detail = (
        f"A number is one step above or below the one before it {counted(ones, 'time')} "
        f"in {pairs:,}, if {sample.name_of(values - 1)} counts as next to {sample.name_of(0)}; "
        f"chance gives {about(2 * pairs / values)}."
    )
    p = binomial_tails(ones, pairs, 2 / values).either
    return Outcome(p, detail, len(sample), steps_chart(counts))


def others_since(levels: Counts, values: int) -> Counts:
    """How many different values have come since each number last did.

    Before the list, each value is taken to have come once. For fair numbers the results are then
    independent and uniform.
    """
    stack, depths = list(range(values)), []
    for level in levels.tolist():
        depths.append(depth := stack.index(level))
        stack.insert(0, stack.pop(depth))
    return np.array(depths)


def waits(sample: Sample) -> Outcome:
    """The sum of `others_since`, against its exact law. People put off a value just used.

    See Ryabko and Pestunov, "Book stack as a new statistical test for random numbers" (2004).
    """
    values = sample.resolution
    depths = others_since(sample.levels[:_MOST_FOLLOWED], values)
    tails = sum_tails(np.full(values, 1 / values), len(depths), int(depths.sum()))
    detail = (
        f"Before a value comes again, {fixed(depths.mean(), 1)} of the other values come first, "
        f"on average; chance gives {fixed((values - 1) / 2, 1)}."
    )
    symptom = (
        "A value that has just come stays away longer than chance would have it."
        if tails.high < tails.low
        else "A value that has just come returns sooner than chance would have it."
    )
    seen, label = np.bincount(depths, minlength=values), "other values since this one last came"
    chart = chances_chart(label, range(values), seen, 1 / values, len(depths))
    return Outcome(tails.either, detail, len(depths), chart, symptom=symptom)


def successors(sample: Sample) -> Outcome:
    """Chatterjee's ξ: numbers that are close should be followed by numbers that are not.

    See Chatterjee, "A new coefficient of correlation" (2021).
    """
    u = sample.smooth[:_MOST_FOLLOWED]
    ranks, n = np.argsort(np.argsort(u[1:][np.argsort(u[:-1])])), len(u) - 1
    xi = 1 - 3 * float(abs(np.diff(ranks)).sum()) / (n * n - 1)
    variance = (n - 2) * (4 * n - 7) / (10 * (n - 1) ** 2 * (n + 1))
    p = math.erfc(xi / math.sqrt(2 * variance)) / 2
    detail = (
        f"On a scale from 0 to 1, a number decides the next by {fixed(max(0.0, xi), 2)}; "
        f"chance gives up to about {fixed(2 * math.sqrt(variance), 2)}."
    )
    symptom = "Numbers that are alike are followed by numbers that are alike."
    edges = np.linspace(0, n, 11)
    seen = np.histogram(abs(np.diff(ranks)), edges)[0]
    label = "% of the numbers that lie between the successors of two close ones"
    chart = chances_chart(label, np.arange(5, 100, 10), seen, np.arange(19, 0, -2) / 100, n - 1)
    return Outcome(p, detail, len(u), chart, symptom=symptom)
