"""The plain panel that each picture sits on."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.legend import Legend


class Card(QFrame):
    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(12, 7, 12, 5)
        self.column.setSpacing(0)
        for part in parts:
            self.column.addWidget(part, 1)

    def add_row(self, *widgets: tuple[QWidget, int]) -> None:
        """Each widget comes with its stretch."""
        row = QHBoxLayout()
        row.setSpacing(8)
        for widget, stretch in widgets:
            row.addWidget(widget, stretch)
        self.column.addLayout(row)


class TitledCard(Card):
    """A heading and a legend over one picture."""

    def __init__(self, title: str, picture: QWidget) -> None:
        super().__init__()
        self.heading, self.legend = FitLabel(bold=True, insists=True), Legend()
        self.heading.setText(title)
        self.add_row((self.heading, 1), (self.legend, 0))
        self.column.addWidget(picture, 1)


def side_by_side(*parts: QWidget) -> QWidget:
    """In equal shares."""
    row = QHBoxLayout(holder := QWidget())
    row.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        row.addWidget(part, 1)
    return holder
