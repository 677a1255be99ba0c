"""Balls falling through rows of pegs into bins."""

from functools import partial
from typing import ClassVar

from randgui.gui.widgets.fields import TextField, decimal_field, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers, slow_button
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

    def build(self) -> None:
        self.picture.addWidget(self.panels["board"], 1)
        self.picture.addWidget(self.panels["figures"])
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
