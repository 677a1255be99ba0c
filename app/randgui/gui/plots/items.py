"""What a plot can hold. Each item has a colour role, and takes data in the axes' own units."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QTransform
from PySide6.QtWidgets import QGraphicsPathItem

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.plots.discs import as_image, stamp_discs
from randgui.gui.plots.pointer import Bars
from randgui.gui.widgets.canvas import is_vector, pixel_scale

_MOST_VECTOR_DOTS = 2000
_NO_POINTS: Floats = np.empty((0, 2))  # an item's `points` can be pointed at, in view coordinates
Placer = Callable[[ArrayLike, ArrayLike], tuple[Floats, Floats]]


def draw_jagged_line(painter: QPainter, x: Floats, y: Floats) -> None:
    """In separate segments, since Qt strokes one long jagged path very slowly."""
    if len(x) > 1:  # pyqtgraph cannot make an empty polygon
        painter.drawLines(list(pg.functions.arrayToQPolygonF(x.repeat(2)[1:-1], y.repeat(2)[1:-1])))


def steps(edges: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """A histogram's outline."""
    return edges.repeat(2)[1:-1], heights.repeat(2)


class Line(pg.PlotCurveItem):  # type: ignore[misc]
    """NaN breaks it."""

    def __init__(self, place: Placer, role: str, width: float, style: Qt.PenStyle) -> None:
        super().__init__(antialias=True)
        self.points = _NO_POINTS
        self._place, self.role, self._width, self._style = place, role, width, style

    def restyle(self, scale: float) -> None:
        self._scale = scale
        self.setPen(theme.colour(self.role), width=self._width * scale, style=self._style)

    def paint(self, painter: QPainter, *others: Any) -> None:
        # Its pen is measured in device pixels, which may be much smaller than logical ones.
        ratio = 1.0 if is_vector(painter) else pixel_scale(painter)
        self.opts["pen"].setWidthF(self._width * self._scale * ratio)
        super().paint(painter, *others)

    def draw(self, x: ArrayLike, y: ArrayLike) -> None:
        across, up = self._place(x, y)
        # Qt strokes a long jagged path very slowly. Separate segments are quick, but less smooth.
        jagged = np.count_nonzero(np.diff(np.diff(up) > 0)) > 150
        self.setSegmentedLineMode(
            "on" if jagged and self._style == Qt.PenStyle.SolidLine else "off"
        )
        self.setData(across, up, connect="finite")
        self.points = np.column_stack([across, up])

    def wipe(self) -> None:
        self.draw([], [])


