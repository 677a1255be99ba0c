"""A base for diagrams that are painted by hand."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPaintEngine, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.gui import theme


class Canvas(QWidget):
    """`paint` draws in a box of fixed size with its origin at the centre, scaled to fit."""

    box = (320.0, 320.0)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def paint(self, painter: QPainter) -> None:
        raise NotImplementedError

    def fit_box(self) -> None:
        """Change `box` to suit the widget's shape, if it has a choice."""

    def paintEvent(self, event: QPaintEvent) -> None:
        self.fit_box()
        scale = min(self.width() / self.box[0], self.height() / self.box[1])
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.scale(scale, scale)
            self.paint(painter)


def is_vector(painter: QPainter) -> bool:
    return painter.paintEngine().type() in (QPaintEngine.Type.SVG, QPaintEngine.Type.Pdf)


def pixel_scale(painter: QPainter) -> float:
    """How many pixels an image needs for each logical one, to look sharp where it is going."""
    return (
        2.5 if is_vector(painter) else painter.deviceTransform().m11() / painter.transform().m11()
    )


def on_circle(turns: float, radius: float) -> QPointF:
    """The point on a circle, so many turns clockwise from the top."""
    return QPointF(math.sin(math.tau * turns), -math.cos(math.tau * turns)) * radius


def write(
    painter: QPainter,
    at: QPointF,
    text: str,
    role: str = "text",
    size: int = theme.BODY,
    *,
    bold: bool = False,
    anchor: float = 0.5,
) -> None:
    """`anchor` is the share of the text that lies to the left of `at`."""
    painter.setFont(theme.font(size, bold=bold, scaled=False))
    painter.setPen(theme.colour(role))
    width = painter.fontMetrics().horizontalAdvance(text)
    box = QRectF(at.x() - anchor * width, at.y() - size, width, 2 * size)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
