"""Times of events, such as the clicks of a Geiger counter. What is random is their gaps."""

import numpy as np

from randgui.engine.reading.limits import TIMES
from randgui.engine.reading.scale.precision import FULL, Precision
from randgui.engine.reading.series.ordered import BY_CHANCE, chance_of_order
from randgui.engine.reading.table.table import Values

_JUDGED = 5000
_LEAST_DISTINCT = 0.9  # of the times; sorted dice rise too, but mostly stand still


def gaps_between(times: Values) -> Values | None:
    """The gaps between times that rise unevenly; otherwise None. In [0, 1] they are draws."""
    first = times[:_JUDGED].astype(float)
    if (times[0] >= 0 and times[-1] <= 1) or (np.diff(first) < 0).any():
        return None
    if len(np.unique(first)) < _LEAST_DISTINCT * len(first) or chance_of_order(first) > BY_CHANCE:
        return None
    if np.allclose(np.diff(first), first[1] - first[0]) or (times[1:] < times[:-1]).any():
        return None
    TIMES.check(len(times))
    gaps = np.diff(times.astype(np.int64) if times.dtype.kind == "i" else times)
    if (decimals := Precision.of(first).decimals) < FULL:
        gaps.round(decimals, out=gaps)  # subtracting leaves false digits
    return gaps
