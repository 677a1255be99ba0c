"""Balls heaped in their bins, for as long as each can be seen."""

import numpy as np

from randgui.engine.support.arrays import Counts, Floats
from randgui.gui import theme
from randgui.gui.plots.plot import Plot

_SMALLEST, _FILL = 5.0, 0.92  # a ball, in pixels; the share of a bin's width that they take


class Heaps:
    def __init__(self, plot: Plot) -> None:
        self._plot, self._walls, self.balls = plot, plot.line("outline", 2), plot.dots("inside", 10)
        self._columns = plot.area("inside")  # the pointer reads a heap as it would a bar
        plot.scenery += [self._walls, self.balls]

    def draw(self, counts: Counts, columns: float, largest: float, fullest: float) -> float | None:
        """Returns how many balls the plot's height then stands for; None if they would not fit.

        As the `fullest` bin grows they shrink, and more of them lie side by side.
        """
        box, scale = self._plot.plotItem.vb, theme.scale_on(self._plot)
        width, height = _FILL * box.width() / columns / scale, box.height() / scale
        for abreast in range(max(1, round(width / largest)), int(width / _SMALLEST) + 1):
            self.balls.diameter = width / abreast
            if (room := abreast * height / self.balls.diameter) >= 1.05 * fullest + abreast:
                self.balls.draw(*_places(counts, abreast))
                walls = np.arange(len(counts) + 1.0).repeat(3) - 0.5
                self._walls.draw(walls, np.tile([0, room, np.nan], len(counts) + 1))
                self._columns.stand_for_bars(np.arange(len(counts) + 0.0), 1, counts.astype(float))
                return float(room)
        self.wipe()
        return None

    def wipe(self) -> None:
        for item in (self.balls, self._walls, self._columns):
            item.wipe()


def _places(counts: Counts, abreast: int) -> tuple[Floats, Floats]:
    layer, seat = np.divmod(np.concatenate([np.arange(count) for count in counts]), abreast)
    bins = np.arange(len(counts)).repeat(counts)
    return bins + _FILL * ((seat + 0.5) / abreast - 0.5), (layer + 0.5) * abreast
