"""Darts thrown at the ziggurat, with or without the checks that make it exact."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.histogram import Histogram, Summary
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import is_single_step
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.errors import whole
from randgui.engine.variates.laws import HalfNormal
from randgui.engine.variates.sampler import Feed, never_accepted
from randgui.engine.variates.sections import MOST_SECTIONS, Sections, solve
from randgui.engine.variates.ziggurat import (
    FATE,
    FIRST_X,
    SECTION,
    Fate,
    X,
    Ziggurat,
)
from randgui.screens.common.moment import Moment

_KEPT = 400_000  # far more than are drawn at once, so that a close-up still has darts in it
_BLOCK = 16_384
_BINS = 96
_HOPELESS = 1000  # rejections in a row


@dataclass(frozen=True)
class ZigguratSettings(Settings):
    total_field = "darts"
    panels = ("darts", "paths", "speed", "sections")

    source: str = "mt19937"
    n: int = 8
    checks: bool = True
    darts: int | None = 200_000
    section: int = view_field(0)  # counted from 1 at the top; 0 selects none
    close_up: bool = view_field(False)
    log_scale: bool = view_field(False)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("n", self.n, 2, MOST_SECTIONS)
        if whole("section", self.section) > self.n:  # n was lowered past the selection
            object.__setattr__(self, "section", 0)
        if self.close_up and not self.section:
            object.__setattr__(self, "section", self.n // 2)

    @property
    def parameters(self) -> list[str]:
        return [f"{self.n} sections", *([] if self.checks else ["no checks"])]


@dataclass(frozen=True)
class Dart:
    uniforms: tuple[float, ...]
    fate: Fate
    section: int  # from 0 at the top
    first_x: float
    x: float
    height: float

    @property
    def curve(self) -> float:
        return math.exp(-(self.x**2) / 2)


@dataclass(frozen=True, eq=False)
class ZigguratSnapshot:
    sections: Sections
    checks: bool
    darts: int
    fates: Counts  # how many of each
    kept: Floats  # rows: |x|, height, fate
    histogram: Summary
    latest: Dart | None
    fast_curve: Floats  # rows: n, and the share of darts that land in a core
    uniforms: int

    @property
    def fast(self) -> Compared:
        return Compared.share(self.fates[Fate.CORE], self.darts, self.sections.core_fraction)

    @property
    def slow(self) -> Compared:
        slow = self.darts - self.fates[Fate.CORE]
        return Compared.share(slow, self.darts, 1 - self.sections.core_fraction)

    @property
    def rejected(self) -> Compared:
        chance = 1 - self.sections.acceptance if self.checks else 0.0
        return Compared.share(self.fates[Fate.REJECTED], self.darts, chance)

    def darts_within(
        self, x: tuple[float, float], y: tuple[float, float], most: int
    ) -> list[Floats]:
        """The first darts in a window, as points for each fate."""
        found = []
        for start in range(0, len(self.kept), 2 * most):
            part = self.kept[start : start + 2 * most]
            across, up = part[:, 0], part[:, 1]
            found.append(part[(across >= x[0]) & (across <= x[1]) & (up >= y[0]) & (up <= y[1])])
            if sum(map(len, found)) >= most:
                break
        shown = np.concatenate([self.kept[:0], *found])[:most]
        return [shown[shown[:, 2] == fate, :2] for fate in range(len(self.fates))]


@functools.cache
def _fast_curve() -> Floats:
    counts = np.unique(np.geomspace(2, MOST_SECTIONS, 19).round().astype(int))
    return np.array([(n, solve(int(n)).core_fraction) for n in counts])


class ZigguratExperiment(BaseExperiment):
    def __init__(self, settings: ZigguratSettings) -> None:
        super().__init__(settings.darts)
        self._title, source = self.open(settings.source)
        self.bound_by(source)
        self._method, self._feed = Ziggurat(settings.n).adapted(source.resolution), Feed(source)
        self._checks = settings.checks
        self._histogram = Histogram(HalfNormal(), _BINS)
        self._fates = np.zeros(len(Fate), dtype=np.int64)
        self._kept = np.empty((min(_KEPT, settings.darts or _KEPT), 3))
        self._scatter = np.random.default_rng(0).random(len(self._kept))
        self._rejected_in_a_row = 0
        self._latest: Dart | None = None

    def advance(self, count: int) -> None:
        single = is_single_step(self, count)
        for start in range(0, count, _BLOCK):
            darts = self._throw(min(_BLOCK, count - start))
            if self.done == self.total:
                break
        self._latest = self._describe(darts) if single and len(darts) else None

    def accepted(self, darts: int) -> Floats:
        """Throw so many more, and give the samples that they make."""
        thrown = self._throw(darts)
        return thrown[thrown[:, FATE] != Fate.REJECTED, X]

    def _throw(self, count: int) -> Floats:
        darts = np.empty((count, 6))
        throw = functools.partial(self._method.throw, checks=self._checks)
        if (made := self._feed.pump(lambda u, at: throw(u, darts[at:]), count)) < count:
            self.notify_ran_out(self._title, self._feed.drawn)
            darts, count, self.total = darts[:made], made, self.done + made
        fates = darts[:, FATE].astype(np.int64)
        self._fates += np.bincount(fates, minlength=len(self._fates))
        accepted = darts[fates != Fate.REJECTED, X]
        self._histogram.add(abs(accepted))
        self._rejected_in_a_row = 0 if len(accepted) else self._rejected_in_a_row + count
        if self._rejected_in_a_row > _HOPELESS:
            raise never_accepted()
        room = self._kept[self.done : self.done + count]
        keep, scatter = darts[: len(room)], self._scatter[self.done : self.done + count]
        room[:, 0], room[:, 2] = abs(keep[:, X]), keep[:, FATE]
        room[:, 1] = self._method.heights_to_draw(keep, scatter)
        self.done += count
        return darts

    def _describe(self, darts: Floats) -> Dart:
        scatter = self._scatter.take([self.done - 1], mode="wrap")
        dart, (height,) = darts[0], self._method.heights_to_draw(darts, scatter)
        fate, section = Fate(int(dart[FATE])), int(dart[SECTION])
        return Dart(tuple(self._feed.latest), fate, section, dart[FIRST_X], dart[X], height)

    def snapshot(self) -> ZigguratSnapshot:
        return ZigguratSnapshot(
            sections=self._method.sections,
            checks=self._checks,
            darts=self.done,
            fates=self._fates.copy(),
            kept=self._kept[: self.done],
            histogram=self._histogram.summary(),
            latest=self._latest,
            fast_curve=_fast_curve(),
            uniforms=self._feed.used,
        )


ZigguratMoment = Moment[ZigguratSettings, ZigguratSnapshot]
