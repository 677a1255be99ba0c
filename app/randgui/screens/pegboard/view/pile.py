"""The board, over the bins that it fills."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from randgui.gui.display import Drawing
from randgui.gui.plots.histogram import HistogramItems, density_range
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.screens.common.view.panel import Panel
from randgui.screens.pegboard.experiment import (
    FEW_ROWS,
    PegboardMoment,
    PegboardSettings,
    PegboardSnapshot,
)
from randgui.screens.pegboard.view.board import Board
from randgui.screens.pegboard.view.heaps import Heaps


class BoardPanel(Panel[PegboardSettings, PegboardSnapshot]):
    def build(self) -> QWidget:
        self.board = Board()
        self.board.landed.connect(self.needs_redraw)
        self.bins = Plot("bounces to the right", "share of balls", stacked=True)
        self.bins.x_axis.whole = True
        self._bars = HistogramItems(self.bins, "inside")
        self.heaps = Heaps(self.bins)
        self._normal, self._expected = self.bins.line("theory", 1.2), self.bins.dots("theory", 7)
        self.board.share_x_with(self.bins)
        for plot in (self.board, self.bins):
            plot.plotItem.vb.sigResized.connect(self._resized, Qt.ConnectionType.QueuedConnection)
        return Card(self.board, self.bins)

    def clear(self, settings: PegboardSettings) -> None:
        self._seen = 0
        self.board.reset(settings.rows)
        self.bins.wipe()

    def draw(self, moment: PegboardMoment) -> None:
        snapshot = moment.snapshot
        bins = snapshot.bins
        if bins.samples > self._seen and self.isVisible() and self.drawing is not Drawing.STILL:
            self.board.drop(snapshot.last_path)
        self._seen = bins.samples
        self.board.show_trail(snapshot.last_path)
        # A bar grows when its ball is seen to land.
        awaited = np.bincount(np.array(self.board.bins_awaited, int), minlength=len(bins.counts))
        landed, across, told = bins.counts - awaited, self.board.fit(), not moment.concealed
        expected = bins.samples * bins.expected_density
        self.bins.wipe()
        room, few = None, moment.settings.rows <= FEW_ROWS
        if few:
            fullest, ball = max(bins.counts.max(), expected.max()), self.board.balls.diameter
            room = self.heaps.draw(landed, across[1] - across[0], ball, fullest)
        self.bins.name_axes("bounces to the right", "balls" if room else "share of balls")
        self.bins.y_axis.whole = room is not None
        self.bins.x_axis.mark({k: str(k) for k in range(len(landed))} if few else {})
        self.bins.show_range(across, (0, room) if room else density_range([bins], log=False))
        if not room:
            self._bars.draw(replace(bins, counts=landed), with_law=told)
        elif told:
            self._expected.draw(bins.centres, expected)
        if told:
            x, density = snapshot.normal_curve.T
            self._normal.draw(x, density * (bins.samples if room else 1))

    def _resized(self) -> None:
        self.needs_redraw.emit()

    def hideEvent(self, event: QHideEvent) -> None:
        self.board.land_all()
        self.needs_redraw.emit()
