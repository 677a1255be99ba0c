"""Groups the columns that are alike, so that each group can be read as one series."""

import math
from collections.abc import Mapping

import numpy as np

from randgui.engine.reading.series.draws import are_orderings, sorted_runs
from randgui.engine.reading.table.table import Coding, is_whole
from randgui.engine.support.arrays import Floats

_BY_CHANCE = 1e-7  # a grid has hundreds of columns, and none may be split off by accident
# How far apart two columns' distribution functions may be, however surely they differ.
# A poor generator makes its own columns of u differ, and a loaded die is still a die.
_APART, _APART_AS_U, _MOST_FACES = 0.2, 0.35, 20
_MOSTLY = 0.98  # of one column must lie within the other's range
_FEW = 5  # so many reals may all happen to be written as 0 or 1
_FAR_LARGER = 300  # times; such columns differ even if they are too short for any test


def alike_groups(columns: Mapping[int, Floats], alphabets: Mapping[int, Coding]) -> list[list[int]]:
    """NaN is an empty cell. Columns with different `alphabets` are never alike."""
    groups: list[list[int]] = []
    samples: list[Floats] = []
    for unit in _units(columns):
        cells = np.concatenate([columns[number] for number in unit])
        cells = cells[~np.isnan(cells)]
        for group, sample in zip(groups, samples, strict=True):
            same_alphabet = alphabets.get(group[0]) == alphabets.get(unit[0])
            a_draw = len(unit) > 1 or len(sample) > len(columns[group[0]])
            alike = same_alphabet and _alike(sample, cells)
            if alike and (not a_draw or _from_one_drum(columns, group, unit)):
                group += unit
                break
        else:
            groups.append(unit)
            samples.append(cells)
    return groups


def _units(columns: Mapping[int, Floats]) -> list[list[int]]:
    """Single columns, except that those of a sorted draw or of a shuffle stay together."""
    numbers, rows = list(columns), np.column_stack(list(columns.values()))
    if are_orderings(rows):
        return [numbers]
    draws = []
    for run in sorted_runs(rows):
        part = rows[:, run][~np.isnan(rows[:, run]).any(axis=1)]
        overlapping = (part[:, :-1].max(axis=0) > part[:, 1:].min(axis=0)).all()
        # Two columns alone are as likely to be a day's low and its high.
        if overlapping and (len(run) > 2 or (len(numbers) > 2 and is_whole(part.ravel()))):
            draws.append(sorted(numbers[place] for place in run))
    drawn = {number for draw in draws for number in draw}
    return sorted([*draws, *([number] for number in numbers if number not in drawn)])


def _from_one_drum(columns: Mapping[int, Floats], group: list[int], unit: list[int]) -> bool:
    """A bonus ball from another drum sometimes equals one of the draw, whose own never do."""

    def repeat(numbers: list[int]) -> bool:
        rows = np.sort(np.column_stack([columns[number] for number in numbers]), axis=1)
        return bool((np.diff(rows, axis=1) == 0).any())

    return repeat(group) or repeat(unit) or not repeat(group + unit)


def _alike(first: Floats, second: Floats) -> bool:
    both, fewest = np.concatenate([first, second]), min(len(first), len(second))
    if is_whole(first) != is_whole(second):
        whole, reals = (first, second) if is_whole(first) else (second, first)
        within = math.floor(reals.min()) <= whole.min() and whole.max() <= math.ceil(reals.max())
        return within and len(whole) < _FEW
    shares = [np.searchsorted(np.sort(one), both, "right") / len(one) for one in (first, second)]
    distance = float(abs(shares[0] - shares[1]).max())
    by_chance = 2 * math.exp(-fewest * distance**2) > _BY_CHANCE  # Smirnov's test
    if not is_whole(both) and both.min() >= 0 and both.max() <= 1:
        return distance < _APART_AS_U or by_chance
    if _falls_outside(first, second) or _falls_outside(second, first):
        return False
    smaller, larger = sorted(float(np.median(abs(one))) + 1 for one in (first, second))
    if distance == 1 and fewest > 2 and larger > _FAR_LARGER * smaller:
        return False
    faces = np.unique(both)
    same_faces = len(faces) <= _MOST_FACES and np.array_equal(np.unique(first), np.unique(second))
    return same_faces or distance < _APART or by_chance


def _falls_outside(column: Floats, other: Floats) -> bool:
    """Whether more of it lies beyond the other's range than chance could explain."""
    share = float(((column >= other.min()) & (column <= other.max())).mean())
    trials = 2 * min(len(column), len(other)) - 2
    return share < _MOSTLY and (len(other) + 1) * ((1 + share) / 2) ** trials < _BY_CHANCE
