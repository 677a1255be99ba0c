"""The pegs, and the balls that are on their way down."""

import time
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QTimer, Signal

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.screens.pegboard.experiment import FEW_ROWS

_WIDEST = 2.2  # columns, against the height of a row
_MOST_FALLING = 60


@dataclass(frozen=True, eq=False)
class _Ball:
    path: Floats
    dropped: float


class Board(Plot):
    """The engine has counted a ball before it is seen to fall."""

    landed = Signal()

    def __init__(self) -> None:
        super().__init__("", "row", stacked=True)
        self.setAccessibleName("Peg board")
        self.hideAxis("bottom")
        self._rows, self._seconds = 1, 1.0
        self.explain = lambda x, y: f"row {min(max(round(y), 0), self._rows)}"
        self.y_axis.whole = True
        self.invertY(True)
        self._pegs, self._trail = self.dots("muted", 3), self.line("path", 2.5)
        self.balls = self.dots("inside", 10)
        self._falling: list[_Ball] = []
        self._timer = QTimer(self, interval=20)
        self._timer.timeout.connect(self._move)

    @property
    def bins_awaited(self) -> list[int]:
        return [round(ball.path[-1]) for ball in self._falling]

    def reset(self, rows: int) -> None:
        self.land_all()
        self.wipe()
        self._rows, self._seconds = rows, min(1.9, 0.4 + 0.2 * rows)
        row, place = np.tril_indices(rows)
        self._pegs.draw((rows - row) / 2 + place, row + 1)
        self.fit()

    def fit(self) -> tuple[float, float]:
        """Size the pegs and balls to the room. Returns the range across, which keeps its shape."""
        rows, box, scale = self._rows, self.plotItem.vb, theme.scale_on(self)
        top, bottom = -0.1 - 0.02 * rows, rows + 0.7 + 0.01 * rows
        row = min(max(box.height(), 50) / (bottom - top), 70 * scale)
        columns = max(rows + 1.4, max(box.width(), 50) / (_WIDEST * row) if rows <= FEW_ROWS else 0)
        spacing = min(row, box.width() / columns) / scale
        self._pegs.diameter, self.balls.diameter = max(1.8, 0.42 * spacing), max(9, 0.72 * spacing)
        across = (rows - columns) / 2, (rows + columns) / 2
        self.show_range(across, (top, bottom))
        return across

    def show_trail(self, path: Floats) -> None:
        if not self._falling and len(path) > 1:
            self._trail.draw(*_position(path, np.linspace(-0.5, self._rows, 8 * self._rows + 5)))

    def drop(self, path: Floats) -> None:
        """Drop a ball along this path. At speed only some are shown, evenly spaced."""
        apart = self._seconds / min(_MOST_FALLING, 2 * self._rows + 4)
        if not self._falling or time.perf_counter() - self._falling[-1].dropped >= apart:
            self._falling.append(_Ball(path, time.perf_counter()))
            self._timer.start()

    def land_all(self) -> None:
        self._falling = []
        self.balls.wipe()
        self._timer.stop()

    def _move(self) -> None:
        now, before = time.perf_counter(), len(self._falling)
        self._falling = [ball for ball in self._falling if now - ball.dropped < self._seconds]
        depths = [
            (now - b.dropped) / self._seconds * (self._rows + 0.5) - 0.5 for b in self._falling
        ]
        spots = [
            _position(b.path, np.array([d])) for b, d in zip(self._falling, depths, strict=True)
        ]
        self.balls.draw(*np.reshape(spots, (-1, 2)).T)
        if self._falling:
            self._trail.draw(*_position(self._falling[0].path, np.arange(-0.5, depths[0], 1 / 8)))
        else:
            self._timer.stop()
        if len(self._falling) < before:
            self.landed.emit()


def _position(path: Floats, depth: Floats) -> tuple[Floats, Floats]:
    """Between two rows a ball follows a little parabola, first up and then down."""
    row = np.floor(depth).clip(0)
    part = depth - row
    drop = np.where(part < 0, part, 1.8 * part * part - 0.8 * part)
    return np.interp(depth, np.arange(len(path)), path), row + drop + 0.45
