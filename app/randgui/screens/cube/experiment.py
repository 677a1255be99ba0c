"""Moler's experiment: triples of numbers as points in a cube, and π from those in its sphere."""

import math
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

import numpy as np

from randgui.engine.analysis import plane_search
from randgui.engine.analysis.box import Box, check_magnifier
from randgui.engine.analysis.camera import OPENING_AZIMUTH, OPENING_ELEVATION, ZOOM_LIMITS, Camera
from randgui.engine.analysis.counting import count_inside, squared_radii
from randgui.engine.analysis.estimate import SPREAD, Estimate
from randgui.engine.analysis.lag_search import CELLS
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.tuples import MOST_LAG, Lagged, overhang, stride_for
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import is_single_step
from randgui.engine.run.settings import MOST_SAMPLES, PairSettings, view_field
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Counts, Floats, Points
from randgui.engine.support.errors import InputError, whole, within
from randgui.engine.support.helpers import usable_cores
from randgui.engine.support.notation import subscript
from randgui.engine.theory.period import Cycle
from randgui.engine.theory.planes import Planes, lattice_planes
from randgui.screens.common.moment import Moment

MOST_KEPT = 10**6
_COMFORTABLE_SPACING, _POINTS_IN_A_BOX, _LONGEST_WAIT = 0.075, 6000, 3 * 10**10

# The trace is sampled at fixed counts, 128 to each doubling, so blocks and threads cannot move it.
_CHECKPOINTS: Counts = np.concatenate(
    [np.arange(1, 128), *(np.arange(128, 256) << doubling for doubling in range(54))]
)


