"""Park–Miller's whole period as a ring, which fills as its numbers are drawn."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QWidget

from randgui.engine.run.runner import Report
from randgui.engine.support.notation import fixed
from randgui.gui import theme
from randgui.gui.widgets.canvas import Canvas, write
from randgui.gui.widgets.card import Card
from randgui.screens.common.view.panel import Panel
from randgui.screens.convergence.exhaust import PERIOD, Exhausted
from randgui.screens.convergence.experiment import (
    ConvergenceMoment,
    ConvergenceSettings,
    ConvergenceSnapshot,
)

_RADIUS = 135.0


class PeriodPanel(Panel[ConvergenceSettings, ConvergenceSnapshot]):
    def build(self) -> QWidget:
        self.lap = Lap("Park–Miller's period")
        return Card(self.lap)

    def clear(self, settings: ConvergenceSettings) -> None:
        self.lap.draw(None)

    def draw(self, moment: ConvergenceMoment) -> None:
        self.lap.draw(moment.task or Report())


class Lap(Canvas):
    _report: Report[Exhausted] | None = None

    def draw(self, report: Report[Exhausted] | None) -> None:
        self._report = report
        self.update()

    def paint(self, painter: QPainter) -> None:
        if (report := self._report) is None:
            return
        box = QRectF(-_RADIUS, -_RADIUS, 2 * _RADIUS, 2 * _RADIUS)
        for role, share in (("chance", 1.0), ("accepted", report.done / PERIOD)):
            painter.setPen(QPen(theme.colour(role), 26, c=Qt.PenCapStyle.FlatCap))
            painter.drawArc(box, 90 * 16, -round(360 * 16 * share))
        seconds = f"{fixed(report.snapshot.seconds, 2)} seconds" if report.snapshot else "? seconds"
        write(painter, QPointF(0, -62), "Park–Miller", size=theme.HEADING, bold=True)
        write(painter, QPointF(0, -22), f"{report.done:,}", "accepted", theme.TITLE, bold=True)
        write(painter, QPointF(0, 8), f"of {PERIOD:,} numbers", "muted")
        write(painter, QPointF(0, 56), seconds, size=theme.TITLE, bold=True)
