"""Monte Carlo error against the number of samples, averaged over replicates."""

import math
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np

from randgui.engine.analysis.counting import squared_radius
from randgui.engine.formulas.machine import Machine
from randgui.engine.run.experiment import BackgroundTask, BaseExperiment
from randgui.engine.run.settings import MOST_SAMPLES, GroupSettings, view_field
from randgui.engine.sources.contract import Source
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import significant
from randgui.screens.common.moment import Moment
from randgui.screens.convergence.exhaust import ExhaustExperiment
from randgui.screens.convergence.integrals import Integral, checked, dimensions_of, integral_of

MOST_REPLICATES = 100
_BLOCK = 65_536
_FROM_A_FUNCTION = 2**20
_MARKS = np.unique(np.round(10 ** (np.arange(8 * 18 + 1) / 8)).astype(np.int64))
_FLAT = -0.2  # a late slope above this has stopped falling
_UNSEEN = 0.01  # of the last expected error; even Halton's points seldom do better
_STEEP, _FAR_BELOW = -0.6, 4  # chance gives −0.5, and an error near the theory's
_SLOPE_REACH = 100  # the late slope is fitted over this factor in N


@dataclass(frozen=True)
class ConvergenceSettings(GroupSettings):
    total_field = "samples"
    panels = ("errors", "slopes", "period")

    source: str = "mt19937"
    second: str = "randu"
    third: str = "zx81"
    fourth: str = "toy-10"
    sources: int = 4
    integral: str = "pi"
    samples: int | None = 10**7
    replicates: int = 16
    exhaust: bool = view_field(False)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("replicates", self.replicates, 1, MOST_REPLICATES)
        object.__setattr__(self, "integral", checked(self.integral))

    @property
    def dimensions(self) -> int:
        return dimensions_of(self.integral)

    def with_own_numbers(self, source: str) -> Self:
        """They come first. The generators move down, so that the sound one stays beside them."""
        generators = [getattr(self, name) for name, spec in self.specs.items() if spec.seeded]
        return self.with_sources([source, *generators][: len(self.source_fields)])

    @property
    def description(self) -> str:
        racing = self.focused == ("period",)
        return (
            GeneratorSpec.parse("park-miller").described(fully=True)
            if racing
            else super().description
        )

    @property
    def task(self) -> BackgroundTask | None:
        return BackgroundTask(ExhaustExperiment) if self.exhaust else None

    def edited(self, **changes: Any) -> Self:
        return self.changed(**{"exhaust": False, **changes})  # the caption goes back to the run


@dataclass(frozen=True, eq=False)
class ErrorCurve:
    title: str
    marks: Floats  # fewer than the snapshot's, if the source ran out
    errors: Floats  # root mean square over the replicates, at each mark
    period: int | None  # in samples
    slope: float  # of log error against log N; NaN until there are enough marks
    late_slope: float
    stall: Literal["repeats", "biased"] | None  # why the error has stopped falling, if it has
    beats_chance: bool = False  # its error is far below the theory's, and falls faster


@dataclass(frozen=True, eq=False)
class ConvergenceSnapshot:
    integral: Integral
    replicates: int
    marks: Floats
    curves: tuple[ErrorCurve, ...]
    samples: int

    def theory(self, samples: Floats) -> Floats:
        return self.integral.spread / np.sqrt(samples)


