"""Values that never occur: a few particular ones, or all but every so many."""

import math
from dataclasses import replace

import numpy as np

from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery.counts import bytes_of
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.diagnosis.causes.tally import Tally
from randgui.engine.support.arrays import Counts
from randgui.engine.support.notation import about, listed, residue_words

_MOST_NAMED = 6  # values, or stretches of them, in a sentence
_FLOW_CONTROL = [17, 19]  # the bytes XON and XOFF
_CHECK_THE_RANGE = "Check both ends of the range in the code, and how the numbers were saved."


def explain(sample: Sample) -> Explanation | None:
    if (octets := bytes_of(sample)) is not None:
        sample = Sample(octets / 256, 256)
    tally = Tally.of(sample)
    if tally is None or sample.kind is Kind.REALS:
        return None
    counts = np.bincount(tally.ordered, minlength=tally.values)
    if np.count_nonzero(counts) < 2 or counts.all():
        return None
    noun = "value" if octets is None else "byte"
    found = filter(None, [_every_so_many(tally, counts), _particular(tally, counts, noun)])
    return max(found, key=lambda one: one.gain, default=None)


def _fitted(tally: Tally, possible: Counts, cost: float, seen: str) -> Explanation:
    """`possible` is 1 for each value that can come, and 0 for the others."""
    gain = tally.total * math.log(tally.values / possible.sum()) - cost
    weights = np.add.reduceat(possible, tally.edges[:-1]).astype(float)
    chart, left_over = tally.chart(weights), tally.left_over(weights)
    title = "Values that never occur"
    return Explanation(gain, "missing-values", "uneven", title, seen, "", "", chart, left_over)


def _every_so_many(tally: Tally, counts: Counts) -> Explanation | None:
    present = np.flatnonzero(counts)
    if (step := int(np.gcd.reduce(np.diff(present)))) == 1:
        return None
    possible = ((np.arange(tally.values) - present[0]) % step == 0).astype(np.int64)
    first, second = (int(tally.sample.value_of(int(present[0]) + k)) for k in (0, step))
    seen = f"Only {residue_words(first % (second - first), second - first)} occur."
    return replace(
        _fitted(tally, possible, math.log(step), seen),
        why=(
            "That happens when a number is rounded before it is multiplied, or when the "
            "range shares a factor with a poor generator's multiplier."
        ),
        advice="Multiply first and round down last, with your language's own generator.",
    )


def _particular(tally: Tally, counts: Counts, noun: str) -> Explanation | None:
    absent, values = np.flatnonzero(counts == 0), tally.values
    stretches = np.split(absent, np.flatnonzero(np.diff(absent) > 1) + 1)
    longest = max(stretches, key=len)
    # In a short list some values are absent by chance, so one long stretch may explain more.
    choices = {len(absent) * math.log(values * math.e / len(absent)): stretches}
    if len(longest) > 1:
        choices[2 * math.log(values)] = [longest]
    found = [_absent(tally, chosen, cost, noun) for cost, chosen in choices.items()]
    best = max(found, key=lambda one: one.gain)
    if values == 256 and absent.tolist() == _FLOW_CONTROL:
        return replace(
            best,
            why="Those two bytes are XON and XOFF, which a serial line's flow control removes.",
            advice="Turn software flow control off, and capture the bytes again.",
        )
    return best


def _absent(tally: Tally, stretches: list[Counts], cost: float, noun: str) -> Explanation:
    possible, name = np.ones(tally.values, np.int64), tally.sample.name_of
    possible[absent := np.concatenate(stretches)] = 0
    names = list[str]()
    for first, *rest in (stretch.tolist() for stretch in stretches):
        long = len(rest) > 1
        names += [f"{name(first)} to {name(rest[-1])}"] if long else map(name, [first, *rest])
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = ["others"]
    due = about(tally.total / tally.values)
    seen = f"The {noun}s {listed(names)} never occur, though each should come {due} times."
    if len(absent) == 1:
        seen = f"The {noun} {names[0]} never occurs, though it should come {due} times."
    at_an_end = len(stretches) == 1 and not (possible[0] and possible[-1])
    why = "That happens when the code skips those values, or when they are lost on the way."
    if at_an_end:
        why = "That happens when a range stops short: many functions leave out their upper limit."
    return replace(_fitted(tally, possible, cost, seen), why=why, advice=_CHECK_THE_RANGE)
