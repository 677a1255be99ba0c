"""A table to choose a row from. Rows are made only as they come into view."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFontMetrics, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QSizePolicy, QTableView

from randgui.engine.support.cells import GAP
from randgui.gui import theme
from randgui.gui.theme.typeface import FAMILY
from randgui.gui.widgets.describe import describe

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_MEASURED = 40  # rows at each end, by which the columns' widths are judged
_CELL_MARGINS, _SMALLEST = 8, 7  # pixels


class _Rows(QAbstractTableModel):
    headings: Sequence[str] = ()
    size = marked = 0  # the marked rows are the last
    row: Callable[[int], Sequence[str]]

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self.size

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.headings)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == Qt.ItemDataRole.BackgroundRole and index.row() >= self.size - self.marked:
            return theme.colour("path", 0.35)
        return (
            self.row(index.row())[index.column()] if role == Qt.ItemDataRole.DisplayRole else None
        )

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        wanted = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.headings[section] if wanted else None


class Table(QTableView):
    chosen = Signal(int)

    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        describe(self, name, tip)
        self._rows, self._selecting = _Rows(self), False
        self.setModel(self._rows)
        self._widest: list[str] = []  # the longest text of each column
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        theme.follow(self, self.restyle)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setSectionsClickable(False)
        self.selectionModel().selectionChanged.connect(self._announce)

    def show_rows(
        self, headings: Sequence[str], count: int, row: Callable[[int], Sequence[str]]
    ) -> None:
        self._rows.beginResetModel()
        self._rows.headings, self._rows.size, self._rows.row = headings, count, row
        self._rows.endResetModel()
        ends = {*range(min(count, _MEASURED)), *range(max(0, count - _MEASURED), count)}
        self._widest = [max(c, key=len) for c in zip(headings, *map(row, ends), strict=True)]
        self.restyle()

    def mark_last(self, rows: int) -> None:
        self._rows.marked = rows
        self.viewport().update()

    def as_text(self) -> str:
        """The selected rows, or else all before any gap, as a spreadsheet pastes them."""
        spans = self.selectionModel().selection()
        chosen = {k for span in spans for k in range(span.top(), span.bottom() + 1)}  # type: ignore[attr-defined]
        rows: Iterable[Sequence[str]] = map(
            self._rows.row, sorted(chosen) or range(self._rows.size)
        )
        rows = rows if chosen else itertools.takewhile(lambda row: row[0] != GAP, rows)
        return "".join("\t".join(row) + "\n" for row in rows)

    def copy(self) -> None:
        QApplication.clipboard().setText(self.as_text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Home, Qt.Key.Key_End) or (
            event.matches(QKeySequence.StandardKey.SelectAll)
        ):
            super().keyPressEvent(event)
        else:
            event.ignore()  # the window's own keys go on working

    def select(self, row: int) -> None:
        """A negative row selects none. This is not announced."""
        if row != self._selected:
            self._selecting = True
            if row < 0:
                self.clearSelection()
            else:
                self.selectRow(row)
            self._selecting = False

    def restyle(self) -> None:
        """Use the largest type that leaves every digit in sight."""
        room = self.contentsRect().width() - self.verticalScrollBar().sizeHint().width()
        largest = theme.px(theme.TITLE - 1 if theme.is_zoomed(self) else theme.SMALL, self)
        for size in range(max(largest, _SMALLEST), _SMALLEST - 1, -1):
            metrics = QFontMetrics(font := theme.font(size, scaled=False))
            margins = theme.px(4) + _CELL_MARGINS
            widths = [metrics.horizontalAdvance(text) + margins for text in self._widest]
            if sum(widths) <= room:
                break
        self.setFont(font)
        set_heading_size(self.horizontalHeader(), size)
        self.verticalHeader().setDefaultSectionSize(round(1.8 * size))
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width * room // sum(widths))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.restyle()

    @property
    def _selected(self) -> int:
        return -1 if (spans := self.selectionModel().selection()).isEmpty() else spans.first().top()

    def _announce(self) -> None:
        if not self._selecting and self._selected >= 0:
            self.chosen.emit(self._selected)


def set_heading_size(header: QHeaderView, pixels: int) -> None:
    """A heading that the style sheet draws takes its type only from a style sheet."""
    rule = f'font-family: "{FAMILY}"; font-size: {pixels}px'
    # A new font for its table overrides the rule, which must then be given again.
    if header.styleSheet() != rule or header.font().pixelSize() != pixels:
        header.setStyleSheet(rule)
