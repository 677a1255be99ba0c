"""A table to choose a row from. Rows are made only as they come into view."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTableView

from randgui.gui import theme
from randgui.gui.widgets.describe import describe

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


class _Rows(QAbstractTableModel):
    headings: Sequence[str] = ()
    size = 0
    row: Callable[[int], Sequence[str]]

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self.size

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.headings)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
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
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        theme.follow(self, self._restyle)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionsClickable(False)
        self.selectionModel().selectionChanged.connect(self._announce)

    def show_rows(
        self, headings: Sequence[str], count: int, row: Callable[[int], Sequence[str]]
    ) -> None:
        self._rows.beginResetModel()
        self._rows.headings, self._rows.size, self._rows.row = headings, count, row
        self._rows.endResetModel()

    def select(self, row: int) -> None:
        """A negative row selects none. This is not announced."""
        if row != self._selected:
            self._selecting = True
            if row < 0:
                self.clearSelection()
            else:
                self.selectRow(row)
            self._selecting = False

    def _restyle(self) -> None:
        self.setFont(theme.font(theme.SMALL))
        self.horizontalHeader().setFont(theme.font(theme.SMALL))
        self.verticalHeader().setDefaultSectionSize(theme.px(23))

    @property
    def _selected(self) -> int:
        return next((index.row() for index in self.selectedIndexes()), -1)

    def _announce(self) -> None:
        if not self._selecting and self._selected >= 0:
            self.chosen.emit(self._selected)
