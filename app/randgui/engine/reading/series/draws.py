"""Rows that are a lottery's draws: often sorted, and never holding a number twice."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.table.table import BLOCK, Values, is_whole
from randgui.engine.support.arrays import Floats

_JUDGED_ROWS, _JUDGED_CELLS, _WIDEST = 5000, 500_000, 100
_SURELY_SORTED = 25  # unsorted rows would all rise with a chance below e⁻²⁵
_LEAST_TO_OVERLAP = 20  # rows, in which the ranges of a draw's neighbouring columns surely meet
_MOST_REARRANGED = 40  # columns; each is compared with all the others
_WIDER = 3  # times; the ranges of a draw's neighbouring columns differ by less
_DUE_REPEATS = 8  # if so many were due, none would come with a chance of e⁻⁸
_DUE_IF_SORTED = 3  # sorted rows are most likely a lottery's already
_LEAST_RECURRING = 12  # numbers; fewer could each be followed by the same one by chance
_LEAST_ORDERINGS = 6  # rows; fewer pairs of coins could all be one head and one tail
_SHUFFLE_LENGTHS = range(50, 10**6 + 1)  # fewer may all differ by chance; more are slow to sort


def sorted_runs(rows: Floats) -> list[list[int]]:
    """The columns of each draw that is sorted in every row, from its lowest number up."""
    rows = rows[:_JUDGED_ROWS].astype(float)
    width = rows.shape[1]
    in_place = [[0]]
    for column, rises in enumerate(_rise(rows[:, :-1], rows[:, 1:]).tolist(), 1):
        if not rises:
            in_place.append([])
        in_place[-1].append(column)
    found = _beyond_chance(in_place, len(rows), 0)
    if width > _MOST_REARRANGED:
        return found
    # Any order of the columns might have risen, so these need more evidence.
    rearranged = _beyond_chance(_chains(rows), len(rows), math.lgamma(width + 1))
    return max(found, rearranged, key=lambda runs: max(map(len, runs), default=0))


def _rise(lower: Floats, upper: Floats) -> NDArray[np.bool_]:
    """Whether each pair of columns could be neighbours in a sorted draw."""
    rising = ~(lower > upper).any(axis=0) & (2 * (lower < upper).sum(axis=0) > len(lower))
    overlapping = np.fmax.reduce(lower) > np.fmin.reduce(upper)  # a jackpot is higher still
    return np.asarray(rising & (overlapping | (len(lower) < _LEAST_TO_OVERLAP)))


def _chains(rows: Floats) -> list[list[int]]:
    """Chains of rising columns. From the lowest up, each joins the first that it continues."""
    rows, chains = rows[~np.isnan(rows).any(axis=1)], list[list[int]]()
    if not len(rows):
        return []
    spreads = np.ptp(rows, axis=0)
    for column in np.argsort(rows.mean(axis=0)).tolist():
        for chain in chains:
            narrow, wide = sorted(spreads[[chain[-1], column]])
            if wide < _WIDER * narrow and _rise(rows[:, chain[-1]], rows[:, column]):
                chain.append(column)
                break
        else:
            chains.append([column])
    return chains


def _beyond_chance(runs: list[list[int]], rows: int, log_of_tries: float) -> list[list[int]]:
    return [run for run in runs if rows * math.lgamma(len(run) + 1) > _SURELY_SORTED + log_of_tries]


def unsorted(rows: Values, runs: list[list[int]]) -> Values:
    chance, rows = np.random.default_rng(len(rows)), rows.copy()
    for run, start in itertools.product(runs, range(0, len(rows), BLOCK)):
        part = rows[start : start + BLOCK]
        part[:, run] = chance.permuted(part[:, run], axis=1)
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
