"""Full-period multipliers, as powers of one of them."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from randgui.engine.theory.by_hand import Powers
from randgui.gui import theme
from randgui.gui.widgets.canvas import Canvas, write
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.lehmer.caption import powers_heading
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSettings, LehmerSnapshot

_TALL = 46.0


class PowersPanel(Panel[LehmerSettings, LehmerSnapshot]):
    wide = True

    def build(self) -> QWidget:
        self.tiles = Tiles("Powers")
        self.card = TitledCard("", self.tiles)
        return self.card

    def clear(self, settings: LehmerSettings) -> None:
        self.card.heading.clear()
        self.tiles.draw(None)

    def draw(self, moment: LehmerMoment) -> None:
        self.card.heading.setText(powers_heading(moment.snapshot.powers))
        self.tiles.draw(moment.snapshot.powers)


class Tiles(Canvas):
    listed: tuple[tuple[int, int, int], ...] = ()
    _wide, _columns = 1.0, 1

    def draw(self, powers: Powers | None) -> None:
        self.listed = tuple(powers.listed) if powers else ()
        self._wide = max(58.0, 16 + 11.5 * len(str(powers.m))) if powers else 1.0
        self.update()

    def fit_box(self) -> None:
        def box(columns: int) -> tuple[float, float]:
            return columns * self._wide, max(1, math.ceil(len(self.listed) / columns)) * _TALL

        def scale(columns: int) -> float:
            return min(self.width() / box(columns)[0], self.height() / box(columns)[1])

        self._columns = max((5, 6, 10, 15), key=scale)
        self.box = box(self._columns)

    def paint(self, painter: QPainter) -> None:
        painter.translate(-self.box[0] / 2, -self.box[1] / 2)
        for place, (i, power, shared) in enumerate(self.listed):
            row, column = divmod(place, self._columns)
            tile = QRectF(column * self._wide, row * _TALL, self._wide, _TALL).adjusted(
                2, 2, -2, -2
            )
            full = shared == 1
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("accent" if full else "hover"))
            painter.drawRoundedRect(tile, 5, 5)
            small, large = ("on_accent",) * 2 if full else ("muted", "text")
            write(painter, tile.center() - QPointF(0, 11), f"i = {i}", small, theme.SMALL - 1)
            write(
                painter, tile.center() + QPointF(0, 8), str(power), large, theme.CAPTION, bold=full
            )
