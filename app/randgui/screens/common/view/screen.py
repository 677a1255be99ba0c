"""What every screen shares: its shape, and the flow from settings to a drawn snapshot."""

import sys
from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from randgui.engine.run.runner import Experiment, Progress, Report, Runner
from randgui.engine.run.settings import Settings
from randgui.engine.support.errors import InputError
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.job import Job
from randgui.gui.widgets.controls import ControlPanel
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.gui.widgets.legend import Legend
from randgui.screens.catalogue import ScreenEntry
from randgui.shell.transport import pace_for


class Control(Protocol):
    accept: Callable[[Any], object]  # may raise InputError

    def show_value(self, value: Any, /) -> None: ...


SettingsT = TypeVar("SettingsT", bound=Settings)
SnapshotT = TypeVar("SnapshotT")
ControlT = TypeVar("ControlT", bound=Control)

_POLL_MILLISECONDS = 33


class Screen(QWidget, Generic[SettingsT, SnapshotT]):
    """A subclass names its `experiment` and fills in `build`, `arrange`, `clear` and `draw`."""

    progressed = Signal()
    referred = Signal(object)  # a scene to go to
    experiment: ClassVar[Any]  # called on a worker, with the settings
    unit: str  # what one step draws

    def __init__(self, entry: ScreenEntry, settings: SettingsT, drawing: Drawing) -> None:
        super().__init__()
        self.entry, self.drawing, self._settings = entry, drawing, settings
        self.runner: Runner[SnapshotT] = Runner()
        self.runner.pace, self._paced_for = pace_for(settings.total), settings.total
        self._warning = ""
        self.fields: dict[str, Any] = {}
        self._drawn: Report[SnapshotT] | None = None
        self._started = self._resume = self.keeps_caption = self.concealed = False
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)
        theme.current.changed.connect(self.redraw)
        self._lay_out()
        self.build()
        self.controls.fold.setHidden(self.controls.more.empty)
        for name, field in self.fields.items():
            field.show_value(getattr(settings, name))
        self._arrange(settings)
        self.clear()

    def build(self) -> None:
        """Fill `picture`, `legend` and `controls`."""
        raise NotImplementedError

    def arrange(self, settings: SettingsT) -> None:
        """Show whatever depends on the settings alone, if anything does."""

    def clear(self) -> None:
        """Remove every trace of the last run."""
        raise NotImplementedError

    def conceal(self, concealed: bool) -> None:
        """While a class is predicting, keep back whatever would give the answer away."""
        if concealed != self.concealed:
            self.concealed = concealed
            self.arrange(self.settings)
            self.redraw()

    def forget_view(self) -> None:
        """Drop whatever the screen remembers beyond its settings, if anything."""

    def draw(self, snapshot: SnapshotT) -> None:
        raise NotImplementedError

    @property
    def settings(self) -> SettingsT:
        return self._settings

    @property
    def run_settings(self) -> SettingsT:
        """Quick to get, but perhaps behind in how the picture is viewed."""
        return self._settings

    def bind(self, name: str, control: ControlT) -> ControlT:
        """Make `control` edit the setting of this name."""
        control.accept = lambda value: self.change(**{name: value})
        self.fields[name] = control
        return control

    def change(self, **changes: Any) -> None:
        self.apply(self.settings.changed(**changes))

    def apply(self, settings: SettingsT) -> None:
        before, self._settings = self._settings, settings
        for name, field in self.fields.items():
            if getattr(settings, name) != getattr(before, name):
                field.show_value(getattr(settings, name))
        self._arrange(settings)
        if settings.total != before.total:
            self.runner.pace, self._paced_for = pace_for(settings.total), settings.total
        if settings == before:
            self.redraw()
        else:
            self.restart(playing=True)

    def restart(self, *, playing: bool | None = None) -> None:
        """By default a paused run restarts paused, ready to be stepped."""
        if playing is None:
            playing = self.runner.playing or self.runner.report.ended
        self._forget_run()
        self.runner.start(partial(type(self).experiment, self.settings), playing=playing)
        self._watch()

    def load(self, settings: SettingsT, pause_after: int | None, pace: float | None) -> None:
        """Show settings that come from elsewhere. A run that they leave unchanged goes on."""
        self.forget_view()
        self.apply(settings)
        self.set_pace(pace or pace_for(settings.total))
        if pause_after is not None:
            self.restart(playing=False)
            for _ in range(pause_after):
                self.step()
        elif pace or self.runner.report.error:
            self.restart(playing=True)
        elif not self.runner.report.ended:
            self.runner.play()
            self._watch()

    def finish(self, progress: Progress | None = None, steps: int | None = None) -> None:
        """Do the run on this thread, and draw its end."""
        experiment: Experiment[SnapshotT] = type(self).experiment(self.settings)
        self._forget_run()
        self.runner.finish(experiment, progress, steps)
        self._poll()

    def mirror(self, live: "Screen[SettingsT, SnapshotT]") -> None:
        """Draw what another screen with the same settings is showing."""
        self.runner.hold(live.runner.report)
        self._poll()
        self.keeps_caption = True  # it may speak of a search that only the other has made
        self.caption.setText(live.caption.text())

    def reseed(self) -> None:
        self.apply(self.settings.reseeded())

    def toggle(self) -> None:
        if self.runner.report.ended:
            self.restart()
        else:
            (self.runner.pause if self.runner.playing else self.runner.play)()
            self._watch()

    def step(self) -> None:
        self.runner.step()
        self._watch()

    def set_pace(self, pace: float) -> None:
        self.runner.pace = pace
        self._watch()

    def enter(self) -> None:
        """The screen has come into view."""
        if not self._started and self.drawing is not Drawing.STILL:
            self.restart(playing=True)
        elif self._resume:
            self.runner.play()
            self._watch()

    def leave(self) -> None:
        """The screen is out of view, and must do no work."""
        self.conceal(False)
        self._resume = self.runner.playing
        self.runner.pause()
        self._timer.stop()
        for job in self.findChildren(Job):
            job.stop()

    def shut_down(self) -> None:
        self.leave()
        self.runner.close()
        for job in self.findChildren(Job):
            job.close()

    def redraw(self) -> None:
        if self._drawn is not None and self._drawn.snapshot is not None:
            self.draw(self._drawn.snapshot)

    def warn(self, text: str) -> None:
        """Show this screen's own warning, together with any that the run has."""
        self._warning, report = text, self._drawn or Report()
        stopped = f"The run stopped: {report.error}." if report.error else ""
        words = " ".join(filter(None, [stopped, text, *report.notices]))
        self.notice.setText(f"⚠  {words[:400]}" if words else "")
        self.notice.setVisible(bool(words))

    def _arrange(self, settings: SettingsT) -> None:
        for place, name in enumerate(settings.source_fields[1:], 1):
            self.fields[name].setVisible(place < settings.shown_sources)
        self.seeded = any(spec.seeded for spec in settings.specs.values())
        self.arrange(settings)

    def resizeEvent(self, event: QResizeEvent) -> None:
        QTimer.singleShot(0, self, self.redraw)  # once its parts have their new sizes

    def _forget_run(self) -> None:
        self._started, self._drawn = True, None
        self.caption.clear()
        self.warn("")
        self.clear()

    def _watch(self) -> None:
        self._timer.start()
        self.progressed.emit()

    def _poll(self) -> None:
        if not self.runner.busy:  # asked first, so that the last report is not missed
            self._timer.stop()
        if (report := self.runner.report) is not self._drawn:
            self._drawn = report
            self._slow_for_a_short_run(report)
            try:
                self.redraw()
            except Exception:
                self.runner.pause()  # or the same error would come with every frame
                raise
            self.warn(self._warning)
            if (error := report.error) and not isinstance(error, InputError):
                sys.excepthook(type(error), error, error.__traceback__)
        self.progressed.emit()

    def _slow_for_a_short_run(self, report: Report[SnapshotT]) -> None:
        """A file may hold far less than was asked for."""
        if report.total and report.total != self._paced_for and not report.ended:
            if self.runner.pace == pace_for(self._paced_for):
                self.runner.pace = pace_for(report.total)
            self._paced_for = report.total

    def _lay_out(self) -> None:
        self.title, self.legend = FitLabel(theme.TITLE, bold=True, insists=True), Legend()
        self.title.setText(self.entry.question)
        self.picture = QVBoxLayout()
        self.notice = plain_label(style="notice", wrap=True)
        self.notice.hide()
        self.caption = FitLabel(theme.CAPTION, lines=2.6)
        self.caption.setAccessibleName("Caption")
        self.controls = ControlPanel()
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
