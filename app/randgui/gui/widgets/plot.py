"""A pyqtgraph plot in the theme, without its menus, buttons or mouse handling."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGraphicsPathItem, QSizePolicy

from randgui.engine.notation import decimals_for, fixed, in_words
from randgui.gui import theme


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        """One level of round steps, as many as there is room to label."""
        room = 100 if self.orientation == "bottom" else 24
        least = abs(high - low) * room / max(size, room) or 1.0
        power = 10.0 ** np.floor(np.log10(least))
        return [(next(step * power for step in (1, 2, 5, 10) if step * power >= least), 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if spacing >= 10**5:
            return [in_words(value) for value in values]
        return [fixed(value, decimals_for(spacing, 1)) for value in values]


class Area(QGraphicsPathItem):
    """The filled region between two curves."""

    def show_between(self, x: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        across, lower, upper = np.broadcast_arrays(x, low, high)
        outline = np.concatenate([across, across[::-1]]), np.concatenate([lower, upper[::-1]])
        self.setPath(pg.arrayToQPath(*outline))


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """Items made by its methods take a colour role, and follow the theme."""

    def __init__(self, x_label: str, y_label: str) -> None:
        axes = {side: _Axis(side) for side in ("bottom", "left")}
        super().__init__(plotItem=pg.PlotItem(axisItems=axes, enableMenu=False))
        self._labels = {"bottom": x_label, "left": y_label}
        self._stylers: list[Callable[[], object]] = []
        self.setAntialiasing(True)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.disableAutoRange()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(80)
        self.setAccessibleName(f"Plot of {y_label} against {x_label}")
        self.plotItem.layout.setContentsMargins(0, 8, 10, 0)
        self._styled(self._style_axes)
        theme.current.changed.connect(self._restyle)

    def show_range(self, x: tuple[float, float], y: tuple[float, float]) -> None:
        self.plotItem.vb.setRange(xRange=x, yRange=y, padding=0)

    def line(self, role: str, width: float = 2.0) -> Any:
        curve = pg.PlotCurveItem(antialias=True)
        curve.setSegmentedLineMode("on")  # Qt strokes one long thick path very slowly
        self._styled(lambda: curve.setPen(theme.colour(role), width=width))
        return self._added(curve)

    def area(self, role: str) -> Area:
        area = Area()
        area.setPen(Qt.PenStyle.NoPen)
        self._styled(lambda: area.setBrush(theme.colour(role)))
        self._added(area)
        return area

    def text(
        self, role: str, anchor: tuple[float, float], *, bold: bool = False, backed: bool = False
    ) -> Any:
        label = pg.TextItem(anchor=anchor)
        label.textItem.document().setDocumentMargin(0)
        self._styled(lambda: label.setColor(theme.colour(role)))
        if backed:  # hides the lines that would run through the text
            self._styled(lambda: setattr(label, "fill", pg.mkBrush(theme.colour("surface", 0.9))))
        self._styled(lambda: label.setFont(theme.font(bold=bold)))
        return self._added(label)

    def _added(self, item: Any) -> Any:
        self.plotItem.vb.addItem(item, ignoreBounds=True)
        return item

    def _styled(self, styler: Callable[[], object]) -> None:
        self._stylers.append(styler)
        styler()

    def _restyle(self) -> None:
        for styler in self._stylers:
            styler()

    def _style_axes(self) -> None:
        self.setBackground(theme.colour("surface"))
        for side, text in self._labels.items():
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.colour("disabled"))
            axis.setTextPen(theme.colour("muted"))
            axis.setStyle(tickFont=theme.font(theme.SMALL), tickLength=4, tickAlpha=255)
            axis.setStyle(hideOverlappingLabels=8)  # pixels that an end label may stick out
            axis.label.setFont(theme.font(theme.SMALL))
            axis.setLabel(text, color=theme.colour("muted").name())
