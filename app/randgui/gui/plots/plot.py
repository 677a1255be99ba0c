"""A pyqtgraph plot in the theme, without its menus, buttons or mouse handling."""

from typing import TypeVar

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.plots.axis import Axis
from randgui.gui.plots.items import Area, Bits, Dots, Item, Line, Text

ItemT = TypeVar("ItemT", bound=Item)
Range = tuple[float, float]
_STACKED_MARGIN = 62
_LOG_FLOOR = 1e-30  # where zero goes on a log scale: far out of view


class Plot(pg.PlotWidget):  # type: ignore[misc]
    pointed = Signal(object)  # (x, y) under the mouse, or None once it has left
    picked = Signal(object)

    def __init__(self, x_label: str, y_label: str, *, stacked: bool = False) -> None:
        """Plots that are `stacked` keep the same margin, so that their x axes line up."""
        axes = {side: Axis(side) for side in ("bottom", "left")}
        super().__init__(plotItem=pg.PlotItem(axisItems=axes, enableMenu=False))
        self.x_axis, self.y_axis = axes.values()
        self._items: list[Item] = []
        self._labels = ("", "")
        self.setAntialiasing(True)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.disableAutoRange()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(40)
        self._stacked = stacked
        self.name_axes(x_label, y_label)
        theme.current.changed.connect(self._restyle)

    def name_axes(self, x_label: str, y_label: str) -> None:
        if (x_label, y_label) != self._labels:
            self._labels = x_label, y_label
            self.setAccessibleName(f"Plot of {y_label} against {x_label}")
            self._restyle()

    def show_range(self, x: Range, y: Range, *, square: bool = False) -> None:
        across, up = self.place(x, y)
        self.plotItem.vb.setAspectLocked(square)
        self.plotItem.vb.setRange(xRange=tuple(across), yRange=tuple(up), padding=0)

    def place(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """From the axes' units to the view's coordinates."""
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
        for item in self._items:
            item.wipe()

    def _added(self, item: ItemT) -> ItemT:
        item.restyle()
        item.setZValue(len(self._items))
        self._items.append(item)
        self.plotItem.vb.addItem(item, ignoreBounds=True)
        return item

    def _restyle(self) -> None:
        self.setBackground(theme.colour("surface"))
        self.y_axis.setWidth(theme.px(_STACKED_MARGIN) if self._stacked else None)
        self.plotItem.layout.setContentsMargins(0, theme.px(8), theme.px(10), 0)
        for axis, text in zip((self.x_axis, self.y_axis), self._labels, strict=True):
            axis.setPen(theme.colour("disabled"))
            axis.setTextPen(theme.colour("muted"))
            axis.setStyle(tickFont=theme.font(theme.SMALL), tickLength=4, tickAlpha=255)
            axis.setStyle(hideOverlappingLabels=theme.px(12))  # how far an end label may stick out
            axis.label.setFont(theme.font(theme.SMALL))
            axis.setLabel(text, color=theme.colour("muted").name())
        for item in self._items:
            item.restyle()

    def _under(self, event: QMouseEvent) -> tuple[float, float]:
        point = self.plotItem.vb.mapSceneToView(self.mapToScene(event.position().toPoint()))
        x, y = point.x(), point.y()
        return 10**x if self.x_axis.log else x, 10**y if self.y_axis.log else y

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointed.emit(self._under(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.picked.emit(self._under(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.ignore()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)