@dataclass(frozen=True)
class CubeSettings(PairSettings):
    total_field = "points"
    panels = ("cubes", "estimates")

    source: str = "randu"
    second: str = "park-miller"
    points: int | None = 10_000
    kept: int = 30_000
    lag_a: int = 1
    lag_b: int = 2
    slab: int = 0
    magnify: int = 1
    centre_x: float = 0.5
    centre_y: float = 0.5
    centre_z: float = 0.5
    planes: bool = view_field(False)
    turned: bool = view_field(False)  # away from the planes, since they were shown
    show_inside: bool = view_field(True)
    show_outside: bool = view_field(True)
    spin: bool = view_field(False)
    azimuth: float = view_field(OPENING_AZIMUTH)
    elevation: float = view_field(OPENING_ELEVATION)
    zoom: float = view_field(1.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("kept", self.kept, 0, MOST_KEPT)
        if whole("lag_a", self.lag_a, 1, MOST_LAG) >= whole("lag_b", self.lag_b, 1, MOST_LAG):
            raise InputError("the first lag must be less than the second")
        whole("slab", self.slab, 0, CELLS)
        check_magnifier(
            self.magnify, centre_x=self.centre_x, centre_y=self.centre_y, centre_z=self.centre_z
        )
        within("azimuth", self.azimuth, -360, 360)
        within("elevation", self.elevation, -90, 90)
        within("zoom", self.zoom, *ZOOM_LIMITS)

    @property
    def dimensions(self) -> int:
        return 3

    @property
    def offsets(self) -> tuple[int, int, int]:
        return 0, self.lag_a, self.lag_b

    @property
    def camera(self) -> Camera:
        return Camera(self.azimuth, self.elevation, self.zoom)

    def axis_names(self, letter: str = "x") -> tuple[str, ...]:
        return tuple(f"{letter}ₖ₊{subscript(lag)}" if lag else f"{letter}ₖ" for lag in self.offsets)

    @property
    def box(self) -> Box:
        """The part of the unit cube that fills the view."""
        return Box.around((self.centre_x, self.centre_y, self.centre_z), self.magnify)

    @property
    def kept_box(self) -> Box:
        box = self.box
        if not self.slab:
            return box
        start, end = (box.low[0] + k / CELLS / self.magnify for k in (self.slab - 1, self.slab))
        return Box((start, *box.low[1:]), (end, *box.high[1:]))

    def edited(self, **changes: Any) -> Self:
        """The number of points follows the magnification, unless it was chosen."""
        if "magnify" in changes and self.points == _points_to_fill(self.magnify):
            check_magnifier(changes["magnify"])
            changes = {"points": _points_to_fill(changes["magnify"]), **changes}
        return self.changed(**{"turned": False, **changes})

    def whole_cube(self) -> Self:
        """Unmagnified, and from the opening view."""
        points = CubeSettings.points if self.magnify > 1 else self.points
        return self.changed(magnify=1, points=points, slab=0, planes=False, **asdict(Camera()))


def _points_to_fill(magnify: int) -> int:
    return 10_000 if magnify == 1 else min(_POINTS_IN_A_BOX * magnify**3, MOST_SAMPLES)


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
    planes: Planes | None
    searched: int | None  # points that were searched for planes; None if they came from a lattice
    drawn: int  # numbers
    estimate: Estimate | None  # None before the first point
    inside: Points
    outside: Points
    trace: Floats  # the estimate at each of the snapshot's `marks`
    latest: LatestPoint | None  # set when the last block was a single point
    voids: tuple[tuple[int, int], ...] = ()  # the all but empty cells of a slab
    magnifier: tuple[int, int] | None = None  # the magnification and points that show its planes

    @property
    def kept(self) -> int:
        return len(self.inside) + len(self.outside)

    @property
    def biased(self) -> bool:
        return self.estimate is not None and self.estimate.biased

    @property
    def past_period(self) -> bool:
        return self.cycle is not None and self.drawn > self.cycle.distinct_outputs


@dataclass(frozen=True, eq=False)
class CubeSnapshot:
    points: int
    marks: Counts
    results: tuple[SourceResult, ...]


def chance_band(points: Floats) -> tuple[Floats, Floats]:
    """π ∓ 2σ after so many truly random points."""
    margin = 2 * SPREAD / np.sqrt(points)
    return math.pi - margin, math.pi + margin


class _Tally:
    """One source's share of the experiment."""

    def __init__(self, title: str, source: Source, settings: CubeSettings) -> None:
        self._title, self._settings, self._start = title, settings, source.copy()
        self._source, self._stride = (
            Lagged.of(source, settings.offsets),
            stride_for(settings.offsets),
        )
        self._cycle, lattice = source.cycle(), source.lattice()
        self._planes = lattice_planes(*lattice) if lattice and settings.lag_b == 2 else None
        self._searched = None if self._planes else 0
        # Only ever appended to, so a snapshot can share them with the GUI thread.
        self._clouds = np.empty((2, settings.kept, 3), dtype=np.float32)
        self._sizes = np.zeros(2, dtype=np.int64)
        self._cells = np.zeros((CELLS, CELLS), dtype=np.int64)
        self._inside_at_marks: Counts = np.zeros(0, dtype=np.int64)
        self._inside = 0
        self._latest: LatestPoint | None = None

    def advance(self, marks: Counts, threads: int, *, single: bool) -> None:
        """`marks` count from here: the checkpoints passed, and last the end of the block."""
        self._latest, settings = None, self._settings
        if single:
            numbers = self._source.copy().random(3)
            self._latest = LatestPoint(numbers, 2 * numbers - 1, float(squared_radii(numbers)))
        room = settings.kept - int(self._sizes.sum())
        counts, kept, self._source = count_inside(
            self._source, marks, threads if self._start.jumps else 1, settings.kept_box, room
        )
        self._keep(kept)
        self._inside_at_marks = np.append(self._inside_at_marks, self._inside + counts[:-1])
        self._inside += int(counts[-1])

    def _keep(self, points: Floats) -> None:
        inside = squared_radii(points) <= 1
        in_box = (points - self._settings.box.low) * self._settings.magnify
        for cloud, chosen in enumerate((in_box[inside], in_box[~inside])):
            self._clouds[cloud, self._sizes[cloud] :][: len(chosen)] = 2 * chosen - 1
            self._sizes[cloud] += len(chosen)
        y, z = np.minimum((in_box[:, 1:] * CELLS).astype(np.int64), CELLS - 1).T
        self._cells += np.bincount(y * CELLS + z, minlength=CELLS**2).reshape(CELLS, CELLS)

    def search_for_planes(self, points: int) -> None:
        if self._searched == 0:
            offsets = self._settings.offsets
            sample = Sample.of(self._start, self._stride * points + overhang(offsets))
            search = plane_search.search_planes(sample, offsets)
            self._planes, self._searched = search.planes, search.points

    def result(self, marks: Counts) -> SourceResult:
        points = int(marks[-1]) if len(marks) else 0
        result = SourceResult(
            title=self._title,
            formula=self._source.formula,
            cycle=self._cycle,
            planes=self._planes,
            searched=self._searched,
            drawn=self._stride * points,
            estimate=Estimate(points, self._inside) if points else None,
            inside=self._clouds[0, : self._sizes[0]],
            outside=self._clouds[1, : self._sizes[1]],
            trace=6 * np.append(self._inside_at_marks, self._inside)[: len(marks)] / marks,
            latest=self._latest,
            magnifier=self._magnifier(),
        )
        if self._settings.slab and (due := self._cells.mean()) >= 30:
            return replace(
                result, voids=tuple((y, z) for y, z in np.argwhere(self._cells < due / 5).tolist())
            )
        return result

    def _magnifier(self) -> tuple[int, int] | None:
        if self._planes is None:
            return None
        magnify = math.ceil(_COMFORTABLE_SPACING / self._planes.spacing)
        numbers = self._cycle.period if self._cycle else self._start.remaining or math.inf
        points = int(min(_POINTS_IN_A_BOX * magnify**3, numbers / self._stride))
        enough = points / magnify**3 >= _POINTS_IN_A_BOX / 10
        slow = self._start.own and self._start.remaining is None
        return (magnify, points) if enough and points <= _LONGEST_WAIT and not slow else None


class CubeExperiment(BaseExperiment):
    def __init__(
        self, settings: CubeSettings, threads: int | None = None, *, planes: bool = True
    ) -> None:
        super().__init__(settings.points)
        self._threads, self._wants_planes = threads or usable_cores(), planes
        cost, extra = stride_for(settings.offsets), overhang(settings.offsets)
        self._tallies = [
            _Tally(*self.open(str(spec), cost, extra), settings) for spec in settings.specs.values()
        ]

    def advance(self, count: int) -> None:
        if count := self.affordable(count):
            passed = np.searchsorted(_CHECKPOINTS, [self.done, self.done + count], side="right")
            marks = np.append(_CHECKPOINTS[slice(*passed)] - self.done, count)
            single = is_single_step(self, count)
            for tally in self._tallies:
                tally.advance(marks, self._threads, single=single)
            self.done += count
        if self._wants_planes and (
            self.done >= plane_search.ENOUGH_POINTS or self.done == self.total
        ):
            for tally in self._tallies:
                tally.search_for_planes(min(self.done, plane_search.ENOUGH_POINTS))

    def snapshot(self) -> CubeSnapshot:
        marks = _CHECKPOINTS[: np.searchsorted(_CHECKPOINTS, self.done)]
        if self.done:
            marks = np.append(marks, self.done)
        return CubeSnapshot(self.done, marks, tuple(tally.result(marks) for tally in self._tallies))


CubeMoment = Moment[CubeSettings, CubeSnapshot]
