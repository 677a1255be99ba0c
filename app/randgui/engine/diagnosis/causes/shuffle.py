"""A shuffle that favours some places or some orders."""

import math

import numpy as np

from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery import rows
from randgui.engine.battery.scopes import SHORT_SHUFFLES
from randgui.engine.diagnosis.causes.explanation import Explanation

_FAIR = "swap each item in turn with one chosen from itself and those after it (Fisher–Yates)"
_ADVICE = f"Use your language's own shuffle, or {_FAIR}."
_LEAST_P = 1e-300


def explain(sample: Sample) -> Explanation | None:
    """Every row has the same items, so whatever favours places or orders is the shuffle's doing."""
    if sample.kind is not Kind.ORDERINGS:
        return None
    tests = [rows.in_place, rows.places, rows.in_sequence]
    outcomes = [test(sample) for test in tests + [rows.orders] * SHORT_SHUFFLES.holds(sample)]
    chances = [max(_LEAST_P, outcome.p or 0.0) for outcome in outcomes]
    gain, worst = -math.log(len(outcomes) * min(chances)), outcomes[int(np.argmin(chances))]
    seen = worst.detail
    why = (
        "That happens when a shuffle swaps each item with any place at all, makes too few swaps, "
        "or sorts with a random comparison."
    )
    if not (sample.rows == np.arange(sample.row_length)).any():
        worst, count = outcomes[0], len(sample.rows)
        seen = (
            f"No item ever stays in its own place. In {count:,} fair shuffles, "
            f"that would happen about {count:,} times."
        )
        why = "That happens when a shuffle is off by one, and never lets an item swap with itself."
    return Explanation(
        gain, "shuffle", "uneven", "A biased shuffle", seen, why, _ADVICE, worst.chart
    )
