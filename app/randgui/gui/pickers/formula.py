"""The editor for a formula, and the part of a picker that leads to it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPlainTextEdit, QTextEdit, QWidget

from randgui.engine.formulas.tree import Mistake
from randgui.engine.run.experiment import Answer
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.gui import theme
from randgui.gui.job import Job
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import Choice, button
from randgui.gui.widgets.labels import FitLabel, plain_label

TYPE_A_FORMULA, _TYPED = "type a formula", "typed formula"
PAUSE_MILLISECONDS = 350  # in the typing, after which the picture follows
_TYPE_SIZE, _WIDTH, _LINES = 26, 800, 3
_CLEAR = QPoint(8, 34)  # of the window's corner, with room for a frame
_SIGNS = "+ - * / ^ mod xor << >>, and frac, floor, round, abs, min, max, sqrt, exp, log, sin, cos."


@dataclass(frozen=True)
class Purpose:
    """What a formula is for. A second field, if there is one, is joined to its text."""

    title: str
    rule: str
    examples: Mapping[str, str]
    check: Callable[[str], str]  # is quick, and gives the text of the setting
    preview: Callable[[str], str]  # may be slow
    second_label: str = ""
    joint: str = ""
    second_hint: str = ""


class _Box(QPlainTextEdit):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter uses the formula, and Shift+Enter starts a new line."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        else:
            event.ignore()


class FormulaEditor(Dialog):
    """Each formula that works is offered at once, so the screen keeps the last good picture."""

    def __init__(
        self, parent: QWidget, purpose: Purpose, text: str, offer: Callable[[str], object]
    ) -> None:
        super().__init__(parent, purpose.title, "Cancel")
        self._purpose, self._offer = purpose, offer
        self._job, self._leaving, self._good = Job(self), False, False
        self._pause = QTimer(self, interval=PAUSE_MILLISECONDS, singleShot=True)
        self.box = describe(_Box(tabChangesFocus=True), "Formula", purpose.rule)
        self.box.setStyleSheet(f"font-size: {theme.px(_TYPE_SIZE)}px")
        self.box.setFixedHeight(round(theme.px(_TYPE_SIZE) * 1.17 * _LINES) + 16)
        self.second = describe(QLineEdit(), purpose.second_label, purpose.second_hint)
        self.second.setPlaceholderText(purpose.second_hint)
        self.second.setStyleSheet(f"font-size: {theme.px(theme.HEADING)}px")
        self.result_text = FitLabel(theme.HEADING, lines=2.1)
        self.result_text.setAccessibleName("Result")
        self.use = button("Use it", "Keep this formula (Enter).", self._use, "primary")
        self._lay_out()
        self._job.progressed.connect(self._show_preview)
        self._pause.timeout.connect(self._apply)
        self.finished.connect(self._stop)
        self.box.textChanged.connect(self._check)
        self.second.textChanged.connect(self._check)
        self.show_text(text)

    def _lay_out(self) -> None:
        purpose = self._purpose
        self.setMinimumWidth(min(theme.px(_WIDTH), self.screen().availableSize().width() - 40))
        self.say(f"{purpose.rule} You can use {_SIGNS}", "muted")
        examples = QHBoxLayout()
        for title, text in purpose.examples.items():
            examples.addWidget(one := button(title, text, partial(self.show_text, text)))
            one.setAutoDefault(False)
        self.body.addLayout(examples)
        self.body.addWidget(self.box)
        if purpose.second_label:
            row = QHBoxLayout()
            row.addWidget(plain_label(purpose.second_label, "muted"))
            row.addWidget(self.second, 1)
            self.body.addLayout(row)
        self.body.addWidget(self.result_text)
        self.buttons.addWidget(self.use)
        self.use.setDefault(True)
        self.box.setFocus()

    def show_text(self, text: str) -> None:
        main, _, second = (
            text.partition(self._purpose.joint) if self._purpose.joint else (text, "", "")
        )
        if second and self._purpose.check(main) == text:
            second = ""  # it is the usual one, which may not suit the next formula
        self.box.setPlainText(main)
        self.second.setText(second)
        self.box.moveCursor(QTextCursor.MoveOperation.End)

    @property
    def _text(self) -> str:
        second = self.second.text().strip()
        return self.box.toPlainText() + (self._purpose.joint + second if second else "")

    def _check(self) -> None:
        self._stop()
        self._good = self._leaving = False
        self.box.setExtraSelections([])
        try:
            self._purpose.check(self._text)
        except InputError as error:
            self._complain(error)
        else:
            self.use.setEnabled(True)
            self._job.start(partial(Answer, self._purpose.preview, self._text))

    def _show_preview(self) -> None:
        report = self._job.report
        if report.error:
            self._complain(report.error)
        elif report.snapshot is not None and not self._good:
            self._good = True
            self._say(report.snapshot, "text")
            self._pause.start()
            if self._leaving:
                self._use()

    def _apply(self) -> bool:
        try:
            self._offer(self._purpose.check(self._text))
        except InputError as error:  # this screen cannot take it
            self._complain(error)
            return False
        return True

    def _use(self) -> None:
        """Keep the formula. If its trial is still running, the trial's result decides."""
        self._leaving = True
        if self._good and self._apply():
            self.accept()

    def _stop(self) -> None:
        self._pause.stop()
        self._job.reset()

    def _say(self, text: str, role: str) -> None:
        self.result_text.role = role
        self.result_text.setText(text)

    def _complain(self, error: Exception) -> None:
        message, text = str(error), self.box.toPlainText()
        self._say(f"⚠  {with_full_stop(message)}", "error")
        self.use.setEnabled(False)
        if isinstance(error, Mistake) and error.place[0] < len(text):
            mark = QTextEdit.ExtraSelection()
            cursor, look = self.box.textCursor(), QTextCharFormat()
            start, stop = (
                len(text[:end].encode("utf-16-le", "replace")) // 2 for end in error.place
            )
            cursor.setPosition(start)
            cursor.setPosition(stop, QTextCursor.MoveMode.KeepAnchor)
            look.setBackground(theme.colour("error", 0.22))
            look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            look.setUnderlineColor(theme.colour("error"))
            mark.cursor, mark.format = cursor, look
            self.box.setExtraSelections([mark])


