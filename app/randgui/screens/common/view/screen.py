"""The shape of every screen: a question, panels, a caption and controls. It shows a player."""

import contextlib
import enum
import html
import math
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHBoxLayout, QPushButton, QWidget

from randgui.engine.run.settings import NUMBERS, Settings
from randgui.engine.support.errors import InputError
from randgui.engine.support.kernels import compiling
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.controls import ControlPanel
from randgui.gui.widgets.fields import TextField
from randgui.gui.widgets.spinner import Spinner
from randgui.screens.common.moment import Moment, SettingsT, SnapshotT
from randgui.screens.common.player import Player
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.numbers import NumbersPanel
from randgui.screens.common.view.page import PageLayout, put_in
from randgui.screens.common.view.panel import Panel


class Request(enum.Enum):
    """What a screen may ask of the window."""

    OPEN = enum.auto()
    OPEN_FOLDER = enum.auto()
    PASTE = enum.auto()
    REPORT = enum.auto()


class Control(Protocol):
    accept: Callable[[Any], object]  # may raise InputError

    def show_value(self, value: Any, /) -> None: ...


ControlT = TypeVar("ControlT", bound=Control)
_POLL_MILLISECONDS, _DRAG_MILLISECONDS = 33, 10
_LONGEST_NOTICE = 400  # characters; more would crowd the panels out


