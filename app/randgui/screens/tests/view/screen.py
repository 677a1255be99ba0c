"""The table of tests by sources, over the picture of the chosen cell."""

from typing import ClassVar

from randgui.engine.battery import MOST_NUMBERS
from randgui.engine.nist import LEAST_BITS, MOST_BITS
from randgui.engine.support.notation import compact
from randgui.gui.plots.chart import CHART_KEYS
from randgui.gui.widgets.fields import Switch, Tabs, TextField
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.tests.experiment import Column, TestsSettings
from randgui.screens.tests.view.chart import ChartPanel
from randgui.screens.tests.view.grid import VerdictsPanel


class TestsView(ScreenView[TestsSettings, tuple[Column, ...]]):
    panel_kinds: ClassVar = {"verdicts": VerdictsPanel, "chart": ChartPanel}

    legend_panels = ("chart",)

    def chief_panels(self, settings: TestsSettings) -> tuple[str, ...]:
        return ("chart",) if settings.classics else ()  # so many columns would be too small to read

    def build(self) -> None:
        titles = {"standard": "Our battery", "nist": "NIST SP 800-22"}
        self.picture.addWidget(self.bind("battery", Tabs("Battery", "Which tests to run.", titles)))
        self.picture.addWidget(self.panels["verdicts"], 9)
        self.picture.addWidget(self.panels["chart"], 4)
        self.legend.show_keys(CHART_KEYS)
        add_source_pickers(self)
        main = self.controls.main
        tip = "Also test seven well-known generators."
        main.add(self.bind("classics", Switch("Beside the classics", tip)), gap=True)
        tip = f"The most numbers that any test uses, up to {compact(MOST_NUMBERS)}."
        main.add(self.bind("numbers", TextField("Numbers", tip)))
        tip = f"The length of a sequence, from {LEAST_BITS} to {MOST_BITS:,}."
        main.add(self.bind("bits", TextField("Bits", tip)))
        tip = (
            "How many sequences. NIST needs 55 or more to judge how evenly their p-values are "
            "spread."
        )
        main.add(self.bind("sequences", TextField("Sequences", tip)))

    def arrange(self, settings: TestsSettings) -> None:
        for name in ("numbers", "bits", "sequences"):
            self.fields[name].setVisible(settings.nist != (name == "numbers"))
