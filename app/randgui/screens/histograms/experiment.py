"""Samples from one method or two, streamed into histograms."""

import functools
import re
import time
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from randgui.engine.analysis.fit import Fit
from randgui.engine.analysis.histogram import Histogram, Summary
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import is_single_step
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.sources.contract import Source
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.support.errors import whole
from randgui.engine.support.notation import fixed
from randgui.engine.variates.catalogue import parse_method
from randgui.engine.variates.method import Method
from randgui.engine.variates.sampler import Sampler
from randgui.engine.variates.sketch import Sketch
from randgui.screens.common.moment import Moment
from randgui.screens.histograms.frequency import Frequency, FrequencyCounter
from randgui.screens.histograms.own_law import OwnLaw

MOST_BINS = 1000
_BLOCK = 65_536


@dataclass(frozen=True)
class HistogramsSettings(Settings):
    total_field = "samples"
    panels = ("histogram", "method", "frequency", "figures", "bars")

    source: str = "mt19937"
    method: str = "polar"
    compare: bool = True
    second_method: str = "sum"
    samples: int | None = 10**7
    bins: int = 80
    log_scale: bool = view_field(False)

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("method", "second_method"):
            object.__setattr__(self, name, str(parse_method(getattr(self, name))))
        whole("bins", self.bins, 2, MOST_BINS)

    def edited(self, **changes: Any) -> Self:
        """A comparison that was set up for one law would only clutter the picture of another."""
        if parse_method(changes.get("method", self.method)).law.name != self.methods[0].law.name:
            changes = {"compare": False, **changes}
        return self.changed(**changes)

    def with_own_numbers(self, source: str) -> Self:
        return self.changed(source=source, method="uniform", compare=False)

    @property
    def dimensions(self) -> int:
        return self.methods[0].dimensions

    @property
    def parameters(self) -> list[str]:
        return [re.sub(", ?", ", ", str(method).replace(":", " ")) for method in self.methods]

    @property
    def methods(self) -> list[Method]:
        return [
            parse_method(text) for text in (self.method, self.second_method)[: 1 + self.compare]
        ]


@dataclass(frozen=True, eq=False)
class Series:
    method: Method
    summary: Summary
    uniforms: int
    speed: float  # samples a second
    latest: str  # how the last sample was made, if it was drawn alone
    ranked: bool  # its source is a user's ranks
    frequency: Frequency
    latest_uniforms: int

    @property
    def cost(self) -> float:
        return self.uniforms / self.summary.samples if self.summary.samples else np.nan


@dataclass(frozen=True, eq=False)
class HistogramsSnapshot:
    series: tuple[Series, ...]
    sketch: Sketch  # of the first method
    latest_sketch: Sketch | None


@functools.lru_cache(maxsize=64)
def measure_speed(method: Method) -> float:
    """Always on the twister and in full blocks, so that neither source nor pace distorts it."""
    sampler, out, times = Sampler(method, Twister(1)), np.empty(int(2 * _BLOCK / method.cost)), []
    for _ in range(5):
        began = time.perf_counter()
        sampler.fill(out)
        times.append(time.perf_counter() - began)
    return len(out) / min(times)


class _Stream:
    def __init__(self, method: Method, title: str, source: Source, bins: int) -> None:
        self._speed, self._ranked = measure_speed(method), source.law == "ranks"
        if isinstance(source, OwnNumbers) and str(method) == "uniform":
            method = OwnLaw(title, source.scale)
        self.sampler, self._histogram = Sampler(method, source), Histogram(method.law, bins)
        self._latest, self._frequency = "", FrequencyCounter(method.law)
        self._block = np.empty(_BLOCK)

    def advance(self, count: int, *, single: bool) -> int:
        sampler, from_pair, made = self.sampler, self.sampler.has_spare, 0
        for start in range(0, count, _BLOCK):
            samples = self._block[: sampler.fill(self._block[: count - start])]
            self._histogram.add(samples)
            self._frequency.add(samples)
            made += len(samples)
        self._latest, single = "", single and made == 1
        if single and from_pair:
            self._latest = f"the same pair gives a second number, {fixed(samples[0], 3)}."
        elif single:
            self._latest = sampler.method.explain(sampler.feed.latest, samples[0])
        return made

    def series(self) -> Series:
        method, used = self.sampler.method, self.sampler.feed.used
        summary = self._histogram.summary()
        if self._ranked:  # they are even whatever the numbers were, so there is no fit to test
            summary = replace(summary, fit=Fit())
        latest = len(self.sampler.feed.latest) if self._latest else 1
        frequency = self._frequency.result()
        return Series(
            method, summary, used, self._speed, self._latest, self._ranked, frequency, latest
        )


class HistogramsExperiment(BaseExperiment):
    """Each method reads the source from its start, so both see the same uniforms."""

    def __init__(self, settings: HistogramsSettings) -> None:
        super().__init__(settings.samples)
        self._title, source = self.open(str(settings.specs["source"]))
        self.bound_by(source)
        self._streams = [
            _Stream(method, self._title, source.copy(), settings.bins)
            for method in settings.methods
        ]
        for stream in self._streams:
            if notice := stream.sampler.method.law.notice:
                self.notify(notice)
        method = self._streams[0].sampler.method
        self._sketch = method.sketch(source.peek(method.sketched))
        self._latest_sketch: Sketch | None = None

    def advance(self, count: int) -> None:
        single = is_single_step(self, count)
        made = [stream.advance(count, single=single) for stream in self._streams]
        first = self._streams[0].sampler
        self._latest_sketch = first.method.sketch(first.feed.latest.copy()) if single else None
        self.done += max(made)
        if min(made) < count:
            self.notify_ran_out(
                self._title, self._streams[made.index(min(made))].sampler.feed.drawn
            )
        if max(made) < count:
            self.total = self.done

    def snapshot(self) -> HistogramsSnapshot:
        series = tuple(stream.series() for stream in self._streams)
        sketch = self._sketch.until(series[0].uniforms)
        return HistogramsSnapshot(series, sketch, self._latest_sketch)


HistogramsMoment = Moment[HistogramsSettings, HistogramsSnapshot]
