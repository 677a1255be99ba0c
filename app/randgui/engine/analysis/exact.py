"""Chances that hold for small samples, where the normal and χ² laws do not."""

import functools
import math
from typing import NamedTuple

import numpy as np

from randgui.engine.support.arrays import Counts, Floats

_MOST_UNEVEN = 1024  # of the statistic; the chance of so much is below 10⁻¹⁵, and is given for more
_STEEPEST_TILT, _HALVINGS = 60.0, 50
_WINDOW = 32  # standard deviations; a tilted sum has no mass to speak of outside them


class Tails(NamedTuple):
    """The chances of a figure so low or lower, and so high or higher."""

    low: float
    high: float

    @property
    def either(self) -> float:
        return min(1.0, 2 * min(self))


def binomial_tails(count: int, trials: int, chance: float) -> Tails:
    from scipy.special import bdtr, bdtrc

    return Tails(float(bdtr(count, trials, chance)), float(bdtrc(count - 1, trials, chance)))


def sum_tails(masses: Floats, times: int, total: int) -> Tails:
    """The tail chances of a sum of independent draws, each 0, 1, 2, … with these chances.

    The law is tilted until its mean is the total, so that the FFT keeps its digits in a far tail.
    """
    possible = np.flatnonzero(masses)
    if total <= times * possible[0]:
        return Tails(float(masses[possible[0]] ** times), 1.0)
    if total >= times * possible[-1]:
        return Tails(1.0, float(masses[possible[-1]] ** times))
    values, logs = possible.astype(float), np.log(masses[possible])
    low, high = -_STEEPEST_TILT, _STEEPEST_TILT
    for _ in range(_HALVINGS):
        tilt = (low + high) / 2
        scale = float(np.logaddexp.reduce(logs + tilt * values))
        tilted = np.exp(logs + tilt * values - scale)
        low, high = (tilt, high) if times * (tilted @ values) < total else (low, tilt)
    spread = math.sqrt(times * (tilted @ (values - total / times) ** 2))
    size = 2 ** math.ceil(math.log2(_WINDOW * spread + 4 * len(masses)))
    one = np.bincount(possible, tilted, size)
    sums = np.fft.irfft(np.fft.rfft(one) ** times, size)
    steps, untilt = np.arange(size // 2), math.exp(times * scale - tilt * total)
    outwards = sums[(total + (1 if tilt > 0 else -1) * steps) % size]
    far = min(1.0, untilt * float(outwards @ np.exp(-abs(tilt) * steps)))
    near = min(1.0, 1 - far + untilt * float(outwards[0]))
    return Tails(near, far) if tilt > 0 else Tails(far, near)


def evenness_tails(counts: Counts) -> Tails:
    """The exact tail chances of Pearson's χ² on equally likely values."""
    total = int(counts.sum())
    seen = min(int(_unevenness(counts, total // len(counts)).sum()), _MOST_UNEVEN)
    masses = _evenness_law(total, len(counts), min(2 ** seen.bit_length(), _MOST_UNEVEN))
    return Tails(min(1.0, float(masses[: seen + 1].sum())), min(1.0, float(masses[seen:].sum())))


def _unevenness(counts: Counts, usual: int) -> Counts:
    """Whole and never negative. Given the total, their sum rises just as χ² does."""
    return (counts - usual) * (counts - usual - 1) // 2


@functools.lru_cache(maxsize=32)
def _evenness_law(total: int, values: int, most: int) -> Floats:
    """The chance of each sum of `_unevenness` up to `most`, which stands for all above it too.

    Multinomial counts are independent Poisson counts whose total is given.
    """
    counts, mean = np.arange(total + 1), total / values
    weights = np.exp([c * math.log(mean) - mean - math.lgamma(c + 1) for c in range(total + 1)])
    steps = _unevenness(counts, total // values).clip(max=most).tolist()
    table = np.zeros((total + 1, most + 1))  # by the numbers used so far, and the sum so far
    table[0, 0] = 1
    for _ in range(values):
        at_least, grown = table[:, ::-1].cumsum(axis=1)[:, ::-1], np.zeros_like(table)
        for count, (weight, step) in enumerate(zip(weights, steps, strict=True)):
            left = total + 1 - count
            grown[count:, step:most] += weight * table[:left, : most - step]
            grown[count:, most] += weight * at_least[:left, most - step]
        table = grown
    return table[total] / table[total].sum()


def repeats_tails(repeats: int, count: int, levels: int) -> Tails:
    """The tail chances of the number of repeats among `count` draws from so many values."""
    masses, known = np.zeros(count + 1), np.arange(count + 1).clip(max=levels) / levels
    masses[0] = 1  # by how many different values there have been
    for _ in range(count):
        fresh = masses[:-1] * (1 - known[:-1])
        masses *= known
        masses[1:] += fresh
    different = count - repeats
    return Tails(min(1.0, float(masses[different:].sum())), float(masses[: different + 1].sum()))


def log_of_orders(ties: Counts) -> float:
    """The log of how many different orders a list has, if its values come so many times each."""
    repeated = ties[ties > 1].tolist()
    return math.lgamma(int(ties.sum()) + 1) - sum(math.lgamma(tie + 1) for tie in repeated)


def turning_tails(runs: int, count: int) -> Tails:
    """The tail chances of the number of rising and falling runs, by André's recurrence."""
    k, masses = np.arange(count + 1), np.zeros(count + 1)
    masses[1] = 1
    for n in range(3, count + 1):
        masses = (k * masses + 2 * np.roll(masses, 1) + (n - k) * np.roll(masses, 2)) / n
    return Tails(float(masses[: runs + 1].sum()), float(masses[runs:].sum()))


def agreement_tails(agreements: int, rows: int, masses: Floats, degrees: int) -> Tails:
    """The tail chances of how much independent rows have in common, summed over all their pairs.

    `masses` is the law for one pair. The sum is Pearson's χ² of so many degrees in another form.
    It is given the gamma law with its exact first three moments, which holds with few rows too.
    """
    from scipy.special import gammainc, gammaincc

    values = np.arange(len(masses))
    mean = float(masses @ values)
    variance, third = (float(masses @ (values - mean) ** power) for power in (2, 3))
    pairs, triangles = math.comb(rows, 2), math.comb(rows, 3)
    skew = pairs * third + 6 * triangles * variance**1.5 / math.sqrt(degrees)
    scale = skew / (2 * pairs * variance)
    shape = pairs * variance / scale**2
    # The sum is whole, so each tail is given a whole step to spare.
    high, low = (max(0.0, shape + (agreements + s - pairs * mean) / scale) for s in (-1, 1))
    return Tails(float(gammainc(shape, low)) if low else 1.0, float(gammaincc(shape, high)))
