"""The column of controls beside each screen's picture."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QScrollArea, QVBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.theme.style import icon
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label

W = TypeVar("W", bound=QWidget)
_WIDTH = 228


class Section(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(6)

    @property
    def empty(self) -> bool:
        return self._column.count() == 0

    def add(self, widget: W, *, gap: bool = False) -> W:
        if gap:
            self._column.addSpacing(8)
        self._column.addWidget(widget)
        return widget

    def add_heading(self, text: str, *, gap: bool = False) -> None:
        self.add(plain_label(text, "heading"), gap=gap)


class ControlPanel(QScrollArea):
    """A few controls in `main`, and the rest folded away in `more`."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("controls")
        theme.follow(self, lambda: self.setFixedWidth(theme.px(_WIDTH)))
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.main, self.more = Section(), Section()
        self.fold = button("More", "Show or hide the other controls.", self._toggle, "fold")
        content = QWidget()
        content.setObjectName("controlsContent")
        column = QVBoxLayout(content)
        theme.follow(self, lambda: column.setContentsMargins(*map(theme.px, (14, 16, 14, 8))))
        column.setSpacing(8)
        for part in (self.main, self.fold, self.more):
            column.addWidget(part)
        column.addStretch()
        self.setWidget(content)
        self._toggle()

    def press_main_button(self) -> None:
        """The last that is on offer, since a second appears only as the next thing to do."""
        buttons = self.main.findChildren(QPushButton, "primary")
        for main in [one for one in buttons if not one.isHidden()][-1:]:
            main.click()

    def _toggle(self) -> None:
        self.more.setHidden(not self.more.isHidden())
        self.fold.setIcon(icon("folded" if self.more.isHidden() else "unfolded"))
