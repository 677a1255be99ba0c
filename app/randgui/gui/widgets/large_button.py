"""A button for a game, which can be seen from the back of a room."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from randgui.gui import theme
from randgui.gui.widgets.describe import describe


class LargeButton(QPushButton):
    def __init__(self, text: str, tip: str, action: Callable[[], object], style: str) -> None:
        super().__init__(text)
        describe(self, text, tip)
        self.setObjectName(style)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: action())
        theme.follow(self, self.restyle)

    def restyle(self) -> None:
        self.setStyleSheet(f"QPushButton {{ font-size: {theme.px(theme.TITLE, self)}px }}")
