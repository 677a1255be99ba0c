"""Monte Carlo error on log–log axes, and a race through a whole period."""

import math
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from randgui.engine.run.runner import Progress
from randgui.engine.support.notation import counted, fixed, significant
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.job import Job
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card, TitledCard
from randgui.gui.widgets.fields import Choice, TextField, button, total_field
from randgui.gui.widgets.figures import Cell, FigureTable, Row, muted
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.convergence.exhaust import ExhaustExperiment
from randgui.screens.convergence.experiment import (
    INTEGRALS,
    MOST_REPLICATES,
    ConvergenceExperiment,
    ConvergenceSettings,
    ConvergenceSnapshot,
)

_FLAT = -0.2  # a late slope above this has stopped falling
_EXHAUST = "Exhaust the period"


class ConvergenceScreen(Screen[ConvergenceSettings, ConvergenceSnapshot]):
    experiment = ConvergenceExperiment
    unit = "sample"

    def build(self) -> None:
        self.plot, self.table = Plot("samples N", "error"), FigureTable(6)
        self.plot.x_axis.log = self.plot.y_axis.log = True
        self._theory = self.plot.line("theory", 1.2)
        self._periods = [self.plot.line(role, 1.5, Qt.PenStyle.DashLine) for role in theme.SERIES]
        self._curves = [self.plot.line(role, 2.6) for role in theme.SERIES]
        self._names = [self.plot.text(role, (-0.08, 0.5), bold=True) for role in theme.SERIES]
        self._marks = [self.plot.text(role, (-0.04, 1.1), backed=True) for role in theme.SERIES]
        self.card = TitledCard("", self.plot)
        self.card.legend.show_keys([Key("σ/√N", "theory", "thin line")])
        self.picture.addWidget(self.card, 1)
        self.picture.addWidget(Card(self.table))
        self._exhaust = Job(self, at_once=self.drawing is Drawing.STILL)
        self._exhaust.progressed.connect(self._show_exhaust)
        self._exhaust_wanted = False

        main, more = self.controls.main, self.controls.more
        titles = {name: integral.title for name, integral in INTEGRALS.items()}
        main.add(self.bind("integral", Choice("", "What to estimate.", titles, "Integral")))
        main.add(self.bind("samples", total_field("Samples")))
        tip = "Draw every number of Park–Miller's period, against the clock."
        self._exhaust_button = main.add(button(_EXHAUST, tip, self._toggle_exhaust, "primary"))
        add_source_pickers(self, gap=True)
        tip = f"How many runs the error is averaged over, up to {MOST_REPLICATES}."
        more.add(self.bind("replicates", TextField("Runs", tip)))

    def arrange(self, settings: ConvergenceSettings) -> None:
        runs = counted(settings.replicates, "run")
        self.card.heading.setText(f"Error in {INTEGRALS[settings.integral].title}, over {runs}")
        wanted, self._exhaust_wanted = self._exhaust_wanted, settings.exhaust
        if settings.exhaust and not wanted and self.drawing is not Drawing.STILL:
            self._exhaust.start(ExhaustExperiment)
        elif wanted and not settings.exhaust:
            self._exhaust.reset()
            self._show_exhaust()

    def clear(self) -> None:
        self.plot.wipe()
        self.table.show_rows([])

    def draw(self, snapshot: ConvergenceSnapshot) -> None:
        marks, curves = snapshot.marks, [curve for curve in snapshot.curves if len(curve.marks)]
        reach = self.runner.report.total or 10 ** math.ceil(math.log10(marks.max(initial=100)))
        ends = np.array([1.0, max(reach, 10)])
        top, low = snapshot.theory(ends) * [2.5, 0.15]
        finals = [float(curve.errors[-1]) for curve in curves]
        low = max(low / 100, min([low, *(error / 2 for error in finals)]))
        room = theme.px(165) / max(self.plot.width() - theme.px(235), 100)  # for the names
        self.plot.show_range((1, ends[1] ** (1 + room)), (low, top))
        self._theory.draw(ends, snapshot.theory(ends))
        line = theme.px(18) / max(self.plot.height() - theme.px(55), 60)
        heights = _apart([max(error, 1.5 * low) for error in finals], (top / low) ** line)
        for curve, height in zip(curves, heights, strict=True):
            place = snapshot.curves.index(curve)
            self._curves[place].draw(curve.marks, curve.errors)
            self._names[place].draw(curve.title, curve.marks[-1], height)
            if curve.period and curve.period <= ends[1]:
                self._periods[place].draw([curve.period] * 2, [low, top])
                label_height = low * (top / low) ** (line * (len(curves) - 1 - place))
                self._marks[place].setAnchor((1.04 if curve.period > 1000 else -0.04, 1.1))
                self._marks[place].draw(f"{curve.title} repeats", curve.period, label_height)
        self.table.show_rows(_rows(snapshot))
        self.caption.setText(self._exhaust_words() or _caption(snapshot) * (not self.concealed))

    def change(self, **changes: Any) -> None:
        super().change(**{"exhaust": False, **changes})  # the caption goes back to the run

    def finish(self, progress: Progress | None = None, steps: int | None = None) -> None:
        super().finish(progress, steps)
        if self.settings.exhaust:
            self._exhaust.start(ExhaustExperiment)

    def _toggle_exhaust(self) -> None:
        running = self._exhaust.running
        self.change(exhaust=False)
        self.change(exhaust=not running)

    def _show_exhaust(self) -> None:
        self._exhaust_button.setText("Stop" if self._exhaust.running else _EXHAUST)
        self.redraw()

    def _exhaust_words(self) -> str:
        report = self._exhaust.report
        if not (result := report.snapshot) or not (report.ended or self._exhaust.running):
            return ""
        if not report.ended:
            return f"Park–Miller has drawn {report.done:,} of its {report.total:,} numbers…"
        back = result.at_seed and result.returns == 1
        return (
            f"Park–Miller drew all {report.done:,} numbers of its period in "
            f"{fixed(result.seconds, 2)} seconds, and met its seed again "
            f"{'only with the last' if back else counted(result.returns, 'time')}. "
            "Moler needed up to half an hour."
        )


