"""Finds a spreadsheet's last rows of sums and means, which have no label to tell them by."""

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.table.table import Values, is_whole

_LEAST_ROWS = 20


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
    some = above[:2000]
    for what, due in (("sum", totals), ("mean", totals / len(above))):
        if (abs(row - due) <= rounding).all():
            # A draw can land on the mean by chance, unless it is unlike the others.
            apart = bool((abs(row) > 3 * abs(above).max(axis=0)).all())
            unlike = apart or (is_whole(some.ravel()) and not is_whole(row))
            if unlike or np.prod(rounding / np.maximum(some.std(axis=0), rounding)) < 1e-5:
                return what
    return ""
