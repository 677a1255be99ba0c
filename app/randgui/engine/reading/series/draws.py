"""Rows that are a lottery's draws: often sorted, and never holding a number twice."""

import itertools
import math

import numpy as np

from randgui.engine.reading.table.table import BLOCK, Values, is_whole
from randgui.engine.support.arrays import Floats

_JUDGED_ROWS, _JUDGED_CELLS, _WIDEST = 5000, 500_000, 100
_SURELY_SORTED = 25  # unsorted rows would all rise with a chance below e⁻²⁵
_DUE_REPEATS = 8  # if so many were due, none would come with a chance of e⁻⁸
_DUE_IF_SORTED = 3  # sorted rows are most likely a lottery's already
_LEAST_RECURRING = 12  # numbers; fewer could each be followed by the same one by chance
_LEAST_ORDERINGS = 6  # rows; fewer pairs of coins could all be one head and one tail
_SHUFFLE_LENGTHS = range(50, 10**6 + 1)  # fewer may all differ by chance; more are slow to sort


def sorted_runs(rows: Floats) -> list[range]:
    """The stretches of columns along which every row rises, too often for chance."""
    steps = np.diff(rows[:_JUDGED_ROWS].astype(float), axis=1)  # unsigned steps would wrap round
    mostly_up = 2 * (steps > 0).sum(axis=0) > len(steps)
    rising = ~(steps < 0).any(axis=0) & mostly_up
    runs, start = [], 0
    for rises, group in itertools.groupby(rising.tolist()):
        stop = start + len(list(group))
        if rises and len(steps) * math.lgamma(stop - start + 2) > _SURELY_SORTED:
            runs.append(range(start, stop + 1))
        start = stop
    return runs


def unsorted(rows: Values, runs: list[range]) -> Values:
    chance, rows = np.random.default_rng(len(rows)), rows.copy()
    for run, start in itertools.product(runs, range(0, len(rows), BLOCK)):
        part = rows[start : start + BLOCK, run.start : run.stop]
        chance.permuted(part, axis=1, out=part)
    return rows


def are_without_replacement(rows: Values, *, shown_sorted: bool) -> bool:
    """Whether no row holds a number twice, though chance would have had many do so."""
    first, width = rows[: max(_LEAST_ORDERINGS, _JUDGED_CELLS // rows.shape[1])], rows.shape[1]
    first = first[:_JUDGED_ROWS].astype(float)
    if not is_whole(first.ravel()) or not np.diff(np.sort(first)).all():
        return False
    if _each_fixes_the_next(first.ravel()):  # a generator's states do not repeat either
        return False
    due = len(first) * width * (width - 1) / 2 / (np.ptp(first) + 1)
    enough = _DUE_IF_SORTED if shown_sorted else _DUE_REPEATS
    return are_orderings(first) or (width < _WIDEST and due > enough)


def _each_fixes_the_next(values: Floats) -> bool:
    return len(np.unique(values[:-1] + 1j * values[1:])) == len(np.unique(values[:-1]))


def is_a_small_generator(rows: Floats) -> bool:
    """Whether numbers recur along the rows, and each is always followed by the same one."""
    values = rows[~np.isnan(rows)]
    recurring = len(values) - len(np.unique(values))
    return recurring >= _LEAST_RECURRING and _each_fixes_the_next(values)


def are_orderings(rows: Floats) -> bool:
    """Whether every full row holds the same numbers, as shuffles do."""
    ordered = np.sort(rows[~np.isnan(rows).any(axis=1)], axis=1)
    return len(ordered) >= _LEAST_ORDERINGS and bool((ordered == ordered[0]).all())


def is_a_permutation(values: Values) -> bool:
    if len(values) not in _SHUFFLE_LENGTHS or not is_whole(values):
        return False
    return int(values.max()) - int(values.min()) + 1 == len(values) == len(np.unique(values))
