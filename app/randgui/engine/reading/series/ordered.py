"""Finds a column that follows its own order, as a counter, a clock or a calendar does."""

import enum
import math

import numpy as np

from randgui.engine.reading.table.table import is_whole
from randgui.engine.support.arrays import Floats

BY_CHANCE = 1e-5  # a pattern that draws would show less often than this is taken to be meant
_IF_EXPECTED = 0.02  # five rising rows will do under a heading such as "time"
# Rows that must count up. Three dice can read 1, 2, 3, so more are needed where none is expected.
_LEAST_COUNTED, _LEAST_COUNTED_UNEXPECTEDLY = 3, 6
# Rows that must be equal. A coin or a die, whose faces go up to 20, repeats itself by chance.
_LEAST_EQUAL, _LEAST_EQUAL_THROWS, _HIGHEST_FACE = 3, 12, 20
# Five draws rise in steps as even as a logger's clock less than once in 10⁵.
_LEAST_EVEN_STEPS, _JITTER = 5, 0.1
_USUAL_STEP_SHARE = 0.4  # a draw held twice a week moves on by 3 days, or by 4, this often


class Order(enum.StrEnum):
    """Each is written after the column's name."""

    COUNTER = "only numbers the rows"
    CONSTANT = "is constant"
    RISING = "only rises, like a time"
    FALLING = "only falls"
    CALENDAR = "moves in regular steps, like a date"


def order_of(
    column: Floats, *, counter_expected: bool = False, clock_expected: bool = False
) -> Order | None:
    """The order that shows a column to be no draws; None if it could be draws."""
    steps, first = np.diff(column), column[0]
    expected = counter_expected and first in (0, 1)
    if (steps == 1).all() and first % 1 == 0:
        enough = len(column) >= (_LEAST_COUNTED if expected else _LEAST_COUNTED_UNEXPECTEDLY)
        if enough:
            return Order.COUNTER
    if not steps.any():
        a_face = first % 1 == 0 and abs(first) <= _HIGHEST_FACE
        enough = len(column) >= (_LEAST_EQUAL_THROWS if a_face else _LEAST_EQUAL)
        return Order.CONSTANT if enough else None
    if (steps >= 0).all() or (steps <= 0).all():
        even = len(column) >= _LEAST_EVEN_STEPS and np.ptp(steps) <= _JITTER * abs(steps[0])
        if even or chance_of_order(column) < (_IF_EXPECTED if clock_expected else BY_CHANCE):
            return Order.RISING if steps.max() > 0 else Order.FALLING
    return Order.CALENDAR if is_whole(column) and _has_a_usual_step(column, steps) else None


def chance_of_order(values: Floats) -> float:
    """The chance that these values, shuffled, would stand in rising or in falling order."""
    counts = np.unique(values, return_counts=True)[1]
    ties = sum(math.lgamma(count + 1) for count in counts[counts > 1].tolist())
    return 2 * math.exp(ties - math.lgamma(len(values) + 1))


def _has_a_usual_step(column: Floats, steps: Floats) -> bool:
    """Between draws no step is likelier than 0, whose chance is that of two being equal."""
    from scipy.special import bdtrc

    shares = np.unique(column, return_counts=True)[1] / len(column)
    commonest = int(np.unique(steps, return_counts=True)[1].max())
    if len(shares) <= 2 or commonest < _USUAL_STEP_SHARE * len(steps):  # a coin may be sticky
        return False
    counts_round = np.array_equal(column, column[0] + np.arange(len(column)) % len(shares))
    if counts_round and len(shares) ** -float(len(steps)) < BY_CHANCE**2:
        return True
    return bool(len(steps) * bdtrc(commonest - 1, len(steps), shares @ shares) < BY_CHANCE)
