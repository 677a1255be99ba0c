"""Rounding to the nearest whole number, which gives each end only half a share."""

import math

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.diagnosis.causes.tally import Tally
from randgui.engine.support.notation import about, fixed


def explain(sample: Sample) -> Explanation | None:
    tally = Tally.of(sample)
    if tally is None or len(counts := tally.counts) < tally.values:
        return None
    values, weights = tally.values, np.ones(tally.values)
    weights[[0, -1]] = 1 / 2
    gain = tally.total * math.log(values / (values - 1)) - (counts[0] + counts[-1]) * math.log(2)
    low, high = sample.name_of(0), sample.name_of(values - 1)
    seen = (
        f"{low} and {high} come about half as often as the other values: {counts[0]:,} and "
        f"{counts[-1]:,} times, against {about(counts[1:-1].mean())}."
    )
    why = "That happens when a random number is rounded to the nearest whole number."
    start = sample.value_of(0)
    shift = f" {'+' if start > 0 else '−'} {fixed(abs(start))}" if start else ""
    step = sample.value_of(1) - start
    times = f"{fixed(step)}·" if step > 1 else ""
    advice = f"Round down instead: {times}floor({values}·u){shift}."
    chart, left_over = tally.chart(weights), tally.left_over(weights)
    title = "Rounding halves both ends"
    return Explanation(gain, "rounding", "uneven", title, seen, why, advice, chart, left_over)
