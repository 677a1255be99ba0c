"""What a clean result would have caught: the least flaw that the tests find 19 times in 20."""

import bisect
import math
from collections.abc import Callable

import numpy as np

from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery import LEAST_NUMBERS, counts, drift, suspect_below
from randgui.engine.battery.spread import MOST_COMPARED
from randgui.engine.support.notation import decimals_for, fixed

POWER, _POWER_SCORE = 0.95, 1.645  # and the standard normal score with that chance below it
_TOO_FEW = "This list is too short to show anything but a huge flaw. Collect more, and try again."
_CAUGHT = "would almost surely have been caught. To find a smaller flaw, collect more"
_MOST_SINGLY = 100  # values; in a wider range, a flaw in one value is not what people fear


def what_would_be_caught(sample: Sample) -> str:
    """Each figure is a bound from one test, so the whole battery does at least as well."""
    if len(sample) < LEAST_NUMBERS:
        return _TOO_FEW
    if sample.law != "uniform":
        shift = least_shift(sample)
        flaw = f"A jump of {_up(shift or 0)} standard deviations, half way along the list,"
        return f"{flaw} {_CAUGHT} numbers." if shift else _TOO_FEW
    share, fair = least_share(sample)
    if share is None:
        return _TOO_FEW
    digits = decimals_for(100 * min(share - fair, 1 - share))
    often = f"{_up(100 * share, digits)}% of the time, not {100 * fair:.3g}%,"
    flaw, noun = {
        Kind.COINS: ("A coin that fell on one side", "tosses"),
        Kind.ORDERINGS: ("A shuffle that put some item first", "shuffles"),
        Kind.LOTTERY: ("A ball that was drawn", "draws"),
    }.get(sample.kind, ("A source that gave one value", "numbers"))
    if sample.kind is Kind.FEW and sample.resolution == 6:
        flaw, noun = "A die that gave one face", "throws"
    elif _by_halves(sample):
        flaw = "A source that kept to one half of the range"
    return f"{flaw} {often} {_CAUGHT} {noun}."


def _up(value: float, digits: int = 2) -> str:
    return fixed(math.ceil(value * 10**digits) / 10**digits, digits)


def _by_halves(sample: Sample) -> bool:
    return sample.row_length == 1 and sample.resolution > _MOST_SINGLY


def least_share(sample: Sample) -> tuple[float | None, float]:
    """The least chance of one value, or of half the range, that is caught; and the fair chance."""
    from scipy.special import betaincinv

    trials, fair, p_of = _test_of_one_count(sample)
    level, usual = suspect_below(sample), math.ceil(trials * fair)
    alarming = bisect.bisect(range(trials + 1), False, usual, key=lambda c: p_of(c) < level)
    if alarming >= trials:
        return None, fair
    return float(betaincinv(alarming, trials - alarming + 1, POWER)), fair


def _test_of_one_count(sample: Sample) -> tuple[int, float, Callable[[int], float]]:
    """The trials, the fair chance, and the most that the p-value can be for a count."""
    from scipy.special import kolmogorov

    count, values = len(sample), sample.resolution
    if _by_halves(sample):
        count = min(count, MOST_COMPARED)
        return count, 1 / 2, lambda c: float(kolmogorov((c - count / 2) / math.sqrt(count)))
    if sample.kind not in (Kind.COINS, Kind.FEW):
        cells = counts.cells_of(sample)
        return cells.trials, cells.chance, lambda c: counts.chance_of_oddest(c, cells)

    def with_the_rest_even(c: int) -> float:
        rest = (count - c + np.arange(values - 1)) // (values - 1)
        return counts.evenness(np.append(c, rest)).p or 0.0

    return count, 1 / values, with_the_rest_even


def least_shift(sample: Sample) -> float | None:
    """The least jump that the drift test catches in the ranks of normal numbers, in their σ."""
    from scipy.special import kolmogi, ndtri

    needed = float(kolmogi(suspect_below(sample) / drift.FIGURES)) + _POWER_SCORE / 2
    # The chance that a later number is above an earlier one. The running sum grows with it.
    above = 1 / 2 + 4 * needed / math.sqrt(12 * len(sample))
    return math.sqrt(2) * float(ndtri(above)) if above < POWER else None
