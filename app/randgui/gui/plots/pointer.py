"""Says what is under the mouse in a plot."""

import math
from collections.abc import Iterable

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import decimals_for, fixed, significant

_REACH = 40  # pixels


def nearest(
    clouds: Iterable[Floats], at: tuple[float, float], pixel: tuple[float, float]
) -> tuple[float, float] | None:
    """The nearest of these points, if one is within reach. `pixel` is the size of one."""
    points = np.concatenate([np.empty((0, 2)), *clouds])
    distances = np.nan_to_num(np.hypot(*((points - at) / pixel).T), nan=np.inf)
    if not len(points) or distances.min() > _REACH:
        return None
    x, y = points[distances.argmin()].tolist()
    return x, y


def reading(label: str, place: float, pixel: float, *, log: bool, exact: bool) -> str:
    """With the digits that a pixel can tell apart, and one more for a point of the data."""
    value = 10**place if log else place
    if exact and abs(value) < 1e15 and math.isclose(value, round(value), rel_tol=1e-12):
        text = fixed(value)
    elif log:
        text = significant(value, 3) if value > 1e-29 else "0"
    else:
        text = fixed(value, decimals_for(pixel, 1 + exact))
    return f"{label or 'x'}: {text}"
