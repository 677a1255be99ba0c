"""Each state against the next."""

from PySide6.QtWidgets import QWidget

from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSettings, LehmerSnapshot

_MOST_PAIRS = 10_000


class PairsPanel(Panel[LehmerSettings, LehmerSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("xₖ / m", "xₖ₊₁ / m")
        self._dots = [self.plot.dots(role, 7) for role in ("accepted", "rejected", "path")]
        self.plot.show_range((-0.03, 1.03), (-0.03, 1.03))
        return TitledCard("Successive pairs", self.plot)

    def clear(self, settings: LehmerSettings) -> None:
        self.plot.wipe()

    def draw(self, moment: LehmerMoment) -> None:
        ratios, cycle = moment.snapshot.ratios, moment.snapshot.facts.cycle
        x, y = ratios[:-1], ratios[1:]
        distinct = min(moment.settings.total, cycle.period)
        size = 8 if distinct < 150 else 3 if distinct < 10_000 else 1.5
        parts = (slice(cycle.tail, _MOST_PAIRS), slice(cycle.tail), slice(-1, None))
        for dots, part, diameter in zip(self._dots, parts, (size, 8, 11), strict=True):
            dots.diameter = diameter
            dots.draw(x[part], y[part])
