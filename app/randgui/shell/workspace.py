"""The screens that have been opened, of which one is in view."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget

from randgui.gui.display import Drawing
from randgui.screens.common.entry import ScreenEntry
from randgui.screens.common.player import Player
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.screen import ScreenView

AnyView = ScreenView[Any, Any]


class Workspace(QStackedWidget):
    opened = Signal()  # a screen has come into view, or has failed to
    progressed = Signal()

    def __init__(self, scene: Scene, drawing: Drawing) -> None:
        super().__init__()
        self.drawing, self._controls_shown = drawing, True
        self.views: dict[str, AnyView] = {}
        self.current = self._add(scene)

    def view_of(self, entry: ScreenEntry) -> AnyView:
        return self.views.get(entry.name) or self._add(Scene(entry, entry.default_settings()))

    def open_screen(self, entry: ScreenEntry) -> None:
        try:
            view = self.view_of(entry)
            if view is not self.current:
                self.current.player.leave()
            self.current = view
            self.setCurrentWidget(view)
            if self.drawing is not Drawing.STILL:
                view.player.enter()
        finally:
            self.opened.emit()
            self.progressed.emit()

    def show_scene(self, scene: Scene) -> None:
        """The user has asked for it, so it stays after any lesson."""
        view = self.view_of(scene.entry)
        view.player.keep()
        view.player.conceal(False)
        view.load(scene.settings)
        self.open_screen(scene.entry)

    def show_controls(self, shown: bool) -> None:
        self._controls_shown = shown
        for view in self.views.values():
            view.controls.setVisible(shown)

    def shut_down(self) -> None:
        for view in self.views.values():
            view.player.close()

    def _add(self, scene: Scene) -> AnyView:
        view: AnyView = scene.entry.load_view()(Player(scene.entry, scene.settings), self.drawing)
        self.views[scene.entry.name] = view
        view.controls.setVisible(self._controls_shown)
        view.progressed.connect(self.progressed)
        view.referred.connect(self.show_scene)
        self.addWidget(view)
        return view
