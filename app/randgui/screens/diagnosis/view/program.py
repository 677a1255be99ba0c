"""A short program that prints the user's numbers, with a button to copy it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QSizePolicy, QWidget

from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.view.panel import Panel
from randgui.screens.diagnosis.caption import program_of
from randgui.screens.diagnosis.experiment import (
    DiagnosisMoment,
    DiagnosisSettings,
    DiagnosisSnapshot,
)

_SMALLEST, _LARGEST = 6, 28  # pixels
_FLAGS = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)


class Listing(QWidget):
    """Lines of code, never wrapped, in the largest type that fits."""

    def __init__(self) -> None:
        super().__init__()
        self.code = ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_code(self, code: str) -> None:
        self.code = code
        self.setAccessibleName(code)
        self.update()

    @property
    def _lines(self) -> str:
        return "\n".join(filter(None, self.code.splitlines()))

    def fitted_size(self) -> int:
        for size in range(theme.px(_LARGEST, self), _SMALLEST, -1):
            needed = QFontMetrics(theme.font(size, scaled=False)).size(0, self._lines)
            if needed.width() <= self.width() and needed.height() <= self.height():
                return size
        return _SMALLEST

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(theme.colour("text"))
            painter.setFont(theme.font(self.fitted_size(), scaled=False))
            painter.drawText(self.rect(), _FLAGS, self._lines)


class ProgramPanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    def build(self) -> QWidget:
        self.heading, self.listing = FitLabel(theme.CAPTION, bold=True), Listing()
        self.copy = button("Copy the program", "Copy it to the clipboard.", self._copy)
        top = QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.copy)
        card = Card()
        card.column.addLayout(top)
        card.column.addWidget(self.listing, 1)
        return card

    def clear(self, settings: DiagnosisSettings) -> None:
        self._show("")
        self.heading.clear()

    def draw(self, moment: DiagnosisMoment) -> None:
        self._show(program_of(moment))

    def _show(self, code: str) -> None:
        self.heading.setText(
            "This program prints the same numbers" if code else "No program is known"
        )
        self.copy.setVisible(bool(code) and self.drawing is not Drawing.STILL)
        self.listing.show_code(code)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.listing.code)
