"""Where two states differ, and how many of their bits do."""

import numpy as np
from PySide6.QtWidgets import QWidget

from randgui.engine.sources.generators.twister_kernels import N
from randgui.engine.support.notation import counted
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.panel import Panel
from randgui.screens.twister.experiment import (
    STATE_BITS,
    TwisterMoment,
    TwisterSettings,
    TwisterSnapshot,
)


class DifferencePanel(Panel[TwisterSettings, TwisterSnapshot]):
    wide = True

    def build(self) -> QWidget:
        self.plot = Plot("word", "bit", stacked=True)
        self.plot.x_axis.whole = self.plot.y_axis.whole = True
        self.plot.show_range((-4, N + 3), (-1, 32))
        self.dots = self.plot.dots("rejected", 3)
        self.card = TitledCard("", self.plot)
        return self.card

    def clear(self, settings: TwisterSettings) -> None:
        self.card.heading.clear()
        self.plot.wipe()

    def draw(self, moment: TwisterMoment) -> None:
        snapshot = moment.snapshot
        words, bits = np.nonzero(snapshot.difference[:, None] >> np.arange(32, dtype=np.uint32) & 1)
        twists = counted(len(snapshot.differing) - 1, "twist")
        self.card.heading.setText(
            f"After {twists}, the states differ in {counted(len(words), 'bit')}"
        )
        self.dots.diameter = 12 if len(words) < 30 else 6 if len(words) < 600 else 2.6
        self.dots.draw(words, bits)


class SpreadPanel(Panel[TwisterSettings, TwisterSnapshot]):
    wide = True

    def build(self) -> QWidget:
        self.plot = Plot("twists", "differ, %", stacked=True)
        self.plot.x_axis.whole = True
        self._half, self._curve = self.plot.line("theory", 1.2), self.plot.line("rejected")
        card = TitledCard("Share of the bits that differ", self.plot)
        card.legend.show_keys([Key("unrelated states", "theory", "thin line")])
        return card

    def clear(self, settings: TwisterSettings) -> None:
        self.plot.wipe()

    def draw(self, moment: TwisterMoment) -> None:
        differing, twists = moment.snapshot.differing, moment.settings.twists
        self.plot.show_range((0, twists), (0, 56))
        self._half.draw([0, twists], 50)
        shown = np.unique(np.linspace(0, len(differing) - 1, 500).astype(int))
        self._curve.draw(shown, 100 * differing[shown] / STATE_BITS)
