"""Puts a lesson's steps in order, and gives them their words. The main window stays usable."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPlainTextEdit,
    QPushButton,
    QWidget,
)

from randgui.documents.lessons import Lesson, Step
from randgui.engine.support.notation import counted
from randgui.gui import theme
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.dialogs import Dialog, ask_where_to_save
from randgui.gui.widgets.fields import Switch, button
from randgui.gui.widgets.labels import plain_label

_ADVISED_LENGTH = 500  # characters; about what the five lines under a picture hold


class LessonEditor(Dialog):
    edited = Signal(object)  # the lesson as it now stands
    view_asked = Signal()
    tried = Signal(int)
    save_asked = Signal(object)

    def __init__(self, parent: QWidget, lesson: Lesson) -> None:
        super().__init__(parent, "Your lesson")
        self._lesson = lesson
        self._pauses: dict[int, int | None] = {}  # from before Predict, by the id of the scene
        self.title = describe(QLineEdit(lesson.title), "Lesson title", "The lesson's title.")
        self.title.textEdited.connect(lambda title: self._change(title=title))
        self.list = describe(
            QListWidget(), "Steps of the lesson", "Choose a step, to edit its words or to move it."
        )
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._show_step)
        tip = f"What the step says. Up to {_ADVISED_LENGTH} characters fit well."
        self.words = describe(QPlainTextEdit(tabChangesFocus=True), "Words of the step", tip)
        self.words.textChanged.connect(self._reword)
        self.switches = {
            "predict": Switch("Predict", "Ask first, and keep the answer back until Reveal."),
            "caption": Switch("Caption", "Show the screen's own caption as well."),
        }
        row = QHBoxLayout()
        self.switches["predict"].accept = self._set_predict
        self.switches["caption"].accept = lambda shown: self._change_step(caption=shown)
        for switch in self.switches.values():
            row.addWidget(switch)
        row.addStretch()
        self._for_a_step = [
            button("Up", "Move this step earlier.", partial(self._move, -1)),
            button("Down", "Move this step later.", partial(self._move, 1)),
            button("Remove", "Take this step out.", self._remove),
            button("Try it", "Give the lesson from this step.", self._try),
            button("Save…", "Write the lesson to a file.", self._ask, "primary"),
        ]
        for control in self._for_a_step[:3]:
            row.addWidget(control)
        tip = "Set up the main window as the next step should be, and then press this."
        for control in (button("Add this view", tip, self.view_asked.emit), *self._for_a_step[3:]):
            self.buttons.addWidget(control)
        for control in self.findChildren(QPushButton):
            control.setAutoDefault(False)
        self.outcome = plain_label(style="muted", wrap=True)
        self.body.addWidget(self.title)
        self.body.addWidget(self.list, 3)
        self.body.addWidget(self.words, 2)
        self.body.addLayout(row)
        self.body.addWidget(self.outcome)
        self.resize(theme.px(560), theme.px(480))
        self._list_steps(0)

    def append(self, steps: Sequence[Step], title: str = "") -> None:
        before = self._lesson.steps
        if title and not before:
            self.title.setText(title)
        self._change(steps=(*before, *steps), title=self.title.text())
        self._list_steps(len(before))
        self.words.setFocus()
        self.words.selectAll()

    @property
    def _step(self) -> Step:
        return self._lesson.steps[self.list.currentRow()]

    def _change(self, **changes: Any) -> None:
        self._lesson = replace(self._lesson, **changes)
        self.outcome.clear()
        self.edited.emit(self._lesson)

    def _change_step(self, **changes: Any) -> None:
        steps, row = list(self._lesson.steps), self.list.currentRow()
        steps[row] = replace(steps[row], **changes)
        self._change(steps=tuple(steps))
        self.list.item(row).setText(_line(row, steps[row]))

    def _set_predict(self, asks: bool) -> None:
        step = self._step
        if not asks:
            pause = self._pauses.get(id(step.scene), step.pause_after or None)
            self._change_step(predict=False, pause_after=pause)
            return
        self._pauses[id(step.scene)], pause = step.pause_after, step.question_pause
        self._change_step(predict=True, pause_after=pause)
        place = f"after {counted(pause, step.scene.settings.unit)}" if pause else "at the start"
        self.outcome.setText(f"While you ask, the run waits {place}. Reveal runs it to the end.")

    def _reword(self) -> None:
        text = " ".join(self.words.toPlainText().split())
        self._change_step(text=text or self._step.scene.entry.question)
        if len(text) > _ADVISED_LENGTH:
            self.outcome.setText(
                f"This step has {len(text):,} characters. More than {_ADVISED_LENGTH} may not fit "
                "under the picture, so think about splitting it."
            )

    def _move(self, places: int) -> None:
        steps, row = list(self._lesson.steps), self.list.currentRow()
        target = min(max(row + places, 0), len(steps) - 1)
        steps.insert(target, steps.pop(row))
        self._change(steps=tuple(steps))
        self._list_steps(target)

    def _remove(self) -> None:
        steps, row = self._lesson.steps, self.list.currentRow()
        self._change(steps=steps[:row] + steps[row + 1 :])
        self._list_steps(min(row, len(steps) - 2))

    def _try(self) -> None:
        self.tried.emit(self.list.currentRow())
        self.accept()

    def _ask(self) -> None:
        ask_where_to_save(self, "lesson.toml", self.save_asked.emit)

    def _list_steps(self, chosen: int) -> None:
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems([_line(*numbered) for numbered in enumerate(self._lesson.steps)])
            self.list.setCurrentRow(chosen)
        self._show_step(self.list.currentRow())

    def _show_step(self, row: int) -> None:
        for control in (self.words, *self.switches.values(), *self._for_a_step):
            control.setEnabled(row >= 0)
        with QSignalBlocker(self.words):
            self.words.setPlainText(self._lesson.steps[row].text if row >= 0 else "")
        for name, switch in self.switches.items():
            switch.show_value(row >= 0 and getattr(self._lesson.steps[row], name))


def _line(row: int, step: Step) -> str:
    return f"{row + 1}.  {step.scene.entry.title}: {step.text}"
