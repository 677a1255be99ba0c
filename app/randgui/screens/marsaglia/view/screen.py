"""Marsaglia's ring, beside the floats that it makes and the run length that it misses."""

from typing import ClassVar

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.widgets.fields import Switch, TextField, total_field
from randgui.screens.common.view.controls import slow_button
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.marsaglia.experiment import MarsagliaSettings, MarsagliaSnapshot
from randgui.screens.marsaglia.view.charts import FloatsPanel, RunsPanel
from randgui.screens.marsaglia.view.ring import RingPanel


class MarsagliaView(ScreenView[MarsagliaSettings, MarsagliaSnapshot]):
    panel_kinds: ClassVar = {"ring": RingPanel, "floats": FloatsPanel, "runs": RunsPanel}

    def chief_panels(self, settings: MarsagliaSettings) -> tuple[str, ...]:
        return ("ring",)

    def build(self) -> None:
        right, row = QVBoxLayout(), QHBoxLayout()
        right.addWidget(self.panels["floats"], 2)
        right.addWidget(self.panels["runs"], 3)
        row.addWidget(self.panels["ring"], 9)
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
        tip = "Scramble the last bits of each number with an xor, as the generator does."
        main.add(self.bind("xor", Switch("Xor the fraction bits", tip)))
        main.add(slow_button(self, "Watch the ring", 1), gap=True)
        main.add_heading("Compare runs with", gap=True)
        main.add(self.bind("second", SourcePicker("Second source")))
