"""A row of swatches that says what each colour means."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.gui import theme

_SWATCH, _GAP = 22, 14


class Key(NamedTuple):
    text: str
    role: str
    shape: Literal["dot", "small dot", "line", "thin line", "area", "tint"]


class Legend(QWidget):
    """A row of keys, set right, and scaled down where there is too little room."""

    def __init__(self, keys: Sequence[Key] = ()) -> None:
        super().__init__()
        self.keys: tuple[Key, ...] = ()
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.show_keys(keys)
        theme.current.changed.connect(self.updateGeometry)

    def show_keys(self, keys: Sequence[Key]) -> None:
        if tuple(keys) != self.keys:
            self.keys = tuple(keys)
            self.setAccessibleName("Legend: " + ", ".join(key.text for key in keys))
            self.updateGeometry()
            self.update()

    def sizeHint(self) -> QSize:
        metrics = QFontMetrics(theme.font(scaled=False))
        texts = sum(metrics.horizontalAdvance(key.text) for key in self.keys)
        return QSize(
            texts + len(self.keys) * (_SWATCH + _GAP), metrics.height() + 2
        ) * theme.scale_on(self)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.keys:
            return
        natural = self.sizeHint().width()
        shrink = min(1.0, self.width() / natural)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(theme.font(scaled=False))
            painter.translate(self.width() - natural * shrink, self.height() / 2)
            painter.scale(shrink * theme.scale_on(self), shrink * theme.scale_on(self))
            metrics = painter.fontMetrics()
            for key in self.keys:
                painter.translate(_GAP, 0)
                _draw_swatch(painter, key)
                painter.setPen(theme.colour("text"))
                painter.drawText(QPointF(_SWATCH, metrics.capHeight() / 2), key.text)
                painter.translate(_SWATCH + metrics.horizontalAdvance(key.text), 0)


def _draw_swatch(painter: QPainter, key: Key) -> None:
    colour = theme.colour(key.role)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    if key.shape in ("area", "tint"):
        painter.setBrush(theme.colour(key.role, theme.TINT if key.shape == "tint" else 1))
        painter.drawRoundedRect(QRectF(1, -6, 16, 12), 2, 2)
    elif key.shape in ("dot", "small dot"):
        radius = 5.5 if key.shape == "dot" else 4.0
        painter.drawEllipse(QPointF(11, 0), radius, radius)
    else:
        painter.setPen(QPen(colour, 3.0 if key.shape == "line" else 1.3))
        painter.drawLine(QPointF(2, 0), QPointF(16, 0))
