"""The four panels of number theory under the Lehmer pictures."""

from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from randgui.engine.support.notation import compact, counted, fixed, significant, vector
from randgui.gui.plots.plot import Plot
from randgui.gui.theme import CAPTION
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.figures import Cell, FigureTable, Row, muted
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.lehmer.experiment import PAGE, LehmerSettings, LehmerSnapshot


class Topic(QWidget):
    """Two halves, side by side."""

    def __init__(self, *stretches: int) -> None:
        super().__init__()
        self.left, self.right = QVBoxLayout(), QVBoxLayout()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 4, 0, 2)
        row.setSpacing(28)
        for half, stretch in zip((self.left, self.right), stretches, strict=True):
            half.setSpacing(4)
            row.addLayout(half, stretch)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def draw(self, snapshot: LehmerSnapshot, settings: LehmerSettings) -> None:
        raise NotImplementedError


class PeriodTopic(Topic):
    def __init__(self) -> None:
        super().__init__(1, 2)
        self.figures, self.conditions = (
            FigureTable(4, grows=True),
            FigureTable(4, left=2, grows=True),
        )
        self.left.addWidget(self.figures)
        self.right.addWidget(self.conditions)

    def draw(self, snapshot: LehmerSnapshot, settings: LehmerSettings) -> None:
        facts = snapshot.facts
        full = Cell("yes", "good", True) if facts.full_period else Cell("no", "error", True)
        self.figures.show_rows(
            [
                [*muted("Period"), Cell(f"{facts.cycle.period:,}", bold=True)],
                [*muted("Tail before it"), f"{facts.cycle.tail:,}"],
                [*muted("Most possible"), f"{facts.longest_period:,}"],
                [*muted("Full period"), full],
            ]
        )
        rows: list[Row] = [
            [
                Cell(f"{'✓' if one.holds else '✗'}  {one.text}", "good" if one.holds else "error"),
                *muted(one.detail),
            ]
            for one in facts.conditions
        ]
        self.conditions.show_rows([muted("A full period needs:", ""), *rows, ["", ""]][:4])


