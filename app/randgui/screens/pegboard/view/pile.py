"""The board, over the bins that it fills."""

from dataclasses import replace

import numpy as np
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from randgui.gui.display import Drawing
from randgui.gui.plots.histogram import HistogramItems, density_range
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.screens.common.view.panel import Panel
from randgui.screens.pegboard.experiment import PegboardMoment, PegboardSettings, PegboardSnapshot
from randgui.screens.pegboard.view.board import Board


class BoardPanel(Panel[PegboardSettings, PegboardSnapshot]):
    def build(self) -> QWidget:
        self.board = Board()
        self.board.landed.connect(self.needs_redraw)
        self.bins = Plot("bounces to the right", "share of balls", stacked=True)
        self.bins.x_axis.whole = True
        self._bars = HistogramItems(self.bins, "inside")
        self._normal = self.bins.line("theory", 1.2)
        return Card(self.board, self.bins)

    def clear(self, settings: PegboardSettings) -> None:
        self._seen, self._across = 0, (-0.7, settings.rows + 0.7)
        self.board.reset(settings.rows, self._across)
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
        self._bars.draw(replace(bins, counts=bins.counts - awaited), with_law=not moment.concealed)
        self._normal.setVisible(not moment.concealed)
        self._normal.draw(*snapshot.normal_curve.T)
        self.bins.show_range(self._across, density_range([bins], log=False))

    def hideEvent(self, event: QHideEvent) -> None:
        self.board.land_all()
        self.needs_redraw.emit()
