"""A generator that is seeded again and again, and so keeps starting from the same few places."""

import math
from dataclasses import replace

import numpy as np

from randgui.engine.analysis.cycles import chance_of_equality
from randgui.engine.analysis.sample import Draws, Kind, Sample
from randgui.engine.battery.neighbours import run_lengths, runs_chart
from randgui.engine.diagnosis.causes.explanation import Explanation, log_ratio, surprise
from randgui.engine.support.notation import about, counted

# Runs must be so many times longer than chance gives. A real coin or die may be a little sticky.
_LONGER, _LONGER_FOR_COINS = 1.8, 4
LONGEST_START, LEAST_STARTS = (
    16,
    8,
)  # a longer stretch, or one that comes less often, is a whole run
_LONGEST_BLOCK, _TURNS_EACH = 64, 3  # where there are several starts, and each comes so often
_SPARSE = 8  # times as many values in their range as occur, if single numbers are the starts
_JUDGED = 20_000  # numbers
_ADVICE = "Seed the generator once, at the start of the program, and never inside a loop."


def explain(sample: Sample) -> Explanation | None:
    draws = sample.draws
    draws = draws._replace(values=draws.values[:_JUDGED])
    found = [_runs(draws, _LONGER_FOR_COINS if sample.kind is Kind.COINS else _LONGER)]
    if sample.kind is not Kind.COINS:
        found += (_starts(sample, draws, length) for length in range(1, _LONGEST_BLOCK + 1))
    return max(filter(None, found), key=lambda one: one.gain, default=None)


def _told(gain: float, seen: str, why: str, draws: Draws) -> Explanation:
    chart = runs_chart(run_lengths(draws.values), 1 / draws.possible)
    title = "Seeded again and again"
    return Explanation(gain, "reseeding", "correlation", title, seen, why, _ADVICE, chart)


def _cost_of_runs(count: int, runs: int) -> float:
    """The cost of saying, at each step, whether a run goes on."""
    steps = np.array([count - runs, runs - 1])
    return -log_ratio(steps, np.full(2, count - 1.0)) + math.log(count) / 2


def _runs(draws: Draws, longer: float) -> Explanation | None:
    values, noun = draws.values, draws.noun
    lengths, count = run_lengths(values), len(values)
    if len(lengths) > 1 and count * (1 - chance_of_equality(values)) < longer * (len(lengths) - 1):
        return None
    firsts = values[np.cumsum(lengths) - 1]
    gain = (count - len(lengths)) * surprise(firsts, draws.possible)
    if len(lengths) == 1:
        seen = f"All {count:,} {noun}s are the same."
    elif len(lengths) > 2 and np.ptp(lengths[1:-1]) == 0:
        seen = f"Each {noun} comes {lengths[1]:,} times in a row."
    else:
        seen = (
            f"A {noun} is the same as the one before it {count - len(lengths):,} times in "
            f"{count - 1:,}; chance gives {about((count - 1) / draws.possible)}."
        )
    why = (
        "That happens when the generator is seeded inside the loop: until the clock ticks, "
        f"the seed is the same, and so is the {noun}."
    )
    return _told(gain - _cost_of_runs(count, len(lengths)), seen, why, draws)


def _starts(sample: Sample, draws: Draws, length: int) -> Explanation | None:
    """The list as blocks of this length, of which only a few are different."""
    values = draws.values
    count, left = divmod(len(values), length)
    if count < LEAST_STARTS or (left and len(values) < _JUDGED):
        return None
    blocks = values[: count * length].reshape(count, length)
    if _TURNS_EACH * len(np.unique(blocks[:, 0])) > count:
        return None
    starts, which = np.unique(blocks, axis=0, return_inverse=True)
    if _TURNS_EACH * len(starts) > count or (len(starts) == 1 and length > LONGEST_START):
        return None
    if length == 1 and not _are_sparse(sample, draws, len(starts)):
        return None
    if length > 1 and len(starts) ** 2 > len(np.unique(starts)) ** length:
        return None  # so many of the possible groups are a rule about neighbours, and no few starts
    runs, each = len(run_lengths(which.ravel())), math.log(len(starts))
    order = min(count * each, runs * each + _cost_of_runs(count, runs))
    gain = (count - len(starts)) * length * surprise(starts.ravel(), draws.possible)
    what = draws.noun if length == 1 else "group"
    size = f" of {length} {draws.noun}s" if length > 1 else ""
    seen = f"Among {counted(count, what)}{size}, only {len(starts):,} are different."
    if len(starts) == 1:
        seen = f"The same {length} {draws.noun}s come {count:,} times over."
    why = "That happens when the generator is seeded before each use, from only a few seeds."
    told = _told(gain - order - math.log(_LONGEST_BLOCK), seen, why, draws)
    return replace(told, kind="cycle" if len(starts) == 1 else told.kind, chart=None)


def _are_sparse(sample: Sample, draws: Draws, different: int) -> bool:
    """Whether so few values are scattered over a range with room for far more."""
    if sample.row_length > 1:
        return _SPARSE * different <= draws.possible
    steps = np.diff(np.unique(sample.levels[:_JUDGED]))
    if sample.law != "uniform" or not len(steps):
        return False
    return bool(_SPARSE * different <= steps.sum() // np.gcd.reduce(steps))
