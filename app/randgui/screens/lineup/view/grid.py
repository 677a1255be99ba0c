"""Twelve small pictures with no axes, of which one can be picked."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFontMetrics, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.plots.discs import as_image, stamp_discs
from randgui.gui.plots.items import draw_jagged_line
from randgui.gui.widgets.canvas import pixel_scale
from randgui.screens.lineup.settings import PLACES

_GAP, _MARGIN, _CORNER, _MARKED_EDGE = 6, 9, 7, 4  # pixels
_INK = 0.17  # the share of a picture that squares as wide as its dots would cover
_SMALLEST_DOT, _LARGEST_DOT = 1.6, 8.0
_BEST_SHAPE = 1.5  # a picture's width over its height


class PictureGrid(QWidget):
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(f"{PLACES} pictures")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.pictures: Floats = np.empty(0)
        self.kind, self.pick, self.real = "", 0, 0

    def show_pictures(self, pictures: Floats, kind: str, pick: int, real: int) -> None:
        """A place of 0 marks none."""
        self.pictures, self.kind, self.pick, self.real = pictures, kind, pick, real
        self.update()

    @property
    def columns(self) -> int:
        def misshapen(columns: int) -> float:
            shape = (self.width() / columns) / (max(1, self.height()) * columns / PLACES)
            return abs(math.log(max(shape, 1e-9) / _BEST_SHAPE))

        return min((3, 4, 6), key=misshapen)

    def box_of(self, place: int) -> QRectF:
        columns = self.columns
        row, column = divmod(place - 1, columns)
        width, height = (self.width() + _GAP) // columns, (self.height() + _GAP) * columns // PLACES
        return QRectF(column * width, row * height, width - _GAP, height - _GAP)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for place in range(1, PLACES + 1):
            if self.box_of(place).contains(event.position()):
                self.picked.emit(place)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(theme.font(theme.HEADING, bold=True, on=self))
            for place, picture in enumerate(self.pictures, 1):
                self._paint_place(painter, place, picture)

    def _paint_place(self, painter: QPainter, place: int, picture: Floats) -> None:
        box, real, picked = self.box_of(place), place == self.real, place == self.pick
        role = "inside" if real else "accent" if picked else ""
        edge = theme.px(_MARKED_EDGE) if role else 1
        painter.fillPath(_rounded(box), theme.colour(role or "border"))
        painter.fillPath(_rounded(_inset(box, edge)), theme.colour("surface"))
        inside = _inset(box, theme.px(_MARGIN))
        label = QRectF(inside)
        label.setWidth(QFontMetrics(painter.font()).horizontalAdvance(f"{PLACES} "))
        inside.setLeft(label.right())
        if not inside.isEmpty():
            paint = {"walk": _paint_walk, "bitmap": _paint_bitmap}.get(self.kind, _paint_dots)
            paint(painter, inside, picture, "inside" if real else "outside")
        painter.setPen(theme.colour(role or "text"))
        painter.drawText(label, self.label_of(place))

    def label_of(self, place: int) -> str:
        """Its number, over a mark after the reveal, so that colour is not the only cue."""
        marks = {self.pick: "✗", self.real: "✓" if self.pick == self.real else "★"}
        return f"{place}\n{marks[place]}" if self.real and place in marks else str(place)


def _inset(box: QRectF, by: float) -> QRectF:
    return box.adjusted(by, by, -by, -by)


def _rounded(box: QRectF) -> QPainterPath:
    path = QPainterPath()
    path.addRoundedRect(box, _CORNER, _CORNER)
    return path


def _paint_dots(painter: QPainter, box: QRectF, points: Floats, role: str) -> None:
    each = _INK * box.width() * box.height() / max(1, len(points))
    diameter = min(max(math.sqrt(each), _SMALLEST_DOT), theme.px(_LARGEST_DOT))
    scale = pixel_scale(painter)
    width, height = round(box.width() * scale), round(box.height() * scale)
    pixels, across = np.zeros((height, width), np.uint32), diameter * scale
    x = across / 2 + points[:, 0] * (width - across)
    y = across / 2 + (1 - points[:, 1]) * (height - across)
    stamp_discs(pixels, x, y, across, theme.colour(role))
    painter.drawImage(QRectF(box.toRect()), as_image(pixels))


def _paint_walk(painter: QPainter, box: QRectF, points: Floats, role: str) -> None:
    x, y = box.left() + points[:, 0] * box.width(), box.bottom() - points[:, 1] * box.height()
    painter.setPen(QPen(theme.colour("disabled"), 1))
    painter.drawLine(QPointF(box.left(), y[0]), QPointF(box.right(), y[0]))
    painter.setPen(QPen(theme.colour(role), theme.px(2), c=Qt.PenCapStyle.RoundCap))
    draw_jagged_line(painter, x, y)


def _paint_bitmap(painter: QPainter, box: QRectF, cells: Floats, role: str) -> None:
    shades = np.array([theme.colour(name).rgba() for name in ("chance", role)] + [0], np.uint32)
    pixels = shades[np.nan_to_num(cells, nan=2).astype(int)]
    side = min(box.width() / cells.shape[1], box.height() / cells.shape[0])
    target = QRectF(0, 0, side * cells.shape[1], side * cells.shape[0])
    target.moveCenter(box.center())
    enlarged = math.ceil(side * pixel_scale(painter))  # or a PDF's viewer would blur it
    pixels = pixels.repeat(enlarged, axis=0).repeat(enlarged, axis=1)
    painter.drawImage(target, as_image(pixels))
