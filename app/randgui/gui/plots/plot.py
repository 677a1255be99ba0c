"""A pyqtgraph plot in the theme. Point for a value, scroll to zoom, and drag to pan."""

import textwrap
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QFontMetrics, QHideEvent, QMouseEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.plots.axis import Axis
from randgui.gui.plots.items import Area, Bits, Dots, Item, Line, Text
from randgui.gui.plots.pointer import REACH, Target, bar_at, nearest, range_reading, reading
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label

ItemT = TypeVar("ItemT", bound=Item)
Range = tuple[float, float]
View = tuple[Range, Any]  # in view coordinates; with None for y, that axis is left alone
_STACKED_MARGIN = 62
_ZOOM_A_NOTCH, _MOST_ZOOM, _CLICK_SLACK = 1.4, 10**6, 4
_UNDER_THE_AXIS, _SMALLEST_NAME = 44, 7  # pixels: the x axis's ticks and name; legible type
_DOT_REACH = 3  # pixels; about a dot's radius
_BAR_REACH = 6  # pixels; a hand cannot hold the pointer on a bar that is thinner
_LOG_FLOOR = 1e-30  # where zero goes on a log scale: far out of view


class Plot(pg.PlotWidget):  # type: ignore[misc]
    pointed = Signal(object)  # (x, y) under the mouse, or None once it has left
    picked = Signal(object)
    # Sent in place of zooming, by a plot that `magnifies`: the range that is wanted, or None.
    range_asked = Signal(object)

    def __init__(self, x_label: str, y_label: str, *, stacked: bool = False) -> None:
        """Plots that are `stacked` keep the same margin, so that their x axes line up."""
        axes = {side: Axis(side) for side in ("bottom", "left")}
        super().__init__(plotItem=pg.PlotItem(axisItems=axes, enableMenu=False))
        self.x_axis, self.y_axis = axes.values()
        self._items: list[Item] = []
        self.scenery: list[Item] = []  # items whose own points mean nothing to the pointer
        self._labels = ("", "")
        self.setAntialiasing(True)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.disableAutoRange()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(40)
        self._stacked, self.magnifies = stacked, False
        self._home: View = ((0, 1), (0, 1))
        self._square, self._zoomed = False, cast(View | None, None)
        self._partners: list[Plot] = []
        self._pressed: tuple[QPointF, View] | None = None
        self._dragging = False
        self.explain: Callable[[float, float], str] | None = None  # in place of the values
        self.readout = plain_label(style="readout")
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.way_back = button("Reset zoom", "See the whole plot.", self._go_back, "chip")
        for part in (self.readout, self.way_back):
            part.setParent(self)
            part.hide()
        self._marker = Dots(_unchanged, "path", 10)
        self._marker.setZValue(1000)
        self.plotItem.vb.addItem(self._marker, ignoreBounds=True)
        self.name_axes(x_label, y_label)
        theme.current.changed.connect(self.restyle)

    def name_axes(self, x_label: str, y_label: str) -> None:
        if (x_label, y_label) != self._labels:
            self._labels = x_label, y_label
            self.zoom_to(None)
            self.setAccessibleName(f"Plot of {y_label} against {x_label}")
            self.restyle()

    def show_range(self, x: Range, y: Range, *, square: bool = False) -> None:
        across, up = self.place(x, y)
        self._home, self._square = ((across[0], across[1]), (up[0], up[1])), square
        self._show_view()

    @property
    def zoomed(self) -> View | None:
        return self._zoomed

    def zoom_to(self, view: View | None) -> None:
        """Zoom to a view. None returns to the range that was last given."""
        if view != self._zoomed:
            self._zoomed = view
            self.way_back.setVisible(view is not None and view[1] is not None)
            self._show_view()

    def share_x_with(self, other: "Plot") -> None:
        self._partners.append(other)
        other._partners.append(self)

    def _show_view(self) -> None:
        across, up = self._zoomed or self._home
        self.plotItem.vb.setAspectLocked(self._square)
        self.plotItem.vb.setRange(xRange=across, yRange=up or self._home[1], padding=0)

    def _look_at(self, view: View | None) -> None:
        if self.magnifies:
            self.range_asked.emit(view)
            return
        self.zoom_to(view)
        for partner in self._partners:
            partner.zoom_to(view and (view[0], None))

    def _go_back(self) -> None:
        self._look_at(None)

    def place(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Convert from the axes' units to the view's coordinates."""
        across, up = (
            np.log10(np.maximum(values, _LOG_FLOOR)) if axis.log else np.array(values, dtype=float)
            for axis, values in zip(
                (self.x_axis, self.y_axis), np.broadcast_arrays(x, y), strict=True
            )
        )
        return across, up

    def line(
        self, role: str, width: float = 2.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> Line:
        return self._added(Line(self.place, role, width, style))

    def area(self, role: str, opacity: float = 1.0) -> Area:
        return self._added(Area(self.place, role, opacity))

    def dots(self, role: str, diameter: float) -> Dots:
        return self._added(Dots(self.place, role, diameter))

    def picture(self) -> Bits:
        return self._added(Bits())

    def text(
        self, role: str, anchor: tuple[float, float], *, bold: bool = False, backed: bool = False
    ) -> Text:
        return self._added(Text(self.place, role, anchor, bold=bold, backed=backed))

    def wipe(self) -> None:
        for item in (*self._items, self._marker):
            item.wipe()

    def _added(self, item: ItemT) -> ItemT:
        item.restyle(theme.scale_on(self))
        item.setZValue(len(self._items))
        self._items.append(item)
        self.plotItem.vb.addItem(item, ignoreBounds=True)
        return item

    def restyle(self) -> None:
        self.setBackground(theme.colour("surface"))
        self.y_axis.setWidth(theme.px(_STACKED_MARGIN, self) if self._stacked else None)
        self.plotItem.layout.setContentsMargins(0, theme.px(8, self), theme.px(13, self), 0)
        for axis in (self.x_axis, self.y_axis):
            axis.type_scale = theme.scale_on(self)
            axis.setPen(theme.colour("disabled"))
            axis.setTextPen(theme.colour("muted"))
            axis.setStyle(tickFont=theme.font(theme.SMALL, on=self), tickLength=4, tickAlpha=255)
            axis.setStyle(
                hideOverlappingLabels=theme.px(12, self)
            )  # how far an end label may stick out
            axis.label.setFont(theme.font(theme.SMALL, on=self))
        self._name_the_axes()
        for item in (*self._items, self._marker):
            item.restyle(theme.scale_on(self))

    def _name_the_axes(self) -> None:
        """An upright name that is longer than its axis takes two lines, or smaller type."""
        across, up = self._labels
        metrics = QFontMetrics(font := theme.font(theme.SMALL, on=self))
        if metrics.horizontalAdvance(up) > self.height() - theme.px(24, self) and not self._stacked:
            up = "<br>".join(
                textwrap.wrap(up, max(len(up) * 2 // 3, *map(len, up.split() or [" "])))
            )
        length = max(map(metrics.horizontalAdvance, up.split("<br>")))
        room = self.height() - theme.px(_UNDER_THE_AXIS if across else 0, self)
        if length > room:
            font.setPixelSize(max(_SMALLEST_NAME, font.pixelSize() * room // max(length, 1)))
        self.y_axis.label.setFont(font)
        self.x_axis.setLabel(across, color=theme.colour("muted").name())
        self.y_axis.setLabel(up, color=theme.colour("muted").name())
        for axis in (self.x_axis, self.y_axis):
            axis.resizeEvent()  # only this centres a new name

    def _under(self, position: QPointF) -> tuple[float, float]:
        point = self.plotItem.vb.mapSceneToView(self.mapToScene(position.toPoint()))
        return point.x(), point.y()

    def _in_units(self, position: QPointF) -> tuple[float, float]:
        x, y = self._under(position)
        return 10**x if self.x_axis.log else x, 10**y if self.y_axis.log else y

    def _target_at(self, at: Range) -> Target | None:
        """A dot or else a bar that is touched; failing that a point nearby, or the bar below."""
        pixel = self.plotItem.vb.viewPixelSize()
        items = [item for item in self._items if item.isVisible() and item not in self.scenery]
        bars = [item.bars for item in items if isinstance(item, Area) and item.bars]
        dots = (item.points for item in items if isinstance(item, Dots))
        points = (item.points for item in items if hasattr(item, "points"))
        beside = theme.px(_BAR_REACH, self) * pixel[0]
        return (
            nearest(dots, at, pixel, theme.px(_DOT_REACH, self))
            or bar_at(bars, at, beside, touching=True)
            or nearest(points, at, pixel, REACH)
            or bar_at(bars, at, beside, touching=False)
        )

    def _reading(self, target: Target) -> str:
        (x_label, y_label), pixel = self._labels, self.plotItem.vb.viewPixelSize()
        across = (
            range_reading(x_label, target)
            if target.bin_width
            else reading(x_label, target.x, pixel[0], log=self.x_axis.log)
        )
        return f"{across}\n{reading(y_label, target.y, pixel[1], log=self.y_axis.log)}"

    def _point_at(self, position: QPointF | None) -> None:
        box = self.plotItem.vb
        inside = position is not None and box.sceneBoundingRect().contains(position)
        if position is None or not inside:
            self.readout.hide()
            self._marker.wipe()
            return
        at = self._under(position)
        target = self._target_at(at)
        self._marker.draw(*np.reshape((target.x, target.y) if target else [], (-1, 2)).T)
        words = self._reading(target) if target else ""
        self.readout.setText(self.explain(*at) if self.explain else words)
        self.readout.setVisible(bool(self.readout.text()))
        self.readout.adjustSize()
        x, y = position.toPoint().toTuple()
        width, height = self.readout.size().toTuple()
        self.readout.move(
            x + 14 if x + 14 + width < self.width() else x - 14 - width, max(0, y - 10 - height)
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed:
            start, view = self._pressed
            self._dragging |= (event.position() - start).manhattanLength() > _CLICK_SLACK
        if self._pressed and self._dragging:
            shift = np.subtract(self._under(start), self._under(event.position()))
            self._look_at(self._within_reach(np.add(view, shift[:, None])))
        self._point_at(None if self._dragging else event.position())
        self.pointed.emit(self._in_units(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        across, up = self.plotItem.vb.viewRange()
        self._pressed, self._dragging = (event.position(), (across, up)), False

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed and not self._dragging
        self._pressed, self._dragging = None, False
        if clicked:
            self.picked.emit(self._in_units(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.ignore()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._point_at(None)  # something else is about to be under it
        at = np.array(self._under(event.position()))[:, None]
        shrink = _ZOOM_A_NOTCH ** (-event.angleDelta().y() / 120)
        view = at + shrink * (np.array(self.plotItem.vb.viewRange()) - at)
        share = (np.diff(view) / np.diff(self._home)).min()
        if share >= 1 and not self.magnifies:
            self._look_at(None)
        elif share > 1 / _MOST_ZOOM:
            self._look_at(self._within_reach(view))

    def _within_reach(self, view: Floats) -> View:
        """Its middle stays over the plot, so that the data cannot be lost."""
        middle = view.mean(axis=1)
        kept = middle if self.magnifies else middle.clip(*np.transpose(self._home))
        (left, right), (low, high) = (view + (kept - middle)[:, None]).tolist()
        return (left, right), (low, high)

    def hideEvent(self, event: QHideEvent) -> None:
        for item in self._items:
            if isinstance(item, Dots):
                item.drop_image()
        super().hideEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)
        self.pointed.emit(None)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if way_back := self.__dict__.get("way_back"):  # pyqtgraph resizes while it is being made
            way_back.adjustSize()
            way_back.move(self.width() - way_back.width() - 12, 8)
            self._point_at(None)
            self._name_the_axes()


def _unchanged(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    return np.asarray(x, dtype=float), np.asarray(y, dtype=float)
