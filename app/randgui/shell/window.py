"""The main window: the list of screens, the current screen and the transport bar."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QGridLayout,
    QListWidget,
    QMainWindow,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from randgui.documents.preferences import Preferences
from randgui.documents.stored import Scene
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.describe import describe
from randgui.screens.catalogue import SCREENS, ScreenEntry
from randgui.screens.common.view import screen_type
from randgui.screens.common.view.screen import Screen
from randgui.shell.file_actions import FileActions
from randgui.shell.menus import add_menus
from randgui.shell.presenter import Presenter
from randgui.shell.transport import TransportBar
from randgui.shell.tutor import Tutor

_LIST_WIDTH = 132


class MainWindow(QMainWindow):
    def __init__(
        self, scene: Scene, drawing: Drawing, preferences: Preferences | None = None
    ) -> None:
        super().__init__()
        self.setWindowTitle("randgui")
        self.setAcceptDrops(True)
        self.drawing, self.preferences = drawing, preferences or Preferences()
        self._screens: dict[str, Screen[Any, Any]] = {}
        self.files, self.tutor, self.presenter = FileActions(self), Tutor(self), Presenter(self)
        self._stack, self.transport = QStackedWidget(), TransportBar()
        self._side = self._make_side()
        self.setCentralWidget(QWidget())
        grid = QGridLayout(self.centralWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self._side, 0, 0)
        grid.addWidget(self._stack, 0, 1)
        grid.addWidget(self.tutor.bar, 1, 0, 1, 2)
        grid.addWidget(self.transport, 2, 0, 1, 2)
        grid.setRowStretch(0, 1)
        self.current = self._add_screen(scene)
        self.open_screen(scene.entry)
        self.screen_list.currentRowChanged.connect(lambda row: self.open_screen(SCREENS[row]))
        add_menus(self)

    def _make_side(self) -> QWidget:
        self.screen_list = describe(QListWidget(), "Screens", "Choose a screen (Ctrl+1 to 9).")
        self.screen_list.setObjectName("screens")
        self.screen_list.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.screen_list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.screen_list.ensurePolished()  # or its rows are laid out without the style's padding
        self.screen_list.addItems([listed.title for listed in SCREENS])
        side = QFrame()
        side.setObjectName("side")
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 1, 0)
        column.addWidget(self.screen_list, 1)
        column.addWidget(self.tutor.offer)
        theme.follow(side, lambda: side.setFixedWidth(theme.px(_LIST_WIDTH)))
        theme.follow(side, self.screen_list.doItemsLayout)
        return side

    def open_screen(self, entry: ScreenEntry) -> None:
        screen = self._screens.get(entry.name)
        try:
            screen = screen or self._add_screen(Scene(entry, entry.default_settings()))
        except Exception:
            self.screen_list.setCurrentRow(SCREENS.index(self.current.entry))
            raise
        if screen is not self.current:
            self.current.leave()
        self.current = screen
        self._stack.setCurrentWidget(screen)
        self.screen_list.setCurrentRow(SCREENS.index(entry))
        if not (self.screen_list.hasFocus() or self.tutor.bar.next.hasFocus()):
            screen.setFocus()
        screen.enter()
        self._show_progress()

    def show_scene(
        self, scene: Scene, pause_after: int | None = None, pace: float | None = None
    ) -> None:
        if scene.entry.name not in self._screens:
            self._add_screen(scene)
        self.open_screen(scene.entry)
        self.current.conceal(False)
        self.current.load(scene.settings, pause_after, pace)

    def show_controls(self, shown: bool) -> None:
        panels = (screen.controls for screen in self._screens.values())
        for part in (self.menuBar(), self._side, self.transport, *panels):
            part.setVisible(shown)

    def _add_screen(self, scene: Scene) -> Screen[Any, Any]:
        screen = screen_type(scene.entry)(scene.entry, scene.settings, self.drawing)
        self._screens[scene.entry.name] = screen
        screen.controls.setHidden(self.presenter.tucked)
        screen.progressed.connect(self._show_progress)
        screen.referred.connect(self.show_scene)
        self._stack.addWidget(screen)
        return screen

    def _show_progress(self) -> None:
        self.transport.show_screen(self.current)
        self.tutor.notice_wandering()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.drawing is not Drawing.STILL:
            self.presenter.window_resized()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.take(event.mimeData())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not shortcuts: those would take these keys from the field, button or cube in focus.
        leave = self.presenter.toggle if self.presenter.presenting else self.current.setFocus
        actions: dict[int, Callable[[], object]] = {
            Qt.Key.Key_Space: self.transport.play.click,
            Qt.Key.Key_Right: self.transport.step.click,
            Qt.Key.Key_R: self.transport.restart.click,
            Qt.Key.Key_N: self.transport.reseed.click,
            Qt.Key.Key_P: self.current.controls.press_main_button,
            Qt.Key.Key_C: self.presenter.toggle_controls,
            Qt.Key.Key_Escape: leave,
        }
        plain = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if event.key() in actions and plain == Qt.KeyboardModifier.NoModifier:
            actions[event.key()]()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.preferences.theme = theme.current.name
        if not self.presenter.presenting:
            self.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.presenter.stop()
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.hide()  # first, since a worker that is compiling takes a moment to stop
        for screen in self._screens.values():
            screen.shut_down()
        super().closeEvent(event)
