"""Takes the window through a lesson, and leaves its screens as it found them."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFrame, QVBoxLayout

from randgui.documents.lessons import Lesson, Step, find_lesson, following, load_lesson
from randgui.documents.preferences import Preferences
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
        self._borrowed: set[AnyView] = set()
        self._taught: set[str] = set()  # the sources that steps have shown
        self._before: Lesson | None = None  # the one whose card led to this
        self.bar, self.offer, self.ending = LessonBar(), QFrame(), EndCard()
        self.ending.chooser_asked.connect(self.choose)
        workspace.opened.connect(self._leave_from_the_ending)
        self.bar.moved.connect(self.move)
        self.bar.closed.connect(self.leave)
        self.bar.hide()
        self.offer.setObjectName("offer")
        column = QVBoxLayout(self.offer)
        column.addWidget(plain_label("New here? Take the short lesson on RANDU.", wrap=True))
        tip = "Start the lesson on RANDU's planes."
        column.addWidget(button("Start", tip, lambda: self.begin(find_lesson("randu")), "primary"))
        column.addWidget(button("Not now", "It stays in the Lessons menu.", self.offer.hide))
        self.offer.setHidden(preferences.lesson_offered)
        preferences.lesson_offered = True

    def choose(self) -> None:
        choose_lesson(self._workspace.window(), lambda path: self.begin(load_lesson(path)))

    def begin(self, lesson: Lesson, index: int = 0) -> None:
        self._give_screens_back()
        self.lesson, self.index, self._before = lesson, index, None
        self.offer.hide()
        self.bar.show()
        self.active.emit(True)
        self.move(0)

    def move(self, steps: int) -> None:
        """One place past the last step is the card that offers the next lesson."""
        if (lesson := self.lesson) is None:
            return
        index = self.index + steps
        if index < 0:
            if before := self._before:
                self.begin(before, len(before.steps))
        elif index > len(lesson.steps):
            if path := following(lesson):
                self.begin(load_lesson(path))
                self._before = lesson
        elif index == len(lesson.steps) and steps > 0 and self._workspace.current.player.concealed:
            # The last step asked a question, and no step follows to answer it.
            self._workspace.current.player.conceal(False)
            self.bar.next.setText("Next")
        elif index == len(lesson.steps):
            self.index = index
            self._show_ending(lesson)
        else:
            self.index, step = index, lesson.steps[index]
            self._hide_ending()
            self.bar.show_step(lesson, index)
            make_ready(self._workspace.window(), step.scene, partial(self._show, step))
        self.bar.back.setEnabled(self.index > 0 or self._before is not None)

    def leave(self) -> None:
        self.lesson = self._shown = None
        self._give_screens_back()
        self._hide_ending()
        self.bar.hide()
        self.active.emit(False)

    def _show_ending(self, lesson: Lesson) -> None:
        self._shown, path = None, following(lesson)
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
        if self.lesson and self._shown:
            player = self._workspace.current.player
            here = player.entry is self._shown.entry and player.settings == self._shown.settings
            self.bar.resume.setVisible(not here)
            if not here:
                player.conceal(False)

    def _show(self, step: Step, scene: Scene) -> None:
        view, self._shown = self._workspace.view_of(scene.entry), None
        self._borrowed.add(view)
        self._taught.update(map(str, scene.settings.specs.values()))
        view.player.set_aside(view.settings)
        view.load(scene.settings, step.pause_after, step.pace)
        view.player.conceal(step.predict, captioned=step.caption)
        self._shown = scene
        self._workspace.open_screen(scene.entry)

    def _give_screens_back(self) -> None:
        """Numbers that the user has opened meanwhile stay open."""
        borrowed, self._borrowed, self._shown = self._borrowed, set(), None
        for view in borrowed:
            own = [str(spec) for spec in view.player.settings.specs.values() if not spec.seeded]
            view.take_back()
            kept = self._taught | set(map(str, view.player.settings.specs.values()))
            for source in [source for source in own if source not in kept][:1]:
                view.player.apply(view.settings.with_own_numbers(source))
        self._taught.clear()
