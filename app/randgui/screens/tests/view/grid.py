"""The table of verdicts, in which one cell is chosen."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTableWidget, QTableWidgetItem, QWidget

from randgui.engine.analysis.verdict import Verdict
from randgui.gui import theme
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.describe import describe
from randgui.screens.common.figures import VERDICT_ROLES
from randgui.screens.common.view.panel import Panel
from randgui.screens.tests.caption import strength
from randgui.screens.tests.experiment import (
    Column,
    TestsMoment,
    TestsSettings,
    chosen_cell,
)

_WORDS = {
    Verdict.PASS: "pass",
    Verdict.SUSPECT: "suspect",
    Verdict.FAIL: "✗ fail",
    Verdict.SKIPPED: "skipped",
}
_TINTS = {Verdict.FAIL: ("error", 0.16), Verdict.SUSPECT: ("path", 0.25)}


class VerdictsPanel(Panel[TestsSettings, tuple[Column, ...]]):
    wide = True

    def build(self) -> QWidget:
        self.grid = VerdictGrid()
        self.grid.chosen.connect(self._choose)
        return Card(self.grid)

    def arrange(self, settings: TestsSettings) -> None:
        self._names = [check.name for check in settings.checks]
        self.grid.name_rows([check.title for check in settings.checks])

    def clear(self, settings: TestsSettings) -> None:
        self.grid.draw((), 0, 0)

    def draw(self, moment: TestsMoment) -> None:
        self.grid.concealed = moment.concealed
        self.grid.draw(moment.snapshot, *chosen_cell(moment))

    def _choose(self, row: int, column: int) -> None:
        if min(row, column) >= 0:
            self.asked.emit({"test": self._names[row], "column": column + 1})


class VerdictGrid(QTableWidget):
    chosen = Signal(int, int)
    concealed = False

    def __init__(self) -> None:
        super().__init__()
        self._titles: list[str] = []
        describe(self, "Verdicts", "Choose a cell to see that test's picture.")
        self.setObjectName("verdicts")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(4)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            header.setSectionsClickable(False)
        self._columns: tuple[Column, ...] = ()
        self.currentCellChanged.connect(lambda row, column, *_: self.chosen.emit(row, column))
        theme.current.changed.connect(self.restyle)

    def name_rows(self, titles: list[str]) -> None:
        if titles != self._titles:
            self._titles, self._columns = titles, ()
            with QSignalBlocker(self):
                self.setRowCount(len(titles))
                self.setVerticalHeaderLabels(titles)

    def draw(self, columns: tuple[Column, ...], row: int, column: int) -> None:
        self._columns = columns
        with QSignalBlocker(self):
            self.setColumnCount(len(columns))
            self.setHorizontalHeaderLabels([column.title for column in columns])
            self.restyle()
            self.setCurrentCell(row, column)

    def restyle(self) -> None:
        self._fit_text()
        for place, column in enumerate(self._columns):
            for row in range(len(self._titles)):
                if (item := self.item(row, place)) is None:
                    self.setItem(row, place, item := QTableWidgetItem())
                    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                told = row < len(column.outcomes) and not self.concealed
                verdict = column.outcomes[row].verdict if told else None
                role = VERDICT_ROLES[verdict] if verdict else "muted"
                roomy = verdict and len(self._columns) <= 3
                word = _WORDS[verdict] if verdict else "?" if self.concealed else ""
                item.setText(
                    f"{word}   {strength(column.outcomes[row])}".rstrip() if roomy else word
                )
                item.setForeground(theme.colour(role))
                item.setBackground(theme.colour(*_TINTS.get(verdict or Verdict.PASS, (role, 0))))

    def _fit_text(self) -> None:
        """The largest type that fits the rows, with smaller headings if the columns need it."""
        size = max(
            6,
            min(
                theme.BODY,
                int(self.height() / (len(self._titles) + 1.3) * 0.72 / theme.scale_on(self)),
            ),
        )

        def width(text: str, size: int) -> int:
            return QFontMetrics(theme.font(size, on=self)).horizontalAdvance(text)

        def fits(text: str, size: int) -> bool:
            return width(text, size) < room

        longest, count = max(self._titles, key=len, default=""), max(1, len(self._columns))
        while (
            size > 6
            and width(longest, size) + count * (width("suspect", size) + 9) > self.width() - 16
        ):
            size -= 1
        self.setFont(theme.font(size, on=self))
        for row in range(len(self._titles)):
            _set_heading(self.verticalHeaderItem(row), self._titles[row], size)
        room = self.viewport().width() / count - 8
        words = [
            word for column in self._columns for word in column.title.replace("–", "– ").split()
        ]
        size = next((s for s in range(size, 5, -1) if all(fits(word, s) for word in words)), 5)
        for place, title in enumerate(column.title for column in self._columns):
            lines = title if fits(title, size) else title.replace(" ", "\n", 1).replace("–", "–\n")
            _set_heading(self.horizontalHeaderItem(place), lines, size)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_text()


def _set_heading(item: QTableWidgetItem | None, text: str, size: int) -> None:
    if item is not None:
        item.setText(text)
        item.setFont(theme.font(size, on=item.tableWidget()))
