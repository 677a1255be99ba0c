"""Numbers that were sorted."""

import math

import numpy as np

from randgui.engine.analysis.exact import log_of_orders
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.drift import drift_chart
from randgui.engine.diagnosis.causes.explanation import Explanation, is_in_order

_LEAST_SHARE = 1 / 4  # of the values that sorted draws would show; a few runs may rise by chance


def explain(sample: Sample) -> Explanation | None:
    values, count = sample.exact, len(sample)
    if sample.row_length > 1 or not is_in_order(values) or values[0] == values[-1]:
        return None
    ties = np.unique(values, return_counts=True)[1]
    if sample.law == "uniform" and len(ties) < _LEAST_SHARE * min(count, sample.resolution):
        return None
    way = "smallest to largest" if values[0] < values[-1] else "largest to smallest"
    seen = f"The numbers are sorted, from {way}."
    if len(ties) == 2:
        first, last = (sample.name_of(int(level)) for level in sample.levels[[0, -1]])
        before = int(np.count_nonzero(values == values[0]))
        seen = (
            f"The numbers are sorted: {first} {before:,} times, "
            f"then {last} {count - before:,} times."
        )
    return Explanation(
        log_of_orders(ties) - math.log(2),
        "sorted",
        "correlation",
        "Sorted numbers",
        seen,
        "That happens when a list is sorted, or is copied from a set or a tally.",
        "Give the numbers in the order in which they were drawn.",
        drift_chart(sample, of_spread=False),
    )
