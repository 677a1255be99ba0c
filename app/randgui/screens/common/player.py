"""A screen's state machine: its settings, its run, and whether that is playing. It has no Qt."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, cast

from randgui.engine.reading.problems import for_the_window
from randgui.engine.run.experiment import BackgroundTask
from randgui.engine.run.runner import FULL_SPEED, Progress, Report, Runner
from randgui.engine.run.settings import Settings
from randgui.engine.support.errors import announce_if_unexpected
from randgui.engine.support.notation import with_full_stop
from randgui.screens.common.entry import ScreenEntry
from randgui.screens.common.hidden_run import HiddenRun, PendingChange
from randgui.screens.common.history import History
from randgui.screens.common.moment import Moment, SettingsT, SnapshotT
from randgui.screens.common.pace import ONE_BY_ONE, pace_for


@dataclass
class _State:
    """All that a lesson must give back."""

    settings: Any
    runner: Runner[Any] = field(default_factory=Runner)
    source_versions: list[object] | None = None  # when the run began; None before that
    play_on_return: bool = False
    dropped_at: int | None = None  # where a paused run was when it was dropped, to spare memory
    history: History = field(default_factory=History)

    def __post_init__(self) -> None:
        self.reset_pace(self.settings.total)

    def reset_pace(self, total: int | None) -> None:
        self.runner.pace, self.paced_for = pace_for(total if self.settings.paced else None), total


class Player(Generic[SettingsT, SnapshotT]):
    """Each command ends by calling `on_change`. Its owner calls `poll` while it is busy."""

    def __init__(self, entry: ScreenEntry, settings: SettingsT) -> None:
        self.entry, self._state = entry, _State(settings)
        self.on_change: Callable[[], object] = lambda: None
        self.run_number = 0  # rises whenever what was drawn before stops being true
        self.report: Report[SnapshotT] = Report()  # as of the last poll
        self.concealed = self.in_view = False
        self.captioned = True  # a lesson's step may speak in the caption's place
        self.dismissed: set[str] = set()  # notices that the user has put away
        self._displaced = ""  # says which generator gave its place to the user's numbers
        self._hidden_run = HiddenRun(entry)
        self._stashed: _State | None = None
        self._tasks: Runner[Any] = Runner()
        self._task_report: Report[Any] | None = None
        self._when_done: Callable[[Any], object] | None = None

    @property
    def settings(self) -> SettingsT:
        settings: SettingsT = self._state.settings
        return settings

    @property
    def intended(self) -> SettingsT:
        """The settings, or those that a drag has asked for and that are not yet on show."""
        settings: SettingsT = (self._hidden_run.latest or self._state).settings
        return settings

    @property
    def preparing(self) -> bool:
        return self._hidden_run.latest is not None

    @property
    def held_up(self) -> bool:
        """Whether a hidden run is keeping the picture waiting."""
        return self._hidden_run.overdue

    @property
    def history(self) -> History:
        return self._state.history

    @property
    def paused_at(self) -> int | None:
        """How many items the paused run has done; None while it plays, and once it has ended."""
        stopped = not (self.runner.playing or self.report.ended)
        return self.report.done if stopped and self.report.snapshot is not None else None

    @property
    def runner(self) -> Runner[SnapshotT]:
        return self._state.runner

    @property
    def busy(self) -> bool:
        """Whether a later poll may find something new."""
        # In this order, or a worker that ends between the two would be missed by both.
        working = self.runner.busy or self._tasks.busy or self.preparing
        unseen = self.runner.report is not self.report or (
            self._task_report is not None and self._tasks.report is not self._task_report
        )
        return self.in_view and (working or unseen)

    @property
    def waiting(self) -> bool:
        """Whether the first results have been asked for, and have yet to come."""
        report = self.report
        if report.ended or report.done or not self.in_view:
            return False
        return report.snapshot is None or self.runner.underway or self.runner.report.done > 0

    @property
    def moment(self) -> Moment[SettingsT, SnapshotT] | None:
        """The moment on show; None until the run has something to show."""
        if (snapshot := self.report.snapshot) is None:
            return None
        return Moment(self.settings, snapshot, self.report.total, self.concealed, self._task_report)

    @property
    def notice(self) -> str:
        report, moment = self.report, self.moment
        stopped = (
            f"The run stopped: {with_full_stop(for_the_window(report.error))}"
            if report.error
            else ""
        )
        warning = self.entry.warning(moment) if moment else ""
        return _joined(map(for_the_window, filter(None, [stopped, warning, *self.unread])))

    @property
    def notices(self) -> list[str]:
        """The notices of the whole run, and then those of the part that is in view."""
        moment = self.moment
        return [*self.report.notices, *(self.entry.notices(moment) if moment else ())]

    @property
    def unread(self) -> list[str]:
        notices = (notice for notice in self.notices if notice not in self.dismissed)
        return list(filter(None, [self._displaced, *notices]))

    def dismiss(self) -> None:
        """Errors and the screen's own warnings stay for as long as they hold."""
        self.dismissed.update(self.notices)
        self._displaced = ""
        self.on_change()

    def apply(self, settings: SettingsT) -> None:
        """The run restarts unless only its view has changed."""
        self.history.record(self.intended, settings)
        self._adopt(settings)

    def bring_in(self, settings: SettingsT, source: str) -> None:
        """Add a user's numbers to these settings, and say so if a comparison loses a generator."""
        self.apply(settings.with_own_numbers(source).with_fresh_secret())
        staying = set(map(str, self.settings.specs.values()))
        gone = [s.title for s in settings.specs.values() if s.seeded and str(s) not in staying]
        if gone and settings.shown_sources > 1:
            self._displaced = f"Your numbers took the place of {gone[0]}. Undo brings it back."
            self.on_change()

    def slide(self, settings: SettingsT, *, starting: bool = True) -> None:
        """Apply the settings, but keep the last picture until the new run has one to match it.

        One undo takes back a whole drag, of which only the first move is `starting`.
        """
        if starting:
            self.history.record(self.intended, settings)
        if not self.in_view or (settings == self.settings and not self.preparing):
            self._adopt(settings)
        else:
            watched = self.runner.playing and self.runner.pace <= ONE_BY_ONE
            self._hidden_run.ask(
                PendingChange(settings, self.runner.pace if watched else FULL_SPEED)
            )
            self.on_change()

    def travel(self, now: SettingsT, *, back: bool) -> None:
        """Undo, or redo."""
        if (settings := self.history.travel(now, back=back)) is not None:
            self._adopt(cast(SettingsT, settings))

    def _adopt(self, settings: SettingsT) -> None:
        self._hidden_run.drop()
        before, self._state.settings, self._displaced = self.settings, settings, ""
        if settings.total != before.total:
            self._state.reset_pace(settings.total)
        if settings != before or self._outdated():
            self._start(playing=True)
        elif settings.task != before.task:
            self._begin_task(settings.task)
        self.on_change()

    def load(self, settings: SettingsT, pause_after: int | None, pace: float | None) -> None:
        """Take settings that come from elsewhere. A run that they leave unchanged goes on."""
        if settings.task is None:
            self._begin_task(None)
        self.apply(settings)
        self.runner.pace = pace or pace_for(settings.total if settings.paced else None)
        if pause_after is not None:
            self._start(playing=pause_after > 0, until=pause_after)
        elif pace or self.runner.report.error:
            self._start(playing=True)
        else:
            self._play()
        self.on_change()

    def restart(self, *, playing: bool | None = None) -> None:
        """Start the run again. By default a paused run restarts paused, ready to be stepped."""
        usual = self.runner.playing or self.runner.report.ended
        self._start(playing=usual if playing is None else playing)
        self.on_change()

    def toggle(self) -> None:
        if self.runner.report.ended:
            self._start(playing=True)
        elif self.runner.playing:
            self.runner.pause()
        else:
            self._play()
        self.on_change()

    def step(self) -> None:
        if (here := self._stepping_to) is not None:
            self._hidden_run.ask(PendingChange(self.intended, FULL_SPEED, here + 1))
        elif self.report.ended and (longer := self.intended.extended()):
            self.slide(longer)
        else:
            self.runner.step()
        self.on_change()

    def step_back(self) -> None:
        """Take back one item, by running again as far as one short of here."""
        here = self.report.done if self._stepping_to is None else self._stepping_to
        if here > 0 and self.in_view:
            self.runner.pause()
            self._hidden_run.ask(PendingChange(self.intended, FULL_SPEED, here - 1))
            self.on_change()

    def set_pace(self, pace: float) -> None:
        self.runner.pace = pace
        self.on_change()

    def conceal(self, concealed: bool, *, captioned: bool = True) -> None:
        if (concealed, captioned) != (self.concealed, self.captioned):
            self.concealed, self.captioned = concealed, captioned
            self.on_change()

    def start_task(
        self, task: BackgroundTask | None, when_done: Callable[[Any], object] | None = None
    ) -> None:
        """Begin a task in place of any other. A poll gives its result to `when_done`."""
        self._begin_task(task)
        self._when_done = when_done
        self.on_change()

    def enter(self) -> None:
        """The screen has come into view."""
        if not self.in_view:
            self.in_view = True
            self._carry_on()
            self.on_change()

    def leave(self) -> None:
        """The screen is out of view, and must do no work."""
        self._suspend()
        self._tasks.pause()
        state = self._state
        if self.in_view and not (self.settings.kept_while_hidden or self.runner.report.ended):
            state.dropped_at = None if state.play_on_return else self.report.done
            state.runner.hold(self.report)
            state.source_versions = None  # so it starts again when it is next in view
        self.in_view, self.concealed, self.captioned = False, False, True
        self.on_change()

    def refresh(self) -> None:
        """Run again if a source's file has changed."""
        if self.in_view and self._outdated():
            self.restart(playing=True)

    def stash(self, settings: SettingsT) -> None:
        """Keep the run where it is, with these settings, until `restore_stashed`."""
        if self._stashed is None:
            self._suspend()
            self._state.settings = settings
            self._stashed, self._state = self._state, _State(settings)

    def restore_stashed(self) -> None:
        if self._stashed is not None:
            self.runner.cancel()
            self._hidden_run.drop()
            self._state, self._stashed = self._stashed, None
            self._forget_report()
            self._begin_task(self.settings.task)
            if self.in_view:
                self._carry_on()
            self.on_change()

    def drop_stashed(self) -> None:
        """Let the present run stay, in place of any that was stashed."""
        if self._stashed is not None:
            self._stashed.runner.cancel()
        self._stashed = None

    def poll(self) -> None:
        if self._hidden_run.ready:
            self._show_hidden_run()
        report, before = self.runner.report, self.report
        self.report = report
        if report is not before:
            self._slow_for_a_short_run()
            announce_if_unexpected(report.error)
        if self._task_report is not None and self._tasks.report is not self._task_report:
            self._task_report = task = self._tasks.report
            announce_if_unexpected(task.error)
            if task.ended and task.snapshot is not None and self._when_done:
                self._when_done(task.snapshot)
        self.on_change()

    def finish(self, progress: Progress | None = None, steps: int | None = None) -> None:
        """Do the run and its task on this thread: to the end, or for so many steps."""
        self.runner.finish(self.entry.experiment(self.settings), progress, steps)
        self._state.source_versions = _source_versions(self.settings)
        if task := self.settings.task:
            self._tasks.finish(task.begin())
            self._task_report = self._tasks.report
        self.poll()

    def frozen(self, settings: SettingsT) -> "Player[SettingsT, SnapshotT]":
        """A copy that stays at this moment, seen with these settings."""
        still: Player[SettingsT, SnapshotT] = Player(self.entry, settings)
        still.runner.hold(self.report)
        still.report, still.concealed = self.report, self.concealed
        still.captioned, still._state.source_versions = self.captioned, _source_versions(settings)
        still._task_report, still.dismissed = self._task_report, self.dismissed
        return still

    def close(self) -> None:
        """Wait until no worker is left."""
        self.leave()
        for state in filter(None, [self._state, self._stashed]):
            state.runner.close()
        self._tasks.close()
        self._hidden_run.close()

    @property
    def _stepping_to(self) -> int | None:
        """Where a step back that is not yet on show will pause."""
        change = self._hidden_run.latest
        return change.until if change else None

    def _outdated(self) -> bool:
        return self._state.source_versions != _source_versions(self.settings)

    def _show_hidden_run(self) -> None:
        state, before, pace = self._state, self.settings, self.runner.pace
        self._displaced = ""
        change, state.runner = self._hidden_run.take(state.runner)
        state.settings, state.source_versions, state.runner.pace = (
            change.settings,
            _source_versions(change.settings),
            pace,
        )
        if change.settings.total != before.total:
            state.reset_pace(change.settings.total)
        self._forget_report()
        if change.settings != before:
            self._begin_task(change.settings.task)

    def _start(self, *, playing: bool, until: int | None = None) -> None:
        state = self._state
        state.settings = self.intended
        self._hidden_run.drop()
        state.dropped_at = None
        state.source_versions, state.play_on_return = (
            _source_versions(self.settings),
            playing and not self.in_view,
        )
        build = partial(self.entry.experiment, self.settings)
        state.runner.start(build, playing=playing and self.in_view, until=until)
        self._forget_report()
        self._begin_task(self.settings.task)

    def _forget_report(self) -> None:
        self.report = Report()
        self.run_number += 1

    def _play(self) -> None:
        self._state.play_on_return = not self.in_view
        if self.in_view:
            self.runner.play()

    def _suspend(self) -> None:
        if self.preparing:
            self._adopt(self.intended)
        if self.in_view:
            self._state.play_on_return = self.runner.playing
            self.runner.pause()

    def _carry_on(self) -> None:
        if self._outdated():
            self._start(playing=True, until=self._state.dropped_at)
        elif self._state.play_on_return:
            self._play()
        self._tasks.play()

    def _begin_task(self, task: BackgroundTask | None) -> None:
        self._tasks.cancel()
        self._task_report, self._when_done = Report() if task else None, None
        if task:
            self._tasks.start(task.begin, playing=self.in_view)

    def _slow_for_a_short_run(self) -> None:
        """A file may hold far less than was asked for."""
        state, total = self._state, self.report.total
        if total and not self.report.ended:
            if state.runner.pace == pace_for(state.paced_for):
                state.runner.pace = pace_for(total)
            state.paced_for = total


def _source_versions(settings: Settings) -> list[object]:
    return [spec.version() for spec in settings.specs.values()]


def _joined(notices: Iterable[str]) -> str:
    """Notices in a row that begin with one file's name give it only once."""
    said, named = [], ""
    for notice in notices:
        name, colon, rest = notice.partition(": ")
        said.append(rest if colon and name == named else notice)
        named = name
    return " ".join(said)
