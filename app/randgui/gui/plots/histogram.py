"""A density histogram with its exact law, drawn into a plot."""

import numpy as np

from randgui.engine.analysis.histogram import Summary
from randgui.gui import theme
from randgui.gui.plots.items import steps
from randgui.gui.plots.plot import Plot, Range


class HistogramItems:
    def __init__(self, plot: Plot, role: str, *, filled: bool = True) -> None:
        self._filled = filled
        self._fill = plot.area(role, theme.TINT)
        self._outline = plot.line(role, 1.5 if filled else 2.2)
        self._curve, self._masses = plot.line("theory", 1.2), plot.dots("theory", 6)
        plot.scenery.append(self._outline)

    def draw(self, summary: Summary, *, with_law: bool = True) -> None:
        self._curve.setVisible(with_law)
        self._masses.setVisible(with_law)
        law, edges, density = summary.law, summary.edges, summary.density
        width = edges[1] - edges[0]
        if law.discrete:
            self._fill.draw_bars(summary.centres, (0.8 if self._filled else 0.4) * width, density)
            self._fill.stand_for_bars(summary.centres, width, density, binned=width > 1)
            sides = summary.centres[:, None] + np.array([-0.4, -0.4, 0.4, 0.4, np.nan]) * width
            tops = density[:, None] * [0, 1, 1, 0, np.nan]
            self._outline.draw(sides[density > 0].ravel(), tops[density > 0].ravel())
            self._masses.diameter = 7 if len(density) < 50 else 4
            self._masses.draw(summary.centres, summary.expected_density)
            return
        x, y = steps(edges, density)
        if self._filled:
            self._fill.draw(x, 0, y)
        self._fill.stand_for_bars(summary.centres, width, density, binned=True)
        self._outline.draw([x[0], *x, x[-1]], [0, *y, 0])
        grid = np.linspace(*law.span, 400)
        self._curve.draw(grid, law.density(grid))


def density_range(summaries: list[Summary], *, log: bool) -> Range:
    """Room for both the law and the sample."""
    peak = max(float(summary.expected_density.max()) for summary in summaries)
    highest = max(peak, *(float(summary.density.max()) for summary in summaries))
    if log:
        return min(
            0.4 * min(summary.one_sample for summary in summaries), peak / 100
        ), 2.5 * highest
    # Rising in steps keeps the axis still while the sample jitters.
    return 0.0, peak * 1.12 * 1.25 ** np.ceil(np.log(highest / (1.1 * peak)) / np.log(1.25)).clip(0)
