"""Takes the window through a lesson, and leaves its screens as it found them."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFrame, QVBoxLayout

from randgui.documents.lessons import Lesson, Step, find_lesson, following, load_lesson
from randgui.documents.preferences import Preferences
from randgui.engine.run.settings import Settings
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label
from randgui.screens.common.scene import Scene
from randgui.shell.lessons.bar import LessonBar
from randgui.shell.lessons.chooser import EndCard, choose_lesson
from randgui.shell.workspace.readiness import make_ready
from randgui.shell.workspace.workspace import AnyView, Workspace


class Tutor(QObject):
    active = Signal(bool)

    def __init__(self, workspace: Workspace, preferences: Preferences) -> None:
        super().__init__(workspace)
        self._workspace, self.index = workspace, 0
        self.lesson: Lesson | None = None
        self._shown: Scene | None = None
        self._revealed = False  # whether this step has gone on from its question to its answer
        self._borrowed: set[AnyView] = set()
        self._taught: set[str] = set()  # the sources that steps have shown
        self._played: dict[int, Settings] = {}  # each step's screen, as the class left it
        self._before: Lesson | None = None  # the one whose card led to this
        self.bar, self.offer, self.ending = LessonBar(), QFrame(), EndCard()
        self.ending.chooser_asked.connect(self.choose)
        workspace.opened.connect(self._leave_from_the_ending)
        self.bar.moved.connect(self.move)
        self.bar.closed.connect(self.leave)
        self.bar.hide()
        self.offer.setObjectName("offer")
        column = QVBoxLayout(self.offer)
        column.addWidget(plain_label("New here? Take a short lesson.", wrap=True))
        tip = "Start the lesson “Two clouds of points”."
        column.addWidget(button("Start", tip, lambda: self.begin(find_lesson("randu")), "primary"))
        column.addWidget(button("Not now", "It stays in the Lessons menu.", self.offer.hide))
        self.offer.setHidden(preferences.lesson_offered)
        preferences.lesson_offered = True

    def choose(self) -> None:
        choose_lesson(self._workspace.window(), lambda path: self.begin(load_lesson(path)))

    def begin(self, lesson: Lesson, index: int = 0) -> None:
        self._give_screens_back()
        self.lesson, self.index, self._before, self._revealed = lesson, index, None, False
        self.offer.hide()
        self.bar.show()
        self.active.emit(True)
        self.move(0)

    def move(self, steps: int) -> None:
        """One place past the last step is the card that offers the next lesson."""
        if (lesson := self.lesson) is None:
            return
        index = self.index + steps
        can_reveal = self.index < len(lesson.steps) and lesson.answers_itself(self.index)
        if steps == 0:
            self._go_to(lesson, index, revealed=self._revealed)
        elif can_reveal and steps == (-1 if self._revealed else 1):
            self._go_to(lesson, self.index, revealed=not self._revealed)
        elif 0 <= index <= len(lesson.steps):
            self._go_to(lesson, index)
        elif index < 0 and self._before:
            self.begin(self._before, len(self._before.steps))
        elif index > 0 and (path := following(lesson)):
            self.begin(load_lesson(path))
            self._before = lesson
        self.bar.back.setEnabled(self.index > 0 or self._revealed or self._before is not None)

    def _go_to(self, lesson: Lesson, index: int, *, revealed: bool = False) -> None:
        if self._shown:
            self._played[self.index] = self._workspace.view_of(self._shown.entry).settings
        # A file that was located for the question need not be located again for the answer.
        located = self._shown if index == self.index else None
        self.index, self._revealed, self._shown = index, revealed, None
        if index == len(lesson.steps):
            self._show_ending(lesson)
            return
        step = lesson.steps[index].as_answer() if revealed else lesson.steps[index]
        self._hide_ending()
        self.bar.show_step(lesson, index, revealed=revealed)
        make_ready(self._workspace.window(), located or step.scene, partial(self._show, step))

    def leave(self) -> None:
        self.lesson = None
        self._give_screens_back()
        self._hide_ending()
        self.bar.hide()
        self.active.emit(False)

    def _show_ending(self, lesson: Lesson) -> None:
        path = following(lesson)
        self._workspace.current.player.leave()
        self._workspace.hide()
        self.ending.show_offer(lesson.title, path)
        self.bar.heading.setText(lesson.title)
        going_on = "Page Down starts the next lesson. " if path else ""
        self.bar.text.setText(f"{going_on}Page Up goes back to the last step.")
        self.bar.next.setText("Next lesson")
        self.bar.next.setVisible(path is not None)
        self.bar.resume.hide()

    def _hide_ending(self) -> None:
        if not self.ending.isHidden():
            self.ending.hide()
            self._workspace.show()
            self._workspace.open_screen(self._workspace.current.entry)

    def _leave_from_the_ending(self) -> None:
        if not self.ending.isHidden():
            self.leave()

    def notice_wandering(self) -> None:
        if self._shown:
            player = self._workspace.current.player
            here = player.entry is self._shown.entry and (
                player.settings == self._shown.settings.with_play_of(player.settings)
            )
            self.bar.resume.setVisible(not here)
            if not here:
                player.conceal(False)

    def _show(self, step: Step, scene: Scene) -> None:
        view = self._workspace.view_of(scene.entry)
        self._borrowed.add(view)
        self._taught.update(map(str, scene.settings.specs.values()))
        view.player.stash(view.settings)
        view.load(self._as_played(scene.settings), step.pause_after, step.pace)
        view.player.conceal(step.predict, captioned=step.caption)
        self._shown = scene
        self._workspace.open_screen(scene.entry)

    def _as_played(self, settings: Settings) -> Settings:
        """A step keeps its own game, and an answer keeps the vote on its question."""
        assert self.lesson is not None
        answers = self.index > 0 and self.lesson.steps[self.index - 1].predict
        for index in (self.index, self.index - 1) if answers else (self.index,):
            if isinstance(earlier := self._played.get(index), type(settings)):
                settings = settings.with_play_of(earlier)
        return settings

    def _give_screens_back(self) -> None:
        """Numbers that the user has opened meanwhile stay open."""
        borrowed, self._borrowed, self._shown = self._borrowed, set(), None
        for view in borrowed:
            own = [str(spec) for spec in view.player.settings.specs.values() if not spec.seeded]
            view.restore_stashed()
            kept = self._taught | set(map(str, view.player.settings.specs.values()))
            for source in [source for source in own if source not in kept][:1]:
                view.player.bring_in(view.settings, source)
        self._taught.clear()
        self._played.clear()
