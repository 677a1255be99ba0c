"""Finds a count above the numbers, or rows of sums and means below, that have no label."""

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.table.table import Values, is_whole

_LEAST_ROWS, _JUDGED_ROWS = 20, 2000  # among fewer, a draw could be the count or the sum
_FAR_BEYOND = 3  # times the largest draw; no draw lands there
_BY_CHANCE = 1e-5


def opens_with_its_count(values: Values) -> bool:
    if len(values) <= _LEAST_ROWS or values[0] != len(values) - 1:
        return False
    return bool(2 * values[1:].max().item() < values[0])


def summaries_at_the_end(rows: Values) -> list[str]:
    """What each such row is, from the last upwards."""
    for count in (2, 1):
        if len(above := rows[:-count]) >= _LEAST_ROWS:
            totals = above.sum(axis=0, dtype=float)
            found = [_summary(row.astype(float), above, totals) for row in rows[::-1][:count]]
            if all(found):
                return found
    return []


def _summary(row: Values, above: Values, totals: Values) -> str:
    rounding = np.maximum(0.51 * 10.0 ** -Precision.of(row).decimals, 1e-9 * abs(row))
    some = above[:_JUDGED_ROWS].astype(float)
    for what, due in (("sum", totals), ("mean", totals / len(above))):
        if (abs(row - due) <= rounding).all():
            # A draw can land on the mean by chance, unless it is unlike the others.
            apart = bool((abs(row) > _FAR_BEYOND * abs(some).max(axis=0)).all())
            unlike = apart or (is_whole(some.ravel()) and not is_whole(row))
            if unlike or np.prod(rounding / np.maximum(some.std(axis=0), rounding)) < _BY_CHANCE:
                return what
    return ""
