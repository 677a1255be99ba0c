"""The chosen test's picture, beside its verdict."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from randgui.engine.battery.outcome import Outcome
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.plots.chart import ChartPlot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.figures import VERDICT_ROLES
from randgui.screens.common.view.panel import Panel
from randgui.screens.tests.caption import verdict_words
from randgui.screens.tests.experiment import Column, TestsMoment, TestsSettings, chosen_cell
from randgui.screens.tests.links import scene_showing


class ChartPanel(Panel[TestsSettings, tuple[Column, ...]]):
    def build(self) -> QWidget:
        self.plot = ChartPlot()
        self.heading, self.verdict = FitLabel(theme.CAPTION, bold=True), FitLabel(bold=True)
        self.detail = FitLabel(lines=3.6)
        self.link = button(
            "See it",
            "Open the screen where this can be seen.",
            lambda: self.referred.emit(self._scene),
        )
        words, row, card = QVBoxLayout(), QHBoxLayout(), Card()
        words.setSpacing(0)
        for part in (self.heading, self.verdict, self.detail, self.link):
            words.addWidget(part)
        words.addStretch()
        row.setSpacing(16)
        row.addWidget(self.plot, 4)
        row.addLayout(words, 3)
        card.column.addLayout(row, 1)
        return card

    def clear(self, settings: TestsSettings) -> None:
        self._show("", "", None)

    def draw(self, moment: TestsMoment) -> None:
        row, place = chosen_cell(moment)
        column = moment.snapshot[place]
        told = row < len(column.outcomes) and not moment.concealed
        outcome = column.outcomes[row] if told else None
        self._show(f"{moment.settings.checks[row].title}: {column.title}", column.source, outcome)
        if self.drawing is Drawing.STILL or moment.settings.nist:
            self.link.hide()

    def _show(self, heading: str, source: str, outcome: Outcome | None) -> None:
        self.heading.setText(heading)
        self.detail.setText(outcome.detail if outcome else "")
        self.verdict.role = VERDICT_ROLES[outcome.verdict] if outcome else "text"
        self.verdict.setText(verdict_words(outcome) if outcome else "")
        self.plot.setVisible(outcome is not None and outcome.chart is not None)
        if outcome and outcome.chart:
            self.plot.draw(outcome.chart)
        ran = outcome is not None and outcome.p is not None
        self._scene = scene_showing(outcome.subject, source) if outcome and ran else None
        self.link.setVisible(self._scene is not None)
        if self._scene:
            self.link.setText(f"Look on the {self._scene.entry.title} screen")
