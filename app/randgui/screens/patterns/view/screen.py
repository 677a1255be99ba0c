"""Two sources side by side, in one of four views."""

import math

from PySide6.QtWidgets import QHBoxLayout

from randgui.engine.analysis.tuples import MOST_LAG
from randgui.engine.support.notation import counted, significant
from randgui.gui import theme
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Tabs, TextField, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_magnifier, add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.patterns.experiment import (
    LAGS,
    MOST_SEEDS,
    MOST_WIDTH,
    VIEWS,
    Pattern,
    PatternsExperiment,
    PatternsSettings,
    PatternsSnapshot,
)
from randgui.screens.patterns.view.pane import Pane

_TITLES = ("One bit", "Pairs", "Autocorrelation", "First number by seed")
_UNITS = {"bitmap": "number", "pairs": "pair", "autocorrelation": "number", "seeds": "seed"}
_KEYS = {
    "bitmap": [Key("the bit is 1", "accepted", "area")],
    "autocorrelation": [Key("±2σ", "chance", "area")],
}


class PatternsScreen(Screen[PatternsSettings, PatternsSnapshot]):
    experiment = PatternsExperiment

    def build(self) -> None:
        titles = dict(zip(VIEWS, _TITLES, strict=True))
        self.picture.addWidget(self.bind("view", Tabs("View", "What to look at.", titles)))
        self.panes = [Pane(role) for role in theme.SERIES[:2]]
        row = QHBoxLayout()
        for pane in self.panes:
            row.addWidget(pane, 1)
            pane.plot.picked.connect(self._recentre)
        self.picture.addLayout(row, 1)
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
            self._sections[view].add(self.bind(name, TextField(label, tip)))
        add_magnifier(self, self._sections["pairs"], "xy")

    def arrange(self, settings: PatternsSettings) -> None:
        self.unit = _UNITS[settings.view]
        self.panes[1].setVisible(settings.compare)
        self.fields["count"].setVisible(settings.view in ("pairs", "autocorrelation"))
        for view, section in self._sections.items():
            section.setVisible(view == settings.view)
        self.legend.show_keys(_KEYS.get(settings.view, []))

    def clear(self) -> None:
        for pane, spec in zip(self.panes, self.settings.specs.values(), strict=False):
            pane.clear(spec.title, self.settings)

    def draw(self, snapshot: PatternsSnapshot) -> None:
        for pane, pattern in zip(self.panes, snapshot.patterns, strict=False):
            pane.draw(pattern, self.settings.view, snapshot.chance)
        self.caption.setText(_caption(snapshot, self.settings))

    def _recentre(self, point: tuple[float, float]) -> None:
        if self.settings.view == "pairs" and all(0 <= place <= 1 for place in point):
            digits = len(str(self.settings.magnify)) + 2
            self.change(centre_x=round(point[0], digits), centre_y=round(point[1], digits))


def _caption(snapshot: PatternsSnapshot, settings: PatternsSettings) -> str:
    if settings.view == "pairs":
        text = f"Each dot is a number and the one {counted(settings.lag, 'place')} later. "
        if settings.magnify == 1:
            return text + "A fine lattice hides in the crowd: magnify to find it."
        kept = " and ".join(f"{len(pattern.values):,}" for pattern in snapshot.patterns)
        return (
            text
            + f"Magnified {settings.magnify:,} times, the box holds {kept} of {snapshot.done:,}."
        )
    opening, finding = {
        "bitmap": ("Each square is one number's bit; it should look like static.", _bit),
        "autocorrelation": (f"About 3 of {LAGS} lags should leave the band.", _correlation),
        "seeds": ("Neighbouring seeds should start about 0.33 apart.", _seeds),
    }[settings.view]
    findings = (f"{p.title} {finding(p, snapshot)}." for p in snapshot.patterns if len(p.values))
    return " ".join([opening, *findings])


def _bit(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    if math.isnan(pattern.figure):
        return f"shows no repeat in {snapshot.done:,}"
    return f"repeats this bit every {counted(int(pattern.figure), 'number')}"


def _correlation(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    sizes = abs(pattern.values)
    outside = int((sizes > 2 * snapshot.chance).sum())
    return f"has {outside}; its largest is {significant(sizes.max())}, at lag {sizes.argmax() + 1}"


def _seeds(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    return (
        "has one so far"
        if math.isnan(pattern.figure)
        else f"moves by {significant(pattern.figure)}"
    )