class _Replicates:
    """Stretches of one stream, end to end, as separate runs of a simulation would use it.

    A stream that cannot jump ahead is dealt out instead, a sample to each run in turn.
    """

    def __init__(
        self, title: str, source: Source, settings: ConvergenceSettings, integral: Integral
    ) -> None:
        self._integral, self._machine = integral, integral.program and Machine(integral.program)
        self.title, self._streams = title, [source]
        cycle = self._streams[0].cycle()
        self._period = (
            cycle.period // math.gcd(cycle.period, integral.dimensions) if cycle else None
        )
        # The odd extra keeps the stretches from all starting at one place in a short cycle.
        self.samples = settings.samples or MOST_SAMPLES
        stride = self.samples * integral.dimensions + 4099
        if source.own:  # its numbers are shared out among the runs
            each = integral.dimensions * settings.replicates
            self.supply = source.available(
                min(self.samples * each, source.remaining or _FROM_A_FUNCTION)
            )
            self.samples = self.supply // each
            stride = self.samples * integral.dimensions
        while source.jumps and len(self._streams) < settings.replicates:
            self._streams.append(self._streams[-1].copy())
            self._streams[-1].skip(stride)
        self._sums = np.zeros(settings.replicates)
        self._errors: list[float] = []

    def advance(self, count: int, numbers: Floats) -> None:
        dimensions, runs = self._integral.dimensions, len(self._sums) // len(self._streams)
        for k, stream in enumerate(self._streams):
            for start in range(0, count, size := _BLOCK // runs):
                block = numbers[: dimensions * runs * min(size, count - start)]
                stream.fill(block)
                for run in range(runs):
                    own = block.reshape(-1, runs, dimensions)[:, run].ravel()
                    self._sums[k + run] = self._added(own, self._sums[k + run])

    def _added(self, numbers: Floats, total: float) -> float:
        if not self._machine:
            return _add_up(numbers, self._integral.dimensions, total)
        values = np.empty(1 + len(numbers) // self._integral.dimensions)
        values[0] = total
        self._machine.run(values[1:], numbers)
        return float(values.cumsum(out=values)[-1])  # in order, whatever the size of a block

    def mark(self, samples: int) -> None:
        self._errors.append(math.sqrt(np.mean((self._sums / samples - self._integral.value) ** 2)))

    def curve(self, marks: Floats) -> ErrorCurve:
        errors, marks = np.array(self._errors), marks[: len(self._errors)]
        late = marks >= marks.max(initial=0) / _SLOPE_REACH
        slope, late_slope = _slope(marks, errors), _slope(marks[late], errors[late])
        stall: Literal["repeats", "biased"] | None = None
        due = self._integral.spread / math.sqrt(marks.max(initial=1)) + self._integral.doubt
        if late_slope > _FLAT and errors[-1] > 2 * due and self._integral.spread_settles:
            stall = "repeats" if self._period and self._period < marks[-1] else "biased"
        better = max(slope, late_slope) < _STEEP and errors[-1] < due / _FAR_BELOW
        return ErrorCurve(self.title, marks, errors, self._period, slope, late_slope, stall, better)


def _slope(marks: Floats, errors: Floats) -> float:
    usable = errors > 0
    if usable.sum() < 4:
        return math.nan
    x, y = np.log(marks[usable]), np.log(errors[usable])
    return float(((x - x.mean()) * y).sum() / ((x - x.mean()) ** 2).sum())


class ConvergenceExperiment(BaseExperiment):
    def __init__(self, settings: ConvergenceSettings) -> None:
        super().__init__(settings.samples)
        self._integral, self._replicates = integral_of(settings.integral), settings.replicates
        self._sources = [
            _Replicates(*self.open(str(spec)), settings, self._integral)
            for spec in settings.specs.values()
        ]
        self._say_what_is_in_doubt(settings.samples or MOST_SAMPLES)
        for source in self._sources:
            if source.samples < (settings.samples or MOST_SAMPLES):
                self.notify(
                    f"{source.title} runs out: its {source.supply:,} numbers make "
                    f"{settings.replicates} runs of {source.samples:,} samples."
                )
                self.total = max(source.samples for source in self._sources)
        self._marks: list[int] = []
        self._numbers = np.empty(_BLOCK * self._integral.dimensions)

    def _say_what_is_in_doubt(self, samples: int) -> None:
        integral = self._integral
        if integral.doubt > _UNSEEN * integral.spread / math.sqrt(samples):
            self.notify(
                f"The true value could be found only to within {significant(integral.doubt, 1)}, "
                "so an error smaller than that means nothing."
            )
        if not integral.spread_settles:
            self.notify(
                "This function's variance may be infinite. If so, the error will not fall as σ/√N."
            )

    def advance(self, count: int) -> None:
        end = self.done + count
        while self.done < end:
            mark = min(
                int(_MARKS[np.searchsorted(_MARKS, self.done, "right")]), self.total or end + 1
            )
            stop = min(mark, end)
            for source in (source for source in self._sources if mark <= source.samples):
                source.advance(stop - self.done, self._numbers)
                if stop == mark:
                    source.mark(mark)
            if stop == mark:
                self._marks.append(mark)
            self.done = stop

    def snapshot(self) -> ConvergenceSnapshot:
        marks = np.array(self._marks, dtype=float)
        curves = tuple(source.curve(marks) for source in self._sources)
        return ConvergenceSnapshot(self._integral, self._replicates, marks, curves, self.done)


@kernel
def _add_up(numbers: Floats, dimensions: int, total: float) -> float:
    """Floats are added in order, so that block sizes cannot change the rounding."""
    if dimensions == 3:
        inside = 0
        for point in range(len(numbers) // 3):
            inside += squared_radius(numbers, point) <= 1
        return total + 6 * inside
    for k in range(len(numbers) // dimensions):
        total += numbers[dimensions * k] * numbers[dimensions * k + dimensions - 1]
    return total


ConvergenceMoment = Moment[ConvergenceSettings, ConvergenceSnapshot]
