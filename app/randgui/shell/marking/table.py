"""The sortable table of a class's verdicts."""

import html

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QHeaderView, QTableView

from randgui.engine.diagnosis.batch import natural_order
from randgui.gui import theme
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.table import set_heading_size
from randgui.screens.diagnosis.answers import HEADINGS, PASSED_OVER, Answer

# The gravest first, each with its colour.
_VERDICTS = {
    "flawed": "error",
    "suspect": "warning",
    "nothing found": "good",
    "unreadable": "muted",
    PASSED_OVER: "muted",
}
_KEY, _PLACE = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_SHARES = (22, 7, 12, 13, 19, 27)  # of the width, for each column
_LAST = "\uffff"  # sorts after any text


class ClassTable(QTableView):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        describe(self, "The class", "Click a row to see its diagnosis, or a heading to sort.")
        self.setObjectName("class")
        self.answers: list[Answer] = []
        self.cells = QStandardItemModel(0, len(HEADINGS), self)
        self.cells.setHorizontalHeaderLabels([heading.capitalize() for heading in HEADINGS])
        self.cells.setSortRole(_KEY)
        self.setModel(self.cells)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.clicked.connect(self.chosen)
        self.cells.layoutChanged.connect(self.resizeRowsToContents)  # after sorting
        theme.follow(self, self.restyle)

    def forget(self) -> None:
        self.answers = []
        self.cells.setRowCount(0)

    def add(self, answer: Answer) -> None:
        name, count, verdict, *others = answer.row
        texts = [name, f"{count:,}" if count else "", verdict, *others]
        keys = [natural_order(name), count or 0, list(_VERDICTS).index(verdict)]
        keys += [text.casefold() or _LAST for text in others]
        row = [QStandardItem(text) for text in texts]
        tip = f"<qt>{html.escape(name)}<br>{html.escape(answer.result['summary'])}</qt>"
        for cell, key in zip(row, keys, strict=True):
            cell.setData(key, _KEY)
            cell.setData(len(self.answers), _PLACE)
            cell.setToolTip(tip)
        self.answers.append(answer)
        self.cells.appendRow(row)
        self._colour(self.cells.rowCount() - 1)
        self.resizeRowToContents(self.cells.rowCount() - 1)
        if (column := self.horizontalHeader().sortIndicatorSection()) in range(len(HEADINGS)):
            self.cells.sort(column, self.horizontalHeader().sortIndicatorOrder())

    def answer_at(self, row: int) -> Answer:
        answer: Answer = self.answers[self.cells.item(row, 0).data(_PLACE)]
        return answer

    @property
    def in_order(self) -> list[Answer]:
        return [self.answer_at(row) for row in range(len(self.answers))]

    def restyle(self) -> None:
        self.setFont(theme.font())
        set_heading_size(self.horizontalHeader(), theme.px(theme.BODY))
        for row in range(len(self.answers)):
            self._colour(row)
        self._share_the_width()

    def _colour(self, row: int) -> None:
        answer = self.answer_at(row)
        for column, heading in enumerate(HEADINGS):
            role = "text" if answer.diagnosed else "muted"
            if heading == "verdict":
                role = _VERDICTS[answer.result["verdict"]]
                self.cells.item(row, column).setFont(theme.font(bold=answer.diagnosed))
            self.cells.item(row, column).setForeground(theme.colour(role))

    def _share_the_width(self) -> None:
        for column, share in enumerate(_SHARES):
            self.setColumnWidth(column, self.viewport().width() * share // sum(_SHARES))
        self.resizeRowsToContents()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_the_width()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.chosen.emit()
        else:
            super().keyPressEvent(event)
