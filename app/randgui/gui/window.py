"""The main window: the list of screens, the current screen and the transport bar."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QListWidget,
    QMainWindow,
    QStackedWidget,
    QWidget,
)

from randgui.engine.errors import InputError
from randgui.engine.readers.files import hold_pasted
from randgui.engine.settings import Settings
from randgui.engine.spec import Spec
from randgui.gui.display import Drawing
from randgui.gui.menus import add_menus
from randgui.gui.preview import preview_numbers
from randgui.gui.screens import SCREENS, ScreenEntry, find_screen
from randgui.gui.screens.base import Screen
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.transport import TransportBar

_LIST_WIDTH = 132


class MainWindow(QMainWindow):
    def __init__(self, entry: ScreenEntry, settings: Settings, drawing: Drawing) -> None:
        super().__init__()
        self.setWindowTitle("randgui")
        self.setAcceptDrops(True)
        self.drawing = drawing
        self._screens: dict[str, Screen[Any, Any]] = {}
        self.screen_list = describe(QListWidget(), "Screens", "Choose a screen (Ctrl+1, 2, …).")
        self.screen_list.setObjectName("screens")
        self.screen_list.setFixedWidth(_LIST_WIDTH)
        self.screen_list.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.screen_list.ensurePolished()  # or its rows are laid out without the style's padding
        self.screen_list.addItems([listed.title for listed in SCREENS])
        self._stack = QStackedWidget()
        self.transport = TransportBar()
        self.setCentralWidget(QWidget())
        grid = QGridLayout(self.centralWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.screen_list, 0, 0)
        grid.addWidget(self._stack, 0, 1)
        grid.addWidget(self.transport, 1, 0, 1, 2)
        grid.setRowStretch(0, 1)
        self.current = self._add_screen(entry, settings)
        self.open_screen(entry)
        self.screen_list.currentRowChanged.connect(lambda row: self.open_screen(SCREENS[row]))
        add_menus(self)

    def open_screen(self, entry: ScreenEntry) -> None:
        screen = self._screens.get(entry.name)
        try:
            screen = screen or self._add_screen(entry, entry.default_settings())
        except Exception:
            self.screen_list.setCurrentRow(SCREENS.index(self.current.entry))
            raise
        if screen is not self.current:
            self.current.leave()
        self.current = screen
        self._stack.setCurrentWidget(screen)
        self.screen_list.setCurrentRow(SCREENS.index(entry))
        if not self.screen_list.hasFocus():
            screen.setFocus()
        screen.enter()
        self._show_progress()

    def _add_screen(self, entry: ScreenEntry, settings: Settings) -> Screen[Any, Any]:
        screen = self._screens[entry.name] = entry.screen_type()(entry, settings, self.drawing)
        screen.progressed.connect(self._show_progress)
        screen.referred.connect(self._refer)
        self._stack.addWidget(screen)
        return screen

    def _refer(self, name: str, changes: dict[str, Any]) -> None:
        entry = find_screen(name)
        self.open_screen(entry)
        self.current.apply(entry.default_settings().changed(**changes))

    def offer_numbers(self, spec: Spec | Path) -> None:
        """Preview a user's numbers, then show them on this screen, or else on the Cube."""
        preview_numbers(self, spec, self._use_numbers)

    def paste_numbers(self) -> None:
        self._take(QApplication.clipboard().mimeData())

    def _use_numbers(self, spec: Spec) -> None:
        try:
            settings = self.current.settings.with_own_numbers(str(spec))
        except InputError:  # the Lehmer screen needs a, c and m
            self.open_screen(find_screen("cube"))
            settings = self.current.settings.with_own_numbers(str(spec))
        self.current.apply(settings)

    def _take(self, data: QMimeData) -> None:
        if files := [url.toLocalFile() for url in data.urls() if url.isLocalFile()]:
            self.offer_numbers(Path(files[0]))
        else:
            self.offer_numbers(hold_pasted(data.text()))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self._take(event.mimeData())

    def _show_progress(self) -> None:
        self.transport.show_screen(self.current)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not shortcuts: those would take these keys from the field, button or cube in focus.
        buttons: dict[int, Any] = {
            Qt.Key.Key_Space: self.transport.play,
            Qt.Key.Key_Right: self.transport.step,
            Qt.Key.Key_R: self.transport.restart,
            Qt.Key.Key_N: self.transport.reseed,
        }
        plain = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if event.key() in buttons and plain == Qt.KeyboardModifier.NoModifier:
            buttons[event.key()].click()
        elif event.key() == Qt.Key.Key_Escape:
            self.current.setFocus()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.hide()  # first, since a worker that is compiling takes a moment to stop
        for screen in self._screens.values():
            screen.shut_down()
        super().closeEvent(event)
