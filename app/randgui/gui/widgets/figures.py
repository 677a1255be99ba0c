"""A small table of live figures, and the wording of figures that several screens show."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.fit import Fit
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.support.notation import decimals_for, fixed, p_value
from randgui.gui import theme

VERDICT_ROLES = {
    Verdict.PASS: "good",
    Verdict.SUSPECT: "warning",
    Verdict.FAIL: "error",
    Verdict.SKIPPED: "muted",
}
_GAP = 12


class Cell(NamedTuple):
    text: str
    role: str = "text"
    bold: bool = False


Row = Sequence[Cell | str]


def muted(*texts: str) -> list[Cell]:
    return [Cell(text, "muted") for text in texts]


def observed(figure: Compared, scale: float = 1, unit: str = "") -> str:
    if math.isnan(figure.observed):
        return "–"
    return fixed(scale * figure.observed, decimals_for(scale * figure.spread, 1)) + unit


def expected(figure: Compared, scale: float = 1, unit: str = "") -> str:
    decimals = decimals_for(scale * figure.spread, 1)
    value = fixed(scale * figure.expected, decimals)
    if figure.expected == round(figure.expected):
        value = fixed(scale * figure.expected)
    spread = f" ± {fixed(scale * figure.spread, decimals)}" if figure.spread > 0 else ""
    return value + spread + unit


def fit_cell(fit: Fit) -> Cell:
    if fit.p is None:
        return Cell("too few yet", "muted")
    value = "∞" if math.isinf(fit.statistic) else fixed(fit.statistic)
    word = "too good" if fit.too_good else fit.verdict
    return Cell(f"{value}: {word}", VERDICT_ROLES[fit.verdict], True)


def expected_fit(fit: Fit) -> str:
    return "" if fit.p is None else f"{fit.degrees} ± {math.sqrt(2 * fit.degrees):.0f}"


def fit_words(fit: Fit, law: str) -> str:
    """What follows a subject such as "The histogram"."""
    if fit.p is None:
        return f"cannot be tested against the {law} law on these samples"
    if fit.too_good:
        return f"fits the {law} law more closely than chance allows ({p_value(fit.p_too_good)})"
    verb = {
        Verdict.PASS: "passes the test for",
        Verdict.SUSPECT: "may depart from",
        Verdict.FAIL: "does not follow",
    }[fit.verdict]
    return f"{verb} the {law} law ({p_value(fit.p)})"


class FigureTable(QWidget):
    """Its text shrinks rather than clips."""

    def __init__(self, rows: int, *, left: int = 1, grows: bool = False) -> None:
        """`left` columns are set left, and the rest right. One that `grows` fills its room."""
        super().__init__()
        self._left, self._largest = left, 1.25 if grows else 1.0
        self.rows: list[list[Cell]] = []
        self._room = rows
        self._widths: list[int] = []
        policy = QSizePolicy.Policy
        self.setSizePolicy(policy.Ignored, policy.Ignored if grows else policy.Maximum)
        theme.current.changed.connect(self._restyle)

    def _restyle(self) -> None:
        self.show_rows(self.rows)
        self.updateGeometry()

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.rows = [[Cell(c) if isinstance(c, str) else c for c in row] for row in rows]
        self.setAccessibleName("; ".join(", ".join(c.text for c in row) for row in self.rows))
        metrics = [QFontMetrics(theme.font(bold=bold)) for bold in (False, True)]
        self._widths = [
            _GAP + max(metrics[cell.bold].horizontalAdvance(cell.text) for cell in column)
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
        wide, tall = sum(self._widths) - _GAP, line * len(self.rows)
        shrink = min(self._largest, self.width() / wide, self.height() / tall)
        spare = (self.width() / shrink - sum(self._widths) + _GAP) / (len(self._widths) - 1)
        height = self.height() / shrink / len(self.rows)
        with QPainter(self) as painter:
            painter.scale(shrink, shrink)
            for number, row in enumerate(self.rows):
                box = QRectF(0, number * height, self._widths[0] - _GAP, height)
                for column, cell in enumerate(row):
                    if column:
                        box = QRectF(box.right(), box.top(), self._widths[column] + spare, height)
                    painter.setFont(theme.font(bold=cell.bold))
                    painter.setPen(theme.colour(cell.role))
                    left = column < self._left
                    side = Qt.AlignmentFlag.AlignLeft if left else Qt.AlignmentFlag.AlignRight
                    flags = side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
                    painter.drawText(box.adjusted(_GAP * bool(column), 0, 0, 0), flags, cell.text)
