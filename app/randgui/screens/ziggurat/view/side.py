"""Beside the diagram: the fast share against n, and the table of sections."""

from functools import partial

from PySide6.QtWidgets import QWidget

from randgui.engine.variates.sections import Sections
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.table import Table
from randgui.screens.common.view.panel import Panel
from randgui.screens.ziggurat.experiment import ZigguratMoment, ZigguratSettings, ZigguratSnapshot
from randgui.screens.ziggurat.table import SECTION_HEADINGS, section_row


class SpeedPanel(Panel[ZigguratSettings, ZigguratSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("sections n", "fast, %")
        self.plot.x_axis.log = True
        ticks = (2, 8, 32, 128, 1024)
        self.plot.x_axis.mark(dict(zip(self.plot.place(ticks, 0)[0], map(str, ticks), strict=True)))
        self.plot.show_range((1.7, 1300), (0, 106))
        self._curve, self._here = self.plot.line("theory", 1.2), self.plot.dots("accepted", 10)
        return Card(self.plot)

    def clear(self, settings: ZigguratSettings) -> None:
        self.plot.wipe()

    def draw(self, moment: ZigguratMoment) -> None:
        snapshot = moment.snapshot
        self._curve.draw(snapshot.fast_curve[:, 0], 100 * snapshot.fast_curve[:, 1])
        if snapshot.darts:
            self._here.draw([snapshot.sections.n], [100 * snapshot.fast.observed])


class SectionsPanel(Panel[ZigguratSettings, ZigguratSnapshot]):
    def build(self) -> QWidget:
        self.table = Table("Sections table", "Select a section to see it in the diagram.")
        self.table.chosen.connect(lambda index: self.asked.emit({"section": index + 1}))
        return Card(self.table)

    def clear(self, settings: ZigguratSettings) -> None:
        self._sections: Sections | None = None
        self.table.show_rows(SECTION_HEADINGS, 0, lambda index: ())

    def draw(self, moment: ZigguratMoment) -> None:
        if (sections := moment.snapshot.sections) is not self._sections:
            self._sections = sections
            self.table.show_rows(SECTION_HEADINGS, sections.n, partial(section_row, sections))
        self.table.select(moment.settings.section - 1)
