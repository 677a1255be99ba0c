"""Finds the columns that are worked out from others, and so hold no draws of their own."""

import itertools
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.series.ordered import BY_CHANCE, chance_of_order
from randgui.engine.reading.table.table import is_whole
from randgui.engine.support.arrays import Floats

_MOST_COLUMNS, _ROWS = 24, 400  # a wider table is a grid; more rows would only take longer
_LEAST_ROWS = 3  # any two rows lie on a line
_ROUNDING = 0.02  # of a column's spread: a mean of dice to one decimal misses by this much
# In a sum of independent draws, the squares of their shares in its spread add up to 1. For a die
# as a sum less the other die they make 3, and for the last place of a shuffle 2 or more.
_MOST_SQUARES = 1.8
# People often put a row's total beside it, or a die beside its u, so those need less evidence.
_IF_USUAL = 1e-3
_MOST_PAIRED = 6  # columns, since each pair takes a few milliseconds
# A column is foretold if the most similar row misses it by under a quarter of what any row would.
_FORETOLD, _LEAST_UNUSUAL, _LEAST_TWINS = 0.25, 8, 20  # fewer rows could do that by chance

Columns = Mapping[int, Floats]


@dataclass(frozen=True)
class Derivation:
    sources: tuple[int, ...]
    copied: bool = False


def derived_columns(columns: Columns, loners: Collection[int]) -> dict[int, Derivation]:
    """NaN is an empty cell. `loners` are the columns that are like no other.

    Only a loner may be any function of others. Among alike columns it must be a plain formula,
    since a poor generator makes each of its numbers from the one before.
    """
    kept, found = {number: cells[:_ROWS] for number, cells in columns.items()}, {}
    if len(kept) > _MOST_COLUMNS:
        return {}
    for judge in (_restated, _totalled, _summed, _combined, _foretold):
        # Of two that follow from each other, the u is the draw, or else the one on the left.
        for number in sorted(kept, key=lambda number: (is_unit(kept[number]), -number)):
            if judge is not _foretold or number in loners:
                others = {other: cells for other, cells in kept.items() if other != number}
                if others and (derivation := judge(kept[number], others)):
                    found[number] = derivation
                    del kept[number]
    return found


def is_unit(column: Floats) -> bool:
    cells = column[~np.isnan(column)]
    return bool(len(cells) and cells.min() >= 0 and cells.max() <= 1 and not is_whole(cells))


def _full_rows(*columns: Floats) -> Floats:
    """These columns side by side, in the rows where none is empty."""
    rows = np.column_stack([column[: min(map(len, columns))] for column in columns])
    return rows[~np.isnan(rows).any(axis=1)]


def _restated(column: Floats, others: Columns) -> Derivation | None:
    """Whether it keeps the order of one other column, as a state or a die does with its u."""
    for name, other in others.items():
        packed = column[~np.isnan(column)], other[~np.isnan(other)]
        # A state may stand a row above its u or a row below, and a copy anywhere.
        for pair in ((column, other), (column[1:], other), (column, other[1:]), packed):
            mine, theirs = _full_rows(*pair).T
            if len(mine) >= _LEAST_ROWS and _keeps_order(mine, theirs, len(others)):
                return Derivation((name,), copied=np.array_equal(mine, theirs))
    return None


def _keeps_order(mine: Floats, theirs: Floats, rivals: int) -> bool:
    if not any((np.diff(one[np.lexsort((one, theirs))]) >= 0).all() for one in (mine, -mine)):
        return False
    rows, values = np.column_stack([mine, theirs]), len(np.unique(theirs))
    single_valued = len(np.unique(rows, axis=0)) == values
    # Only a u that has been rounded stands for several values of another column.
    if not single_valued and (is_unit(mine) or not is_unit(theirs)):
        return False
    # Rows that are equal in the other column were put in order here, which is no evidence.
    witnesses = mine[np.unique(theirs, return_index=True)[1]] if np.ptp(mine - theirs) else mine
    usual = is_whole(mine) and is_unit(theirs)
    return rivals**2 * chance_of_order(witnesses) < (_IF_USUAL if usual else BY_CHANCE)


def _totalled(column: Floats, others: Columns) -> Derivation | None:
    """Whether it is just a total of its row. Nothing is fitted, so a few rows can show that."""
    names, rows = _beside(column, others)
    own, beside = rows[:, 0], rows[:, 1:]
    if len(own) < _LEAST_ROWS or not np.ptp(own):
        return None
    for start, totals in _totals(beside):
        misses = abs(totals - own[:, None]).max(axis=0)
        for last in np.flatnonzero(misses <= _ROUNDING * own.std()).tolist():
            terms = slice(start, start + last + 1)
            # If it is no total, it is a draw like its terms.
            hits = _chances_of_hits(np.append(own, beside[:, terms]), misses[last])[: len(own)]
            if last and len(names) ** 2 * hits.prod() < _IF_USUAL:
                return Derivation(tuple(names[terms]))
    return None


