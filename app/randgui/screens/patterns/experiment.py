"""Four ways to look for pattern: pairs, one bit, autocorrelation, and first number against seed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from randgui.engine.analysis.box import Box, check_magnifier
from randgui.engine.analysis.tiles import Tiles
from randgui.engine.analysis.tuples import MOST_LAG, Lagged, overhang, stride_for
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import PairSettings
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, unknown_name, whole
from randgui.engine.support.kernels import kernel
from randgui.screens.common.moment import Moment
from randgui.screens.patterns.faces import LAGS, Faces, coins_or_dice

VIEWS = ("bitmap", "pairs", "autocorrelation", "seeds")
MOST_WIDTH, MOST_SEEDS, KEPT_PAIRS = 1024, 5000, 20_000
_BITMAP_ROWS, _MOST_BY_WHEEL = 400, 5000
_BLOCK = 131_072


@dataclass(frozen=True)
class PatternsSettings(PairSettings):
    total_field = "count"
    panels = ("patterns",)

    source: str = "bsd-rand"
    second: str = "mt19937"
    view: str = "bitmap"
    count: int | None = 10_000
    lag: int = 1
    magnify: int = 1
    centre_x: float = 0.5
    centre_y: float = 0.5
    bit: int = 5
    width: int = 190
    seeds: int = 400

    def __post_init__(self) -> None:
        if self.view not in VIEWS:
            raise unknown_name("view", self.view, VIEWS)
        whole("lag", self.lag, 1, MOST_LAG)
        check_magnifier(self.magnify, centre_x=self.centre_x, centre_y=self.centre_y)
        whole("bit", self.bit, 0, 63)
        whole("width", self.width, 2, MOST_WIDTH)
        whole("seeds", self.seeds, 1, MOST_SEEDS)
        super().__post_init__()

    @property
    def total(self) -> int | None:
        own = {
            "bitmap": self.width * min(max(64, self.width * 8 // 7), _BITMAP_ROWS),
            "seeds": self.seeds,
        }
        return own.get(self.view, self.count)

    @property
    def dimensions(self) -> int:
        return 2 if self.view == "pairs" else 1

    @property
    def unit(self) -> str:
        return {"pairs": "pair", "seeds": "seed"}.get(self.view, "number")

    @property
    def box(self) -> Box:
        return Box.around((self.centre_x, self.centre_y), self.magnify)

    def looking_at(self, x: Sequence[float], y: Sequence[float]) -> dict[str, Any]:
        """The changes that bring about this range of the pairs into view."""
        wanted = 1 / (x[1] - x[0])
        if math.isclose(wanted, self.magnify, rel_tol=1e-3):
            magnify = self.magnify
        else:  # away from the present one, so that every turn of the wheel does something
            magnify = math.ceil(wanted) if wanted > self.magnify else math.floor(wanted)
        magnify = min(max(magnify, 1), _MOST_BY_WHEEL)
        half, digits = 0.5 / magnify, len(str(magnify)) + 2
        across, up = (round(min(max(sum(ends) / 2, half), 1 - half), digits) for ends in (x, y))
        return {"magnify": magnify, "centre_x": across, "centre_y": up}

    def edited(self, **changes: Any) -> Self:
        """The number of pairs follows the magnification, unless it was chosen."""
        if "magnify" in changes and self.count == _pairs_to_fill(self.magnify):
            check_magnifier(changes["magnify"])
            changes = {"count": _pairs_to_fill(changes["magnify"]), **changes}
        return self.changed(**changes)


def _pairs_to_fill(magnify: int) -> int:
    return 10_000 if magnify == 1 else 3000 * magnify**2


@dataclass(frozen=True, eq=False)
class Pattern:
    title: str
    formula: str
    bits: int  # that the source has
    values: Floats  # pairs, bits, correlations from lag 1, or first numbers from seed 1
    note: str = ""
    figure: float = math.nan  # the bit's period if it repeats; the mean step between seeds
    table: Tiles | None = None  # in place of the usual picture, for coins and dice


@dataclass(frozen=True, eq=False)
class PatternsSnapshot:
    done: int
    patterns: tuple[Pattern, ...]

    @property
    def chance(self) -> float:
        """The standard deviation of one correlation."""
        return 1 / math.sqrt(max(self.done, 1))


class _View(Protocol):
    def advance(self, done: int, count: int) -> None: ...
    def result(self, done: int) -> tuple[Floats, str, float]: ...


class _Pairs:
    def __init__(self, source: Source, settings: PatternsSettings) -> None:
        self._source, self._box = Lagged.of(source, (0, settings.lag)), settings.box
        self._kept, self._numbers = np.empty((0, 2)), np.empty(2 * _BLOCK)

    def advance(self, done: int, count: int) -> None:
        for start in range(0, count, _BLOCK):
            self._source.fill(block := self._numbers[: 2 * (count - start)])
            if len(found := self._box.select(block, KEPT_PAIRS - len(self._kept))):
                self._kept = np.concatenate([self._kept, found])

    def result(self, done: int) -> tuple[Floats, str, float]:
        return self._kept, f"{len(self._kept):,} drawn", math.nan


class _Bitmap:
    def __init__(self, source: Source, settings: PatternsSettings) -> None:
        self._source, self._bits = source, np.empty(settings.total or 0)
        self._width = (source.resolution - 1).bit_length()
        self._bit = min(settings.bit, self._width - 1)

    def advance(self, done: int, count: int) -> None:
        # A double cannot hold the low bits of a very wide generator.
        exact = self._source.resolution > 2**53
        words = (
            self._source.integers(count)
            if exact
            else self._source.levels(self._source.random(count))
        )
        self._bits[done : done + count] = words >> np.uint64(self._bit) & np.uint64(1)

    def result(self, done: int) -> tuple[Floats, str, float]:
        text = self._bits[:done].astype(np.uint8).tobytes()
        period = text.find(text[:200], 1)
        repeats = 0 < period <= done / 2 - 200 and text[period:] == text[:-period]
        return (
            self._bits[:done],
            f"bit {self._bit} of {self._width}",
            period if repeats else math.nan,
        )


class _Autocorrelation:
    def __init__(self, source: Source, settings: PatternsSettings) -> None:
        self._source, self._sums = source, np.zeros(LAGS + 2)

    def advance(self, done: int, count: int) -> None:
        for start in range(0, count, _BLOCK):
            block = self._source.random(min(_BLOCK, count - start))
            _add_products(np.append(block, self._source.peek(LAGS)) - 0.5, self._sums)

    def result(self, done: int) -> tuple[Floats, str, float]:
        means = self._sums / max(done, 1)
        covariances = means[:-1] - means[-1] ** 2
        if done < 10 or covariances[0] <= 1e-12:
            return np.empty(0), "it does not vary" if done >= 10 else "", math.nan
        return covariances[1:] / covariances[0], "", math.nan


class _Seeds:
    def __init__(self, name: str | None) -> None:
        self._name, self._firsts = name, list[float]()
        self._ending = "" if name else "it has no seed"  # why no more seeds are tried

    def advance(self, done: int, count: int) -> None:
        for seed in () if self._ending else range(done + 1, done + count + 1):
            try:
                self._firsts.append(parse_source(self._name or "", seed=seed).open().random())
            except InputError:  # a small generator has only so many seeds
                self._ending = f"it has no seed {seed:,}"
                break

    def result(self, done: int) -> tuple[Floats, str, float]:
        firsts = np.array(self._firsts)
        step = float(abs(np.diff(firsts)).mean()) if len(firsts) > 1 else math.nan
        return firsts, self._ending, step


class PatternsExperiment(BaseExperiment):
    def __init__(self, settings: PatternsSettings) -> None:
        super().__init__(settings.total)
        offsets = (0, settings.lag)
        view, cost, extra = {
            "pairs": (_Pairs, stride_for(offsets), overhang(offsets)),
            "bitmap": (_Bitmap, 1, 0),
            "autocorrelation": (_Autocorrelation, 1, LAGS),
            "seeds": (None, 0, 0),
        }[settings.view]
        self._views: list[tuple[str, str, int, _View]] = []
        faces = None
        if view:
            own = [parse_source(text).open() for text in settings.own_sources]
            faces = coins_or_dice(own, settings.view, settings.count, settings.lag)
        if faces:
            cost, extra = 1, settings.lag if settings.view == "pairs" else 0
            self.total = max(0, len(faces) - extra)
        for spec in settings.specs.values():
            title, source = self.open(str(spec), cost, extra)
            made: Any = _Seeds(str(spec) if spec.seeded else None)
            if view:
                made = (
                    Faces(source, faces, settings.view, settings.lag)
                    if faces
                    else view(source, settings)
                )
            self._views.append((title, source.formula, (source.resolution - 1).bit_length(), made))

    def advance(self, count: int) -> None:
        count = self.affordable(count)
        for *_, view in self._views:
            view.advance(self.done, count)
        self.done += count

    def snapshot(self) -> PatternsSnapshot:
        patterns = (
            Pattern(
                title,
                formula,
                bits,
                *view.result(self.done),
                view.table(self.done) if isinstance(view, Faces) else None,
            )
            for title, formula, bits, view in self._views
        )
        return PatternsSnapshot(self.done, tuple(patterns))


@kernel
def _add_products(centred: Floats, sums: Floats) -> None:
    """Adds x·x at lags 0 to LAGS, and last x itself; in order, so block sizes change nothing."""
    for k in range(len(centred) - LAGS):
        x, ahead = centred[k], centred[k:]
        for lag in range(LAGS + 1):
            sums[lag] += x * ahead[lag]
        sums[LAGS + 1] += x


PatternsMoment = Moment[PatternsSettings, PatternsSnapshot]
