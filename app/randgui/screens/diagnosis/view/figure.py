"""One figure of any kind, on a card with its title and legend."""

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedWidget

from randgui.engine.analysis.tiles import Tiles
from randgui.engine.support.cells import SERIES
from randgui.gui import theme
from randgui.gui.plots.chart import CHART_KEYS, MODEL_KEY, ChartPlot
from randgui.gui.plots.plot import Plot
from randgui.gui.plots.tiles import TilesPlot, keys_for
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.legend import Key
from randgui.screens.diagnosis.figures import MOST_LAPS, Bars, Figure, Laps, Scatter

_COPY_KEYS = Key("a stretch", "wedge", "tint"), Key("its copy", "path", "tint")
_ROOM_FOR_A_KEY = 100  # pixels; with less for each, the legend would crowd out the title
_MARGIN = 0.04  # of each axis


class ScatterPlot(Plot):
    def __init__(self) -> None:
        super().__init__("x", "y")
        self._marks = [self.area(key.role, 0.3) for key in _COPY_KEYS]
        self.points = self.dots("accepted", 3)
        self._fair, self._model = self.line("theory", 1.4), self.line("rejected", 3)
        self.scenery += [self._fair, self._model]

    def draw(self, figure: Scatter) -> None:
        self.wipe()
        self.name_axes(figure.x_label, figure.y_label)
        if not len(figure.x):
            return
        heights = np.append(figure.y, figure.fair[1] if figure.fair else [])
        across, up = (_padded(values) for values in (figure.x, heights))
        self.x_axis.whole, self.y_axis.whole = (not (v % 1).any() for v in (figure.x, figure.y))
        self.show_range(across, up)
        self.points.diameter = 6 if len(figure.x) < 200 else 4 if len(figure.x) < 2000 else 3
        self.points.draw(figure.x, figure.y)
        for mark, stretch in zip(self._marks, figure.marked, strict=False):
            mark.draw([stretch.start + 0.5, stretch.stop + 0.5], *up)
        for line, curve in ((self._fair, figure.fair), (self._model, figure.model)):
            if curve:
                line.draw(*curve)


def _padded(values: np.ndarray) -> tuple[float, float]:
    low, high = float(values.min()), float(values.max())
    margin = _MARGIN * (high - low or max(1, abs(low)))
    return low - margin, high + margin


class LapsPlot(Plot):
    def __init__(self) -> None:
        super().__init__("place in the stretch", "copy")
        self.x_axis.whole = self.y_axis.whole = True
        self._lines = [self.line(role) for role in SERIES[:MOST_LAPS]]

    def draw(self, figure: Laps) -> None:
        self.wipe()
        places = np.arange(1.0, len(figure.stretches[0]) + 1)
        self.show_range((0, len(places) + 1), (0.5, len(figure.stretches) + 0.5))
        for lap, (line, stretch) in enumerate(zip(self._lines, figure.stretches, strict=False), 1):
            line.draw(places, lap + 0.8 * (stretch - 0.5))


_PLOTS = {Bars: ChartPlot, Scatter: ScatterPlot, Laps: LapsPlot, Tiles: TilesPlot}


class FigureCard(TitledCard):
    def __init__(self) -> None:
        self._stack = QStackedWidget()
        super().__init__("", self._stack)
        self._plots: dict[type, Plot] = {}  # each is made when it is first needed
        self.figure: Figure | None = None
        self._keys: list[Key] = []

    @property
    def plot(self) -> Plot:
        return self._plots[type(self.figure)]

    def draw(self, figure: Figure, *, with_legend: bool = True) -> None:
        self.figure = figure
        if (kind := type(figure)) not in self._plots:
            self._plots[kind] = _PLOTS[kind]()
            self._stack.addWidget(self.plot)
            self.plot.setProperty("zoom", self.property("zoom"))
            self.plot.restyle()
        self._stack.setCurrentWidget(self.plot)
        self.plot.draw(figure.chart if isinstance(figure, Bars) else figure)
        self.heading.setText(figure.title)
        self._keys = keys_of(figure) if with_legend else []
        self._show_keys()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_keys()

    def _show_keys(self) -> None:
        roomy = self.width() >= theme.px(_ROOM_FOR_A_KEY) * len(self._keys)
        self.legend.show_keys(self._keys if roomy else ())


def keys_of(figure: Figure) -> list[Key]:
    if isinstance(figure, Bars):
        return [*CHART_KEYS, *[MODEL_KEY] * (figure.chart.model is not None)]
    if isinstance(figure, Tiles):
        return keys_for(figure)
    if isinstance(figure, Laps):
        return []
    fair_key = Key(figure.fair_name, "theory", "thin line")
    lines = [key for key, curve in ((fair_key, figure.fair), (MODEL_KEY, figure.model)) if curve]
    return [*lines, *_COPY_KEYS[: len(figure.marked)]]
