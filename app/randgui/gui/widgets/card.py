"""The plain panel that each picture sits on."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.legend import Legend
from randgui.gui.widgets.row import SharedRow


class Card(QFrame):
    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self.column = QVBoxLayout(self)
        theme.follow(self, lambda: self.column.setContentsMargins(theme.px(11), 7, theme.px(11), 5))
        self.column.setSpacing(0)
        for part in parts:
            self.column.addWidget(part, 1)

    def add_row(self, *widgets: QWidget) -> SharedRow:
        self.column.addLayout(row := SharedRow(*widgets))
        return row


class TitledCard(Card):
    """A heading and a legend over one picture."""

    def __init__(self, title: str, picture: QWidget) -> None:
        super().__init__()
        self.heading, self.legend = FitLabel(bold=True), Legend()
        self.heading.setText(title)
        self.add_row(self.heading, self.legend)
        self.column.addWidget(picture, 1)


def side_by_side(*parts: QWidget) -> QWidget:
    """A row that gives each part an equal share."""
    row = QHBoxLayout(holder := QWidget())
    row.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        row.addWidget(part, 1)
    return holder
