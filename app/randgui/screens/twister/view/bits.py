"""The making of one number, as rows of bits: the twist, the tempering and the join."""

from collections.abc import Sequence
from typing import ClassVar

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from randgui.engine.support.notation import superscript
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.canvas import Canvas, write
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.twister.experiment import TwisterMoment, TwisterSettings, TwisterSnapshot
from randgui.screens.twister.working import Working

PARENT_ROLES = ("first", "second", "third")
_CELL, _ROW, _LEFT = 13.0, 20.0, -128.0
_TEMPERING = ("xor itself ≫ 11", "xor ≪ 7, masked", "xor ≪ 15, masked", "xor itself ≫ 18")


def _paint_bits(painter: QPainter, left: float, y: float, word: int, roles: Sequence[str]) -> None:
    """One role for each bit, the highest first."""
    for place, role in enumerate(roles):
        one = word >> len(roles) - 1 - place & 1
        cell = QRectF(left + _CELL * place, y - 8.5, _CELL - 1, 17)
        painter.fillRect(cell, theme.colour(role, 1 if one else 0.16))
        write(painter, cell.center(), str(one), "surface" if one else "text", theme.SMALL)


class _Diagram(Canvas):
    title: ClassVar[str]
    working: Working | None = None
    concealed = unstarted = False

    def paint(self, painter: QPainter) -> None:
        if self.working:
            self.paint_working(painter, self.working)
        elif self.unstarted:
            write(painter, QPointF(), "No number has been drawn yet.", "muted", theme.CAPTION)

    def paint_working(self, painter: QPainter, working: Working) -> None:
        raise NotImplementedError


class _Rows(_Diagram):
    count: ClassVar[int]

    def rows(self, working: Working) -> list[tuple[str, int, list[str]]]:
        """A name, a word, and a role for each of its bits."""
        raise NotImplementedError

    def fit_box(self) -> None:
        # Where there is height to spare, the rows move apart.
        self._pitch = min(
            max(_ROW, 580 * self.height() / max(self.width(), 1) / self.count), 2 * _ROW
        )
        self.box = (580.0, self.count * self._pitch)

    def paint_working(self, painter: QPainter, working: Working) -> None:
        for row, (name, word, roles) in enumerate(self.rows(working)):
            y, last = (row + 0.5) * self._pitch - self.box[1] / 2, row == self.count - 1
            write(painter, QPointF(_LEFT - 8, y), name, bold=last, anchor=1)
            _paint_bits(painter, _LEFT, y, word, roles)


class Twist(_Rows):
    title, count = "Twist: a new word from three others", 6

    def rows(self, working: Working) -> list[tuple[str, int, list[str]]]:
        (i, j, far), words, (top, rest, third) = working.places, working.parents, PARENT_ROLES
        return [
            (f"top bit of word {i}", words[0], [top] + ["disabled"] * 31),
            (f"rest of word {j}", words[1], ["disabled"] + [rest] * 31),
            ("joined, ≫ 1", working.shifted, ["disabled", top] + [rest] * 30),
            (
                "shifted out 1: xor this" if working.constant else "shifted out 0: no xor",
                working.constant,
                ["muted"] * 32,
            ),
            (f"xor word {far}", words[2], [third] * 32),
            (f"new word {i}", working.twisted, ["text"] * 32),
        ]


class Temper(_Rows):
    title, count = "Temper: the bits that each step changes are orange", 5

    def rows(self, working: Working) -> list[tuple[str, int, list[str]]]:
        stages = working.stages
        rows = [(f"new word {working.place}", stages[0], ["text"] * 32)]
        for name, before, after in zip(_TEMPERING, stages, stages[1:], strict=False):
            changed = ((before ^ after) >> place & 1 for place in range(31, -1, -1))
            rows.append((name, after, ["fourth" if bit else "text" for bit in changed]))
        return rows


class Join(_Diagram):
    title = "Join: the top bits make a fraction"

    def fit_box(self) -> None:
        self._tall = self.height() > 0.25 * self.width()
        self.box = (600.0, 230.0) if self._tall else (900.0, 84.0)

    def paint_working(self, painter: QPainter, working: Working) -> None:
        parts = zip(working.outputs, working.kept_bits, ("third", "second"), strict=False)
        for row, (output, kept, role) in enumerate(parts):
            left, y = (-150, 30 * row - 95) if self._tall else (-350, 26 * row - 26)
            write(painter, QPointF(left - 8, y), f"output {working.place + row}", anchor=1)
            _paint_bits(painter, left, y, output, [role] * kept + ["disabled"] * (32 - kept))
        fraction = f"{working.numerator} / 2{superscript(sum(working.kept_bits))}"
        write(
            painter,
            QPointF(*((0, -10) if self._tall else (-142, 28))),
            fraction,
            size=theme.CAPTION,
        )
        at, size = ((0, 60), 46) if self._tall else ((268, 0), 30)
        write(painter, QPointF(*at), self.digits(working), size=size, bold=True)

    def digits(self, working: Working) -> str:
        return "?" if self.concealed else f"{working.value:.15f}"


class Number(_Diagram):
    title, box = "The number", (600.0, 200.0)

    def paint_working(self, painter: QPainter, working: Working) -> None:
        write(painter, QPointF(0, -22), f"{working.value:.4f}", "accepted", 120, bold=True)
        write(painter, QPointF(0, 74), f"{working.value:.15f}", "muted", theme.TITLE)


class DiagramPanel(Panel[TwisterSettings, TwisterSnapshot]):
    wide = True

    def __init__(self, drawing: Drawing, kind: type[_Diagram]) -> None:
        self.diagram = kind(kind.title)
        super().__init__(drawing)

    def build(self) -> QWidget:
        return TitledCard(self.diagram.title, self.diagram)

    def clear(self, settings: TwisterSettings) -> None:
        self.diagram.working, self.diagram.unstarted = None, False
        self.diagram.update()

    def draw(self, moment: TwisterMoment) -> None:
        self.diagram.working, self.diagram.concealed = moment.snapshot.working, moment.concealed
        self.diagram.unstarted = moment.snapshot.working is None
        self.diagram.update()
