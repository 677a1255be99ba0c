"""The 624 words, as the seed fills them and the twist replaces them."""

from PySide6.QtCore import QPointF, QRectF, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPen
from PySide6.QtWidgets import QWidget

from randgui.engine.sources.generators.twister_kernels import N
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.canvas import Canvas, write
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.twister.experiment import TwisterMoment, TwisterSettings, TwisterSnapshot
from randgui.screens.twister.view.bits import PARENT_ROLES

_CELL, _MARGIN, _LINE, _WORDS_A_FRAME = 12.0, 34.0, 20.0, 8


class StatePanel(Panel[TwisterSettings, TwisterSnapshot]):
    def build(self) -> QWidget:
        self.grid, self._source = WordGrid("The state's words"), ""
        self._last: TwisterSnapshot | None = None
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._fill_on)
        self.card = TitledCard(f"The seed fills {N} words", self.grid)
        return self.card

    def forget_view(self) -> None:
        self._source = ""

    def clear(self, settings: TwisterSettings) -> None:
        self.grid.snapshot = None
        self.grid.update()

    def draw(self, moment: TwisterMoment) -> None:
        # A new seed, or a return to before the first number.
        start, self._source = self._source, moment.settings.source
        had_numbers = self._last is not None and len(self._last.numbers) > 0
        self._last = moment.snapshot
        fresh = start != self._source or (had_numbers and not len(self._last.numbers))
        if fresh and self.isVisible() and self.drawing is not Drawing.STILL:
            self.grid.filled = 0
            self._timer.start()
        self.grid.snapshot = moment.snapshot
        self.grid.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self.grid.filled = N
        self._timer.stop()

    def _fill_on(self) -> None:
        self.grid.filled = min(N, self.grid.filled + _WORDS_A_FRAME)
        if self.grid.filled == N:
            self._timer.stop()
        self.grid.update()


class WordGrid(Canvas):
    snapshot: TwisterSnapshot | None = None
    filled = N

    def fit_box(self) -> None:
        shape = self.width() / max(self.height(), 1)
        self._columns = 39 if shape > 1.7 else 26 if shape > 1.1 else 24
        self.box = (_MARGIN + self._columns * _CELL + 3, N // self._columns * _CELL + 8 + 2 * _LINE)

    def paint(self, painter: QPainter) -> None:
        if (snapshot := self.snapshot) is None:
            return
        working = snapshot.working if self.filled == N else None
        words, used = (
            (working.state, working.place + working.size) if working else (snapshot.seeded, 0)
        )
        first, rule = snapshot.seeding
        for row, text in enumerate((first.format(snapshot.seeded[0]), rule)):
            at = QPointF(0, (row + 0.5) * _LINE - self.box[1] / 2)
            write(painter, at, text, bold=self.filled < N)
        painter.translate(_MARGIN - self.box[0] / 2, 4 + 2 * _LINE - self.box[1] / 2)
        for place, word in enumerate(words[: self.filled].tolist()):
            role = "accepted" if place < used else "muted"
            painter.fillRect(self._cell(place), theme.colour(role, 0.08 + 0.8 * word / 2**32))
        for place in range(0, N, 4 * self._columns):
            at = QPointF(-5, self._cell(place).center().y())
            write(painter, at, str(place), "muted", theme.SMALL, anchor=1)
        for place, role in zip(working.places if working else (), PARENT_ROLES, strict=False):
            painter.setPen(QPen(theme.colour("surface"), 1.5))
            painter.setBrush(theme.colour(role))
            painter.drawEllipse(self._cell(place).center(), 7.5, 7.5)

    def _cell(self, place: int) -> QRectF:
        row, column = divmod(place, self._columns)
        return QRectF(column * _CELL, row * _CELL, _CELL - 1, _CELL - 1)
