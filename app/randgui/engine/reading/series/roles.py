"""Finds the columns that are not draws: counters, times, constants, sums and their like."""

import math
import re
from collections.abc import Mapping

import numpy as np

from randgui.engine.reading.table.table import is_whole
from randgui.engine.support.arrays import Floats

_DATE_HEADING = re.compile(r"(?i)year|month|day|date|hour|minute|second|time(?:stamp)?|millis")
FOLLOWS_U = "follows from the u in column"
_MOST_COMPARED = 24  # columns


def roles_of(columns: Mapping[int, Floats], headings: Mapping[int, str]) -> dict[int, str]:
    """What each such column does, in words that follow its name. NaN is an empty cell."""
    first = min(columns, default=0)
    roles = {
        number: role
        for number, column in columns.items()
        if (role := _own_role(column[~np.isnan(column)], headings[number], number == first))
    }
    rest = {
        number: column
        for number, column in columns.items()
        if number not in roles and np.isfinite(np.nanstd(column))  # or any slack would be endless
    }
    if 1 < len(rest) <= _MOST_COMPARED:
        for number in list(rest)[::-1]:
            others = {other: column for other, column in rest.items() if other != number}
            if role := _follows_from(rest[number], others):
                roles[number] = role
                del rest[number]
    return roles


def _own_role(column: Floats, heading: str, is_first: bool) -> str:
    steps, count = np.diff(column), len(column)
    # Three dice can read 1, 2, 3; a longer count is no accident.
    expected = column[0] in (0, 1) and (is_first or heading)
    if count >= (3 if expected else 6) and column[0] % 1 == 0 and (steps == 1).all():
        return "only numbers the rows"
    if _DATE_HEADING.fullmatch(heading):
        return "holds dates or times"
    if not steps.any():
        return (
            "is constant"
            if count >= (12 if abs(column[0]) <= 20 and column[0] % 1 == 0 else 3)
            else ""
        )
    ups, downs = int((steps > 0).sum()), int((steps < 0).sum())
    if count >= 30 and _counts_round(column):
        return "counts round and round"
    changes, even = ups + downs, count >= 5 and np.allclose(steps, steps[0])
    if min(ups, downs) == 0 and (even or changes >= 9 or (count >= 30 and changes < count / 5)):
        return "only rises, like a time" if ups else "only falls"
    shares = np.unique(column, return_counts=True)[1] / count
    if count >= 30 and changes < count / 4 and shares @ shares < 0.4:
        return "seldom changes, like a month"
    # Between random numbers, rises and falls differ by about √(n/3).
    if abs(ups - downs) > max(5 * math.sqrt(changes / 3), changes / 2) and is_whole(column):
        return "counts round and round, like a date"
    return ""


def _counts_round(column: Floats) -> bool:
    """As 1, 2, 3, 1, 2, 3 numbers the dice of each throw. 0, 1, 0, 1 may be a generator's bit."""
    low, high = column.min(), column.max()
    if low not in (0, 1) or not 2 <= high <= len(column) / 3:
        return False
    return np.array_equal(column, low + np.arange(len(column)) % (high - low + 1))


def _follows_from(column: Floats, others: Mapping[int, Floats]) -> str:
    full = ~np.isnan(np.array([column, *others.values()])).any(axis=0)
    if (rows := int(full.sum())) < 3:
        return ""
    column, names = column[full], list(others)
    block = np.array([other[full] for other in others.values()]).reshape(len(names), rows)
    if not _is_unit(column):
        for name, other in zip(names, block, strict=True):
            if _is_unit(other) and _gives(column, other):
                return f"{FOLLOWS_U} {name + 1}"
    if _may_agree_by_chance(np.vstack([column, block])):
        return ""
    if rows >= 5:
        slack = 1e-9 if is_whole(column) and is_whole(block.ravel()) else 1e-3 * column.std()
        rounding = 0.006 if column.std() > 0.5 else 0  # a mean of dice, to two decimals
        sums = np.vstack([np.zeros(rows), block.cumsum(axis=0)])
        for start in range(len(names)):
            for stop in range(start + 2, len(names) + 1):
                total = sums[stop] - sums[start]
                for word, divisor in (("sum", 1), ("mean", stop - start)):
                    if abs(total / divisor - column).max() <= max(
                        slack, rounding if divisor > 1 else 0
                    ):
                        return f"is the {word} of others"
    if rows >= 12 and any(np.array_equal(column, other) for other in block):
        return "repeats another"
    if rows >= 12 and (role := _worked_out_from(column, block)):
        return role
    for name, other in zip(names, block, strict=True):
        if _is_unit(other) and _is_monotonic_in(column, other):
            return f"{FOLLOWS_U} {name + 1}"
    if rows >= 12 and any(np.array_equal(column[1:], other[:-1]) for other in block):
        return "repeats another, a row later"
    return ""


def _may_agree_by_chance(columns: Floats) -> bool:
    """Among many short columns of coins, some one is the copy or the difference of others."""
    count, rows = columns.shape
    relations, values = count**3 / 2, np.ptp(columns) + 1
    return is_whole(columns.ravel()) and math.log10(relations) - rows * math.log10(values) > -4


def _worked_out_from(column: Floats, block: Floats) -> str:
    """What a homework sheet adds beside the draws, which are the rows of `block`."""
    for place, other in enumerate(block):
        running = other.cumsum()
        if is_whole(column) and np.ptp(other) and not np.ptp(column - other):
            return "is another plus a constant"
        for word, value in (("sum", running), ("mean", running / np.arange(1, len(other) + 1))):
            if np.ptp(other) and abs(column - value).max() <= 0.02 * other.std():
                return f"is the running {word} of another"
        for earlier in block[:place][-2:]:  # its near neighbours: all pairs would take seconds
            if word := _made_of(column, earlier, other):
                return f"is the {word} of others"
    return ""


def _made_of(column: Floats, a: Floats, b: Floats) -> str:
    # A die is also the difference of a sum and the other die, but those two are not alike.
    narrow, wide = sorted([np.ptp(a), np.ptp(b)])
    if not 0 < wide <= 1.3 * narrow:
        return ""
    results = {
        "difference": a - b,
        "product": a * b,
        "greatest": np.maximum(a, b),
        "least": np.minimum(a, b),
        "sum of squares": a * a + b * b,
    }
    size, slack = abs(column), 1e-3 * column.std()
    return next((word for word, x in results.items() if abs(size - abs(x)).max() < slack), "")


def _is_unit(column: Floats) -> bool:
    return bool(column.min() >= 0 and column.max() <= 1 and not is_whole(column))


def _is_monotonic_in(column: Floats, u: Floats) -> bool:
    """As 1 − u is, or u rounded. Of two such columns, the one with more digits is the draw."""
    if not 12 <= len(np.unique(column)) <= len(np.unique(u)):
        return False
    turned = (column, -column)
    return any((np.diff(one[np.lexsort((one, u))]) >= 0).all() for one in turned)


def _gives(state: Floats, u: Floats) -> bool:
    """Whether it rises with the u of its own row, or of the row before or after."""
    for first, second in ((state, u), (state[1:], u[:-1]), (state[:-1], u[1:])):
        ordered = first[np.lexsort((first, second))]
        ratios = second / np.maximum(abs(first), 1e-300)
        in_proportion = len(first) >= 3 and np.ptp(ratios) < 1e-3 * ratios.mean()
        if in_proportion or (len(first) >= 10 and np.ptp(first) and (np.diff(ordered) >= 0).all()):
            return True
    return False
