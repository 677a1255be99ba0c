"""Plain pictures of a user's own numbers, as data. `pictures.py` chooses among them."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from randgui.engine.analysis.cycles import find_repetition
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.tiles import Tiles
from randgui.engine.battery.outcome import Chart
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import counted, vector

PLANES_IN_VIEW, _MOST_POINTS = 24, 6000
_LAP_LENGTH, MOST_LAPS = 40, 4
_MOST_DOTS = 3000  # more would hide each other
_OF_EACH_TAIL = 200  # numbers that a Q–Q plot shows singly

Curve = tuple[Floats, Floats]  # NaN breaks it


@dataclass(frozen=True, eq=False)
class Bars:
    title: str
    chart: Chart


@dataclass(frozen=True, eq=False)
class Scatter:
    title: str
    x_label: str
    y_label: str
    x: Floats
    y: Floats
    fair: Curve | None = None
    model: Curve | None = None  # of the likely cause
    marked: tuple[range, ...] = ()  # along x: a stretch, and its copy
    fair_name: str = "expected"


@dataclass(frozen=True, eq=False)
class Laps:
    """The same stretch, each copy round."""

    apart: int
    stretches: list[Floats]

    @property
    def title(self) -> str:
        return f"Stretches that are {counted(self.apart, 'number')} apart"


Figure = Bars | Scatter | Laps | Tiles


def _own(sample: Sample, places: slice) -> Floats:
    return sample.exact[places].astype(float)


def in_order(sample: Sample, explanation: Explanation | None = None, most: int = 0) -> Scatter:
    """The whole list, thinned if it is long; or only its first `most` numbers."""
    count = min(len(sample), most or len(sample))
    kept = slice(0, count, -(-count // _MOST_DOTS) | 1)
    x, y = np.arange(1.0, count + 1)[kept], _own(sample, kept)
    title = "The list in order" if count == len(sample) else f"The first {count:,} numbers"
    if kept.step > 1:
        title += f" (one in {kept.step:,})"
    fair, model = (x[[0, -1]], np.full(2, y.mean())), None
    if explanation and explanation.levels:
        lines = [np.append(level[kept], np.nan) for level in explanation.levels]
        model = np.tile(np.append(x, np.nan), len(lines)), np.concatenate(lines)
    marked = explanation.copies if explanation else ()
    return Scatter(title, "place in the list", "value", x, y, fair, model, marked, "their mean")


def against_the_last(sample: Sample) -> Scatter:
    own = _own(sample, slice(_MOST_DOTS + 1))
    return Scatter("Each against the one before", "value", "next value", own[:-1], own[1:])


def quantiles(sample: Sample) -> Scatter:
    """A Q–Q plot: the sorted numbers, against where their law would put them."""
    count, ordered = len(sample), np.sort(sample.exact).astype(float)
    ends = np.arange(min(count, _OF_EACH_TAIL))
    middle = np.linspace(0, count - 1, _OF_EACH_TAIL).round().astype(int)
    kept = np.unique(np.concatenate([ends, middle, count - 1 - ends]))
    shares, law = (kept + 0.5) / count, sample.law_as_dictionary()
    if sample.fitted:
        due = sample.fitted.model.quantile(shares)
    else:
        low, high = (float(end) for end in (law["low"], law["high"]))
        due = low + shares * (high - low)
    label, line = f"value if {law['name']}", due[[0, -1]]
    return Scatter("Q–Q plot", label, "sorted value", due, ordered[kept], (line, line))


def laps_of_a_cycle(sample: Sample, period: int) -> Laps:
    repetition = find_repetition(sample.exact, sample.resolution)
    length = min(_LAP_LENGTH, repetition.matched)
    apart = period * max(1, length // period)
    starts = range(len(sample) - length, repetition.tail - 1, -apart)[:MOST_LAPS]
    return Laps(apart, [sample.grid[start : start + length].copy() for start in starts[::-1]])


def laps_of_a_copy(sample: Sample, copies: tuple[range, ...]) -> Laps:
    stretches = [sample.grid[copy.start : copy.stop][:_LAP_LENGTH].copy() for copy in copies]
    return Laps(copies[1].start - copies[0].start, stretches)


def project(sample: Sample, normal: tuple[int, ...]) -> Scatter:
    """Points of many dimensions, seen so that their planes are edge-on. x is counted in planes."""
    size, h = len(normal), np.array(normal, dtype=float)
    points = sliding_window_view(sample.grid[: 2**20], size)
    if abs(np.exp(2j * np.pi * (points[:1000] @ h)).mean()) < 0.8:  # only whole groups obey
        points = points[::size]
    across, middle = points @ h, h.sum() / 2
    kept = np.flatnonzero(abs(across - middle) <= PLANES_IN_VIEW / 2)[:_MOST_POINTS]
    # The axis that lies most nearly in the planes, tilted until it lies wholly in them.
    axis = int(abs(h).argmin())
    direction = np.eye(size)[axis] - h * h[axis] / (h @ h)
    title = f"Edge-on to the planes with normal {vector(normal)}"
    return Scatter(title, "across the planes", "along them", across[kept], points[kept] @ direction)
