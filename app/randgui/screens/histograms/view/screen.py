"""A method's histogram beside a picture of how it works, over its figures."""

import math

from PySide6.QtWidgets import QHBoxLayout

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.histogram import TAIL_SIGMAS
from randgui.engine.support.notation import counted, fixed, significant
from randgui.engine.variates.catalogue import parse_method
from randgui.gui import theme
from randgui.gui.pickers.method import MethodPicker
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import Switch, TextField, total_field
from randgui.gui.widgets.figures import (
    Cell,
    FigureTable,
    Row,
    expected,
    expected_fit,
    fit_cell,
    fit_words,
    muted,
    observed,
)
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.histograms.experiment import (
    MOST_BINS,
    HistogramsExperiment,
    HistogramsSettings,
    HistogramsSnapshot,
    Series,
)
from randgui.screens.histograms.view.charts import HistogramCard, SketchCard


class HistogramsScreen(Screen[HistogramsSettings, HistogramsSnapshot]):
    experiment = HistogramsExperiment
    unit = "sample"

    def build(self) -> None:
        self.histogram, self.sketch, self.table = HistogramCard(), SketchCard(), FigureTable(5)
        self.table.setToolTip("Speed is measured on the twister, in full blocks, on one core.")
        row = QHBoxLayout()
        row.addWidget(self.histogram, 3)
        row.addWidget(self.sketch, 2)
        self.picture.addLayout(row, 1)
        self.picture.addWidget(Card(self.table))
        main, more = self.controls.main, self.controls.more
        main.add_heading("Method")
        main.add(self.bind("method", MethodPicker("Method"))).accept = self._choose_method
        tip = "Lay a second method over the first."
        main.add(self.bind("compare", Switch("Compare with", tip)), gap=True)
        main.add(self.bind("second_method", MethodPicker("Second method")))
        add_source_pickers(self, gap=True)
        main.add(self.bind("samples", total_field("Samples")), gap=True)
        main.add(self.bind("log_scale", Switch("Log scale", "Show the tails on a log scale.")))
        more.add(self.bind("bins", TextField("Bins", f"From 2 to {MOST_BINS:,}.")))

    def _choose_method(self, text: str) -> None:
        # A comparison that was set up for one law would only clutter the picture of another.
        same_law = parse_method(text).law.name == self.settings.methods[0].law.name
        self.change(method=text, compare=self.settings.compare and same_law)

    def arrange(self, settings: HistogramsSettings) -> None:
        self.fields["second_method"].setVisible(settings.compare)

    def clear(self) -> None:
        self.histogram.clear()
        self.sketch.clear()
        self.table.show_rows([])

    def draw(self, snapshot: HistogramsSnapshot) -> None:
        series = snapshot.series
        self.histogram.draw(series, log=self.settings.log_scale, with_law=not self.concealed)
        heading = series[0].method.label + f": {snapshot.sketch.title}" * (not self.concealed)
        self.sketch.draw(heading, snapshot.sketch, snapshot.latest_sketch)
        beyond = (f"past {sigmas}σ" for sigmas in TAIL_SIGMAS)
        rows: list[Row] = [muted("", "mean", "variance", "χ² fit", *beyond, "uniforms", "speed")]
        for one, role in zip(series, theme.SERIES, strict=False):
            rows += _rows(one, role)
        self.table.show_rows(rows)
        self.caption.setText(_caption(series))


def _rows(series: Series, role: str) -> list[Row]:
    summary = series.summary
    sample: Row = [
        Cell(series.method.label, role, True),
        observed(summary.mean),
        observed(summary.variance),
        fit_cell(summary.fit),
        *(fixed(tail.observed) for tail in summary.tails),
        "–" if math.isnan(series.cost) else f"{series.cost:.3f} each",
        f"{significant(series.speed / 1e6)} M/s",
    ]
    theory = muted(
        "theory",
        expected(summary.mean),
        expected(summary.variance),
        expected_fit(summary.fit),
        *map(_expected_count, summary.tails),
        f"{series.method.cost:.3f} each",
        "",
    )
    return [sample, theory]


def _expected_count(tail: Compared) -> str:
    if tail.expected < 0.05:
        return "0"
    decimals = int(tail.expected < 10)
    return f"{fixed(tail.expected, decimals)} ± {fixed(tail.spread, decimals)}"


def _caption(series: tuple[Series, ...]) -> str:
    samples = series[0].summary.samples
    if samples == 0:
        return f"{series[0].method.description} Press Step to draw one sample, or Play."
    if series[0].latest:
        return "\n".join(f"{one.method.label}: {one.latest}" for one in series)
    fits = (
        f"{one.method.label} {fit_words(one.summary.fit, one.summary.law.name)}" for one in series
    )
    return f"After {counted(samples, 'sample')}, {', and '.join(fits)}."
