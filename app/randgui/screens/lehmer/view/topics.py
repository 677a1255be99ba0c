"""Panels of number theory under the Lehmer pictures."""

import itertools
from functools import partial

import numpy as np
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.figures import FigureTable
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.view.panel import Panel
from randgui.screens.lehmer.caption import multipliers_heading
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSettings, LehmerSnapshot
from randgui.screens.lehmer.multipliers import PAGE, MultiplierPage
from randgui.screens.lehmer.table import (
    condition_rows,
    period_rows,
    schrage_rows,
    seed_list,
    spectral_rows,
    stream_rows,
)


class _Topic(Panel[LehmerSettings, LehmerSnapshot]):
    """Two halves, side by side."""

    wide, share = True, 2

    def halves(self, *stretches: int) -> Card:
        self.left, self.right = QVBoxLayout(), QVBoxLayout()
        card = Card()
        self._halves = row = QHBoxLayout()
        row.setSpacing(28)
        for half, stretch in zip((self.left, self.right), stretches, strict=True):
            half.setSpacing(4)
            row.addLayout(half, stretch)
        card.column.addLayout(row)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        return card

    def clear(self, settings: LehmerSettings) -> None:
        for figures in self.findChildren(FigureTable):
            figures.show_rows([])
        for label in self.findChildren(FitLabel):
            label.clear()
        for plot in self.findChildren(Plot):
            plot.wipe()


class PeriodPanel(_Topic):
    def build(self) -> QWidget:
        card = self.halves(1, 2)
        self.figures = FigureTable(4, grows=True)
        self.conditions = FigureTable(4, left=2, grows=True)
        self.left.addWidget(self.figures)
        self.right.addWidget(self.conditions)
        return card

    def draw(self, moment: LehmerMoment) -> None:
        self.figures.show_rows(period_rows(moment.snapshot.facts))
        self.conditions.show_rows(condition_rows(moment.snapshot.facts))


class MultipliersPanel(_Topic):
    def build(self) -> QWidget:
        card = self.halves(3, 2)
        self.heading, self.schrage = FitLabel(), FigureTable(7, grows=True)
        self.earlier = button(
            "‹", "Smaller multipliers.", lambda: self._turn_to(self._page.earlier), "chip"
        )
        self.later = button(
            "›", "Larger multipliers.", lambda: self._turn_to(self._page.later), "chip"
        )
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
        return card

    def clear(self, settings: LehmerSettings) -> None:
        super().clear(settings)
        self._step, self._seed = settings.specs["source"].core()
        self._show_page(MultiplierPage())

    def draw(self, moment: LehmerMoment) -> None:
        self.schrage.show_rows(schrage_rows(moment.snapshot))
        if moment.task and (page := moment.task.snapshot):
            self._show_page(page)
            self.heading.setText(multipliers_heading(page))

    def _show_page(self, page: MultiplierPage) -> None:
        self._page = page
        self.earlier.setEnabled(page.earlier is not None)
        self.later.setEnabled(page.later is not None)
        for chip, a in itertools.zip_longest(self.chips, page.listed):
            chip.setVisible(a is not None)
            chip.setText(str(a))
            chip.setAccessibleName(f"Multiplier {a}")
            chip.setChecked(a == self._step.a and self._step.c == 0)

    def _choose(self, place: int) -> None:
        a, m = self._page.listed[place], self._step.m
        self.asked.emit({"source": f"lcg:a={a},m={m},seed={self._seed or 1}"})

    def _turn_to(self, start: int | None) -> None:
        self.asked.emit({"multipliers_from": start})


class SpectralPanel(_Topic):
    def build(self) -> QWidget:
        card = self.halves(1, 1)
        self.plot, self.table = Plot("dimension", "merit"), FigureTable(8, grows=True)
        self.plot.x_axis.whole = True
        self.plot.show_range((1.4, 8.6), (0, 1.04))
        self._bars, self._best = self.plot.area("accepted"), self.plot.line("theory", 1.2)
        self.left.addWidget(self.plot)
        self.right.addWidget(self.table)
        return card

    def draw(self, moment: LehmerMoment) -> None:
        facts = moment.snapshot.facts
        dimensions, merits = np.array([(line.dimension, line.merit) for line in facts.spectrum]).T
        self._bars.draw_bars(dimensions, 0.6, merits)
        self._best.draw([1.4, 8.6], [1, 1])
        columns = 2 if theme.is_zoomed(self) else 4  # the rest could not be read from afar
        self.table.show_rows([row[:columns] for row in spectral_rows(facts)])
        self._halves.setStretch(0, 4 // columns)


class StreamsPanel(_Topic):
    def build(self) -> QWidget:
        card = self.halves(0, 3)  # a screen puts its fields on the left
        self.figures = FigureTable(3, left=2, grows=True)
        self.seeds = FitLabel(theme.CAPTION, lines=2.5)
        self.right.addWidget(self.figures, 1)
        self.right.addWidget(self.seeds)
        return card

    def draw(self, moment: LehmerMoment) -> None:
        self.figures.show_rows(stream_rows(moment.snapshot.streams))
        self.seeds.setText(seed_list(moment.snapshot.streams))
