"""Each number is a function of the one before: the generator has no state that is hidden."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.sample import Sample
from randgui.engine.diagnosis.causes.explanation import Explanation, cost_of, surprise

_JUDGED = 2**18  # numbers, as for the rivals
_BETTER = 5  # times, must the curve foretell a number than the median or "no change" does
_LEAST_POINTS = 15  # fewer could lie on a curve by chance


def explain(sample: Sample) -> Explanation | None:
    values = sample.exact[:_JUDGED]
    if sample.row_length > 1 or (values == values[0]).all():
        return None
    gains = [_as_a_table(values, sample.resolution), _as_a_curve(values.astype(float))]
    return Explanation(
        max(gains),
        "follows-previous",
        "correlation",
        "Each number follows from the last",
        "Each number can be worked out from the one before it.",
        "That happens when a formula is applied again and again to its own result, or when the "
        "generator is seeded with the last number.",
        "Use a tested generator, such as your language's own, and seed it only once.",
    )


def _as_a_table(values: NDArray[Any], possible: int) -> float:
    """A value that comes again is always followed by the same one."""
    different, firsts, which = np.unique(values[:-1], return_index=True, return_inverse=True)
    if not np.array_equal(values[1:], values[1:][firsts][which]):
        return -math.inf
    return (len(values) - 1 - len(different)) * surprise(different, possible)


def _as_a_curve(values: NDArray[Any]) -> float:
    """Each point (xₖ, xₖ₊₁) lies on the line between the points to its left and right."""
    x, firsts = np.unique(values[:-1], return_index=True)
    if len(x) < _LEAST_POINTS:
        return -math.inf
    y = values[1:][firsts]
    between = y[:-2] + (y[2:] - y[:-2]) * ((x[1:-1] - x[:-2]) / (x[2:] - x[:-2]))
    # The median passes over the points where the curve jumps. Rounding is the least error.
    miss = max(float(np.median(abs(y[1:-1] - between))), float(np.diff(x).min()) / 4)
    spread = float(np.median(abs(y - np.median(y))))
    if min(spread, float(np.median(abs(y - x)))) < _BETTER * miss:
        return -math.inf
    return len(values) * math.log(spread / miss) - cost_of(_LEAST_POINTS, len(values))
