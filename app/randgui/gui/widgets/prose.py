"""A few short paragraphs under headings, in the largest type that fits."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.gui import theme

Section = tuple[str, str]  # a heading and its text
_COMFORTABLE, _SMALLEST = 13, 8  # pixels
_FLAGS = int(Qt.TextFlag.TextWordWrap)


class Prose(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.versions: Sequence[Sequence[Section]] = [[]]
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_sections(self, *versions: Sequence[Section]) -> None:
        """The fullest version first. A later one is shown only if that would be hard to read."""
        self.versions = versions
        self.setAccessibleName(" ".join(f"{heading}: {text}" for heading, text in versions[0]))
        self.update()

    def fitted(self) -> tuple[Sequence[Section], int]:
        """The version to show, and its size in pixels."""
        largest = theme.px(theme.CAPTION, self)
        for sections in self.versions:
            least = _SMALLEST if sections is self.versions[-1] else theme.px(_COMFORTABLE, self)
            for size in range(largest, least - 1, -1):
                if self._boxes(sections, size)[-1].bottom() <= self.height():
                    return sections, size
        return self.versions[-1], _SMALLEST

    def _boxes(self, sections: Sequence[Section], size: int) -> list[QRect]:
        """Where each heading and each text goes."""
        boxes, top = [], 0
        for section in sections or [("", "")]:
            for text, bold in zip(section, (True, False), strict=True):
                metrics = QFontMetrics(theme.font(size, bold=bold, scaled=False))
                height = metrics.boundingRect(0, 0, self.width(), 0, _FLAGS, text).height()
                boxes.append(QRect(0, top, self.width(), height))
                top += height + (0 if bold else size * 2 // 3)
        return boxes

    def paintEvent(self, event: QPaintEvent) -> None:
        sections, size = self.fitted()
        texts = [text for section in sections for text in section]
        with QPainter(self) as painter:
            painter.setPen(theme.colour("text"))
            for place, (text, box) in enumerate(
                zip(texts, self._boxes(sections, size), strict=False)
            ):
                painter.setFont(theme.font(size, bold=place % 2 == 0, scaled=False))
                painter.drawText(box, _FLAGS, text)
