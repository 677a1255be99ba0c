"""The test of whether the numbers' level or spread changes along the list."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from randgui.engine.analysis.exact import log_of_orders
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Chart, Outcome, Subject
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import decimals_for, fixed

_MOST_PLACES = 2000  # at which a change is looked for
_PARTS, _LEAST_IN_A_PART = 40, 5  # of a chart
_BLOCK = 2**16
FIGURES = 3  # a trend in level, and a change in level or in spread


class Change(NamedTuple):
    p: float
    place: int  # how many numbers come before it
    of_spread: bool = False


def drift(sample: Sample) -> Outcome:
    """The least of three p-values, times three.

    One is for the correlation of the numbers with their places. The others are for the greatest
    running sum of their levels and of their distances from the middle, against Kolmogorov's law
    (Page, "Continuous inspection schemes", 1954).
    """
    middle = 0.5 - 0.5 / sample.resolution  # each number stands at the start of its level
    sudden_spread = _sudden(_distances(sample.grid, middle))._replace(of_spread=True)
    change = min(_steady(sample.grid), _sudden(sample.grid), sudden_spread)
    chart = drift_chart(sample, of_spread=change.of_spread)
    detail = change_in_words(sample, change.place, of_spread=change.of_spread)
    return Outcome(min(1.0, FIGURES * change.p), detail, len(sample), chart, 1.0, Subject("values"))


def _distances(x: Floats, centre: float) -> Floats:
    distances = x - centre
    return np.abs(distances, out=distances)


def _blocks(x: Floats) -> Iterator[tuple[int, Floats]]:
    """Pieces of the list less its mean, with their starts. A whole copy would take much memory."""
    mean = x.mean()
    return ((start, x[start : start + _BLOCK] - mean) for start in range(0, len(x), _BLOCK))


def _sum_of_squares(x: Floats) -> float:
    return sum(float(np.einsum("i,i", block, block)) for _, block in _blocks(x))


def _steady(x: Floats) -> Change:
    n, rises, falls = len(x), (x[1:] > x[:-1]).any(), (x[1:] < x[:-1]).any()
    if not (rises or falls):
        return Change(1.0, n // 2)
    if not (rises and falls):  # no other order has so strong a trend
        ways = log_of_orders(np.unique(x, return_counts=True)[1])
        return Change(min(1.0, 2 * math.exp(-ways)), n // 2)
    trend = sum(float(np.einsum("i,i", np.arange(len(b)) + float(at), b)) for at, b in _blocks(x))
    score = trend / math.sqrt(_sum_of_squares(x) * n * (n + 1) / 12)
    return Change(math.erfc(abs(score) / math.sqrt(2)), n // 2)


def _sudden(x: Floats) -> Change:
    from scipy.special import kolmogorov

    n, spread = len(x), math.sqrt(_sum_of_squares(x) / (len(x) - 1))
    if spread < 1e-12:  # all are the same, but for rounding
        return Change(1.0, n // 2)
    starts = np.arange(0, n, -(-n // _MOST_PLACES))
    running = abs(np.add.reduceat(x, starts).cumsum()[:-1] - starts[1:] * x.mean())
    place = int(starts[1 + running.argmax()])
    return Change(float(kolmogorov(running.max() / (spread * math.sqrt(n)))), place)


def _shown(sample: Sample, *, of_spread: bool) -> Floats:
    x = sample.exact.astype(float, copy=False)
    return _distances(x, float(x.mean())) if of_spread else x


def change_in_words(sample: Sample, place: int, *, of_spread: bool) -> str:
    x = _shown(sample, of_spread=of_spread)
    means = float(x[:place].mean()), float(x[place:].mean())
    before, after = (fixed(mean, decimals_for(abs(means[1] - means[0]))) for mean in means)
    first, rest = f"the first {place:,} numbers", f"the other {len(x) - place:,}"
    if of_spread:
        return f"On average, {first} lie {before} from the mean, and {rest} lie {after} from it."
    return f"The mean of {first} is {before}, and the mean of {rest} is {after}."


def drift_chart(sample: Sample, *, of_spread: bool) -> Chart:
    """The mean of each part of the list, against the mean of all."""
    x = _shown(sample, of_spread=of_spread)
    size = max(_LEAST_IN_A_PART, len(x) // _PARTS)
    means = x[: len(x) // size * size].reshape(-1, size).mean(axis=1)
    middles, flat = (np.arange(len(means)) + 0.5) * size, np.ones(len(means))
    label = f"mean {'distance' if of_spread else 'value'} of each {size:,}"
    usual, spread = flat * x.mean(), flat * math.sqrt(_sum_of_squares(x) / len(x) / size)
    return Chart("place in the list", label, middles, means, usual, spread, as_line=True)
