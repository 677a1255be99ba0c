"""The paces that a run can be given, in items a second."""

import bisect

from randgui.engine.run.runner import FULL_SPEED

PACES = (0.5, 1, 2, 5, *(step * 10**power for power in range(1, 7) for step in (1, 2.5, 5)))
PACES += (FULL_SPEED,)
ONE_BY_ONE = 50  # at this pace or slower, each item is drawn alone
_RUN_SECONDS = 4


def pace_for(total: int | None) -> float:
    """A pace that does a whole run in a few seconds."""
    return FULL_SPEED if total is None else PACES[bisect.bisect_left(PACES, total / _RUN_SECONDS)]
