"""What a statistical test saw, against what it expected."""

import numpy as np

from randgui.engine.battery.outcome import Chart
from randgui.gui.plots.items import steps
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.legend import Key

CHART_KEYS = (
    Key("observed", "accepted", "area"),
    Key("expected", "theory", "thin line"),
    Key("within chance", "outline", "tint"),
)
_MOST_JOINED = 100  # bars; with more, each is hardly wider than the model's line
MODEL_KEY = Key("the likely cause", "rejected", "line")


class ChartPlot(Plot):
    def __init__(self) -> None:
        super().__init__("x", "y")
        self._bars, self._band = self.area("accepted", 0.75), self.area("theory", 0.16)
        self._line, self._expected = self.line("accepted", 4), self.line("theory", 1.4)
        self._model = self.line("rejected", 3)
        self.scenery += [self._expected, self._model]  # their points are the corners of steps

    def draw(self, chart: Chart) -> None:
        self.wipe()
        step = float(chart.x[1] - chart.x[0]) if len(chart.x) > 1 else 1.0
        low, high = chart.expected - 2 * chart.spread, chart.expected + 2 * chart.spread
        bottom = min(chart.observed.min(), low.min())
        top = max(chart.observed.max(), high.max())
        margin = 0.08 * (top - bottom)
        if not chart.as_line and chart.observed.min() >= 0 and bottom < 3 * (top - bottom):
            bottom = margin  # counts stand on zero, unless that would hide their differences
        self.name_axes(chart.x_label, chart.y_label)
        self.x_axis.whole = step >= 1
        self.x_axis.mark(dict(zip(chart.x.tolist(), chart.x_names, strict=False)))
        ends = (chart.x[0] - 0.6 * step, chart.x[-1] + 0.6 * step)
        self.show_range(ends, (bottom - margin, top + margin))
        if chart.as_line:
            self._line.draw(chart.x, chart.observed)
        else:
            self._bars.draw_bars(chart.x, 0.8 * step, chart.observed)
        edges = np.append(chart.x - step / 2, chart.x[-1] + step / 2)
        self._band.draw(*steps(edges, low), steps(edges, high)[1])
        self._expected.draw(*steps(edges, chart.expected))
        if chart.model is not None:
            x, y = steps(edges, chart.model)
            if len(chart.x) > _MOST_JOINED:  # a riser would hide the very gap that it marks
                x, y = (np.insert(ends, np.s_[2::2], np.nan) for ends in (x, y))
            self._model.draw(x, y)