class ScreenView(QWidget, Generic[SettingsT, SnapshotT]):
    """A subclass names its `panel_kinds` and fills in `build`."""

    progressed = Signal()
    sources_changed = Signal()
    _resized = Signal()
    referred = Signal(object)  # a scene to go to
    requested = Signal(Request)

    panel_kinds: ClassVar[Mapping[str, Callable[[Drawing], Panel[Any, Any]]]]
    legend_panels: ClassVar[tuple[str, ...]] = ()  # those that `legend` explains

    def __init__(self, player: Player[SettingsT, SnapshotT], drawing: Drawing) -> None:
        super().__init__()
        self.player, self.entry, self.drawing = player, player.entry, drawing
        self.fields: dict[str, Any] = {}
        self.panels: dict[str, Any] = {
            name: kind(drawing) for name, kind in self.panel_kinds.items()
        }
        self.panels[NUMBERS] = NumbersPanel(drawing, self.entry.draws)
        for name, panel in self.panels.items():
            for table in panel.findChildren(QAbstractItemView):  # these keep their double clicks
                table.doubleClicked.connect(partial(self._toggle_focus, name))
            panel.asked.connect(lambda changes: self.change(**changes))
            panel.slid.connect(self._follow_mouse)
            panel.referred.connect(self.referred)
            panel.needs_redraw.connect(self.redraw)
        self._defaults = self.entry.default_settings()
        self._arranged: SettingsT | None = None
        self._alone: tuple[str, ...] = ()  # the panels in the spotlight
        self._cleared_for: int | None = None
        self._waiting, self._slid_at = False, -math.inf
        self._deaf_until = -math.inf  # to double clicks
        self._dragged = False  # then a field is ahead of the picture, and is left alone
        self._drawn: Moment[SettingsT, SnapshotT] | None = None
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(player.poll)
        theme.current.changed.connect(self._refit)
        # Once its parts have their new sizes. A pending QTimer.singleShot would keep it for ever.
        self._resized.connect(self._refit, Qt.ConnectionType.QueuedConnection)
        self._lay_out()
        self.build()
        for panel in self.panels.values():
            if panel.parent() is None:
                put_in(self._page.focus_only, panel)
        player.on_change = self._follow_player
        self._follow_player()

    def build(self) -> None:
        """Put the panels in `picture`, and fill `legend` and `controls`."""
        raise NotImplementedError

    def arrange(self, settings: SettingsT) -> None:
        """Show or hide whatever depends on the settings or on concealment, if anything does."""

    def show_parts_for(self, moment: Moment[SettingsT, SnapshotT] | None) -> None:
        """Show or hide whatever depends on the results, if anything does. None: a new run."""

    def chief_panels(self, settings: SettingsT) -> tuple[str, ...]:
        """The panels to keep when the list of numbers leaves too little room for all."""
        return ()

    def words_for(self, moment: Moment[SettingsT, SnapshotT]) -> str:
        """The caption. It is asked for once the panels are drawn."""
        return self.entry.caption(moment)

    def answer_key(self, event: QKeyEvent) -> bool:
        """Act on a key that is this screen's own, and say whether it was one."""
        return False

    @property
    def main_button(self) -> QPushButton | None:
        return self.controls.main_button

    @property
    def settings(self) -> SettingsT:
        """The player's, and how the picture is viewed."""
        settings = self.player.intended
        for panel in self.panels.values():
            settings = panel.as_viewed(settings)
        return settings

    @property
    def scene(self) -> Scene:
        """All that it takes to show this again."""
        at = self.player.paused_at
        return Scene(self.entry, self.settings, at, None if at is None else self.player.runner.pace)

    def bind(self, name: str, control: ControlT) -> ControlT:
        """Make `control` edit the setting of this name."""
        control.accept = partial(self._edit, name)
        if hasattr(control, "slide"):
            control.slide = lambda value, starting: self.slide({name: value}, starting=starting)
        self.fields[name] = control
        return control

    def change(self, **changes: Any) -> None:
        self.player.apply(self.settings.edited(**changes))

    def slide(self, changes: Mapping[str, Any], *, starting: bool = True) -> None:
        self.player.slide(self.settings.edited(**changes), starting=starting)

    def travel(self, *, back: bool) -> None:
        """Undo, or redo."""
        now = self.settings
        self._forget_view()
        self.player.travel(now, back=back)

    def focus_on(self, *names: str) -> None:
        self.player.apply(self.settings.changed(focus=",".join(names)))

    def focus_on_next(self) -> None:
        """Each panel in turn, and then the whole screen."""
        names = ("", *self.player.settings.panel_names, "")
        now = self.player.settings.focused[-1:] or ("",)
        self.focus_on(names[names.index(now[0]) + 1])

    def toggle_listing(self) -> None:
        self.player.apply(self.settings.changed(listing=not self.player.settings.listing))

    def show_controls(self, shown: bool) -> None:
        self.controls.setVisible(shown)
        self.sources.setHidden(shown)

    def zoom_like(self, other: "ScreenView[Any, Any]") -> None:
        for name, panel in self.panels.items():
            ours, theirs = _plots_in_use(panel), _plots_in_use(other.panels[name])
            if len(ours) == len(theirs):  # a panel that is hidden there may hold an older picture
                for plot, model in zip(ours, theirs, strict=True):
                    plot.zoom_to(model.zoomed)
                    plot.way_back.hide()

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
        self.player.load(self._defaults.with_fresh_secret(), None, None)  # type: ignore[arg-type]
        self.player.restart(playing=True)

    def restore_stashed(self) -> None:
        self._forget_view()
        self.player.restore_stashed()
        self.player.conceal(False)

    def redraw(self) -> None:
        if (moment := self._drawn) is not None:
            self.show_parts_for(moment)
            for name, panel in self.panels.items():
                if name in self._alone:
                    panel.show()
                if panel.isVisibleTo(self):
                    panel.draw(moment)
        self._show_caption()

    def _show_caption(self) -> None:
        if (moment := self._drawn) is not None:
            self.caption.setText("" if self.player.waiting else self.words_for(moment))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._resized.emit()

    def pass_over_a_second_click(self) -> None:
        """A click has brought this screen under the pointer, and may be half of a double click."""
        self._deaf_until = time.monotonic() + QApplication.doubleClickInterval() / 1000

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if time.monotonic() < self._deaf_until:
            return
        under = self.childAt(event.position().toPoint())
        for name, panel in self.panels.items():
            if under and panel.isAncestorOf(under):
                self._toggle_focus(name)

    def _toggle_focus(self, name: str, *_: object) -> None:
        self.focus_on("" if self.player.settings.focused == (name,) else name)

    def _follow_mouse(self, changes: Mapping[str, Any]) -> None:
        """Turns of the wheel that come close together are undone together."""
        before, self._slid_at = self._slid_at, time.monotonic()
        self.slide(changes, starting=self._slid_at - before > 1)

    def _refit(self) -> None:
        self._show_focus()
        self.redraw()

    def _edit(self, name: str, value: Any) -> None:
        refused = {}
        for other, field in self.fields.items():
            if isinstance(field, TextField) and field.refused:
                with contextlib.suppress(InputError):
                    refused[other] = field.read()
        self.player.apply(self.settings.edited_with({name: value}, refused))

    def _forget_view(self) -> None:
        self._arranged = None  # so that refused entries are replaced too
        for panel in self.panels.values():
            panel.forget_view()
        self._unzoom()

    def _unzoom(self) -> None:
        for plot in self.findChildren(Plot):
            plot.zoom_to(None)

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
        self._show_words()
        interval = _DRAG_MILLISECONDS if player.preparing else _POLL_MILLISECONDS
        if not player.busy:
            self._timer.stop()
        elif not self._timer.isActive() or self._timer.interval() != interval:
            self._timer.start(interval)
        self.progressed.emit()

    def _show_waiting(self) -> None:
        player, was_waiting = self.player, self._waiting
        self._waiting = player.waiting
        if self._waiting != was_waiting:
            self._show_caption()
        words = "Getting ready…" if self._waiting or player.held_up else ""
        if compiling() and (self._waiting or player.runner.playing):
            words = "Compiling for this computer, on first use…"
        self.spinner.say(words, QRectF(self._page.middle.geometry()))

    def _show_settings(self, settings: SettingsT) -> None:
        before, self._arranged = self._arranged, settings
        dragged, self._dragged = self._dragged, self.player.preparing
        unusual = []
        for name, field in self.fields.items():
            changed = before is None or getattr(settings, name) != getattr(before, name)
            if (changed or dragged) and not self._dragged:
                field.show_value(getattr(settings, name))
            if getattr(settings, name) != getattr(self._defaults, name):
                unusual.append(field)
        self.controls.keep_in_sight(unusual)
        for place, name in enumerate(settings.source_fields[1:], 1):
            self.fields[name].setVisible(place < settings.shown_sources)
        for panel in self.panels.values():
            panel.arrange(settings)
        self.sources.setText(settings.description)
        if before is None or self._on_show(settings) != self._on_show(before):
            self._show_focus()
            self._resized.emit()
        if before is not None and _rescaled(before, settings):
            self._unzoom()
        if before is None or settings.own_sources != before.own_sources:
            self.sources_changed.emit()

    def _on_show(self, settings: SettingsT) -> tuple[object, ...]:
        return settings.focus, settings.listing and self.chief_panels(settings)

    def _show_focus(self) -> None:
        settings, page = self.player.settings, self._page
        focused, height = settings.focused, self.window().height()
        kept = page.make_room_for_list(self.chief_panels(settings)) if settings.listing else ()
        self._alone = alone = focused or kept
        page.drawer.setVisible(settings.listing and NUMBERS not in alone)
        page.panels.setHidden(bool(alone))
        zoom = theme.zoom_to_read(theme.SMALL, height) if focused else 0
        page.spotlight.hold([self.panels[name] for name in alone], zoom)
        page.enlarge_words(height if focused else 0)
        self.legend.setHidden(bool(alone) and not set(alone) & set(self.legend_panels))

    def _show_words(self) -> None:
        player = self.player
        self.title.setText(self.entry.title if player.concealed else self.entry.question)
        self.caption.setVisible(player.captioned)
        brief = _shortened(notice := player.notice)
        self.notice.setText(f"⚠  {brief}" if notice else "")
        self.notice.setToolTip("" if brief == notice else f"<p>{html.escape(notice)}</p>")
        self.notice.setVisible(bool(notice))
        self._page.dismiss.setVisible(bool(player.unread) and self.drawing is not Drawing.STILL)

    def _lay_out(self) -> None:
        self._page = page = PageLayout(self.panels[NUMBERS], self.player.dismiss)
        self.title, self.legend, self.picture = page.title, page.legend, page.picture
        self.sources, self.notice, self.caption = page.sources, page.notice, page.caption
        self.controls, self.spinner = ControlPanel(self.reset), Spinner(self)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addLayout(page, 1)
        row.addWidget(self.controls)
        # A click on the page takes the focus out of a field, which commits it.
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)


def _plots_in_use(panel: QWidget) -> list[Plot]:
    return [plot for plot in panel.findChildren(Plot) if plot.isVisibleTo(panel)]


def _rescaled(before: Settings, after: Settings) -> bool:
    """Whether a zoom would now show something else."""
    return before != after or getattr(before, "log_scale", 0) != getattr(after, "log_scale", 0)


def _shortened(notice: str) -> str:
    """The notice cut to as many whole sentences as fit, or else to clauses or words."""
    if len(notice) <= _LONGEST_NOTICE:
        return notice
    start = notice[:_LONGEST_NOTICE]
    for mark, ending in ((". ", "."), ("; ", "; …"), (" ", " …")):
        if mark in start:
            return f"{start.rpartition(mark)[0]}{ending} Point here to read the rest."
    return f"{start}…"
