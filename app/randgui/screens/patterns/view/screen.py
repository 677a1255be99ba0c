"""Two sources side by side, in one of four views."""

from typing import ClassVar

from randgui.engine.analysis.tuples import MOST_LAG
from randgui.gui.plots.tiles import keys_for
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Tabs, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_magnifier, add_source_pickers, slider_for
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.patterns.experiment import (
    MOST_SEEDS,
    MOST_WIDTH,
    VIEWS,
    PatternsMoment,
    PatternsSettings,
    PatternsSnapshot,
)
from randgui.screens.patterns.view.pane import PatternsPanel

_TITLES = ("One bit", "Pairs", "Autocorrelation", "First number by seed")
# A pixel or more to each width, so that the one at which stripes stand upright can be found.
_STOPS = {
    "bit": range(32),
    "width": range(40, 221),
    "lag": range(1, 65),
    "seeds": range(10, 1801, 10),
}
_KEYS = {
    "bitmap": [Key("the bit is 1", "accepted", "area")],
    "autocorrelation": [Key("within chance", "chance", "area")],
}


class PatternsView(ScreenView[PatternsSettings, PatternsSnapshot]):
    panel_kinds: ClassVar = {"patterns": PatternsPanel}

    legend_panels = ("patterns",)

    def build(self) -> None:
        titles = dict(zip(VIEWS, _TITLES, strict=True))
        self.picture.addWidget(self.bind("view", Tabs("View", "What to look at.", titles)))
        self.picture.addWidget(self.panels["patterns"], 1)
        self.panels["patterns"].steers = True
        add_source_pickers(self)
        main = self.controls.main
        main.add(self.bind("count", total_field("Count")), gap=True)
        self._sections = {view: main.add(Section()) for view in ("bitmap", "pairs", "seeds")}
        for view, name, label, tip in (
            ("bitmap", "bit", "Bit", "Which bit, counted from 0 at the lowest."),
            ("bitmap", "width", "Width", f"Numbers to a row, up to {MOST_WIDTH:,}."),
            ("pairs", "lag", "Lag", f"How far apart the two numbers are, up to {MOST_LAG:,}."),
            ("seeds", "seeds", "Seeds", f"Try the seeds from 1 to this, up to {MOST_SEEDS:,}."),
        ):
            self._sections[view].add(slider_for(self, name, label, tip, _STOPS[name]))
        add_magnifier(self, self._sections["pairs"], "xy")

    def arrange(self, settings: PatternsSettings) -> None:
        self.fields["count"].setVisible(settings.view in ("pairs", "autocorrelation"))
        for view, section in self._sections.items():
            section.setVisible(view == settings.view)
        self.legend.show_keys(_KEYS.get(settings.view, []))

    def show_parts_for(self, moment: PatternsMoment | None) -> None:
        """Coins and dice have no bit to choose, and nothing to magnify."""
        table, view = moment and moment.snapshot.patterns[0].table, self.player.settings.view
        for name in ("bit", "width", "magnify", "centre_x", "centre_y") if moment else ():
            self.fields[name].setHidden(bool(table))
        self.legend.show_keys(keys_for(table) if table else _KEYS.get(view, []))
