"""The floats that the generator makes, and the run length that it misses."""

import numpy as np
from PySide6.QtWidgets import QWidget

from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.figures import FigureTable
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.panel import Panel
from randgui.screens.marsaglia.experiment import (
    LONGEST_RUN,
    SMALL,
    TOY_FLOATS,
    MarsagliaMoment,
    MarsagliaSettings,
    MarsagliaSnapshot,
    toy_theory,
)
from randgui.screens.marsaglia.table import fact_rows


class FloatsPanel(Panel[MarsagliaSettings, MarsagliaSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("floating-point number", "frequency")
        self.plot.x_axis.mark({1 / 16: "1/16", 1 / 4: "1/4", 1 / 2: "1/2", 1.0: "1"})
        self._stems, self._theory = self.plot.area("third"), self.plot.dots("theory", 4.5)
        self.card = TitledCard("", self.plot)
        self.card.legend.show_keys(
            [Key("drawn", "third", "area"), Key("theory", "theory", "small dot")]
        )
        return self.card

    def arrange(self, settings: MarsagliaSettings) -> None:
        self.card.heading.setText(f"With 4-bit words, xor {'on' if settings.xor else 'off'}")

    def clear(self, settings: MarsagliaSettings) -> None:
        self.plot.wipe()

    def draw(self, moment: MarsagliaMoment) -> None:
        xor = moment.settings.xor
        frequencies, theory = moment.snapshot.toy_frequencies(xor=xor), toy_theory(xor=xor)
        self.plot.show_range((0, 1.02), (0, max(1.15, 1.05 * frequencies.max())))
        self._stems.draw_bars(TOY_FLOATS, 0.005, frequencies)
        self._theory.draw(TOY_FLOATS[theory > 0], theory[theory > 0])


class RunsPanel(Panel[MarsagliaSettings, MarsagliaSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot(f"run between two numbers below {SMALL}", "count")
        self.plot.y_axis.whole = True
        self._bars, self._expected = self.plot.area("first", 0.6), self.plot.line("theory", 1.2)
        self._others = self.plot.dots("second", 5.5)
        self._gap = self.plot.text("text", (0, 1), bold=True)
        self.card, self.facts = TitledCard("Runs", self.plot), FigureTable(3)
        self.card.column.addWidget(self.facts)
        return self.card

    def clear(self, settings: MarsagliaSettings) -> None:
        self.plot.wipe()
        self.facts.show_rows([])
        self._name_sources(*(spec.title for spec in settings.specs.values()))

    def _name_sources(self, ours: str, other: str) -> None:
        self.card.legend.show_keys(
            [
                Key(ours, "first", "tint"),
                Key(other, "second", "small dot"),
                Key("theory", "theory", "thin line"),
            ]
        )

    def draw(self, moment: MarsagliaMoment) -> None:
        ours, other = moment.snapshot.compared_runs(xor=moment.settings.xor)
        lengths, top = np.arange(LONGEST_RUN + 1.0), max(1, ours.counts.max(), ours.expected[0])
        self.plot.show_range((-1, LONGEST_RUN + 1), (0, 1.08 * top))
        self._bars.draw_bars(lengths, 0.8, ours.counts.astype(float))
        self._others.draw(lengths, other.as_if_of(ours.numbers))
        short = other.numbers < ours.numbers
        self._name_sources(ours.title, f"{other.title}, scaled" if short else other.title)
        self._expected.draw(lengths, ours.expected)
        length, count = ours.oddest
        self._gap.draw(
            f"↙ {length}" if ours.odd and not moment.concealed else "",
            length,
            count.expected + 0.04 * top,
        )
        self.facts.setHidden(theme.is_zoomed(self))
        self.facts.show_rows(fact_rows(moment.snapshot))
