"""The column of controls beside each screen's picture."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from randgui.gui import theme
from randgui.gui.theme.style import icon
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label

W = TypeVar("W", bound=QWidget)
_WIDTH, _GAP = 228, 8


class Section(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.members: list[QWidget] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(6)

    def add(self, widget: W, *, gap: bool = False) -> W:
        if gap and isinstance(widget, QPushButton):
            self._column.addSpacing(_GAP)
        elif gap:  # as a margin, it goes when the widget is hidden
            widget.setContentsMargins(0, _GAP, 0, 0)
        self._column.addWidget(widget)
        self.members.append(widget)
        return widget

    def add_heading(self, text: str, *, gap: bool = False) -> None:
        self.add(plain_label(text, "heading"), gap=gap)


class ControlPanel(QScrollArea):
    """A few controls in `main`, and the rest folded away in `more`."""

    def __init__(self, reset: Callable[[], object]) -> None:
        super().__init__()
        self.setObjectName("controls")
        theme.follow(self, lambda: self.setFixedWidth(theme.px(_WIDTH)))
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.main, self.more = Section(), Section()
        self.fold = button("More", "Show or hide the other controls.", self._toggle, "fold")
        self.reset = button("Reset", "Make this screen as it first opens.", reset, "quiet")
        self._unfolded = False
        self._in_sight: list[QWidget] | None = None
        content = QWidget()
        content.setObjectName("controlsContent")
        column = QVBoxLayout(content)
        theme.follow(self, lambda: column.setContentsMargins(*map(theme.px, (14, 16, 14, 8))))
        column.setSpacing(8)
        row = QHBoxLayout()
        row.addWidget(self.fold, 1)
        row.addWidget(self.reset, 0, Qt.AlignmentFlag.AlignRight)
        column.addWidget(self.main)
        column.addLayout(row)
        column.addWidget(self.more)
        column.addStretch()
        self.setWidget(content)
        theme.follow(self, self._show_more)

    def keep_in_sight(self, controls: list[QWidget]) -> None:
        """Show these controls even while `more` is folded, since they are not at their defaults."""
        if controls != self._in_sight:
            self._in_sight = controls
            self._show_more()

    @property
    def main_button(self) -> QPushButton | None:
        """The last that is on offer, since a second appears only as the next thing to do."""
        buttons = self.main.findChildren(QPushButton, "primary")
        return next((one for one in reversed(buttons) if not one.isHidden()), None)

    def _toggle(self) -> None:
        self._unfolded = not self._unfolded
        if self.more.isAncestorOf(QApplication.focusWidget() or self):
            self.fold.setFocus()
        self._show_more()

    def _show_more(self) -> None:
        self.fold.setIcon(icon("unfolded" if self._unfolded else "folded"))
        self.fold.setVisible(bool(self.more.members))
        for control in self.more.members:
            in_use = control.isAncestorOf(QApplication.focusWidget() or self)
            control.setVisible(self._unfolded or in_use or control in (self._in_sight or ()))
