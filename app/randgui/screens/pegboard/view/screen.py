"""Balls falling through rows of pegs into bins."""

from dataclasses import replace

import numpy as np

from randgui.engine.support.notation import counted
from randgui.gui.display import Drawing
from randgui.gui.plots.histogram import HistogramItems, density_range
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import TextField, decimal_field, total_field
from randgui.gui.widgets.figures import (
    FigureTable,
    expected,
    expected_fit,
    fit_cell,
    fit_words,
    muted,
    observed,
)
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers, slow_button
from randgui.screens.common.view.screen import Screen
from randgui.screens.pegboard.experiment import (
    MOST_ROWS,
    PegboardExperiment,
    PegboardSettings,
    PegboardSnapshot,
)
from randgui.screens.pegboard.view.board import Board

_LEFT_WIDTH = 62
_ONE_AT_A_TIME = 0.5  # balls a second


class PegboardScreen(Screen[PegboardSettings, PegboardSnapshot]):
    experiment = PegboardExperiment
    unit = "ball"

    def build(self) -> None:
        self.board = Board(_LEFT_WIDTH)
        self.board.landed.connect(self.redraw)
        self.bins = Plot("bounces to the right", "share of balls", left_width=_LEFT_WIDTH)
        self.bins.x_axis.whole = True
        self._bars = HistogramItems(self.bins, "inside")
        self._normal = self.bins.line("theory", 1.2)
        self.table = FigureTable(3)
        self.picture.addWidget(Card(self.board, self.bins), 1)
        self.picture.addWidget(Card(self.table))
        self.legend.show_keys(
            [
                Key("balls", "inside", "tint"),
                Key("binomial", "theory", "small dot"),
                Key("normal", "theory", "thin line"),
                Key("one path", "path", "line"),
            ]
        )
        main = self.controls.main
        main.add_heading("Board")
        main.add(self.bind("rows", TextField("Rows", f"From 1 to {MOST_ROWS}.")))
        tip = "The chance of a bounce to the right, from 0 to 1."
        main.add(self.bind("bias", decimal_field("Bias", tip)))
        main.add(self.bind("balls", total_field("Balls")))
        main.add(slow_button(self, "One at a time", _ONE_AT_A_TIME), gap=True)
        add_source_pickers(self, gap=True)

    @property
    def _across(self) -> tuple[float, float]:
        return -0.7, self.settings.rows + 0.7

    def clear(self) -> None:
        self._seen = 0
        self.board.reset(self.settings.rows, self._across)
        self.bins.wipe()
        self.table.show_rows([])

    def draw(self, snapshot: PegboardSnapshot) -> None:
        bins = snapshot.bins
        if bins.samples > self._seen and self.drawing is not Drawing.STILL:
            self.board.drop(snapshot.last_path)
        self._seen = bins.samples
        self.board.show_trail(snapshot.last_path)
        # A bar grows when its ball is seen to land.
        awaited = np.bincount(np.array(self.board.bins_awaited, int), minlength=len(bins.counts))
        self._bars.draw(replace(bins, counts=bins.counts - awaited), with_law=not self.concealed)
        self._normal.setVisible(not self.concealed)
        self._normal.draw(*snapshot.normal_curve.T)
        self.bins.show_range(self._across, density_range([bins], log=False))
        self.table.show_rows(
            [
                muted("", "mean", "variance", "χ² fit"),
                ["balls", observed(bins.mean), observed(bins.variance), fit_cell(bins.fit)],
                muted(
                    "theory", expected(bins.mean), expected(bins.variance), expected_fit(bins.fit)
                ),
            ]
        )
        self.caption.setText(_caption(snapshot))

    def leave(self) -> None:
        super().leave()
        self.board.land_all()
        self.redraw()


def _caption(snapshot: PegboardSnapshot) -> str:
    bins = snapshot.bins
    if bins.samples == 0:
        return "Each bounce takes one uniform number. Press Step to drop a ball, or Play."
    if snapshot.stepped:
        turns = "".join("R" if right else "L" for right in snapshot.last_bounces)
        rights = counted(turns.count("R"), "bounce")
        return f"Ball {bins.samples:,} goes {turns}: {rights} to the right, which is its bin."
    return (
        "A ball's bin is a sum of independent bounces, and such sums approach the normal curve. "
        f"After {counted(bins.samples, 'ball')}, the pile {fit_words(bins.fit, 'binomial')}."
    )
