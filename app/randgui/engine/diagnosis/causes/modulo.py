"""The remainder of a number from a pool that the range does not divide evenly."""

import math

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.diagnosis.causes.tally import Tally
from randgui.engine.support.notation import compact, fixed

# Bits and decimal digits. Only about six of them are near enough to a given range to show a bias.
_USUAL_POOLS = sorted({*(2**k for k in range(2, 57)), *(10**k for k in range(1, 17))})
_USUAL_COST = math.log(6)
_MOST_LAPS = 12  # of the range in any other pool; with more, its size could not be told


def explain(sample: Sample) -> Explanation | None:
    if (tally := Tally.of(sample)) is None:
        return None
    values = tally.values
    # If only one value stands out, it may as well be loaded, unless the pool is a usual one.
    cuts = [cut for cut in tally.edges.tolist() if 1 < cut < values - 1]
    costs = {
        laps * values + cut: math.log(2 * len(cuts) * laps * (laps + 1))
        for laps in range(1, _MOST_LAPS + 1)
        for cut in cuts
    }
    costs |= {pool: _USUAL_COST for pool in _USUAL_POOLS if pool > values and pool % values}
    pools = np.array(list(costs))
    laps, cut = np.divmod(pools, values)
    favoured = tally.below(cut)
    gains = favoured * np.log1p(1 / laps) - tally.total * np.log1p(cut / (laps * values))
    gains -= np.array(list(costs.values()))
    best = int(gains.argmax())
    return _told(tally, int(pools[best]), int(favoured[best]), float(gains[best]))


def _told(tally: Tally, pool: int, favoured: int, gain: float) -> Explanation:
    values, name = tally.values, tally.sample.name_of
    laps, cut = divmod(pool, values)
    weights = (laps * np.diff(tally.edges) + np.diff(tally.edges.clip(max=cut))).astype(float)
    which = f"The values {name(0)} {'and' if cut == 2 else 'to'} {name(cut - 1)} come"
    if cut == 1:
        which = f"The value {name(0)} comes"
    seen = (
        f"{which} more often than the rest: {favoured:,} times, where about "
        f"{fixed(tally.total * cut / values)} would be fair."
    )
    size = compact(pool) if pool in _USUAL_POOLS else f"about {compact(pool)}"
    why = (
        f"That happens when one of {size} random values is taken modulo {compact(values)}: "
        f"the low results then have {laps + 1:,} ways to come, and the others only {laps:,}."
    )
    advice = (
        "Use your language's own function for a range, or draw again whenever the random value is "
        f"{laps * values:,} or more."
    )
    chart, left_over = tally.chart(weights), tally.left_over(weights)
    return Explanation(gain, "modulo", "uneven", "Modulo bias", seen, why, advice, chart, left_over)
