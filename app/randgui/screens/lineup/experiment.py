"""The lineup of Buja and others (2009): one real picture among eleven made by chance."""

import math
import zlib
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.screens.common.moment import Moment
from randgui.screens.lineup.decoys import Suspect, suspect_from
from randgui.screens.lineup.settings import FEWEST, MOST, PLACES, LineupSettings

_MOST_CELLS = 25  # values; with so few, equal pairs are scattered so that each can be seen
_SCATTERED = 0.7  # of a value's cell
_WALK_POINTS = 400  # about one for each pixel
_BITMAP_SHAPE = 1.4  # its width over its height


@dataclass(frozen=True, eq=False)
class LineupSnapshot:
    title: str
    pictures: Floats  # for each place: rows of (x, y) in the unit square, or a bitmap of 0, 1, NaN
    first: int  # how many of the source's numbers come before those shown
    count: int
    fresh: bool  # no earlier round has shown these numbers
    shuffled: bool  # the decoys are the source's own numbers in other orders


class LineupExperiment(BaseExperiment):
    def __init__(self, settings: LineupSettings) -> None:
        super().__init__(settings.count)
        self._title, source = self.open(str(settings.specs["source"]))
        self._picture = settings.picture
        self._first, self._fresh = _start_in(source, settings)
        source.skip(self._first)
        sample = Sample.of(source, MOST)
        if len(sample) < FEWEST:
            raise InputError(f"a lineup needs at least {FEWEST} numbers")
        self.total = count = min(settings.count, len(sample))
        self._shuffled = source.doubtful or sample.law == "ranks"
        suspect = suspect_from(sample, doubtful=source.doubtful)
        # The numbers enter the seed, or a change of source would change only the real picture.
        seeds = np.random.SeedSequence([settings.deal, zlib.crc32(suspect.values.tobytes())])
        chances = [np.random.default_rng(seed) for seed in seeds.spawn(2 * PLACES)]
        made = len(sample) if suspect.mean is None else count
        values = np.array([suspect.decoy(chance, made) for chance in chances[:PLACES]])
        values[settings.place - 1] = suspect.values[:made]
        means = values.mean(axis=1, keepdims=True) if suspect.mean is None else suspect.mean
        self._steps = (values - means)[:, :count]
        self._heights = _heights(values[:, :count], suspect, chances[PLACES:])

    def advance(self, count: int) -> None:
        self.done += count

    def snapshot(self) -> LineupSnapshot:
        pictures = _PICTURES[self._picture](self._heights, self._steps, self.done)
        return LineupSnapshot(
            self._title, pictures, self._first, self.done, self._fresh, self._shuffled
        )


def _start_in(source: Source, settings: LineupSettings) -> tuple[int, bool]:
    """Where this round's numbers begin, and whether they are fresh. It begins with a whole row."""
    size = source.draw_size
    first = -(-settings.skipped // size) * size
    end = first + settings.count
    if (there := source.available(end)) < end:
        return max(0, there - settings.count) // size * size, first == 0
    cycle = source.cycle() if first else None
    return first, cycle is None or end <= cycle.distinct_outputs


def _heights(values: Floats, suspect: Suspect, chances: list[np.random.Generator]) -> Floats:
    """Two heights from 0 to 1 for each number, on one scale. The two are scattered differently."""
    width = (suspect.high - suspect.low + suspect.step) or 1.0
    heights = (values.clip(suspect.low, suspect.high) - suspect.low + suspect.step / 2) / width
    cell = suspect.step / width if suspect.step * _MOST_CELLS >= width else 0.0
    scatter = np.array([chance.random((values.shape[1], 2)) - 0.5 for chance in chances])
    return heights[:, :, None] + _SCATTERED * cell * scatter


def _pairs(heights: Floats, steps: Floats, count: int) -> Floats:
    shown = heights[:, :count]
    return np.stack([shown[:, :-1, 0], shown[:, 1:, 1]], axis=2)


def _order(heights: Floats, steps: Floats, count: int) -> Floats:
    across = (np.arange(count) + 0.5) / heights.shape[1]
    return np.stack(np.broadcast_arrays(across, heights[:, :count, 0]), axis=2)


def _walk(heights: Floats, steps: Floats, count: int) -> Floats:
    walks = np.pad(steps.cumsum(axis=1), [(0, 0), (1, 0)])
    kept = np.unique(np.linspace(0, count, _WALK_POINTS).round().astype(int))
    up = (walks[:, kept] - walks.min()) / (np.ptp(walks) or 1.0)
    return np.stack(np.broadcast_arrays(kept / steps.shape[1], up), axis=2)


def _bitmap(heights: Floats, steps: Floats, count: int) -> Floats:
    width = math.ceil(math.sqrt(_BITMAP_SHAPE * steps.shape[1]))
    cells = np.full((PLACES, math.ceil(steps.shape[1] / width) * width), np.nan)
    cells[:, :count] = steps[:, :count] > 0
    return cells.reshape(PLACES, -1, width)


_PICTURES = {"pairs": _pairs, "order": _order, "walk": _walk, "bitmap": _bitmap}

LineupMoment = Moment[LineupSettings, LineupSnapshot]


def answer(moment: LineupMoment) -> int:
    """The real picture's place; 0 while it is a secret."""
    return moment.settings.place if moment.settings.revealed and not moment.concealed else 0
