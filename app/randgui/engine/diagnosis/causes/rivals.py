"""Models that name no cause. A cause is believed only if it fits better than these as well."""

import math

import numpy as np

from randgui.engine.analysis.cycles import find_repetition
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.diagnosis.causes.explanation import Explanation, cost_of, log_ratio, surprise
from randgui.engine.diagnosis.causes.scores import Scores
from randgui.engine.diagnosis.causes.shared_seed import is_a_cycle
from randgui.engine.diagnosis.causes.tally import Tally

_JUDGED = 2**18  # numbers
_MOST_TERMS, _NEWTON_STEPS = 3, 15


def cycle(sample: Sample) -> Explanation | None:
    """The list falls into a cycle, for whatever reason."""
    draws = sample.draws
    found = find_repetition(draws.values, draws.possible)
    if not found.period or not is_a_cycle(found.period, found.matched):
        return None
    each = surprise(draws.values[: found.tail + found.period], draws.possible)
    return Explanation(found.matched * each - 2 * math.log(len(draws.values)))


def leaning_on_the_last(sample: Sample) -> Explanation | None:
    """Each number leans towards the one before or away from it, as in a random walk."""
    if sample.row_length > 1:
        return None
    scores = Scores.of(sample.exact[:_JUDGED])
    x = scores.centred
    link = float(x[1:] @ x[:-1])
    if not x.any() or (link < 0 and sample.kind is Kind.COINS):  # that is the model of a person
        return None
    left = x[1:] - link / max(float(x[:-1] @ x[:-1]), 1e-300) * x[:-1]
    explained = float(x @ x) - float(left @ left) * len(x) / len(left)
    return Explanation(scores.gain(explained) - cost_of(1, len(x)))


def one_loaded_value(sample: Sample) -> Explanation | None:
    """One value comes more or less often than the others."""
    if (tally := Tally.of(sample)) is None:
        return None
    total, shares = tally.total, np.diff(tally.edges) / tally.values
    gains = [
        log_ratio(np.array([count, total - count]), total * np.array([share, 1 - share]))
        for count, share in zip(tally.counts.tolist(), shares.tolist(), strict=True)
        if count  # a value that never comes is a cause of its own
    ]
    return Explanation(max(gains) - math.log(len(shares)) - cost_of(1, total // len(shares) + 1))


def smooth_tilt(sample: Sample) -> Explanation | None:
    """The chances change smoothly over the range: their logarithm is a polynomial."""
    if (tally := Tally.of(sample)) is None:
        return None
    counts, total, widths = tally.counts, tally.total, np.diff(tally.edges)
    x, gains = np.linspace(-1, 1, len(counts)), []
    for degree in range(1, min(_MOST_TERMS, len(counts) - 2) + 1):
        terms, weights = np.polynomial.legendre.legvander(x, degree)[:, 1:], np.zeros(degree)
        for _ in range(_NEWTON_STEPS):
            chances = widths * np.exp(terms @ weights)
            chances /= chances.sum()
            centred = terms - chances @ terms
            curve = centred.T @ (chances[:, None] * centred) + np.eye(degree) / total
            weights += np.linalg.solve(curve, counts @ centred / total).clip(-1, 1)
        likelihood = float(counts @ np.log(chances * tally.values / widths))
        gains.append(likelihood - cost_of(degree, total))
    return Explanation(max(gains))
