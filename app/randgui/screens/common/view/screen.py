"""The shape of every screen: a question, panels, a caption and controls. It shows a player."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from randgui.engine.support.errors import InputError
from randgui.engine.support.kernels import compiling
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.widgets.controls import ControlPanel
from randgui.gui.widgets.fields import TextField
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.gui.widgets.legend import Legend
from randgui.gui.widgets.spinner import Spinner
from randgui.screens.common.moment import Moment, SettingsT, SnapshotT
from randgui.screens.common.player import Player
from randgui.screens.common.view.panel import Panel


class Control(Protocol):
    accept: Callable[[Any], object]  # may raise InputError

    def show_value(self, value: Any, /) -> None: ...


ControlT = TypeVar("ControlT", bound=Control)
_POLL_MILLISECONDS = 33


class ScreenView(QWidget, Generic[SettingsT, SnapshotT]):
    """A subclass names its `panel_kinds` and fills in `build`."""

    progressed = Signal()
    sources_changed = Signal()
    referred = Signal(object)  # a scene to go to

    panel_kinds: ClassVar[Mapping[str, Callable[[Drawing], Panel[Any, Any]]]]

    def __init__(self, player: Player[SettingsT, SnapshotT], drawing: Drawing) -> None:
        super().__init__()
        self.player, self.entry, self.drawing = player, player.entry, drawing
        self.fields: dict[str, Any] = {}
        self.panels: dict[str, Any] = {
            name: kind(drawing) for name, kind in self.panel_kinds.items()
        }
        for panel in self.panels.values():
            panel.asked.connect(lambda changes: self.change(**changes))
            panel.referred.connect(self.referred)
            panel.needs_redraw.connect(self.redraw)
        self._defaults = self.entry.default_settings()
        self._arranged: SettingsT | None = None
        self._cleared_for: int | None = None
        self._waiting = False
        self._drawn: Moment[SettingsT, SnapshotT] | None = None
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(player.poll)
        theme.current.changed.connect(self.redraw)
        self._lay_out()
        self.build()
        player.on_change = self._follow_player
        self._follow_player()

    def build(self) -> None:
        """Put the panels in `picture`, and fill `legend` and `controls`."""
        raise NotImplementedError

    def arrange(self, settings: SettingsT) -> None:
        """Show or hide whatever depends on the settings or on concealment, if anything does."""

    def show_parts_for(self, moment: Moment[SettingsT, SnapshotT] | None) -> None:
        """Show or hide whatever depends on the results, if anything does. None: a new run."""

    def words_for(self, moment: Moment[SettingsT, SnapshotT]) -> str:
        """The caption. It is asked for once the panels are drawn."""
        return self.entry.caption(moment)

    @property
    def settings(self) -> SettingsT:
        """The player's, and how the picture is viewed."""
        settings = self.player.settings
        for panel in self.panels.values():
            settings = panel.as_viewed(settings)
        return settings

    def bind(self, name: str, control: ControlT) -> ControlT:
        """Make `control` edit the setting of this name."""
        control.accept = partial(self._edit, name)
        self.fields[name] = control
        return control

    def change(self, **changes: Any) -> None:
        self.player.apply(self.settings.edited(**changes))

    def load(
        self, settings: SettingsT, pause_after: int | None = None, pace: float | None = None
    ) -> None:
        self._forget_view()
        self.player.load(settings, pause_after, pace)

    def list_own_sources(self, sources: Sequence[str]) -> None:
        if self.player.settings.takes_own_numbers:
            for field in self.fields.values():
                if isinstance(field, SourcePicker):
                    field.list_own(sources)

    def reseed(self) -> None:
        self.player.apply(self.settings.reseeded())

    def reset(self) -> None:
        """Make the screen as it first opens."""
        self._forget_view()
        self.player.load(self._defaults, None, None)  # type: ignore[arg-type]
        self.player.restart(playing=True)

    def take_back(self) -> None:
        self._forget_view()
        self.player.take_back()
        self.player.conceal(False)

    def redraw(self) -> None:
        if (moment := self._drawn) is not None:
            self.show_parts_for(moment)
            for panel in self.panels.values():
                if panel.isVisibleTo(self):
                    panel.draw(moment)
            self.caption.setText("" if self.player.waiting else self.words_for(moment))

    def resizeEvent(self, event: QResizeEvent) -> None:
        QTimer.singleShot(0, self, self.redraw)  # once its parts have their new sizes

    def _edit(self, name: str, value: Any) -> None:
        refused = {}
        for other, field in self.fields.items():
            if other != name and isinstance(field, TextField) and field.refused:
                with contextlib.suppress(InputError):
                    refused[other] = field.read()
        self.player.apply(self.settings.edited_with({name: value}, refused))

    def _forget_view(self) -> None:
        self._arranged = None  # so that refused entries are replaced too
        for panel in self.panels.values():
            panel.forget_view()

    def _follow_player(self) -> None:
        player, drawn = self.player, self._drawn
        if rearranged := player.settings is not self._arranged:
            self._drawn = None  # arranging may ask for a redraw, which must not mix old with new
            self._show_settings(player.settings)
        moment = player.moment
        if rearranged or (moment and (not drawn or drawn.concealed != moment.concealed)):
            self.arrange(player.settings)
        if player.run_number != self._cleared_for:
            self._cleared_for, self._drawn = player.run_number, None
            self.caption.clear()
            self.show_parts_for(None)
            for panel in self.panels.values():
                panel.clear(player.settings)
        if moment and not moment.is_same(self._drawn):
            self._drawn = moment
            try:
                self.redraw()
            except Exception:
                player.runner.pause()  # or the same error would come with every frame
                raise
        self._show_waiting()
        notice = player.notice
        self.notice.setText(f"⚠  {notice[:400]}" if notice else "")
        self.notice.setVisible(bool(notice))
        if not player.busy:
            self._timer.stop()
        elif not self._timer.isActive():
            self._timer.start()
        self.progressed.emit()

    def _show_waiting(self) -> None:
        player, was_waiting = self.player, self._waiting
        self._waiting = player.waiting
        if self._waiting != was_waiting:
            self.redraw()
        words = "Getting ready…" if self._waiting else ""
        if player.busy and compiling() and (self._waiting or player.runner.playing):
            words = "Compiling for this computer, on first use…"
        self.spinner.say(words, QRectF(self.picture.geometry()))

    def _show_settings(self, settings: SettingsT) -> None:
        before, self._arranged = self._arranged, settings
        unusual = []
        for name, field in self.fields.items():
            if before is None or getattr(settings, name) != getattr(before, name):
                field.show_value(getattr(settings, name))
            if getattr(settings, name) != getattr(self._defaults, name):
                unusual.append(field)
        self.controls.keep_in_sight(unusual)
        for place, name in enumerate(settings.source_fields[1:], 1):
            self.fields[name].setVisible(place < settings.shown_sources)
        for panel in self.panels.values():
            panel.arrange(settings)
        if before is None or settings.own_sources != before.own_sources:
            self.sources_changed.emit()

    def _lay_out(self) -> None:
        self.title, self.legend = FitLabel(theme.TITLE, bold=True, insists=True), Legend()
        self.title.setText(self.entry.question)
        self.picture = QVBoxLayout()
        self.notice = plain_label(style="notice", wrap=True)
        self.notice.hide()
        self.caption = FitLabel(theme.CAPTION, lines=2.6)
        self.caption.setAccessibleName("Caption")
        self.controls, self.spinner = ControlPanel(self.reset), Spinner(self)
        heading = QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.legend)
        page = QVBoxLayout()
        page.setContentsMargins(14, 10, 14, 4)
        page.setSpacing(8)
        page.addLayout(heading)
        page.addLayout(self.picture, 1)
        page.addWidget(self.notice)
        page.addWidget(self.caption)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addLayout(page, 1)
        row.addWidget(self.controls)
        # A click on the page takes the focus out of a field, which commits it.
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
