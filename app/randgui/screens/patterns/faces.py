"""The views of Patterns for coins and dice."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from randgui.engine.analysis import tiles
from randgui.engine.analysis.sample import MOST_FEW, Sample
from randgui.engine.analysis.tiles import MOST_TILES, Tiles
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import counted

LAGS = 64
_EACH_LAG = 4  # numbers; correlations at lags beyond a quarter of a list mean little
_MOST_FACES = 2**20  # numbers; more coins or dice would change no picture


def coins_or_dice(own: Sequence[Source], view: str, count: int | None, lag: int) -> Sample | None:
    """A sample of as many as will be shown, if the user's numbers all have few values."""
    if not own or any(source.resolution > MOST_FEW for source in own):
        return None
    if view == "bitmap":
        many_coins = own[0].resolution == 2 and own[0].available(MOST_TILES + 1) > MOST_TILES
        return None if many_coins else Sample.of(own[0], MOST_TILES)  # their bits suit a bitmap
    extra = lag if view == "pairs" else 0
    return Sample.of(own[0], min(count or _MOST_FACES, _MOST_FACES) + extra)


class Faces:
    """Coins or dice, whose values are shown as they stand: they have no fine bits or lattice."""

    def __init__(self, source: Source, like: Sample, view: str, lag: int) -> None:
        """A generator beside them is made into as many coins or dice."""
        self._view, self._lag = view, lag
        if source.own:
            self._sample = replace(Sample.of(source, len(like)), row_length=1)
        else:
            grid = np.floor(source.peek(len(like)) * like.resolution) / like.resolution
            self._sample = replace(like, grid=grid, unscaled=None, row_length=1)

    def advance(self, done: int, count: int) -> None:
        """All of them are at hand already."""

    def result(self, done: int) -> tuple[Floats, str, float]:
        u, lag = self._sample.grid, self._lag
        if self._view == "pairs":
            return np.column_stack([u[:done], u[lag:][:done]]), counted(done, "pair"), math.nan
        if self._view == "bitmap":
            values = [self._sample.value_of(level) for level in range(self._sample.resolution)]
            return np.array(values)[self._sample.first(done).levels], "", math.nan
        x, lags = u[:done] - u[: max(1, done)].mean(), range(1, 1 + min(LAGS, done // _EACH_LAG))
        if not (lags and x.any()):
            return np.empty(0), "it does not vary" if lags else "", math.nan
        return np.array([x[k:] @ x[:-k] for k in lags]) / (x @ x), "", math.nan

    def table(self, done: int) -> Tiles | None:
        if self._view == "pairs":
            return tiles.what_follows(self._sample.first(done + self._lag), self._lag)
        if self._view == "bitmap":
            return tiles.in_rows(self._sample.first(done), room_for=len(self._sample))
        return None
