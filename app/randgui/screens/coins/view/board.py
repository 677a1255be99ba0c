"""The scoreboard: the machine's score, and the latest tosses beside its guesses."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from randgui.gui import theme
from randgui.gui.widgets.canvas import Canvas, write
from randgui.screens.coins.guesser import HEADS

_HEIGHT, _NARROWEST, _WIDEST = 190.0, 700.0, 1150.0
_SCORE_WIDTH, _NAMES_WIDTH = 270, 115
_LARGE, _SMALL = 31, 19  # radii: of the latest coin, and of those before it
_TOSS_ROW, _GUESS_ROW, _MARK_ROW = -58, 12, 70


class Scoreboard(Canvas):
    def __init__(self) -> None:
        super().__init__("Scoreboard")
        self.score = self.counts = self.player = self.tosses = self.guesses = ""

    def show_game(self, words: tuple[str, str], player: str, tosses: str, guesses: str) -> None:
        self.score, self.counts = words
        self.player, self.tosses, self.guesses = player, tosses, guesses
        self.setAccessibleDescription(f"The machine's score: {self.score}, {self.counts}")
        self.update()

    def fit_box(self) -> None:
        width = _HEIGHT * self.width() / max(1, self.height())
        self.box = min(max(width, _NARROWEST), _WIDEST), _HEIGHT

    def paint(self, painter: QPainter) -> None:
        if not self.score:
            return
        left, right = -self.box[0] / 2, self.box[0] / 2
        middle = left + _SCORE_WIDTH / 2
        write(painter, QPointF(middle, -72), "The machine's score", "muted", 22)
        write(painter, QPointF(middle, -2), self.score, "text", 88, bold=True)
        write(painter, QPointF(middle, _MARK_ROW), self.counts, "muted", 22)
        start = left + _SCORE_WIDTH + _NAMES_WIDTH
        for name, row in ((self.player, _TOSS_ROW), ("Machine", _GUESS_ROW)):
            write(painter, QPointF(start - 8, row), name, "text", 22, anchor=1)
        earlier = int((right - start - 4 * _LARGE - 20) // (2 * _SMALL + 5))
        shown = range(max(0, len(self.tosses) - earlier - 1), len(self.tosses))
        for place in shown:
            radius = _LARGE if place == shown[-1] else _SMALL
            self._paint_turn(painter, place, start + radius + 5, radius)
            start += 2 * radius + 5
        _paint_sealed(painter, start + _LARGE + 12)

    def _paint_turn(self, painter: QPainter, place: int, x: float, radius: int) -> None:
        toss, guess = self.tosses[place], self.guesses[place]
        for side, row in ((toss, _TOSS_ROW), (guess, _GUESS_ROW)):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("outside" if side == HEADS else "inside"))
            painter.drawEllipse(QPointF(x, row), radius, radius)
            write(painter, QPointF(x, row), side, "surface", round(1.2 * radius), bold=True)
        mark, role = ("✓", "good") if toss == guess else ("✗", "outline")
        write(painter, QPointF(x, _MARK_ROW), mark, role, round(1.3 * radius), bold=True)


def _paint_sealed(painter: QPainter, x: float) -> None:
    """The toss that is awaited, and the envelope that holds the guess of it."""
    painter.setPen(QPen(theme.colour("outline"), 2, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(QPointF(x, _TOSS_ROW), _LARGE - 1, _LARGE - 1)
    write(painter, QPointF(x, _TOSS_ROW), "?", "muted", 34, bold=True)
    envelope = QRectF(x - _LARGE, _GUESS_ROW - 22, 2 * _LARGE, 44)
    painter.setPen(QPen(theme.colour("muted"), 2))
    painter.setBrush(theme.colour("warning_soft"))
    painter.drawRoundedRect(envelope, 3, 3)
    painter.drawPolyline([envelope.topLeft(), envelope.center(), envelope.topRight()])
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour("error"))
    painter.drawEllipse(envelope.center(), 7, 7)
    write(painter, QPointF(x, _MARK_ROW - 12), "sealed", "muted", 19)
