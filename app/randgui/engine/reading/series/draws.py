"""Rows that are a lottery's draws: often sorted, and never holding a number twice."""

import itertools
import math

import numpy as np

from randgui.engine.reading.table.table import Values, is_whole
from randgui.engine.support.arrays import Floats

_JUDGED_ROWS, _WIDEST = 5000, 100


def sorted_runs(rows: Floats) -> list[range]:
    """The stretches of columns along which every row rises, too often for chance."""
    steps = np.diff(rows[:_JUDGED_ROWS], axis=1)
    rising = (steps >= 0).all(axis=0) & ((steps > 0).mean(axis=0) > 0.5)
    runs, start = [], 0
    for rises, group in itertools.groupby(rising.tolist()):
        stop = start + len(list(group))
        if rises and len(steps) * math.lgamma(stop - start + 2) > 25:
            runs.append(range(start, stop + 1))
        start = stop
    return runs


def unsorted(rows: Values, runs: list[range]) -> Values:
    chance, rows = np.random.default_rng(len(rows)), rows.copy()
    for run in runs:
        rows[:, run] = chance.permuted(rows[:, run], axis=1)
    return rows


def are_without_replacement(rows: Values) -> bool:
    """Whether no row holds a number twice, though chance would have had many do so."""
    first, width = rows[:_JUDGED_ROWS].astype(float), rows.shape[1]
    if width >= _WIDEST or not is_whole(first.ravel()):
        return False
    pairs = len(first) * width * (width - 1) / 2
    if pairs / (np.ptp(first) + 1) <= 12 or not np.diff(np.sort(first)).all():
        return False
    # A small generator's states do not repeat within a row either, but each fixes the next.
    states, following = first.ravel()[:-1], first.ravel()[1:]
    return len(np.unique(states + 1j * following)) > len(np.unique(states))


def is_a_permutation(values: Values) -> bool:
    few = 50 <= len(values) <= 10**6
    if not (few and int(values.max()) - int(values.min()) + 1 == len(values) and is_whole(values)):
        return False
    return len(np.unique(values)) == len(values)