class MultipliersTopic(Topic):
    chosen = Signal(object)
    paged = Signal(object)

    def __init__(self) -> None:
        super().__init__(3, 2)
        self.heading, self.schrage = FitLabel(), FigureTable(7, grows=True)
        self.earlier = button("‹", "Smaller multipliers.", lambda: self._turn(-1), "chip")
        self.later = button("›", "Larger multipliers.", lambda: self._turn(1), "chip")
        self.earlier.setAccessibleName("Smaller multipliers")
        self.later.setAccessibleName("Larger multipliers")
        top, grid = QHBoxLayout(), QGridLayout()
        top.addWidget(self.heading, 1)
        for pager in (self.earlier, self.later):
            pager.setMinimumWidth(34)
            top.addWidget(pager)
        self.chips = []
        for place in range(PAGE):
            chip = button("", "Use this multiplier.", partial(self._choose, place), "chip")
            chip.setCheckable(True)
            policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            policy.setRetainSizeWhenHidden(True)
            chip.setSizePolicy(policy)
            grid.addWidget(chip, *divmod(place, PAGE // 3))
            self.chips.append(chip)
        self.left.addLayout(top)
        self.left.addLayout(grid, 1)
        self.right.addWidget(self.schrage)
        self._page: list[int] = []
        self._listed: tuple[int, int] | None = None

    def draw(self, snapshot: LehmerSnapshot, settings: LehmerSettings) -> None:
        self._snapshot, step, count = snapshot, snapshot.facts.step, snapshot.multiplier_count
        start = settings.multipliers_from if settings.multipliers_from < step.m else 1
        if (step.m, start) != self._listed:
            self._listed = step.m, start
            self._page = snapshot.multipliers(start) if count else []
            self.earlier.setEnabled(bool(count and snapshot.multipliers(start - 1, -1)))
            self.later.setEnabled(bool(self._page and snapshot.multipliers(self._page[-1] + 1)))
        if count:
            self.heading.setText(
                f"With c = 0, {counted(count, 'multiplier')} give the full period:"
            )
        else:
            self.heading.setText("m is not prime, so with c = 0 no multiplier gives a full period.")
        for place, chip in enumerate(self.chips):
            chip.setVisible(place < len(self._page))
            if place < len(self._page):
                chip.setText(str(self._page[place]))
                chip.setAccessibleName(f"Multiplier {self._page[place]}")
                chip.setChecked(self._page[place] == step.a and step.c == 0)
        self.schrage.show_rows(_schrage_rows(snapshot))

    def _choose(self, place: int) -> None:
        self.chosen.emit(self._page[place])

    def _turn(self, direction: int) -> None:
        start = self._page[-1] + 1 if direction > 0 else self._page[0] - 1
        self.paged.emit(self._snapshot.multipliers(start, direction)[0])


def _schrage_rows(snapshot: LehmerSnapshot) -> list[Row]:
    s, step = snapshot.schrage, snapshot.facts.step
    if s is None:
        return [muted("Schrage's method needs a > 0.", "")]
    safe = (
        Cell("r < q: nothing overflows", "good")
        if s.r < s.q
        else Cell("r ≥ q: may overflow", "error")
    )
    laps, x = (s.result - s.t) // step.m, snapshot.previous

    def short(number: int) -> str:
        return significant(number, 4) if abs(number) >= 10**20 else str(number).replace("-", "−")

    def product(first: int, second: int) -> str:
        return f"{first}·{second} = " * (step.m < 10**10) + short(first * second)

    wrapped = "t" + (f" + {short(laps) if laps != 1 else ''}m" if laps else "")
    return [
        [Cell("Schrage", bold=True), safe],
        [*muted("m = aq + r"), f"q = {s.q}, r = {s.r}"],
        [*muted("x"), str(x)],
        [*muted("a(x mod q)"), product(step.a, s.low)],
        [*muted("r⌊x/q⌋"), product(s.r, s.high)],
        [*muted("difference t"), short(s.t)],
        [*muted("a·x mod m"), f"{wrapped} = " * (abs(laps) < 1000) + str(s.result)],
    ]


class SpectralTopic(Topic):
    def __init__(self) -> None:
        super().__init__(1, 1)
        self.plot, self.table = Plot("dimension", "merit"), FigureTable(8, grows=True)
        self.plot.x_axis.whole = True
        self.plot.show_range((1.4, 8.6), (0, 1.04))
        self._bars, self._best = self.plot.area("accepted"), self.plot.line("theory", 1.2)
        self.left.addWidget(self.plot)
        self.right.addWidget(self.table)

    def draw(self, snapshot: LehmerSnapshot, settings: LehmerSettings) -> None:
        spectrum = snapshot.facts.spectrum
        dimensions, merits = np.array([(line.dimension, line.merit) for line in spectrum]).T
        self._bars.draw_bars(dimensions, 0.6, merits)
        self._best.draw([1.4, 8.6], [1, 1])
        rows = [
            [
                str(line.dimension),
                fixed(line.merit, 3),
                f"{line.nu2:,}",
                vector(line.vector),
            ]
            for line in spectrum
        ]
        self.table.show_rows([muted("dim", "merit", "ν²", "shortest vector"), *rows])


class StreamsTopic(Topic):
    def __init__(self) -> None:
        super().__init__(1, 3)
        self.figures, self.seeds = FigureTable(3, left=2, grows=True), FitLabel(CAPTION, lines=2.5)
        self.right.addWidget(self.figures, 1)
        self.right.addWidget(self.seeds)

    def draw(self, snapshot: LehmerSnapshot, settings: LehmerSettings) -> None:
        streams = snapshot.streams
        self.figures.show_rows(
            [
                [*muted("Steps between starts, j"), compact(streams.gap)],
                [*muted("Jump multiplier, aʲ mod m"), Cell(str(streams.jump.a), bold=True)],
                [*muted("One jump"), str(streams.jump)],
            ]
        )
        listed = streams.seeds[: 180 // (2 + len(str(streams.jump.m)))]
        more = f", and {len(streams.seeds) - len(listed):,} more" * (
            len(listed) < len(streams.seeds)
        )
        self.seeds.setText(f"Seeds: {', '.join(map(str, listed))}{more}")
