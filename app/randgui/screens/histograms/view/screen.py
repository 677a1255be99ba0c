"""A method's histogram beside a picture of how it works, over its figures."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from randgui.gui.pickers.method import MethodPicker
from randgui.gui.widgets.card import side_by_side
from randgui.gui.widgets.fields import Switch, total_field
from randgui.screens.common.view.controls import add_source_pickers, slider_for
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.histograms.experiment import MOST_BINS, HistogramsSettings, HistogramsSnapshot
from randgui.screens.histograms.table import figure_rows
from randgui.screens.histograms.view.charts import (
    BarsPanel,
    FrequencyPanel,
    HistogramPanel,
    MethodPanel,
)


class HistogramsView(ScreenView[HistogramsSettings, HistogramsSnapshot]):
    panel_kinds: ClassVar = {
        "histogram": HistogramPanel,
        "method": MethodPanel,
        "frequency": FrequencyPanel,
        "figures": partial(FiguresPanel, rows=figure_rows, height=5),
        "bars": BarsPanel,
    }

    def chief_panels(self, settings: HistogramsSettings) -> tuple[str, ...]:
        return ("histogram",)

    def build(self) -> None:
        figures = self.panels["figures"]
        figures.setToolTip("Speed is measured on the twister, in full blocks, on one core.")
        row, side = QHBoxLayout(), QVBoxLayout()
        row.addWidget(self.panels["histogram"], 3)
        side.addWidget(self.panels["method"], 3)
        self._settling = side_by_side(self.panels["frequency"])
        side.addWidget(self._settling, 2)
        row.addLayout(side, 2)
        self.picture.addLayout(row, 1)
        self.picture.addWidget(figures)
        main, more = self.controls.main, self.controls.more
        main.add_heading("Method")
        main.add(self.bind("method", MethodPicker("Method")))
        tip = "Lay a second method over the first."
        main.add(self.bind("compare", Switch("Compare with", tip)), gap=True)
        main.add(self.bind("second_method", MethodPicker("Second method")))
        add_source_pickers(self, gap=True)
        main.add(self.bind("samples", total_field("Samples")), gap=True)
        main.add(self.bind("log_scale", Switch("Log scale", "Show the tails on a log scale.")))
        more.add(slider_for(self, "bins", "Bins", f"From 2 to {MOST_BINS:,}.", range(2, 181)))

    def arrange(self, settings: HistogramsSettings) -> None:
        self.fields["second_method"].setVisible(settings.compare)
        law = settings.methods[0].law
        self._settling.setVisible(law.discrete and law.known)