class FormulaPicker(Section):
    """A list of choices that ends with "Type a formula…". A subclass gives `show_value`."""

    def __init__(self, purpose: Purpose, choice: Choice) -> None:
        super().__init__()
        self.accept: Callable[[Any], object] = lambda value: None
        self._purpose, self._value, self._typed_one = purpose, "", False
        self.choice = self.add(choice)
        choice.offer({_TYPED: ""}, first=True)
        choice.offer({TYPE_A_FORMULA: "Type a formula…"})
        self.edit_button = self.add(
            button("Edit the formula…", "Change it, and see the result at once.", self._open_editor)
        )

    def show_value(self, text: str) -> None:
        raise NotImplementedError

    def show_formula(self, text: str, title: str) -> None:
        """`text` is the setting in force. It has a `title` only if it is a formula."""
        self._value, self._typed_one = text, bool(title)
        self.choice.retitle(_TYPED, title, listed=self._typed_one)
        self.edit_button.setVisible(self._typed_one)
        if self._typed_one:
            self.choice.show_value(_TYPED)

    def offer(self, value: object) -> None:
        self.accept(str(value))
        self.show_value(str(value))

    def choosing(self, choose: Callable[[Any], object]) -> Callable[[Any], object]:
        """`choose` is given every choice but those of a formula."""

        def chosen(choice: object) -> None:
            if choice == TYPE_A_FORMULA:
                self._open_editor()
            elif choice != _TYPED:
                choose(choice)

        return chosen

    def first_formula(self) -> str:
        return next(iter(self._purpose.examples.values()))

    def _open_editor(self) -> None:
        self.show_value(before := self._value)
        start = before if self._typed_one else self.first_formula()
        editor = FormulaEditor(self.window(), self._purpose, start, self.offer)
        editor.rejected.connect(partial(self._go_back_to, before))
        editor.adjustSize()  # and into the corner, so that the picture shows beside it
        editor.move(self.window().geometry().bottomRight() - editor.rect().bottomRight() - _CLEAR)
        editor.open()

    def _go_back_to(self, value: str) -> None:
        if value != self._value:
            self.offer(value)
