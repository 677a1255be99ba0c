"""The chosen finding's picture."""

import numpy as np
from PySide6.QtWidgets import QStackedWidget, QWidget

from randgui.engine.battery.outcome import Chart
from randgui.engine.support.cells import SERIES
from randgui.engine.support.notation import counted, vector
from randgui.gui import theme
from randgui.gui.plots.chart import ChartPlot
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.view.panel import Panel
from randgui.screens.cube.experiment import CubeSettings
from randgui.screens.cube.view.cubes import CubesPanel
from randgui.screens.diagnosis.experiment import (
    DiagnosisMoment,
    DiagnosisSettings,
    DiagnosisSnapshot,
    chosen_case,
    chosen_place,
)
from randgui.screens.diagnosis.pictures import MOST_LAPS, Laps, Picture, Projection
from randgui.screens.patterns.view.pane import PatternsPanel


class EvidencePanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    def build(self) -> QWidget:
        self.cubes, self.patterns = CubesPanel(self.drawing), PatternsPanel(self.drawing)
        self.cubes.panes[0].hide_estimate()
        self.cubes.needs_redraw.connect(self.needs_redraw)
        self.chart, self.projection = ChartPlot(), Plot("across the planes", "along them")
        self.laps = Plot("place in the stretch", "lap")
        self.laps.x_axis.whole = self.laps.y_axis.whole = True
        self._dots = self.projection.dots("accepted", 3)
        self._lines = [self.laps.line(role) for role in SERIES[:MOST_LAPS]]
        self._title, self._plots = FitLabel(theme.HEADING, bold=True, lines=1.4), QStackedWidget()
        for plot in (self.chart, self.projection, self.laps):
            self._plots.addWidget(plot)
        self._blank, self._card, self.stack = Card(), Card(self._title), QStackedWidget()
        self._card.column.addWidget(self._plots, 1)
        for page in (self._blank, self.cubes, self.patterns, self._card):
            self.stack.addWidget(page)
        self._shown: Picture | None = None
        return self.stack

    def clear(self, settings: DiagnosisSettings) -> None:
        self._shown = None
        self.stack.setCurrentWidget(self._blank)

    def draw(self, moment: DiagnosisMoment) -> None:
        picture = chosen_case(moment).pictures[chosen_place(moment)]
        if isinstance(picture, Chart):
            self._bring_up(self.chart, f"{moment.snapshot.title}, against what chance would give")
            self.chart.draw(picture)
        elif isinstance(picture, Projection):
            self._draw_projection(picture)
        elif isinstance(picture, Laps):
            self._draw_laps(picture)
        else:
            panel = self.cubes if isinstance(picture.settings, CubeSettings) else self.patterns
            self.stack.setCurrentWidget(panel)
            # Starting afresh would undo any turning that the user has done.
            (panel.draw if picture is self._shown else panel.show_alone)(picture)
        self._shown = picture

    def _bring_up(self, plot: Plot, title: str) -> None:
        self._title.setText(title)
        self._plots.setCurrentWidget(plot)
        self.stack.setCurrentWidget(self._card)

    def _draw_projection(self, picture: Projection) -> None:
        self._bring_up(
            self.projection, f"Edge-on to the planes with normal {vector(picture.normal)}"
        )
        across, along = picture.across, picture.along
        if len(across):
            self.projection.show_range(
                (across.min() - 0.5, across.max() + 0.5), (along.min() - 0.02, along.max() + 0.02)
            )
        self._dots.diameter = 5 if len(across) < 2000 else 3
        self._dots.draw(across, along)

    def _draw_laps(self, picture: Laps) -> None:
        self._bring_up(self.laps, f"Stretches that are {counted(picture.apart, 'number')} apart")
        self.laps.wipe()
        places = np.arange(1.0, len(picture.stretches[0]) + 1)
        self.laps.show_range((0, len(places) + 1), (0.5, len(picture.stretches) + 0.5))
        for lap, (line, stretch) in enumerate(zip(self._lines, picture.stretches, strict=False), 1):
            line.draw(places, lap + 0.8 * (stretch - 0.5))
