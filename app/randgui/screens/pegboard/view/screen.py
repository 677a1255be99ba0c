"""Balls falling through rows of pegs into bins."""

from functools import partial
from typing import ClassVar

from randgui.engine.support.parsing import parse_decimal
from randgui.engine.variates.method import stops_from
from randgui.gui.widgets.fields import decimal_text, total_field
from randgui.gui.widgets.legend import Key
from randgui.gui.widgets.slider import SliderField
from randgui.screens.common.view.controls import add_source_pickers, slider_for, slow_button
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.pegboard.experiment import MOST_ROWS, PegboardSettings, PegboardSnapshot
from randgui.screens.pegboard.table import figure_rows
from randgui.screens.pegboard.view.pile import BoardPanel

_ONE_AT_A_TIME = 0.5  # balls a second


class PegboardView(ScreenView[PegboardSettings, PegboardSnapshot]):
    panel_kinds: ClassVar = {
        "board": BoardPanel,
        "figures": partial(FiguresPanel, rows=figure_rows, height=3),
    }

    legend_panels = ("board",)

    def build(self) -> None:
        self.picture.addWidget(self.panels["board"], 1)
        self.picture.addWidget(self.panels["figures"])
        main = self.controls.main
        main.add_heading("Board")
        main.add(slider_for(self, "rows", "Rows", f"From 1 to {MOST_ROWS}.", range(1, 61)))
        tip = "The chance of a bounce to the right, from 0 to 1."
        main.add(
            self.bind(
                "bias",
                SliderField("Bias", tip, stops_from(0, 1, 0.01), parse_decimal, decimal_text),
            )
        )
        main.add(self.bind("balls", total_field("Balls")))
        main.add(slow_button(self, "One at a time", _ONE_AT_A_TIME), gap=True)
        add_source_pickers(self, gap=True)

    def arrange(self, settings: PegboardSettings) -> None:
        theory = [Key("binomial", "theory", "small dot"), Key("normal", "theory", "thin line")]
        theory = [] if self.player.concealed else theory
        self.legend.show_keys([Key("balls", "inside", "dot"), *theory, Key("path", "path", "line")])
