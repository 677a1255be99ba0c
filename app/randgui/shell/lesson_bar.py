"""A lesson's current step, under the screen."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from randgui.documents.lessons import Lesson
from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel


class LessonBar(QFrame):
    moved = Signal(int)  # by so many steps; 0 returns to this one
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("lesson")
        self.heading = FitLabel(theme.SMALL, "muted", bold=True)
        self.text = FitLabel(theme.HEADING - 1, lines=2.6)
        self.text.setAccessibleName("Lesson text")
        tip = "You have changed the screen. Put it back as this step has it."
        self.resume = button("Back to this step", tip, lambda: self.moved.emit(0))
        self.back = button("Back", "The step before.", lambda: self.moved.emit(-1))
        self.next = button("Next", "The next step.", lambda: self.moved.emit(1), "primary")
        self.leave = button("✕", "Leave the lesson.", self.closed.emit)
        self.leave.setAccessibleName("Leave the lesson")
        words, row = QVBoxLayout(), QHBoxLayout(self)
        words.setSpacing(0)
        words.addWidget(self.heading)
        words.addWidget(self.text)
        row.setContentsMargins(16, 5, 12, 2)
        row.addLayout(words, 1)
        for control in (self.resume, self.back, self.next, self.leave):
            row.addWidget(control)
        self.resume.hide()

    def show_step(self, lesson: Lesson, index: int, *, buttons: bool = True) -> None:
        step, last = lesson.steps[index], index == len(lesson.steps) - 1
        asks = "  ·  Predict" if step.predict else ""
        self.heading.setText(f"{lesson.title}  ·  {index + 1} of {len(lesson.steps)}{asks}")
        self.text.setText(step.text)
        self.back.setEnabled(index > 0)
        self.next.setText("Finish" if last else "Reveal" if step.predict else "Next")
        for control in (self.back, self.next, self.leave):
            control.setVisible(buttons)
