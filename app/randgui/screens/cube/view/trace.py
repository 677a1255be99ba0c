"""The running estimates, against π and the band that chance allows."""

import math

import numpy as np
from PySide6.QtWidgets import QWidget

from randgui.engine.support.cells import SERIES
from randgui.engine.support.notation import decimals_for, fixed
from randgui.gui.plots.plot import Plot
from randgui.gui.theme import px
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.panel import Panel
from randgui.screens.cube.experiment import CubeMoment, CubeSettings, CubeSnapshot, chance_band

_LABEL_ROOM = 75  # pixels that the axis runs on past the last point, for the values


class EstimatesPanel(Panel[CubeSettings, CubeSnapshot]):
    wide, share = True, 2

    def build(self) -> QWidget:
        self.plot = Plot("points", "estimate")
        self.card = TitledCard("Running estimate of π", self.plot)
        self._band = self.plot.area("chance")
        self._pi = self.plot.line("theory", 1.2)
        self.curves = [self.plot.line(role) for role in SERIES[:2]]
        self.values = [
            self.plot.text(role, (0, 0.5), bold=True, backed=True) for role in SERIES[:2]
        ]
        return self.card

    def clear(self, settings: CubeSettings) -> None:
        titles = [spec.title for spec in settings.specs.values()]
        keys = [Key(title, role, "line") for title, role in zip(titles, SERIES, strict=False)]
        self.card.legend.show_keys(
            [*keys, Key("π", "theory", "thin line"), Key("π ± 2σ", "chance", "area")]
        )
        self.plot.wipe()
        self._frame(_horizon(0, settings.points), [])

    def draw(self, moment: CubeMoment) -> None:
        snapshot = moment.snapshot
        horizon = _horizon(snapshot.points, moment.total)
        estimates = [result.estimate for result in snapshot.results if result.estimate]
        height = self._frame(horizon, [estimate.value for estimate in estimates])
        # One mark to every other pixel is enough, with the latest always among them.
        places = snapshot.marks * (max(self.plot.width(), 200) / 2.5 / horizon) // 1
        shown = (np.diff(places, append=np.inf) > 0) & (places > 0)
        for curve, result in zip(self.curves, snapshot.results, strict=False):
            curve.draw(snapshot.marks[shown], result.trace[shown])
        # Push the two values apart where they would be written over each other.
        levels = np.array([estimate.value for estimate in estimates])
        if len(levels) == 2:
            line = px(17, self) * height / max(self.plot.plotItem.vb.height(), 40)
            half = max(line, abs(levels[0] - levels[1])) / 2
            levels = levels.mean() + np.copysign(half, levels[0] - levels[1]) * np.array([1, -1])
        for label, estimate, level in zip(self.values, estimates, levels, strict=False):
            decimals = decimals_for(2 * estimate.standard_error, 1)
            text = fixed(estimate.value, max(decimals, 2))
            label.draw(text, snapshot.points + horizon / 200, level)

    def _frame(self, horizon: int, values: list[float]) -> float:
        """Draw the theory and set the ranges. Returns the height in view."""
        points = np.geomspace(horizon / 500, horizon, 150)
        low, high = chance_band(points)
        margin = 2.4 * (high[-1] - math.pi)
        bottom, top = min([math.pi - margin, *values]), max([math.pi + margin, *values])
        spare = 0.2 * (top - bottom)
        bottom = min([math.pi - margin, *(value - spare for value in values)])
        top = max([math.pi + margin, *(value + spare for value in values)])
        self._band.draw(points, low.clip(bottom), high.clip(max=top))
        self._pi.draw([0, horizon], [math.pi, math.pi])
        room = px(_LABEL_ROOM, self) / max(self.plot.width() - px(_LABEL_ROOM + 80, self), 100)
        self.plot.show_range((0, horizon * (1 + room)), (bottom, top))
        return top - bottom


def _horizon(done: int, total: int | None) -> int:
    """Where the axis ends: at the run's end, unless so little is done that nothing would show."""
    if total is not None and (done == 0 or total <= max(10, 200 * done)):
        return max(total, 1)
    return next(
        reach
        for power in range(1, 19)
        for step in (1, 2, 5)
        if (reach := step * int(10**power)) >= done
    )
