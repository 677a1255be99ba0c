"""The main window: the list of screens, the current screen and the transport bar."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QGridLayout,
    QMainWindow,
    QVBoxLayout,
    QWidget,
)

from randgui.documents.preferences import Preferences
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets import dialogs
from randgui.gui.widgets.tab_order import order_tabs
from randgui.screens.catalogue import GROUPS, SCREENS
from randgui.screens.common.scene import Scene
from randgui.shell.lessons.author import Author
from randgui.shell.lessons.tutor import Tutor
from randgui.shell.window.actions import Actions
from randgui.shell.window.file_actions import FileActions
from randgui.shell.window.menus import MenuBar
from randgui.shell.window.presenter import Presenter
from randgui.shell.window.screen_list import ScreenList
from randgui.shell.window.transport import TransportBar
from randgui.shell.workspace.own_numbers import OwnNumbersKeeper
from randgui.shell.workspace.workspace import AnyView, Workspace

if TYPE_CHECKING:
    from randgui.shell.marking.marker import Marker

_LIST_WIDTH = 132
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class MainWindow(QMainWindow):
    def __init__(
        self, scene: Scene, drawing: Drawing, preferences: Preferences | None = None
    ) -> None:
        super().__init__()
        self.setWindowTitle("randgui")
        self.setAcceptDrops(True)
        # Not the layout's minimum, which is at the present scale and may exceed a smaller screen.
        self.setMinimumSize(720, 400)
        self.drawing, self.preferences = drawing, preferences or Preferences()
        dialogs.folder.path = self.preferences.folder
        self.workspace = workspace = Workspace(scene, drawing)
        self._keeper = OwnNumbersKeeper(workspace)
        self.tutor = Tutor(workspace, self.preferences)
        self.files = FileActions(workspace, self.tutor, self.preferences, lambda: self.marker)
        self.author = Author(workspace, self.tutor, self.preferences)
        self.presenter, self.transport = Presenter(self, self.preferences), TransportBar(workspace)
        self._side = self._make_side()
        self._class_shown = False  # its table has no run, so it needs no transport bar
        self.setCentralWidget(QWidget())
        self._grid = grid = QGridLayout(self.centralWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self._side, 0, 0)
        grid.addWidget(workspace, 0, 1)
        grid.addWidget(self.tutor.ending, 0, 1)
        grid.addWidget(self.tutor.bar, 1, 0, 1, 2)
        grid.addWidget(self.transport, 3, 0, 1, 2)
        grid.setRowStretch(0, 1)
        grid.setColumnStretch(1, 1)
        self._actions = Actions(
            screens=SCREENS,
            workspace=workspace,
            transport=self.transport,
            files=self.files,
            tutor=self.tutor,
            author=self.author,
            presenter=self.presenter,
            preferences=self.preferences,
        )
        self._menus = MenuBar(self, self._actions.menus)
        self.presenter.hint_text = self._actions.presentation_hint
        self.presenter.arranged.connect(self._show_controls)
        self.tutor.active.connect(lambda: self._menus.refresh())
        workspace.opened.connect(self._show_current)
        workspace.progressed.connect(self.transport.show_progress)
        workspace.progressed.connect(self.tutor.notice_wandering)
        workspace.open_screen(scene.entry)
        self.screen_list.chosen.connect(workspace.go_to)

    @property
    def current(self) -> AnyView:
        return self.workspace.current

    @cached_property
    def marker(self) -> "Marker":
        from randgui.shell.marking.marker import Marker  # slow to load, so not at the start

        marker = Marker(self.workspace)
        self._grid.addWidget(marker.page, 0, 1)
        self._grid.addWidget(marker.bar, 2, 0, 1, 2)
        marker.table_shown.connect(self._give_way_to_the_class)
        return marker

    def _give_way_to_the_class(self, shown: bool) -> None:
        """No screen is chosen meanwhile, so that a click on any of them leads there."""
        self._class_shown = shown
        self.transport.setHidden(shown or self._side.isHidden())
        if shown:
            self.screen_list.mark(None)

    def _make_side(self) -> QWidget:
        self.screen_list = ScreenList(GROUPS)
        side = QFrame()
        side.setObjectName("side")
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 1, 0)
        column.addWidget(self.screen_list, 1)
        column.addWidget(self.tutor.offer)
        theme.follow(side, lambda: side.setFixedWidth(theme.px(_LIST_WIDTH)))
        return side

    def _show_current(self) -> None:
        self.screen_list.mark(self.current.entry)
        if not (self.screen_list.hasFocus() or self.tutor.bar.next.hasFocus()):
            self.current.setFocus()

    def _show_controls(self, shown: bool) -> None:
        self.workspace.show_controls(shown)
        for part in (self.menuBar(), self._side):
            part.setVisible(shown)
        self.transport.setVisible(shown and not self._class_shown)
        self._menus.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.drawing is not Drawing.STILL:
            self.presenter.window_resized()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.WindowStateChange and event.spontaneous():
            self.presenter.window_state_changed()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.take(event.mimeData())

    def focusNextPrevChild(self, forwards: bool) -> bool:
        order_tabs(self)
        return super().focusNextPrevChild(forwards)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        plain = not event.modifiers() & _COMMAND_KEYS
        if plain and self.workspace.isVisible() and self.current.answer_key(event):
            return
        if action := next((one for one in self._actions.all if one.answers(event)), None):
            action.run()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if problem := self.author.keep_draft():
            event.ignore()
            self.author.ask_before_losing(problem, self.close)
            return
        self.preferences.theme = theme.current.name
        if not self.presenter.presenting:
            self.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.presenter.stop()
        self.preferences.folder = dialogs.folder.path
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.hide()  # first, since a worker that is compiling takes a moment to stop
        if "marker" in vars(self):
            self.marker.stop()
        self.workspace.shut_down()
        super().closeEvent(event)
