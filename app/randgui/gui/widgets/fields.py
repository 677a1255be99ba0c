"""Controls that each edit one setting.

Qt's spin boxes cannot hold 2³¹ and misread decimal commas, so numbers are typed as text.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QWidget,
)

from randgui.engine.errors import InputError
from randgui.engine.notation import compact
from randgui.engine.parsing import parse_integer
from randgui.engine.settings import ENDLESS, MOST_SAMPLES, parse_as
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.labels import plain_label

_LABEL_WIDTH = 62


def button(text: str, tip: str, action: Callable[[], object], style: str = "") -> QPushButton:
    result = describe(QPushButton(text), text, tip)
    result.setObjectName(style)
    # A click leaves the focus alone, so that Space still means play and pause.
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    result.clicked.connect(lambda: action())
    return result


class Field(QWidget):
    """A labelled editor. If `accept` refuses the new value, the reason is shown underneath."""

    def __init__(self, label: str, editor: QWidget) -> None:
        super().__init__()
        self.accept: Callable[[Any], object] = lambda value: None
        self.problem = plain_label(style="problem", wrap=True)
        self._editor = editor
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        if label:
            name = plain_label(label, "muted")
            name.setMinimumWidth(_LABEL_WIDTH)
            grid.addWidget(name, 0, 0)
            grid.addWidget(editor, 0, 1)
        else:
            grid.addWidget(editor, 0, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.addWidget(self.problem, 1, 0, 1, 2)
        self.problem.hide()

    def show_value(self, value: Any) -> None:
        raise NotImplementedError

    def mark(self, problem: str = "") -> None:
        if problem != self.problem.text():
            self.problem.setText(problem)
            self.problem.setVisible(bool(problem))
            self._editor.setProperty("invalid", bool(problem))
            self._editor.style().polish(self._editor)

    def _offer(self, read: Callable[[], Any]) -> None:
        try:
            self.accept(read())
        except InputError as error:
            self.mark(str(error))
        else:
            self.mark()


class _Entry(QLineEdit):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Once an entry is made, Space goes back to meaning play and pause.
        if event.key() == Qt.Key.Key_Space and not self.isModified():
            event.ignore()
        else:
            super().keyPressEvent(event)


class TextField(Field):
    def __init__(
        self,
        label: str,
        tip: str,
        parse: Callable[[str], Any] = parse_integer,
        write: Callable[[Any], str] = compact,
        name: str = "",
    ) -> None:
        self.entry = describe(_Entry(), name or label, tip)
        super().__init__(label, self.entry)
        self._parse, self._write = parse, write
        self.entry.editingFinished.connect(self._commit)

    def read(self) -> Any:
        return self._parse(self.entry.text())

    def show_value(self, value: Any) -> None:
        self.entry.setText(self._write(value))
        self.entry.setCursorPosition(0)
        self.mark()

    def _commit(self) -> None:
        if self.entry.isModified():
            self.entry.setModified(False)
            self._offer(self.read)


class Switch(Field):
    def __init__(self, label: str, tip: str) -> None:
        self.box = describe(QCheckBox(label), label, tip)
        super().__init__("", self.box)
        self.box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.box.clicked.connect(lambda: self._offer(self.box.isChecked))

    def show_value(self, value: bool) -> None:
        self.box.setChecked(value)


class Choice(Field):
    def __init__(self, label: str, tip: str, titles: Mapping[Any, str], name: str = "") -> None:
        self.box = describe(QComboBox(), name or label, tip)
        super().__init__(label, self.box)
        self._values = list(titles)
        self.box.addItems(list(titles.values()))
        self.box.setItemDelegate(QStyledItemDelegate(self.box))  # the default ignores style sheets
        self.box.setMaxVisibleItems(20)
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.box.activated.connect(lambda index: self._offer(lambda: self._values[index]))

    def explain(self, tips: Mapping[Any, str]) -> None:
        for value, tip in tips.items():
            self.box.setItemData(self._values.index(value), tip, Qt.ItemDataRole.ToolTipRole)

    def show_value(self, value: Any) -> None:
        self.box.setCurrentIndex(self._values.index(value))
        self.mark()


def total_field(label: str) -> TextField:
    """The length of a run, which may be endless."""
    return TextField(
        label,
        f"How many to draw: 10,000, 1e7, 10^10, up to {compact(MOST_SAMPLES)}; or {ENDLESS}.",
        partial(parse_as, int | None),
        lambda total: (
            ENDLESS if total is None else compact(total) if total >= 10**9 else f"{total:,}"
        ),
    )
