"""Takes the window through a lesson."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFrame, QVBoxLayout

from randgui.documents.lessons import Lesson, find_lesson
from randgui.documents.stored import Scene
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label
from randgui.shell.lesson_bar import LessonBar

if TYPE_CHECKING:
    from randgui.shell.window import MainWindow


class Tutor(QObject):
    active = Signal(bool)

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self.index = window, 0
        self.lesson: Lesson | None = None
        self._shown: Scene | None = None
        self.bar, self.offer = LessonBar(), QFrame()
        self.bar.moved.connect(self.move)
        self.bar.closed.connect(self.leave)
        self.bar.hide()
        self.offer.setObjectName("offer")
        column = QVBoxLayout(self.offer)
        column.addWidget(plain_label("New here? Take the short lesson on RANDU.", wrap=True))
        tip = "Start the lesson on RANDU's planes."
        column.addWidget(button("Start", tip, lambda: self.begin(find_lesson("randu")), "primary"))
        column.addWidget(button("Not now", "It stays in the Lessons menu.", self.offer.hide))
        self.offer.setHidden(window.preferences.lesson_offered)
        window.preferences.lesson_offered = True

    def begin(self, lesson: Lesson) -> None:
        self.lesson, self.index = lesson, 0
        self.offer.hide()
        self.bar.show()
        self.active.emit(True)
        self.move(0)

    def move(self, steps: int) -> None:
        if self.lesson is None or self.index + steps < 0:
            return
        if self.index + steps == len(self.lesson.steps):
            self.leave()
            return
        self.index += steps
        step = self.lesson.steps[self.index]
        self.bar.show_step(self.lesson, self.index)

        def show(scene: Scene) -> None:
            self._shown = scene
            self._window.show_scene(scene, step.pause_after, step.pace)
            self._window.current.conceal(step.predict)

        self._window.files.make_ready(step.scene, show)

    def leave(self) -> None:
        self.lesson = None
        self._window.current.conceal(False)
        self.bar.hide()
        self.active.emit(False)

    def notice_wandering(self) -> None:
        if self.lesson and self._shown:
            screen = self._window.current
            here = screen.entry is self._shown.entry and screen.run_settings == self._shown.settings
            self.bar.resume.setVisible(not here)
            if not here:
                screen.conceal(False)
