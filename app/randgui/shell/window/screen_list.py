"""The list of screens, under the headings of their groups."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from randgui.gui import theme
from randgui.gui.widgets.describe import describe
from randgui.screens.common.entry import ScreenEntry

_ROOMIEST, _TIGHTEST = 32, 19  # a row's height, in pixels


class ScreenList(QListWidget):
    """Its rows close up where the window is short, so that every screen stays in sight."""

    chosen = Signal(object)

    def __init__(self, groups: Mapping[str, Sequence[ScreenEntry]]) -> None:
        super().__init__()
        describe(self, "Screens", "Choose a screen.")
        self.setObjectName("screens")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._entries: list[ScreenEntry | None] = []  # for each row; None for a heading
        for heading, entries in groups.items():
            self._add(heading, None).setFlags(Qt.ItemFlag.NoItemFlags)
            for entry in entries:
                self._add(entry.title, entry).setToolTip(entry.question)
        self.currentRowChanged.connect(lambda row: self.chosen.emit(self._entries[row]))
        theme.follow(self, self._fit)

    def mark(self, entry: ScreenEntry | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentRow(self._entries.index(entry) if entry else -1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Letters belong to the screen: H is heads, and must not lead to Histograms."""
        if event.text():
            event.ignore()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        super().resizeEvent(event)

    def _add(self, text: str, entry: ScreenEntry | None) -> QListWidgetItem:
        self.addItem(item := QListWidgetItem(text))
        self._entries.append(entry)
        return item

    def _fit(self) -> None:
        share = self.viewport().height() // self.count()
        height = min(max(share, theme.px(_TIGHTEST)), theme.px(_ROOMIEST))
        for row, entry in enumerate(self._entries):
            item = self.item(row)
            item.setSizeHint(QSize(0, height))
            if entry is None:
                item.setFont(theme.font(theme.SMALL - 1, bold=True))
                item.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
