"""A lesson's current step, under the screen."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from randgui.documents.lessons import Lesson
from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel

_TEXT_SIZE = theme.HEADING - 1
# How much larger the words are than a fortieth of the height, and the most lines that they take.
_IN_A_WINDOW, _ON_A_SLIDE = (1.06, 5), (40 / 30, 8)


class LessonBar(QFrame):
    moved = Signal(int)  # by so many steps; 0 returns to this one
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("lesson")
        self.heading = FitLabel(theme.SMALL, "muted", bold=True)
        self.text = FitLabel(_TEXT_SIZE, lines=2.1)
        self.text.setAccessibleName("Lesson text")
        tip = "You have changed the screen. Put it back as this step has it."
        self.resume = button("Back to this step", tip, lambda: self.moved.emit(0))
        self.back = button("Back", "The step before.", lambda: self.moved.emit(-1))
        self.next = button("Next", "The next step.", lambda: self.moved.emit(1), "primary")
        self.leave = button("✕", "Leave the lesson.", self.closed.emit)
        self.leave.setAccessibleName("Leave the lesson")

        column, row = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(16, 6, 12, 4)
        column.setSpacing(0)
        column.addLayout(row)
        column.addWidget(self.text)
        row.setSpacing(6)
        row.addWidget(self.heading, 1)
        for control in (self.resume, self.back, self.next, self.leave):
            row.addWidget(control)
        self.resume.hide()
        self._longest = ""
        theme.current.changed.connect(self._fit)

    def show_step(
        self, lesson: Lesson, index: int, *, buttons: bool = True, revealed: bool = False
    ) -> None:
        step = lesson.steps[index]
        asks = "  ·  Answer" if revealed else "  ·  Predict" if step.predict else ""
        self.heading.setText(f"{lesson.title}  ·  {index + 1} of {len(lesson.steps)}{asks}")
        self.text.setText(step.text)
        self.next.setText("Reveal" if step.predict and not revealed else "Next")
        for control in (self.back, self.next, self.leave):
            control.setVisible(buttons)
        self._longest = max((step.text for step in lesson.steps), key=len)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Room for the lesson's longest text, so that the picture keeps its size throughout."""
        window = self.window()
        height, is_slide = window.height(), window.isFullScreen() or self.leave.isHidden()
        larger, most_lines = _ON_A_SLIDE if is_slide else _IN_A_WINDOW
        theme.set_zoom(self.text, theme.zoom_to_read(_TEXT_SIZE, larger * height))
        theme.set_zoom(self.heading, theme.zoom_to_read(theme.SMALL, 0.8 * height))
        lines = self.text.lines_for(self._longest, self.width() - 60)
        self.text.take_lines(min(lines, most_lines) + 0.15)
