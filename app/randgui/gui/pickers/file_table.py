"""A file's first rows, with the columns in use highlighted. A click takes one in or out."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from randgui.engine.reading.preview import Preview
from randgui.gui import theme
from randgui.gui.widgets.describe import describe


class FileTable(QTableWidget):
    toggled = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        describe(
            self, "The file", "Click a column, or press Space in it, to use it or leave it out."
        )
        self.setObjectName("file")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(theme.px(24))
        self.horizontalHeader().setMinimumSectionSize(theme.px(56))
        self.horizontalHeader().sectionClicked.connect(self.toggled)
        self.cellClicked.connect(lambda row, column: self.toggled.emit(column))

    def show_preview(self, preview: Preview) -> None:
        self.setColumnCount(len(preview.headings))
        self.setRowCount(len(preview.rows))
        for column, heading in enumerate(preview.headings):
            used = column in preview.chosen
            top = QTableWidgetItem(f"✓ {heading}" if used else heading)
            top.setFont(theme.font(bold=used))
            self.setHorizontalHeaderItem(column, top)
            for row, cells in enumerate(preview.rows):
                item = QTableWidgetItem(cells[column])
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                item.setForeground(theme.colour("text" if used else "muted"))
                item.setBackground(theme.colour("accent_soft" if used else "surface"))
                self.setItem(row, column, item)
        header, mode = self.horizontalHeader(), QHeaderView.ResizeMode
        header.setSectionResizeMode(mode.ResizeToContents)
        widths = [header.sectionSize(column) for column in range(self.columnCount())]
        if len(widths) * max(widths, default=0) < self.viewport().width():
            header.setSectionResizeMode(mode.Stretch)
        self._show_a_chosen_column(preview.chosen)

    def _show_a_chosen_column(self, chosen: list[int]) -> None:
        """The histogram narrows the table, which may push the columns in use out of sight."""
        shown = [column for column in chosen if column < self.columnCount()]
        room = self.viewport().width()
        if shown and not any(
            0 <= self.columnViewportPosition(column) <= room - self.columnWidth(column)
            for column in shown
        ):
            self.scrollTo(self.model().index(max(0, self.rowAt(0)), shown[0]))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.toggled.emit(max(0, self.currentColumn()))
        else:
            super().keyPressEvent(event)
