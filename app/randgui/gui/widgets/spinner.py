"""A sign, over the middle of a widget, that something is being waited for."""

import time

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from randgui.gui import theme

_UNNOTICED_SECONDS = 0.35  # a shorter wait is not worth a flash


class Spinner(QWidget):
    """It turns for as long as `say` keeps being called."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._since: float | None = None
        self.hide()

    def say(self, text: str, over: QRectF) -> None:
        """Show the spinner with this text. An empty text hides it."""
        self.setAccessibleName(text)
        self._since = (self._since or time.monotonic()) if text else None
        shown = self._since is not None and time.monotonic() - self._since >= _UNNOTICED_SECONDS
        self.setVisible(shown)
        if shown:
            width = QFontMetrics(theme.font(theme.CAPTION)).horizontalAdvance(text)
            box = QRectF(0, 0, width + theme.px(76), theme.px(52))
            box.moveCenter(over.center())
            self.setGeometry(box.toRect())
            self.raise_()
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        box, unit = QRectF(self.rect()).adjusted(1, 1, -1, -1), theme.current.scale
        ring = QRectF(20 * unit, box.center().y() - 11 * unit, 22 * unit, 22 * unit)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.colour("accent"))
            painter.setBrush(theme.colour("surface"))
            painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
            painter.setPen(QPen(theme.colour("accent"), 3 * unit, c=Qt.PenCapStyle.RoundCap))
            painter.drawArc(ring, round(-time.monotonic() % 1 * 360 * 16), 270 * 16)
            painter.setPen(theme.colour("text"))
            painter.setFont(theme.font(theme.CAPTION))
            words = box.adjusted(54 * unit, 0, 0, 0)
            painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, self.accessibleName())
