"""The 32 words on their ring, one subtraction, and the xor of its fraction bits."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QWidget

from randgui.engine.sources.generators.marsaglia import RING
from randgui.gui import theme
from randgui.gui.widgets.canvas import Canvas, on_circle, write
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.marsaglia.caption import subtraction_lines
from randgui.screens.marsaglia.experiment import (
    MarsagliaMoment,
    MarsagliaSettings,
    MarsagliaSnapshot,
    RingStep,
)

_INNER, _SPOKE = 132.0, 46.0
_BIT = 7.0


class RingPanel(Panel[MarsagliaSettings, MarsagliaSnapshot]):
    def build(self) -> QWidget:
        self.ring = RingDiagram()
        return TitledCard("zᵢ ← zᵢ₊₂₀ − zᵢ₊₅ − b, on a ring of 32", self.ring)

    def clear(self, settings: MarsagliaSettings) -> None:
        self.ring.draw(None)

    def draw(self, moment: MarsagliaMoment) -> None:
        step = moment.snapshot.step if moment.snapshot.numbers else None
        self.ring.draw(step if moment.settings.xor or not step else step.without_xor())


class RingDiagram(Canvas):
    box = (450.0, 540.0)

    def __init__(self) -> None:
        super().__init__("Ring of 32 words")
        self._step: RingStep | None = None

    def draw(self, step: RingStep | None) -> None:
        self._step = step
        self.update()

    def fit_box(self) -> None:
        self._beside = self.width() > 1.5 * self.height()
        self.box = (740.0, 400.0) if self._beside else (450.0, 540.0)

    def paint(self, painter: QPainter) -> None:
        if step := self._step:
            painter.translate(*((-165, 0) if self._beside else (0, -62)))
            _paint_ring(painter, step)
            _paint_subtraction(painter, step)
            painter.translate(*((360, -50) if self._beside else (0, 224)))
            _paint_bits(painter, step, 4.0 if self._beside else _BIT)


def _paint_ring(painter: QPainter, step: RingStep) -> None:
    roles = {step.taps[0]: "third", step.taps[1]: "fourth", step.index: "first"}
    for i, value in enumerate(step.ring):
        for role, length in (("chance", 1.0), (roles.get(i, "outline"), value)):
            painter.setPen(QPen(theme.colour(role), 19, c=Qt.PenCapStyle.FlatCap))
            painter.drawLine(
                on_circle(i / RING, _INNER), on_circle(i / RING, _INNER + length * _SPOKE)
            )
        at = on_circle(i / RING, _INNER + _SPOKE + 14)
        write(
            painter,
            at,
            str(i),
            roles.get(i, "muted"),
            theme.CAPTION if i in roles else theme.BODY + 1,
            bold=i in roles,
        )
        if i in roles:
            painter.setPen(QPen(theme.colour(roles[i]), 9, c=Qt.PenCapStyle.RoundCap))
            painter.drawPoint(on_circle(i / RING, _INNER - 8))


def _paint_subtraction(painter: QPainter, step: RingStep) -> None:
    for row, (name, value, role) in enumerate(subtraction_lines(step)):
        y, size = -62 + 24 * row, theme.BODY + 1 if role == "muted" else theme.CAPTION
        write(painter, QPointF(-32, y), name, role, theme.CAPTION, anchor=1)
        write(painter, QPointF(-20, y), value, role, size, bold=role == "first", anchor=0)


def _paint_bits(painter: QPainter, step: RingStep, bit: float) -> None:
    painter.translate(26 * (_BIT - bit) + 10 * (bit < _BIT), 0)
    rows = (
        ("fraction", step.fraction, "first"),
        ("xor mask" if step.mask else "no mask", step.mask, "outline"),
        ("gives", step.fraction ^ step.mask, "text"),
    )
    for row, (name, bits, role) in enumerate(rows):
        write(painter, QPointF(-152, 21 * row + 8), name, "muted", anchor=1)
        for place in range(52):
            colour = theme.colour(role if bits >> 51 - place & 1 else "chance")
            painter.fillRect(QRectF(-144 + bit * place, 21 * row, 0.83 * bit, 16), colour)
    write(painter, QPointF(-152, 84), "output", "muted", anchor=1)
    write(
        painter, QPointF(-144, 84), f"{step.output:.15f}", size=theme.HEADING, bold=True, anchor=0
    )
