"""Moler's experiment: triples of numbers as points in a cube, and π from those in its sphere."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from randgui.engine.analysis.counting import count_inside, squared_radius, usable_cores
from randgui.engine.analysis.estimate import SPREAD, Estimate
from randgui.engine.analysis.period import Cycle
from randgui.engine.analysis.planes import Planes, lattice_planes
from randgui.engine.arrays import Counts, Floats, Points
from randgui.engine.errors import whole, within
from randgui.engine.generators.catalogue import SourceSpec
from randgui.engine.kernels import kernel
from randgui.engine.runner import is_single_step
from randgui.engine.settings import Settings, view_field

MOST_KEPT = 10**6
ZOOM_LIMITS = (0.5, 40.0)
# Not Moler's (−37.5°, 30°): that is within a degree of edge-on, and gives RANDU away at once.
OPENING_AZIMUTH, OPENING_ELEVATION = 28.0, 22.0

# The trace is sampled at fixed counts, 128 to each doubling, so blocks and threads cannot move it.
_CHECKPOINTS: Counts = np.concatenate(
    [np.arange(1, 128), *(np.arange(128, 256) << doubling for doubling in range(54))]
)


@dataclass(frozen=True)
class CubeSettings(Settings):
    source_fields = ("source", "second")
    total_field = "points"

    source: str = "randu"
    second: str = "park-miller"
    compare: bool = True
    points: int | None = 10_000
    kept: int = 30_000
    planes: bool = view_field(False)
    show_inside: bool = view_field(True)
    show_outside: bool = view_field(True)
    spin: bool = view_field(False)
    azimuth: float = view_field(OPENING_AZIMUTH)
    elevation: float = view_field(OPENING_ELEVATION)
    zoom: float = view_field(1.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("kept", self.kept, 0, MOST_KEPT)
        within("elevation", self.elevation, -90, 90)
        within("zoom", self.zoom, *ZOOM_LIMITS)

    def with_sources(self, sources: Sequence[str]) -> Self:
        named = super().with_sources(sources)
        return named.changed(compare=len(sources) > 1) if sources else named


@dataclass(frozen=True)
class LatestPoint:
    numbers: Floats
    position: Floats
    squared_radius: float

    @property
    def inside(self) -> bool:
        return self.squared_radius <= 1


@dataclass(frozen=True, eq=False)
class SourceResult:
    title: str
    formula: str
    cycle: Cycle | None  # None where the period is beyond any run
    planes: Planes | None  # None where there is no lattice
    estimate: Estimate | None  # None before the first point
    inside: Points
    outside: Points
    trace: Floats  # the estimate at each of the snapshot's `marks`
    latest: LatestPoint | None  # set when the last block was a single point

    @property
    def past_period(self) -> bool:
        if self.cycle is None or self.estimate is None:
            return False
        return 3 * self.estimate.points > self.cycle.distinct_outputs


@dataclass(frozen=True, eq=False)
class CubeSnapshot:
    points: int
    kept: int
    marks: Counts
    results: tuple[SourceResult, ...]


def chance_band(points: Floats) -> tuple[Floats, Floats]:
    """π ∓ 2σ after so many truly random points."""
    margin = 2 * SPREAD / np.sqrt(points)
    return math.pi - margin, math.pi + margin


class _Tally:
    """One source's share of the experiment."""

    def __init__(self, text: str, kept: int) -> None:
        spec = SourceSpec.parse(text)
        self._title, self._source = spec.entry.title, spec.open()
        self._cycle, lattice = self._source.cycle(), self._source.lattice()
        self._planes = lattice_planes(*lattice) if lattice else None
        # Only ever appended to, so a snapshot can share them with the GUI thread.
        self._clouds = np.empty((2, kept, 3), dtype=np.float32)
        self._sizes = np.zeros(2, dtype=np.int64)
        self._inside_at_marks: Counts = np.zeros(0, dtype=np.int64)
        self._inside = 0
        self._latest: LatestPoint | None = None

    def advance(self, marks: Counts, keep: int, threads: int, *, single: bool) -> None:
        """`marks` count from here: the checkpoints passed, and last the end of the block."""
        if keep or single:
            numbers = self._source.copy().random(3 * max(keep, 1))
            _sort_points(numbers[: 3 * keep], self._clouds, self._sizes)
        self._latest = (
            LatestPoint(numbers, 2 * numbers - 1, squared_radius(numbers, 0)) if single else None
        )
        counts, self._source = count_inside(self._source, marks, threads)
        self._inside_at_marks = np.append(self._inside_at_marks, self._inside + counts[:-1])
        self._inside += int(counts[-1])

    def result(self, marks: Counts) -> SourceResult:
        return SourceResult(
            title=self._title,
            formula=self._source.formula,
            cycle=self._cycle,
            planes=self._planes,
            estimate=Estimate(int(marks[-1]), self._inside) if len(marks) else None,
            inside=self._clouds[0, : self._sizes[0]],
            outside=self._clouds[1, : self._sizes[1]],
            trace=6 * np.append(self._inside_at_marks, self._inside)[: len(marks)] / marks,
            latest=self._latest,
        )


class CubeExperiment:
    def __init__(self, settings: CubeSettings, threads: int | None = None) -> None:
        self.done, self.total = 0, settings.points
        self._kept = min(settings.kept, settings.points or MOST_KEPT)
        self._threads = threads or usable_cores()
        sources = (settings.source, settings.second)[: 1 + settings.compare]
        self._tallies = [_Tally(source, self._kept) for source in sources]

    def advance(self, count: int) -> None:
        first, last = np.searchsorted(_CHECKPOINTS, [self.done, self.done + count], side="right")
        marks = np.append(_CHECKPOINTS[first:last] - self.done, count)
        keep = max(0, min(count, self._kept - self.done))
        single = is_single_step(self, count)
        for tally in self._tallies:
            tally.advance(marks, keep, self._threads, single=single)
        self.done += count

    def snapshot(self) -> CubeSnapshot:
        marks = _CHECKPOINTS[: np.searchsorted(_CHECKPOINTS, self.done)]
        if self.done:
            marks = np.append(marks, self.done)
        results = tuple(tally.result(marks) for tally in self._tallies)
        return CubeSnapshot(self.done, min(self.done, self._kept), marks, results)


@kernel
def _sort_points(numbers: Floats, clouds: Points, sizes: Counts) -> None:
    for point in range(len(numbers) // 3):
        cloud = 0 if squared_radius(numbers, point) <= 1 else 1
        for axis in range(3):
            clouds[cloud, sizes[cloud], axis] = 2 * numbers[3 * point + axis] - 1
        sizes[cloud] += 1
