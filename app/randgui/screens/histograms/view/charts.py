"""The histograms with their residuals, and the picture of how a method works."""

from functools import cache

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from randgui.engine.support.cells import SERIES
from randgui.engine.variates.typed_law import TypedLaw
from randgui.gui import theme
from randgui.gui.plots.histogram import HistogramItems, density_range
from randgui.gui.plots.items import Dots, Line, steps
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card, TitledCard
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.legend import Key, Legend
from randgui.screens.common.view.panel import Panel
from randgui.screens.histograms.experiment import (
    HistogramsMoment,
    HistogramsSettings,
    HistogramsSnapshot,
)
from randgui.screens.histograms.frequency import FOLLOWED

_WIDTHS = {"theory": 1.6, "outline": 1.2, "path": 0.7}


class HistogramPanel(Panel[HistogramsSettings, HistogramsSnapshot]):
    residuals = True

    def build(self) -> QWidget:
        self.plot = Plot("", "density", stacked=True)
        card = TitledCard("Histogram", self.plot)
        self.legend = card.legend
        self.strip = Plot("x", "residual, σ", stacked=True)
        card.column.setStretchFactor(self.plot, 5)
        card.column.addWidget(self.strip, 3)
        self._show_strip(self.residuals)
        self.plot.share_x_with(self.strip)
        self._band = self.strip.area("chance")
        self._histograms = [
            HistogramItems(self.plot, role, filled=role == "first") for role in SERIES[:2]
        ]
        self._residuals = [self.strip.line(role) for role in SERIES[:2]]
        self._residual_bars = [self.strip.area(role) for role in SERIES[:2]]  # for the pointer
        self.strip.scenery += self._residuals
        return card

    def _show_strip(self, shown: bool) -> None:
        """The residuals stand under the histogram, and then carry its x axis."""
        if shown == self.strip.isHidden():
            self.strip.setHidden(not shown)
        if shown == self.plot.x_axis.style["showValues"]:
            self.plot.x_axis.setStyle(showValues=not shown)
            self.plot.x_axis.setHeight(10 if shown else None)

    def clear(self, settings: HistogramsSettings) -> None:
        self.plot.wipe()
        self.strip.wipe()

    def draw(self, moment: HistogramsMoment) -> None:
        series, log = moment.snapshot.series, moment.settings.log_scale
        summaries = [one.summary for one in series]
        laws = [summary.law for summary in summaries]
        names = [
            Key(one.method.label, role, "tint" if role == "first" else "line")
            for one, role in zip(series, SERIES, strict=False)
        ]
        known = [law for law in laws if law.known]
        for law in () if moment.concealed else known[:1]:
            title = "expected" if isinstance(law, TypedLaw) else "exact"
            names.append(Key(title, "theory", "small dot" if law.discrete else "thin line"))
        self._show_strip(residuals := self.residuals and bool(known))
        self.legend.show_keys(
            [*names, Key("within chance", "chance", "area")] if residuals else names
        )
        self.plot.y_axis.log = log
        whole = all(law.discrete for law in laws)
        self.plot.x_axis.whole = self.strip.x_axis.whole = whole
        self.plot.name_axes("" if residuals else "x", "probability" if whole else "density")
        ends = [end for law in laws for end in (law.span if log else law.bulk)]
        ends += [end for one in series for end in one.method.landmarks]
        margin = max(
            0.02 * (max(ends) - min(ends)), 0.7 if any(law.discrete for law in laws) else 0
        )
        across = (min(ends) - margin, max(ends) + margin)
        self.plot.show_range(across, density_range(summaries, log=log))
        reach = max(3.0, *(float(np.nanmax(abs(s.residuals), initial=0)) for s in summaries))
        reach = 4 * 2 ** np.ceil(np.log2(reach / 3.7)).clip(0)
        self.strip.show_range(across, (-reach, reach))
        self._band.draw(across, -2, 2)
        for place, summary in enumerate(summaries):
            self._histograms[place].draw(
                summary, with_law=summary.law.known and not moment.concealed
            )
            line, bars = self._residuals[place], self._residual_bars[place]
            line.draw(*steps(summary.edges, summary.residuals))
            width = summary.edges[1] - summary.edges[0]
            binned = not summary.law.discrete or width > 1
            bars.stand_for_bars(summary.centres, width, summary.residuals, binned=binned)
            for part in (line, bars):
                part.setVisible(not moment.concealed)


