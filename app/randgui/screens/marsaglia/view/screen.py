"""Marsaglia's ring, beside the floats that it makes and the run length that it misses."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.support.notation import counted, fixed, subscript
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.fields import Switch, TextField, total_field
from randgui.gui.widgets.figures import Cell, FigureTable, muted
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import slow_button
from randgui.screens.common.view.screen import Screen
from randgui.screens.marsaglia.experiment import (
    LONGEST_RUN,
    SMALL,
    TOY_FLOATS,
    MarsagliaExperiment,
    MarsagliaSettings,
    MarsagliaSnapshot,
    RunLengths,
    toy_theory,
)
from randgui.screens.marsaglia.view.ring import RingDiagram

_BEYOND_CHANCE = 5  # standard deviations, allowing for the many lengths that are looked at
_ENOUGH_RUNS = 5000


class MarsagliaScreen(Screen[MarsagliaSettings, MarsagliaSnapshot]):
    experiment = MarsagliaExperiment
    unit = "number"

    def build(self) -> None:
        self.ring = RingDiagram()
        self.floats = Plot("floating-point number", "frequency")
        self.floats.x_axis.mark({1 / 16: "1/16", 1 / 4: "1/4", 1 / 2: "1/2", 1.0: "1"})
        self._stems, self._theory = self.floats.area("third"), self.floats.dots("theory", 4.5)
        self.runs = Plot(f"numbers between two below {SMALL}", "count")
        self._bars, self._expected = self.runs.area("first", 0.6), self.runs.line("theory", 1.2)
        self._others = self.runs.dots("second", 5.5)
        self._gap = self.runs.text("text", (0, 1), bold=True)
        self.floats_card, self.runs_card = (
            TitledCard("", self.floats),
            TitledCard("Runs", self.runs),
        )
        self.floats_card.legend.show_keys(
            [Key("drawn", "third", "area"), Key("theory", "theory", "small dot")]
        )
        self.facts = FigureTable(3)
        self.runs_card.column.addWidget(self.facts)
        right, row = QVBoxLayout(), QHBoxLayout()
        right.addWidget(self.floats_card, 2)
        right.addWidget(self.runs_card, 3)
        row.addWidget(TitledCard("zᵢ ← zᵢ₊₂₀ − zᵢ₊₅ − b, on a ring of 32", self.ring), 9)
        row.addLayout(right, 10)
        self.picture.addLayout(row)

        main = self.controls.main
        main.add_heading("Marsaglia")
        seed = TextField(
            "Seed",
            "As in MATLAB's rand('state', seed).",
            lambda text: str(GeneratorSpec.parse(f"marsaglia:seed={text}")),
            lambda source: str(GeneratorSpec.parse(source).options["seed"]),
        )
        main.add(self.bind("source", seed))
        main.add(self.bind("numbers", total_field("Numbers")))
        tip = "In the figure of floats: xor the fraction bits with the mask, as the generator does."
        main.add(self.bind("xor", Switch("Xor the fraction bits", tip)))
        main.add(slow_button(self, "Watch the ring", 1), gap=True)
        main.add_heading("Compare runs with", gap=True)
        main.add(self.bind("second", SourcePicker("Second source")))

    def arrange(self, settings: MarsagliaSettings) -> None:
        self.floats_card.heading.setText(f"With 4-bit words, xor {'on' if settings.xor else 'off'}")

    def clear(self) -> None:
        self.ring.draw(None)
        self.floats.wipe()
        self.runs.wipe()
        specs = list(self.settings.specs.values())
        self.runs_card.legend.show_keys(
            [
                Key(specs[0].title, "first", "tint"),
                Key(specs[1].title, "second", "small dot"),
                Key("theory", "theory", "thin line"),
            ]
        )

    def draw(self, snapshot: MarsagliaSnapshot) -> None:
        xor = self.settings.xor
        self.ring.draw(snapshot.step if snapshot.numbers else None)
        frequencies, theory = snapshot.toy_frequencies(xor=xor), toy_theory(xor=xor)
        self.floats.show_range((0, 1.02), (0, max(1.15, 1.05 * frequencies.max())))
        self._stems.draw_bars(TOY_FLOATS, 0.005, frequencies)
        self._theory.draw(TOY_FLOATS[theory > 0], theory[theory > 0])
        ours, other = snapshot.runs
        lengths, top = np.arange(LONGEST_RUN + 1.0), max(1, ours.counts.max(), ours.expected[0])
        self.runs.y_axis.whole = True
        self.runs.show_range((-1, LONGEST_RUN + 1), (0, 1.08 * top))
        self._bars.draw_bars(lengths, 0.8, ours.counts.astype(float))
        self._others.draw(lengths, other.counts)
        self._expected.draw(lengths, ours.expected)
        length, count = ours.oddest
        self._gap.draw(f"↙ {length}" if _is_odd(ours) else "", length, count.expected + 0.04 * top)
        self.facts.show_rows(
            [
                muted("", "state", "period"),
                *(
                    [Cell(runs.title, role, True), *map(Cell, runs.size_and_period)]
                    for runs, role in zip(snapshot.runs, ("first", "second"), strict=True)
                ),
            ]
        )
        self.caption.setText(_caption(snapshot))


def _is_odd(runs: RunLengths) -> bool:
    count = runs.oddest[1]
    far = abs(count.observed - count.expected) > _BEYOND_CHANCE * count.spread
    return far and runs.runs >= _ENOUGH_RUNS


def _caption(snapshot: MarsagliaSnapshot) -> str:
    if snapshot.numbers == 0:
        return "Each number comes from one subtraction on the ring. Press Step or Play."
    if snapshot.stepped:
        step = snapshot.step
        new, plus, minus = (f"z{subscript(i)}" for i in (step.index, *step.taps))
        wrap = "is negative, so 1 is added and" if step.difference < 0 else "is not negative, so"
        return (
            f"{plus} − {minus} − b {wrap} {new} becomes {fixed(step.value, 6)}. "
            f"Xoring its fraction bits with the mask gives the output, {fixed(step.output, 6)}."
        )
    sentences = []
    for runs in snapshot.runs:
        length, count = runs.oddest
        sentences.append(
            f"{runs.title} has {fixed(count.observed)} runs of length {length}, where chance gives "
            f"{fixed(count.expected)} ± {fixed(count.spread)}: "
            f"{fixed(count.observed / count.expected, 2)} times as many"
            if _is_odd(runs)
            else f"{runs.title} shows nothing odd"
        )
    return f"In {counted(snapshot.numbers, 'number')}, {'. '.join(sentences)}."
