"""Text that stays plain text and never clips."""

import math

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from randgui.gui import theme

_SMALLEST = 9  # pixels; the least in which this typeface can still be read
_NARROWED = 85  # per cent of its width, as a last resort; the typeface is a wide one


def plain_label(text: str = "", style: str = "", *, wrap: bool = False) -> QLabel:
    """`style` is an object name in the style sheet."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setObjectName(style)
    label.setWordWrap(wrap)
    return label


class FitLabel(QLabel):
    """Takes the room it is given and shrinks its text to fit, so live figures move nothing."""

    def __init__(
        self,
        size: int = theme.BODY,
        role: str = "text",
        *,
        bold: bool = False,
        lines: float | None = 1,
        align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
    ) -> None:
        """With `lines` of None, it wraps within whatever height it is given."""
        super().__init__()
        self.role = role
        self._size, self._bold, self._lines = size, bold, lines or 1
        self._flags = int(align | Qt.AlignmentFlag.AlignVCenter)
        if lines is None or lines > 1:
            self._flags |= Qt.TextFlag.TextWordWrap
        self.setTextFormat(Qt.TextFormat.PlainText)
        policy = QSizePolicy.Policy
        self.setSizePolicy(policy.Ignored, policy.Fixed if lines else policy.Ignored)
        theme.current.changed.connect(self.updateGeometry)

    def take_lines(self, lines: float) -> None:
        self._lines = lines
        self.updateGeometry()

    def lines_for(self, text: str, width: int) -> int:
        """How many this text would take at full size."""
        metrics = QFontMetrics(theme.font(self._size, bold=self._bold, on=self))
        needed = metrics.boundingRect(0, 0, max(width, 50), 0, Qt.TextFlag.TextWordWrap, text)
        return max(1, round(needed.height() / metrics.lineSpacing()))

    def sizeHint(self) -> QSize:
        metrics = QFontMetrics(theme.font(self._size, bold=self._bold, on=self))
        width = metrics.horizontalAdvance(self.text()) + 4
        return QSize(width, math.ceil(self._lines * metrics.lineSpacing()) + 2)

    def minimumSizeHint(self) -> QSize:
        return QSize(10, self.sizeHint().height())

    def fitted(self) -> tuple[QFont, str]:
        """The largest type in which the text fits. If there is none, the text is cut short."""
        room, text = self.contentsRect(), self.text()
        smallest = min(self._size, round(_SMALLEST / theme.scale_on(self)))
        sizes = [(size, 0) for size in range(self._size, smallest - 1, -1)]
        for size, stretch in (*sizes, (smallest, _NARROWED)):
            font = theme.font(size, bold=self._bold, on=self)
            font.setStretch(stretch)
            metrics = QFontMetrics(font)
            needed = metrics.boundingRect(room, self._flags, text)
            if needed.width() <= room.width() and needed.height() <= room.height():
                return font, text
        width = int(room.width() * self._lines)
        return font, metrics.elidedText(text, Qt.TextElideMode.ElideRight, width)

    def paintEvent(self, event: QPaintEvent) -> None:
        font, text = self.fitted()
        with QPainter(self) as painter:
            painter.setPen(theme.colour(self.role))
            painter.setFont(font)
            painter.drawText(self.contentsRect(), self._flags, text)