def _apart(heights: list[float], factor: float) -> list[float]:
    """Raise labels until neighbours differ by at least this factor."""
    spaced, floor = list(heights), 0.0
    for place in np.argsort(heights):
        spaced[place] = max(heights[place], floor)
        floor = spaced[place] * factor
    return spaced


def _rows(snapshot: ConvergenceSnapshot) -> list[Row]:
    def slope(value: float) -> str:
        return "–" if math.isnan(value) else fixed(value, 2)

    if not len(snapshot.marks):
        return []
    rows: list[Row] = [
        muted("", "error now", "fitted slope", "over the last 100×", "samples before it repeats")
    ]
    for curve, role in zip(snapshot.curves, theme.SERIES, strict=False):
        error = significant(curve.errors[-1]) if len(curve.errors) else "–"
        figures = error, slope(curve.slope), slope(curve.late_slope)
        period = f"{curve.period:,}" if curve.period else "none in reach"
        rows.append([Cell(curve.title, role, True), *figures, period])
    return [
        *rows,
        muted("theory", significant(snapshot.theory(snapshot.marks)[-1]), "−0.50", "−0.50", ""),
    ]


def _caption(snapshot: ConvergenceSnapshot) -> str:
    sentences = ["With truly random numbers, 100 times the samples gives one more correct digit."]
    for curve in snapshot.curves:
        if curve.late_slope > _FLAT and curve.errors[-1] > 2 * snapshot.theory(curve.marks)[-1]:
            repeats = curve.period and curve.period < snapshot.marks[-1]
            cause = "its numbers repeat" if repeats else "it is biased"
            sentences.append(f"{curve.title} stalls at {significant(curve.errors[-1])}: {cause}.")
    return " ".join(sentences)
