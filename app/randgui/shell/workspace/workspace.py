"""The screens that have been opened, of which one is in view."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget

from randgui.engine.reading.naming import parse_source
from randgui.gui.display import Drawing
from randgui.screens.common.entry import ScreenEntry
from randgui.screens.common.player import Player
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.screen import Request, ScreenView

AnyView = ScreenView[Any, Any]


class Workspace(QStackedWidget):
    opened = Signal()  # a screen has come into view, or has failed to
    progressed = Signal()
    requested = Signal(Request)

    def __init__(self, scene: Scene, drawing: Drawing) -> None:
        super().__init__()
        self.drawing, self._controls_shown = drawing, True
        self.views: dict[str, AnyView] = {}
        self._own_sources: list[str] = []  # all that the user has brought
        self._dismissed: set[str] = set()  # notices that are read once for all the screens
        self._following: str | None = None
        self._found: list[str] | None = (
            None  # the user's numbers on this screen, as they came to it
        )
        self.current = self._add(scene)
        if scene.paused_at is not None and drawing is not Drawing.STILL:
            self.current.load(scene.settings, scene.paused_at, scene.pace)

    def view_of(self, entry: ScreenEntry) -> AnyView:
        if entry.name not in self.views:
            self._add(Scene(entry, entry.default_settings().with_fresh_secret()))
        return self.views[entry.name]

    def go_to(self, entry: ScreenEntry) -> None:
        """The user has chosen a screen, and their numbers go with them."""
        if entry is not self.current.entry:
            self._pick_up_numbers()
            self._bring_numbers(entry)
            self._found = self.view_of(entry).player.settings.own_sources
        self.open_screen(entry)

    def _pick_up_numbers(self) -> None:
        """Note the user's numbers on the screen being left, so that they can follow.

        Older numbers that were only found lying there stay behind.
        """
        left, found, self._found = self.current.player.settings, self._found, None
        if left.takes_own_numbers and left.own_sources != found:
            chosen = [source for source in left.own_sources if source not in (found or ())]
            self._following = next(iter(chosen or left.own_sources), None)

    def _bring_numbers(self, entry: ScreenEntry) -> None:
        if self._following:
            view = self.view_of(entry)
            settings = view.settings
            welcome = settings.takes_own_numbers and settings.is_followed
            if welcome and self._following not in settings.own_sources:
                view.player.bring_in(settings, self._following)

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
        self._pick_up_numbers()
        view = self.view_of(scene.entry)
        view.player.drop_stashed()
        view.player.conceal(False)
        view.load(scene.settings, scene.paused_at, scene.pace)
        self.open_screen(scene.entry)

    def look_at(self, scene: Scene) -> None:
        """Show a scene whose numbers the user has not opened, so that they do not follow."""
        self.show_scene(scene)
        self._found = scene.settings.own_sources

    def show_controls(self, shown: bool) -> None:
        self._controls_shown = shown
        for view in self.views.values():
            view.show_controls(shown)

    def shut_down(self) -> None:
        for view in self.views.values():
            view.player.close()

    def _list_own_sources(self) -> None:
        for view in self.views.values():
            for source in view.player.settings.own_sources:
                # The same file, read in another way, takes the earlier one's place.
                title = parse_source(source).title
                others = [s for s in self._own_sources if parse_source(s).title != title]
                self._own_sources = sorted([*others, source])
        for view in self.views.values():
            view.list_own_sources(self._own_sources)

    def _add(self, scene: Scene) -> AnyView:
        player: Player[Any, Any] = Player(scene.entry, scene.settings)
        player.dismissed = self._dismissed
        view: AnyView = scene.entry.load_view()(player, self.drawing)
        self.views[scene.entry.name] = view
        view.show_controls(self._controls_shown)
        view.progressed.connect(self.progressed)
        view.sources_changed.connect(self._list_own_sources)
        self._list_own_sources()
        view.requested.connect(self.requested)
        view.referred.connect(self.look_at)
        self.addWidget(view)
        return view
