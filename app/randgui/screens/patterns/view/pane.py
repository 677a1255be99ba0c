"""One source's pairs, bitmap, autocorrelation or first numbers."""

import math

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from randgui.engine.support.arrays import Floats
from randgui.engine.support.cells import SERIES
from randgui.engine.support.notation import subscript
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.plots.plot import Plot, View
from randgui.gui.plots.tiles import TilesPlot
from randgui.gui.widgets.card import Card, side_by_side
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.view.panel import Panel
from randgui.screens.patterns.experiment import (
    Pattern,
    PatternsMoment,
    PatternsSettings,
    PatternsSnapshot,
)
from randgui.screens.patterns.faces import LAGS


class PatternsPanel(Panel[PatternsSettings, PatternsSnapshot]):
    steers = False  # whether anything will run again for it, when it asks to magnify

    def build(self) -> QWidget:
        self.panes = [Pane(role) for role in SERIES[:2]]
        for pane in self.panes:
            pane.plot.picked.connect(self._recentre)
            pane.plot.range_asked.connect(self._magnify)
        return side_by_side(*self.panes)

    def arrange(self, settings: PatternsSettings) -> None:
        self._settings = settings
        self.panes[1].setVisible(settings.compare)

    def clear(self, settings: PatternsSettings) -> None:
        for pane, spec in zip(self.panes, settings.specs.values(), strict=False):
            pane.clear(spec.title, settings)
            pane.plot.magnifies = self.steers and settings.view == "pairs"
            offered = self.drawing is not Drawing.STILL and pane.plot.magnifies
            pane.plot.way_back.setVisible(offered and settings.magnify > 1)

    def draw(self, moment: PatternsMoment) -> None:
        for pane, pattern in zip(self.panes, moment.snapshot.patterns, strict=False):
            pane.end_at(moment.total)
            pane.draw(pattern, moment.settings.view, moment.snapshot.chance)

    def _magnify(self, view: View | None) -> None:
        self.slid.emit(self._settings.looking_at(*(view or ((0, 1), (0, 1)))))

    def _recentre(self, point: tuple[float, float]) -> None:
        if self._settings.view == "pairs" and all(0 <= place <= 1 for place in point):
            x, y = (round(place, len(str(self._settings.magnify)) + 2) for place in point)
            self.asked.emit({"centre_x": x, "centre_y": y})


class Pane(Card):
    def __init__(self, role: str) -> None:
        super().__init__()
        self.name, self.formula = (
            FitLabel(theme.HEADING, role, bold=True),
            FitLabel(theme.SMALL, "muted"),
        )
        self.note, self.plot = FitLabel(align=Qt.AlignmentFlag.AlignRight), Plot("x", "y")
        self.add_row(self.name, self.note)
        self.column.addWidget(self.formula)
        self.column.addWidget(self.plot, 1)
        self.tiles = TilesPlot()
        self.column.addWidget(self.tiles, 1)
        self.tiles.hide()
        self._bits, self._band = self.plot.picture(), self.plot.area("chance")
        self._bars, self._dots = self.plot.area("accepted"), self.plot.dots("accepted", 2)
        self._width = 0
        self.plot.plotItem.vb.sigResized.connect(self._fit_bitmap)

    def restyle(self) -> None:
        self.formula.setHidden(theme.is_zoomed(self))

    def clear(self, title: str, settings: PatternsSettings) -> None:
        self.name.setText(title)
        self.formula.clear()
        self.note.clear()
        self.plot.wipe()
        self.tiles.hide()
        self.plot.show()
        labels = {
            "pairs": ("uₖ", f"uₖ₊{subscript(settings.lag)}"),
            "bitmap": ("place in the row", "row"),
            "autocorrelation": ("lag", "correlation"),
            "seeds": ("seed", "first number"),
        }
        self.plot.name_axes(*labels[settings.view])
        self.plot.invertY(settings.view == "bitmap")
        self.plot.x_axis.whole = settings.view != "pairs"
        self._width = settings.width if settings.view == "bitmap" else 0
        self._rows, self._short = (settings.total or 0) // settings.width, False
        self._values: Floats = np.empty(0)
        self.plot.explain = self._explain_bit if self._width else None
        self._fit_bitmap()
        if settings.view == "pairs":
            self.plot.show_range(*zip(settings.box.low, settings.box.high, strict=True))
        elif settings.view == "seeds":
            self.plot.show_range((0, settings.seeds + 1), (-0.02, 1.02))

    def end_at(self, total: int | None) -> None:
        """A user's numbers may run out before the bitmap is full."""
        if self._width and (rows := max(1, math.ceil((total or 0) / self._width))) < self._rows:
            self._rows, self._short = rows, True
            self._fit_bitmap()

    def _explain_bit(self, x: float, y: float) -> str:
        place = math.floor(y) * self._width + math.floor(x)
        inside = 0 <= x < self._width and 0 <= place < len(self._values)
        return f"number {place + 1:,}\nbit: {self._values[place]:.0f}" if inside else ""

    def draw(self, pattern: Pattern, view: str, chance: float) -> None:
        self.formula.setText(pattern.formula)
        self.note.setText(pattern.note)
        values = self._values = pattern.values
        self.plot.setHidden(pattern.table is not None)
        self.tiles.setHidden(pattern.table is None)
        if pattern.table:
            self.tiles.draw(pattern.table)
        elif view == "bitmap":
            rows = np.zeros(self._rows * self._width)
            rows[: len(values)] = values
            self._bits.draw(rows.reshape(-1, self._width))
        elif view == "autocorrelation":
            reach = 1.1 * max(4 * chance, abs(values).max(initial=0))
            across = 0, (len(values) or LAGS) + 1
            self.plot.show_range(across, (-reach, reach))
            self._band.draw(across, -2 * chance, 2 * chance)
            self._bars.draw_bars(np.arange(1.0, len(values) + 1), 0.65, values)
        else:
            self._dots.diameter = 5 if len(values) <= 600 else 3 if len(values) <= 4000 else 2
            self._dots.draw(
                *(values.T if view == "pairs" else (np.arange(len(values)) + 1, values))
            )

    def _fit_bitmap(self) -> None:
        """A whole number of pixels to each bit: any other scale would make patterns of its own."""
        if self._width:
            box, ratio = self.plot.plotItem.vb, self.devicePixelRatioF()
            wide, tall = max(1.0, box.width() * ratio), max(1.0, box.height() * ratio)
            scale = max(1, int(min(wide / self._width, 2 * tall / self._rows)))
            if scale == 1 and wide >= 1.5 * self._width:  # a little cropped is better than tiny
                scale = 2
            upright = max(1, int(tall / self._rows)) if self._short else scale
            self.plot.show_range((0, wide / scale), (0, tall / upright))
