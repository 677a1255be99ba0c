"""The states on a ring: by value with the orbit drawn across it, or in order with the streams."""

import itertools

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QWidget

from randgui.engine.support.cells import SERIES
from randgui.engine.support.notation import compact, significant
from randgui.gui import theme
from randgui.gui.widgets.canvas import Canvas, on_circle, write
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSettings, LehmerSnapshot

_RADIUS = 126.0
_MOST_LABELLED, _MOST_DOTTED, _MOST_CHORDS = 48, 300, 300


class RingPanel(Panel[LehmerSettings, LehmerSnapshot]):
    def build(self) -> QWidget:
        self.ring = Ring()
        self.card = TitledCard("", self.ring)
        return self.card

    def arrange(self, settings: LehmerSettings) -> None:
        by_order = settings.topic == "streams"
        self.card.heading.setText("Streams on the cycle" if by_order else "States, 0 to m − 1")

    def clear(self, settings: LehmerSettings) -> None:
        self.ring.draw(None)

    def draw(self, moment: LehmerMoment) -> None:
        settings = moment.settings
        self.ring.draw(moment.snapshot, settings.draws if settings.topic == "streams" else None)


class Ring(Canvas):
    box = (310.0, 310.0)

    def __init__(self) -> None:
        super().__init__("Ring of states")
        self._snapshot: LehmerSnapshot | None = None
        self._draws: int | None = None

    def draw(self, snapshot: LehmerSnapshot | None, draws: int | None = None) -> None:
        """Draw the orbit, or the streams if `draws` is given."""
        self._snapshot, self._draws = snapshot, draws
        self.update()

    def paint(self, painter: QPainter) -> None:
        painter.setPen(QPen(theme.colour("border"), 1.5))
        painter.drawEllipse(QPointF(), _RADIUS, _RADIUS)
        if self._snapshot and self._draws:
            _paint_streams(painter, self._snapshot, self._draws)
        elif self._snapshot:
            _paint_orbit(painter, self._snapshot)


def _dot(painter: QPainter, turns: float, role: str, radius: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(role))
    painter.drawEllipse(on_circle(turns, _RADIUS), radius, radius)


def _paint_orbit(painter: QPainter, snapshot: LehmerSnapshot) -> None:
    m, tail, ratios = snapshot.facts.step.m, snapshot.facts.cycle.tail, snapshot.ratios
    chords = min(snapshot.steps, _MOST_CHORDS, tail + snapshot.facts.cycle.period)
    opacity = 0.8 if chords <= 64 else 0.3

    places = [on_circle(turns, _RADIUS) for turns in ratios[: chords + 1].tolist()]
    lines = [QLineF(*ends) for ends in itertools.pairwise(places)]
    size = 9.0 if m <= _MOST_LABELLED else 4.0
    unvisited = [on_circle(x / m, _RADIUS) for x in range(m if m <= _MOST_DOTTED else 0)]
    painter.setPen(QPen(theme.colour("rejected"), 2, Qt.PenStyle.DashLine))
    painter.drawLines(lines[:tail])
    painter.setPen(QPen(theme.colour("accepted", opacity), 1.2))
    painter.drawLines(lines[tail:])
    for role, points in (
        ("disabled", unvisited),
        ("rejected", places[:tail]),
        ("accepted", places[tail:]),
    ):
        width = 0.6 * size if role == "disabled" else size
        painter.setPen(QPen(theme.colour(role), width, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(points)
    if snapshot.steps:
        painter.setPen(QPen(theme.colour("path"), 3.5))
        painter.drawLine(on_circle(ratios[-2], _RADIUS), on_circle(ratios[-1], _RADIUS))
    _dot(painter, ratios[-1], "path", 7)
    if m <= _MOST_LABELLED:
        visited = set(snapshot.states[: chords + 1])
        for x in range(m):
            role = "text" if x in visited else "outline"
            write(painter, on_circle(x / m, _RADIUS + 17), str(x), role, theme.SMALL)
    else:
        for turns, text in ((0, "0"), (0.25, "¼"), (0.5, "½ m"), (0.75, "¾")):
            write(painter, on_circle(turns, _RADIUS + 17), text, "muted")


def _stream_role(k: int, count: int) -> str:
    """A stream's colour, which differs from both of its neighbours' on the ring."""
    roles = (*SERIES, "text")
    return roles[2 if k == count - 1 and k and k % len(roles) == 0 else k % len(roles)]


def _paint_streams(painter: QPainter, snapshot: LehmerSnapshot, draws: int) -> None:
    streams, period = snapshot.streams, snapshot.facts.cycle.period
    for k in range(len(streams.seeds)):
        # Neighbours take different lanes, so that an overlap shows as two arcs side by side.
        last_of_odd = k == len(streams.seeds) - 1 and k % 2 == 0 and k > 0
        radius, role = (
            _RADIUS - 14 - 12 * (2 if last_of_odd else k % 2),
            _stream_role(k, len(streams.seeds)),
        )
        start, length = k * streams.gap % period / period, min(1.0, draws / period)
        painter.setPen(QPen(theme.colour(role), 9, c=Qt.PenCapStyle.FlatCap))
        box = QRectF(-radius, -radius, 2 * radius, 2 * radius)
        painter.drawArc(box, round(16 * (90 - 360 * start)), -max(12, round(16 * 360 * length)))
        if len(streams.seeds) <= 16:
            _dot(painter, start, role, 5)
            write(painter, on_circle(start, _RADIUS - 55), str(k + 1), role, bold=True)
    if len(snapshot.cycle_states) <= _MOST_LABELLED:
        for place, x in enumerate(snapshot.cycle_states):
            at, starts = on_circle(place / period, _RADIUS + 17), x in streams.seeds
            write(painter, at, str(x), "text" if starts else "muted", theme.SMALL, bold=starts)
    write(painter, QPointF(0, -9), "one cycle of", "muted", theme.SMALL)
    write(
        painter,
        QPointF(0, 9),
        compact(period) if period < 10**11 else significant(period),
        size=theme.SMALL,
    )
