"""Controls that each edit one setting.

Qt's spin boxes cannot hold 2³¹ and misread decimal commas, so numbers are typed as text.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLineEdit,
    QListView,
    QPushButton,
    QStyledItemDelegate,
    QTabBar,
    QWidget,
)

from randgui.engine.run.settings import ENDLESS, MOST_SAMPLES, parse_as
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import compact
from randgui.engine.support.parsing import parse_decimal, parse_integer
from randgui.gui import theme
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.labels import FitLabel, plain_label

_LABEL_WIDTH = 65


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
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        if label:
            theme.follow(self, lambda: grid.setColumnMinimumWidth(0, theme.px(_LABEL_WIDTH)))
            grid.addWidget(plain_label(label, "muted"), 0, 0)
            grid.addWidget(editor, 0, 1)
        else:
            grid.addWidget(editor, 0, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.addWidget(self.problem, 2, 0, 1, 2)
        self.problem.hide()

    @property
    def refused(self) -> bool:
        """Whether it shows an entry that is not in force."""
        return bool(self.problem.text())

    def add_below(self, widget: QWidget) -> None:
        self._grid.addWidget(widget, 1, 0, 1, 2)

    def show_value(self, value: Any) -> None:
        raise NotImplementedError

    def mark(self, problem: str = "") -> None:
        if problem != self.problem.text():
            self.problem.setText(problem)
            self.problem.setVisible(bool(problem))
            self._editor.setProperty("invalid", bool(problem))
            self._editor.style().polish(self._editor)

    def _offer(self, read: Callable[[], Any]) -> None:
        self._attempt(lambda: self.accept(read()))

    def _attempt(self, change: Callable[[], object]) -> None:
        try:
            change()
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
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                event.accept()  # or a dialog would take it for its default button
                if not self.property("invalid"):
                    self._leave()

    def _leave(self) -> None:
        """Give the focus to the page, so that single keys work again. A dialog has no such page."""
        page = self.parentWidget()
        while page and page.focusPolicy() != Qt.FocusPolicy.ClickFocus:
            page = page.parentWidget()
        if page:
            page.setFocus()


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


class _Box(QComboBox):
    _note: FitLabel | None = None

    def add_note(self) -> FitLabel:
        """A few lines under the open list."""
        self._note = FitLabel(theme.SMALL, "muted", lines=4.2)
        self._note.setObjectName("note")
        self._note.setContentsMargins(8, 0, 6, 0)
        self._popup = self.view().window()  # kept, or PySide takes its layout for deleted
        layout = self._popup.layout()
        assert layout is not None
        layout.addWidget(self._note)
        return self._note

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # or scrolling the controls would change whichever passes under the mouse

    def showPopup(self) -> None:
        super().showPopup()
        if self._note:  # Qt sizes the list without it
            popup, room = self._popup, self.screen().availableGeometry()
            popup.resize(popup.width(), min(popup.height() + self._note.height(), room.height()))
            popup.move(popup.x(), min(popup.y(), room.bottom() - popup.height()))


class Choice(Field):
    def __init__(self, label: str, tip: str, titles: Mapping[Any, str], name: str = "") -> None:
        self.box = describe(_Box(), name or label, tip)
        super().__init__(label, self.box)
        self._values = list(titles)
        self.box.addItems(list(titles.values()))
        self.box.setItemDelegate(QStyledItemDelegate(self.box))  # the default ignores style sheets
        self.box.setMaxVisibleItems(26)
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.box.activated.connect(lambda index: self._offer(lambda: self._values[index]))

    def offer(self, titles: Mapping[Any, str], *, first: bool = False) -> None:
        """Add those that it lacks."""
        for value in [value for value in titles if value not in self._values]:
            row = 0 if first else len(self._values)
            self._values.insert(row, value)
            self.box.insertItem(row, titles[value])

    def retitle(self, value: Any, title: str, *, listed: bool = True) -> None:
        row, view = self._values.index(value), self.box.view()
        assert isinstance(view, QListView)
        self.box.setItemText(row, title)
        view.setRowHidden(row, not listed)

    def explain(self, notes: Mapping[Any, str]) -> None:
        """Show a note under the open list, on whichever item is pointed at."""
        note = self.box.add_note()
        self.box.highlighted.connect(lambda index: note.setText(notes.get(self._values[index], "")))

    def show_value(self, value: Any) -> None:
        self.box.setCurrentIndex(self._values.index(value))
        self.mark()


class Tabs(Field):
    def __init__(self, name: str, tip: str, titles: Mapping[Any, str]) -> None:
        self.bar = describe(QTabBar(drawBase=False, expanding=False), name, tip)
        super().__init__("", self.bar)
        self._values = list(titles)
        for title in titles.values():
            self.bar.addTab(title)
        self.bar.currentChanged.connect(lambda index: self._offer(lambda: self._values[index]))

    def show_value(self, value: Any) -> None:
        with QSignalBlocker(self.bar):
            self.bar.setCurrentIndex(self._values.index(value))


def decimal_text(value: float) -> str:
    return f"{value:.15g}"


def decimal_field(label: str, tip: str) -> TextField:
    return TextField(label, tip, parse_decimal, decimal_text)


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
