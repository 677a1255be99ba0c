"""Runs or workers that start from one seed, and so give the same stretch of numbers."""

import math

import numpy as np

from randgui.engine.analysis.duplicates import Duplicate, find_duplicate
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import FALSE_ALARMS
from randgui.engine.battery.repetition import copies_chart, copy_in_words
from randgui.engine.diagnosis.causes.explanation import Explanation, surprise
from randgui.engine.diagnosis.causes.reseeding import LEAST_STARTS, LONGEST_START

_MOST_COPIES = 12  # that are looked for, one after another
_SHORTEST = 3  # numbers; fewer are a repeat, and no stretch


def is_a_cycle(period: int, length: int) -> bool:
    """Whether a copy that runs on to the end of the list is a cycle rather than whole runs.

    A list may stop anywhere in a cycle, and has no reason to stop just as a lap ends.
    """
    laps = length / period + 1
    return laps >= 2 and (laps % 1 != 0 or (period <= LONGEST_START and laps >= LEAST_STARTS))


def explain(sample: Sample) -> Explanation | None:
    draws = sample.draws
    rest, copies, cost = draws.values, list[Duplicate](), 0.0
    while len(copies) < _MOST_COPIES:
        found = find_duplicate(rest, draws.possible)
        if found is None or found.p >= FALSE_ALARMS:
            break
        apart, stop = found.second - found.first, found.second + found.length
        if min(apart, found.length) < _SHORTEST or (
            stop == len(rest) and is_a_cycle(apart, found.length)
        ):
            break
        # Each of its three places costs something, unless it is an end of the list.
        cost += (1 + (found.first > 0) + (stop < len(rest))) * math.log(len(rest))
        rest = np.delete(rest, slice(found.second, stop))
        copies.append(found)
    if not copies:
        return None
    first, count = copies[0], len(draws.values)
    apart, seen = first.second - first.first, copy_in_words(first, draws.noun)
    size, length = sample.row_length, min(first.length, apart)
    if first.length > apart:
        seen = f"A stretch occurs twice or more. {seen}"
    return Explanation(
        (count - len(rest)) * surprise(rest, draws.possible) - cost,
        "shared-seed",
        "duplicate",
        "A stretch occurs twice",
        seen,
        "That happens when several runs or workers start from the same seed.",
        "Give each run or worker a seed of its own, chosen at random.",
        copies_chart(count, first.second, first.second + first.length),
        copies=tuple(range(k * size, (k + length) * size) for k in (first.first, first.second)),
    )