class Area(QGraphicsPathItem):
    """The filled region between two curves."""

    def __init__(self, place: Placer, role: str, opacity: float) -> None:
        super().__init__()
        self._place, self.role, self._opacity = place, role, opacity
        self.setPen(Qt.PenStyle.NoPen)
        self.points = _NO_POINTS
        self.bars: Bars | None = None  # those that can be pointed at

    def restyle(self, scale: float) -> None:
        self.setBrush(theme.colour(self.role, self._opacity))

    def draw(self, x: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        across, lower, upper = np.broadcast_arrays(x, low, high)
        self.draw_outline(np.append(across, across[::-1]), np.append(lower, upper[::-1]))

    def draw_outline(self, x: ArrayLike, y: ArrayLike) -> None:
        self.setPath(pg.arrayToQPath(*self._place(x, y)))
        self.points, self.bars = _NO_POINTS, None

    def draw_bars(self, centres: Floats, width: float, heights: Floats) -> None:
        sides = (centres[:, None] + [-width / 2, width / 2]).ravel()
        tops = np.column_stack([0 * heights, heights, heights, 0 * heights]).ravel()
        self.draw(sides.repeat(2), 0, tops)
        self.stand_for_bars(centres, width, heights)

    def stand_for_bars(
        self, centres: Floats, width: float, heights: Floats, *, binned: bool = False
    ) -> None:
        """Answer the pointer as these bars would, whatever is drawn."""
        across, up = self._place(centres, heights)
        self.bars = Bars(across, up, float(self._place([0], [0])[1][0]), width, binned)
        self.points = _NO_POINTS if binned else np.column_stack([across, up])

    def wipe(self) -> None:
        self.setPath(QPainterPath())
        self.points, self.bars = _NO_POINTS, None


class Text(pg.TextItem):  # type: ignore[misc]
    def __init__(
        self, place: Placer, role: str, anchor: tuple[float, float], *, bold: bool, backed: bool
    ) -> None:
        super().__init__(anchor=anchor)
        self._place, self.role, self._bold, self._backed = place, role, bold, backed
        self.textItem.document().setDocumentMargin(0)

    def restyle(self, scale: float) -> None:
        self.setColor(theme.colour(self.role))
        self.setFont(theme.font(round(theme.BODY * scale), bold=self._bold, scaled=False))
        if self._backed:  # hides the lines that would run through the text
            self.fill = pg.mkBrush(theme.colour("surface", 0.9))

    def draw(self, text: str, x: float, y: float) -> None:
        self.setText(text)
        self.setPos(*(float(value[0]) for value in self._place([x], [y])))

    def wipe(self) -> None:
        self.setText("")


class FillsTheView(pg.GraphicsObject):  # type: ignore[misc]
    """An item that may paint anywhere in its plot."""

    def boundingRect(self) -> QRectF:
        return self.viewRect() or QRectF()

    def viewTransformChanged(self) -> None:
        self.prepareGeometryChange()
        super().viewTransformChanged()


class Dots(FillsTheView):
    """Round dots, kept in an image so that a growing cloud costs only its new points."""

    def __init__(self, place: Placer, role: str, diameter: float) -> None:
        super().__init__()
        self._place, self.role, self.diameter = place, role, diameter
        self.points = self._painted = np.empty((0, 2))
        self.drop_image()

    def drop_image(self) -> None:
        self._pixels, self._look = np.zeros((0, 0), dtype=np.uint32), tuple[Any, ...]()

    def restyle(self, scale: float) -> None:
        self._scale = scale
        self.update()

    def draw(self, x: ArrayLike, y: ArrayLike) -> None:
        self.points = np.column_stack(self._place(x, y))
        self.update()

    def wipe(self) -> None:
        self.draw([], [])

    def paint(self, painter: QPainter, *_: Any) -> None:
        if not len(self.points):
            return
        to_page, colour = painter.transform(), theme.colour(self.role)
        diameter, scale = self.diameter * self._scale, pixel_scale(painter)
        box = to_page.mapRect(self.boundingRect()).toAlignedRect()
        if is_vector(painter) and len(self.points) <= _MOST_VECTOR_DOTS:
            painter.setTransform(QTransform())
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            for x, y in self.points[np.isfinite(self.points).all(axis=1)]:
                painter.drawEllipse(to_page.map(QPointF(x, y)), diameter / 2, diameter / 2)
            return
        look = (to_page, scale, box, colour, diameter)
        done = len(self._painted)
        if look != self._look or not np.array_equal(self.points[:done], self._painted):
            self._look, done = look, 0
            size = box.size() * scale
            self._pixels = np.zeros((size.height(), size.width()), dtype=np.uint32)
        x = (self.points[done:, 0] * to_page.m11() + to_page.dx() - box.x()) * scale
        y = (self.points[done:, 1] * to_page.m22() + to_page.dy() - box.y()) * scale
        stamp_discs(self._pixels, x, y, diameter * scale, colour)
        self._painted = self.points
        painter.setTransform(QTransform())
        painter.drawImage(QRectF(box), as_image(self._pixels))


class Bits(pg.ImageItem):  # type: ignore[misc]
    """Rows of 0s and 1s, one unit square each."""

    def __init__(self) -> None:
        super().__init__(axisOrder="row-major")

    def restyle(self, scale: float) -> None:
        self.setLookupTable(
            np.array([theme.colour(role).getRgb() for role in ("surface", "accepted")], np.uint8)
        )

    def draw(self, rows: Floats) -> None:
        self.setImage(rows.astype(np.uint8), levels=(0, 1))

    def wipe(self) -> None:
        self.clear()


Item = Line | Area | Text | Dots | Bits