def _totals(rows: Floats) -> Iterator[tuple[int, Floats]]:
    """Yield the running sums, means, highest and lowest from each column on, and one difference."""
    for start in range(rows.shape[1] - 1):
        rest = rows[:, start:]
        sums = rest.cumsum(axis=1)
        yield start, sums / np.arange(1, rest.shape[1] + 1)
        # If a + b = c, then also c − b = a. Only a negative number shows a difference.
        if rest[:, :2].min() < 0:
            sums[:, 1] = np.nan
        elif (differences := rest[:, :1] - rest[:, :2]).min() < 0:
            yield start, differences
        for totals in (sums, np.maximum.accumulate(rest, 1), np.minimum.accumulate(rest, 1)):
            yield start, totals


def _summed(column: Floats, others: Columns) -> Derivation | None:
    """Whether it is any weighted sum of others, or a running sum or mean."""
    names, rows = _beside(column, others)
    own, beside = rows[:, 0], rows[:, 1:]
    means_so_far = beside.cumsum(axis=0) / np.arange(1, len(rows) + 1)[:, None]
    for target, terms in ((own, beside), (np.diff(own), beside[1:]), (own, means_so_far)):
        shares = _fit(target, terms, len(others))
        if shares is not None and shares @ shares <= _MOST_SQUARES:
            return Derivation(tuple(itertools.compress(names, shares > _ROUNDING)))
    return None


def _combined(column: Floats, others: Columns) -> Derivation | None:
    """Whether it is the sum, product, distance, greater, lesser or sum of squares of two others."""
    names, rows = _beside(column, others)
    first, second = np.triu_indices(len(names), 1)
    a, b = rows[:, 1 + first], rows[:, 1 + second]
    formulas = a + b, a * b, abs(a - b), np.maximum(a, b), np.minimum(a, b), a * a + b * b
    terms = np.hstack(formulas)
    if not terms.size or len(rows) < _LEAST_UNUSUAL:
        return None
    likeness = np.nan_to_num(abs(_standard(rows[:, 0]) @ _standard(terms)))
    best = int(likeness.argmax())
    if _fit(rows[:, 0], terms[:, [best]], len(likeness)) is None:
        return None
    return Derivation((names[first[best % len(first)]], names[second[best % len(first)]]))


def _beside(column: Floats, others: Columns) -> tuple[list[int], Floats]:
    """The others that are mostly filled where it is, and their full rows, with itself first."""
    filled = np.count_nonzero(~np.isnan(column))
    names = [name for name in others if 2 * len(_full_rows(column, others[name])) > filled]
    return names, _full_rows(column, *(others[name] for name in names))


def _standard(columns: Floats) -> Floats:
    """Each moved and stretched to have mean 0 and deviation 1. A constant one becomes 0."""
    spread = columns.std(axis=0)
    return (columns - columns.mean(axis=0)) / np.where(spread, spread, 1)


def _fit(target: Floats, terms: Floats, tried: int) -> Floats | None:
    """Each term's share in the target's spread; None unless they give it, and beyond chance."""
    if not 0 < terms.shape[1] < len(target) - 1 or not np.ptp(target):
        return None
    wanted, scaled = _standard(target), _standard(terms)
    if not (np.isfinite(np.append(scaled, wanted)).all() and wanted.any()):
        return None
    shares, _, rank, _ = np.linalg.lstsq(scaled, wanted, rcond=None)
    if (miss := float(abs(scaled @ shares - wanted).max())) > _ROUNDING:
        return None
    # Each row beyond those that the fit uses up might come this close by chance.
    each = _chances_of_hits(target, miss * target.std()).mean()
    return abs(shares) if tried * each ** (len(target) - int(rank) - 1) < BY_CHANCE else None


def _chances_of_hits(column: Floats, miss: float) -> Floats:
    """The chance that a number like the others comes so close to each number of the column."""
    values, which, counts = np.unique(column, return_inverse=True, return_counts=True)
    span = float(np.median(np.diff(values))) * len(column)
    near = max(miss, 10.0 ** -Precision.of(column).decimals) / span
    return np.clip((counts[which] - 1) / (len(column) - 1), near, 1)


def _foretold(column: Floats, others: Columns) -> Derivation | None:
    """Whether rows that are alike in one other column, or in two, are alike in this one."""
    for names in (
        *((name,) for name in others),
        *itertools.combinations(list(others)[:_MOST_PAIRED], 2),
    ):
        rows = _full_rows(column, *(others[name] for name in names))
        if len(rows) >= _LEAST_TWINS and _neighbours_agree(rows):
            return Derivation(names)
    return None


def _neighbours_agree(rows: Floats) -> bool:
    """The first column is judged, by the rows that are nearest in the others."""
    ranks = [np.searchsorted(np.sort(cells), cells).astype(np.int32) for cells in rows.T]
    misses, *gaps = (abs(places[:, None] - places) for places in ranks)
    distances = np.maximum.reduce(gaps) + len(rows) * np.eye(len(rows), dtype=np.int32)
    twins = distances.min(axis=1) == 0
    judged = twins if twins.sum() >= _LEAST_TWINS else np.ones(len(rows), bool)
    unusual = judged.sum() - np.bincount(ranks[0][judged]).max()
    by_nearest = misses[np.arange(len(rows)), distances.argmin(axis=1)]
    return bool(unusual >= _LEAST_UNUSUAL and by_nearest[judged].mean() < _FORETOLD * misses.mean())
