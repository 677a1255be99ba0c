"""The ways to bring numbers to the Diagnosis screen."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.view.screen import Request

_WAYS = (
    ("Open…", "Open a file of numbers, or several.", Request.OPEN),
    ("Paste", "Diagnose the numbers on the clipboard.", Request.PASTE),
    ("Open a folder…", "Diagnose every file in a folder, such as a class's.", Request.OPEN_FOLDER),
)


def ways_in(ask: Callable[[Request], object]) -> list[QPushButton]:
    return [button(text, tip, partial(ask, request)) for text, tip, request in _WAYS]


class Invitation(QFrame):
    def __init__(self, ask: Callable[[Request], object]) -> None:
        super().__init__()
        self.setObjectName("invitation")
        words = FitLabel(theme.CAPTION, bold=True)
        words.setText("Try your own numbers: drop them here.")
        row = QHBoxLayout(self)
        row.setContentsMargins(11, 5, 6, 5)
        row.addWidget(words, 1)
        for way in ways_in(ask):
            row.addWidget(way)