class BarsPanel(HistogramPanel):
    residuals = False


class FrequencyPanel(Panel[HistogramsSettings, HistogramsSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("samples", "share")
        self.plot.x_axis.log = True
        self._band, self._p = self.plot.area("chance"), self.plot.line("theory", 1.2)
        self._curve = self.plot.line("first")
        self.card = TitledCard("", self.plot)
        return self.card

    def clear(self, settings: HistogramsSettings) -> None:
        self.plot.wipe()
        self.card.heading.clear()

    def draw(self, moment: HistogramsMoment) -> None:
        frequency = moment.snapshot.series[0].frequency
        reach = max(10, min(moment.total or FOLLOWED, FOLLOWED))
        self.card.heading.setText(f"Share with {frequency.event}")
        keys = (
            Key(f"p = {frequency.p:.4g}", "theory", "thin line"),
            Key("within chance", "chance", "area"),
        )
        self.card.legend.show_keys(() if moment.concealed else keys)
        self.plot.show_range((1, reach), (-0.03, 1.03))
        self._curve.draw(frequency.samples, frequency.shares)
        grid = np.geomspace(1, reach, 100)
        self._band.draw(grid, *frequency.band(grid))
        self._p.draw([1, reach], frequency.p)
        for theory in (self._band, self._p):
            theory.setVisible(not moment.concealed)


class MethodPanel(Panel[HistogramsSettings, HistogramsSnapshot]):
    def build(self) -> QWidget:
        card = Card()
        self.heading, self.legend, self.plot = FitLabel(bold=True), Legend(), Plot("x", "y")
        self.formula = FitLabel(theme.HEADING, "accepted", align=Qt.AlignmentFlag.AlignHCenter)
        for part in (self.heading, self.formula, self.plot, self.legend):
            card.column.addWidget(part, 1 if part is self.plot else 0)
        # Items are made as sketches call for them, and wiped when they are not wanted.
        self._item = cache(self._make_item)
        return card

    def clear(self, settings: HistogramsSettings) -> None:
        self.plot.wipe()
        self.heading.clear()
        self.formula.hide()
        self.legend.show_keys([])

    def draw(self, moment: HistogramsMoment) -> None:
        sketch, latest = moment.snapshot.sketch, moment.snapshot.latest_sketch
        label = moment.snapshot.series[0].method.label
        self.plot.wipe()
        self.heading.setText(label if moment.concealed else f"{label}: {sketch.title}")
        self.formula.setText(sketch.formula)
        self.formula.setVisible(bool(sketch.formula))
        self.plot.name_axes(sketch.x_label, sketch.y_label)
        self.plot.show_range(sketch.x_range, sketch.y_range, square=sketch.square)
        dots = sum(len(marks.xy) for marks in sketch.marks if marks.kind == "dots")
        for place, marks in enumerate(sketch.marks):
            item = self._item(place, marks.kind, marks.role, False)
            if isinstance(item, Dots):
                item.diameter = 6 if dots < 100 else 3 if dots < 5000 else 1.6
            item.draw(*marks.xy.T)
        for place, marks in enumerate(latest.marks if latest else ()):
            if marks.after is not None:
                self._item(place, marks.kind, marks.role, True).draw(*marks.xy.T)
        labelled = (marks for marks in sketch.marks if marks.label)
        self.legend.show_keys(
            [Key(m.label, m.role, "small dot" if m.kind == "dots" else "line") for m in labelled]
        )

    def _make_item(self, place: int, kind: str, role: str, latest: bool) -> Line | Dots:
        width = 3.5 if latest else _WIDTHS.get(role, 2.4)
        item = self.plot.dots(role, 12) if kind == "dots" else self.plot.line(role, width)
        item.setZValue(place + 100 if latest else place)
        return item
