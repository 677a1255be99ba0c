"""A small table of live figures."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.engine.support.cells import Cell, Row
from randgui.gui import theme

_GAP, _LARGEST_ALONE, _LOOSEST = 12, 2.8, 2.4


class FigureTable(QWidget):
    """Its text shrinks rather than clips."""

    def __init__(self, rows: int, *, left: int = 1, grows: bool = False) -> None:
        """`left` columns are set left, and the rest right. One that `grows` fills its room."""
        super().__init__()
        self._left, self._grows = left, grows
        self.rows: list[list[Cell]] = []
        self._room = rows
        self._widths: list[int] = []
        self.restyle()
        theme.current.changed.connect(self.restyle)

    def restyle(self) -> None:
        policy, alone = QSizePolicy.Policy, theme.is_zoomed(self)
        self._gap = theme.px(1.5 * _GAP) if alone else _GAP
        self._largest = _LARGEST_ALONE if alone else 1.25 if self._grows else 1.0
        self.setSizePolicy(policy.Ignored, policy.Ignored if self._largest > 1 else policy.Maximum)
        self.show_rows(self.rows)
        self.updateGeometry()

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.rows = [[Cell(c) if isinstance(c, str) else c for c in row] for row in rows]
        self.setAccessibleName("; ".join(", ".join(c.text for c in row) for row in self.rows))
        metrics = [QFontMetrics(theme.font(bold=bold)) for bold in (False, True)]
        self._widths = [
            self._gap + max(metrics[cell.bold].horizontalAdvance(cell.text) for cell in column)
            for column in zip(*self.rows, strict=True)
        ]
        if rows and len(rows) != self._room:
            self._room = len(rows)
            self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(100, self._room * (QFontMetrics(theme.font()).height() + 4) + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.rows:
            return
        line = QFontMetrics(theme.font()).height()
        wide, tall = sum(self._widths) - self._gap, line * len(self.rows)
        shrink = min(self._largest, self.width() / wide, self.height() / tall)
        spare = (self.width() / shrink - sum(self._widths) + self._gap) / (len(self._widths) - 1)
        height = min(self.height() / shrink / len(self.rows), _LOOSEST * line)
        with QPainter(self) as painter:
            painter.translate(0, (self.height() - shrink * height * len(self.rows)) / 2)
            painter.scale(shrink, shrink)
            for number, row in enumerate(self.rows):
                box = QRectF(0, number * height, self._widths[0] - self._gap, height)
                for column, cell in enumerate(row):
                    if column:
                        box = QRectF(box.right(), box.top(), self._widths[column] + spare, height)
                    painter.setFont(theme.font(bold=cell.bold))
                    painter.setPen(theme.colour(cell.role))
                    left = column < self._left
                    side = Qt.AlignmentFlag.AlignLeft if left else Qt.AlignmentFlag.AlignRight
                    flags = side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
                    painter.drawText(
                        box.adjusted(self._gap if column else 0, 0, 0, 0), flags, cell.text
                    )
