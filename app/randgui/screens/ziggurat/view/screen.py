"""Darts on the ziggurat's sections."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QSpacerItem, QVBoxLayout

from randgui.engine.variates.sections import MOST_SECTIONS
from randgui.engine.variates.ziggurat import FATE_ROLES, SECTION_STOPS
from randgui.gui import theme
from randgui.gui.widgets.fields import Switch, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers, slider_for
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.ziggurat.experiment import ZigguratSettings, ZigguratSnapshot
from randgui.screens.ziggurat.table import path_rows
from randgui.screens.ziggurat.view.diagram import DartsPanel
from randgui.screens.ziggurat.view.side import SectionsPanel, SpeedPanel

_FATES = ("core", "wedge", "overhang: rejected", "tail")
_NARROWEST_SIDE = 260  # at scale 1; with less, enlarging the text would shrink the tables' type


class ZigguratView(ScreenView[ZigguratSettings, ZigguratSnapshot]):
    panel_kinds: ClassVar = {
        "darts": DartsPanel,
        "paths": partial(FiguresPanel, rows=path_rows, height=4),
        "speed": SpeedPanel,
        "sections": SectionsPanel,
    }

    legend_panels = ("darts",)

    def chief_panels(self, settings: ZigguratSettings) -> tuple[str, ...]:
        return ("darts",)

    def build(self) -> None:
        row, side = QHBoxLayout(), QVBoxLayout()
        for name, share in (("paths", 0), ("speed", 5), ("sections", 7)):
            side.addWidget(self.panels[name], share)
        side.addSpacerItem(strut := QSpacerItem(0, 0))

        def keep_side_wide() -> None:
            strut.changeSize(theme.px(_NARROWEST_SIDE), 0, vData=QSizePolicy.Policy.Fixed)
            side.invalidate()

        theme.follow(self, keep_side_wide)
        row.addWidget(self.panels["darts"], 7)
        row.addLayout(side, 3)
        self.picture.addLayout(row)
        keys = zip(_FATES, FATE_ROLES, strict=True)
        self.legend.show_keys([Key(name, role, "dot") for name, role in keys])
        main = self.controls.main
        main.add_heading("Ziggurat")
        main.add(
            slider_for(self, "n", "Sections", f"n, from 2 to {MOST_SECTIONS:,}.", SECTION_STOPS)
        )
        main.add(self.bind("darts", total_field("Darts")))
        for name, label, tip in (
            ("checks", "Check wedges and tail", "Turn off to accept every dart where it falls."),
            ("close_up", "Zoom to a wedge", "Look closely at the selected section's wedge."),
            ("log_scale", "Log scale", "Show the tail on a log scale."),
        ):
            main.add(self.bind(name, Switch(label, tip)), gap=name == "checks")
        add_source_pickers(self, gap=True)
