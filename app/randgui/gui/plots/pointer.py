"""Says what is under the mouse in a plot."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import decimals_for, fixed, significant

REACH = 40  # pixels, within which the pointer finds a point
Place = tuple[float, float]  # in view coordinates, as is everything here


@dataclass(frozen=True)
class Target:
    """A point of the data, or the top of a bar."""

    x: float
    y: float
    bin_width: float = 0  # for a bar that stands for a range of x


@dataclass(frozen=True, eq=False)
class Bars:
    centres: Floats
    tops: Floats
    base: float
    width: float  # of the column in which each can be pointed at
    binned: bool  # whether a bar stands for that whole column's range


def nearest(clouds: Iterable[Floats], at: Place, pixel: Place, reach: float) -> Target | None:
    """The nearest of these points, if one is within so many pixels. `pixel` is the size of one."""
    points = np.concatenate([np.empty((0, 2)), *clouds])
    distances = np.nan_to_num(np.hypot(*((points - at) / pixel).T), nan=np.inf)
    if not len(points) or distances.min() > reach:
        return None
    return Target(*points[distances.argmin()].tolist())


def bar_at(series: Iterable[Bars], at: Place, reach: float, *, touching: bool) -> Target | None:
    """The bar under the pointer or, unless it must be `touching`, in the pointer's column.

    A thin bar is found from as far as `reach` to each side of its middle.
    Of two that overlap, it is the one whose top is nearer.
    """
    (x, y), found = at, []
    for bars in series:
        low, high = np.minimum(bars.base, bars.tops), np.maximum(bars.base, bars.tops)
        distances = abs(bars.centres - x)
        in_column = (distances <= max(bars.width / 2, reach)) & np.isfinite(bars.tops)
        hits = np.flatnonzero(in_column & (low <= y) & (y <= high) if touching else in_column)
        if len(hits):
            k = hits[distances[hits].argmin()]
            centre, top = float(bars.centres[k]), float(bars.tops[k])
            found.append(Target(centre, top, bars.width if bars.binned else 0))
    return min(found, key=lambda bar: abs(bar.y - y), default=None)


def range_reading(label: str, bar: Target) -> str:
    decimals = decimals_for(bar.bin_width, 2)
    low, high = (fixed(bar.x + side * bar.bin_width / 2, decimals) for side in (-1, 1))
    return f"{label or 'x'}: {low} to {high}"


def reading(label: str, place: float, pixel: float, *, log: bool) -> str:
    """A value of the data, with one digit more than a pixel can tell apart."""
    value = 10**place if log else place
    if abs(value) < 1e15 and math.isclose(value, round(value), rel_tol=1e-12):
        text = fixed(value)
    elif log:
        text = significant(value, 3) if value > 1e-29 else "0"
    else:
        text = fixed(value, decimals_for(pixel, 2))
    return f"{label or 'x'}: {text}"
