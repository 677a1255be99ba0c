"""Monte Carlo error against the number of samples, on log–log axes."""

import math

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from randgui.engine.support.cells import SERIES
from randgui.engine.support.notation import counted
from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import TitledCard
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.panel import Panel
from randgui.screens.convergence.experiment import (
    ConvergenceMoment,
    ConvergenceSettings,
    ConvergenceSnapshot,
)
from randgui.screens.convergence.integrals import title_of


class ErrorsPanel(Panel[ConvergenceSettings, ConvergenceSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("samples N", "error")
        self.plot.x_axis.log = self.plot.y_axis.log = True
        self._theory = self.plot.line("theory", 1.2)
        self._periods = [self.plot.line(role, 1.5, Qt.PenStyle.DashLine) for role in SERIES]
        self._curves = [self.plot.line(role, 2.6) for role in SERIES]
        self._names = [self.plot.text(role, (-0.08, 0.5), bold=True) for role in SERIES]
        self._marks = [self.plot.text(role, (-0.04, 1.1), backed=True) for role in SERIES]
        self.card = TitledCard("", self.plot)
        self.card.legend.show_keys([Key("σ/√N", "theory", "thin line")])
        return self.card

    def clear(self, settings: ConvergenceSettings) -> None:
        self._name(title_of(settings.integral), settings)
        self.plot.wipe()

    def _name(self, title: str, settings: ConvergenceSettings) -> None:
        self.card.heading.setText(f"Error in {title}, over {counted(settings.replicates, 'run')}")

    def draw(self, moment: ConvergenceMoment) -> None:
        snapshot = moment.snapshot
        self._name(snapshot.integral.title, moment.settings)
        marks, curves = snapshot.marks, [curve for curve in snapshot.curves if len(curve.marks)]
        reach = moment.total or 10 ** math.ceil(math.log10(marks.max(initial=100)))
        ends = np.array([1.0, max(reach, 10)])
        top, low = snapshot.theory(ends) * [2.5, 0.15]
        finals = [float(curve.errors[-1]) for curve in curves]
        low = max(low / 10**4, min([low, *(error / 2 for error in finals)]))
        room = theme.px(165, self) / max(
            self.plot.width() - theme.px(235, self), 100
        )  # for the names
        self.plot.show_range((1, ends[1] ** (1 + room)), (low, top))
        self._theory.setVisible(not moment.concealed)
        self.card.legend.setHidden(moment.concealed)
        self._theory.draw(ends, snapshot.theory(ends))
        line = theme.px(18, self) / max(self.plot.height() - theme.px(55, self), 60)
        heights = _apart([max(error, 1.5 * low) for error in finals], (top / low) ** line)
        for curve, height in zip(curves, heights, strict=True):
            place = snapshot.curves.index(curve)
            self._curves[place].draw(curve.marks, curve.errors)
            self._names[place].draw(curve.title, curve.marks[-1], height)
            if curve.period and curve.period <= ends[1] and not moment.concealed:
                self._periods[place].draw([curve.period] * 2, [low, top])
                label_height = low * (top / low) ** (line * (len(curves) - 1 - place))
                self._marks[place].setAnchor((1.04 if curve.period > 1000 else -0.04, 1.1))
                self._marks[place].draw(f"{curve.title} repeats", curve.period, label_height)


def _apart(heights: list[float], factor: float) -> list[float]:
    """Raise labels until neighbours differ by at least this factor."""
    spaced, floor = list(heights), 0.0
    for place in np.argsort(heights):
        spaced[place] = max(heights[place], floor)
        floor = spaced[place] * factor
    return spaced
