"""The verdict, the advice, the list of findings and the predictions."""

from typing import ClassVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QListWidget, QWidget

from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.figures import FigureTable
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.prose import Prose
from randgui.gui.widgets.wrapped_rows import WrappedRows
from randgui.screens.common.view.panel import Panel
from randgui.screens.diagnosis.caption import (
    advice,
    headline,
    prediction_heading,
    prediction_rows,
    series_rows,
    strength,
    subheading,
)
from randgui.screens.diagnosis.experiment import (
    DiagnosisMoment,
    DiagnosisSettings,
    DiagnosisSnapshot,
    chosen_case,
    chosen_place,
)

REVEAL_MILLISECONDS = 700


class VerdictPanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    wide, share = True, 0

    def build(self) -> QWidget:
        self.words = FitLabel(theme.HEADING + 2, bold=True, lines=2.3)
        self.words.setAccessibleName("Verdict")
        self.reading = FitLabel(theme.SMALL, "muted")
        return Card(self.words, self.reading)

    def restyle(self) -> None:
        self.words.take_lines(3.2 if theme.is_zoomed(self) else 2.3)
        self.reading.setHidden(theme.is_zoomed(self))

    def clear(self, settings: DiagnosisSettings) -> None:
        self.words.setText("Reading the numbers…")
        self.reading.clear()

    def draw(self, moment: DiagnosisMoment) -> None:
        self.words.setText(headline(moment))
        self.reading.setText("" if moment.concealed else subheading(moment))


class AdvicePanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    def build(self) -> QWidget:
        self.prose = Prose()
        return Card(self.prose)

    def clear(self, settings: DiagnosisSettings) -> None:
        self.prose.show_sections([])

    def draw(self, moment: DiagnosisMoment) -> None:
        if moment.concealed:
            self.clear(moment.settings)
            return
        diagnosis, place = chosen_case(moment).diagnosis, chosen_place(moment)
        brief = advice(diagnosis, place, brief=True)
        self.prose.show_sections(advice(diagnosis, place), brief, brief[:-1] or brief)


class _ListPanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    """A list whose chosen row, from 1, is a setting."""

    title: ClassVar[str]
    tip: ClassVar[str]
    setting: ClassVar[str]

    def build(self) -> QWidget:
        self.heading, self.list = FitLabel(theme.CAPTION, bold=True), QListWidget()
        self.heading.setText(self.title)
        self.list.setObjectName("findings")
        self.list.ensurePolished()  # or its rows are laid out without the style's padding
        theme.follow(self, self.list.doItemsLayout)
        self.list.setAccessibleName(self.title)
        self.list.setToolTip(self.tip)
        self.list.setMinimumSize(1, 1)
        self.list.setWordWrap(True)
        self.list.setItemDelegate(WrappedRows(self.list))
        self.list.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the window its keys
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(lambda row: self.asked.emit({self.setting: row + 1}))
        self._texts: list[str] = []
        return Card(self.heading, self.list)

    def clear(self, settings: DiagnosisSettings) -> None:
        self._show([], 0)

    def _show(self, texts: list[str], chosen: int) -> None:
        self.list.blockSignals(True)
        if texts != self._texts:
            self._texts = texts
            self.list.clear()
            self.list.addItems(texts)
        self.list.setCurrentRow(chosen)
        self.list.blockSignals(False)


class FindingsPanel(_ListPanel):
    title, tip, setting = "Findings", "Choose a finding to see its picture.", "finding"

    def draw(self, moment: DiagnosisMoment) -> None:
        diagnosis = chosen_case(moment).diagnosis
        findings = () if moment.concealed else diagnosis.findings
        self._show([f"{f.title}\n{strength(f)}" for f in findings], chosen_place(moment))


class SeriesPanel(_ListPanel):
    title, tip, setting = "Series in this table", "Choose one to see its diagnosis.", "series"

    def draw(self, moment: DiagnosisMoment) -> None:
        rows = series_rows(moment)
        self._show(rows, min(moment.settings.series, len(rows)) - 1)


class PredictionPanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    def build(self) -> QWidget:
        self.heading, self.table = FitLabel(theme.CAPTION, bold=True), FigureTable(9, grows=True)
        self.revealed = self._held = 0
        self._timer = QTimer(self, interval=REVEAL_MILLISECONDS)
        self._timer.timeout.connect(self._reveal)
        card = Card(self.heading)
        card.column.addWidget(self.table, 1)
        return card

    def clear(self, settings: DiagnosisSettings) -> None:
        self._timer.stop()
        self.revealed = self._held = 0
        self.table.show_rows([])

    def draw(self, moment: DiagnosisMoment) -> None:
        diagnosis = chosen_case(moment).diagnosis
        found = diagnosis.recognition
        self._held = len(found.held) if found and not moment.concealed else 0
        if self.drawing is Drawing.STILL or moment.concealed:
            self.revealed = self._held
        if self.revealed < self._held and self.isVisible() and not self._timer.isActive():
            self._timer.start()
        self.heading.setText(prediction_heading(diagnosis))
        self.table.show_rows(prediction_rows(diagnosis, self.revealed))

    def showEvent(self, event: QShowEvent) -> None:
        if self.revealed < self._held:
            self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()

    def _reveal(self) -> None:
        self.revealed += 1
        if self.revealed >= self._held:
            self._timer.stop()
        self.needs_redraw.emit()
