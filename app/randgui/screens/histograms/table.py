"""The Histograms screen's figures, and its data for export."""

import math

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.histogram import TAIL_SIGMAS
from randgui.engine.support.cells import SERIES, Cell, Row, muted
from randgui.engine.support.notation import fixed, significant
from randgui.engine.variates.sampler import Sampler
from randgui.screens.common.entry import Rows
from randgui.screens.common.figures import (
    BIN_HEADINGS,
    bin_rows,
    expected,
    expected_fit,
    fit_cell,
    observed,
)
from randgui.screens.common.numbers import MOST_EXPORTED, Draws
from randgui.screens.histograms.experiment import HistogramsMoment, Series
from randgui.screens.histograms.own_law import OwnLaw


def figure_rows(moment: HistogramsMoment) -> list[Row]:
    beyond = (f"past {sigmas}σ" for sigmas in TAIL_SIGMAS)
    rows: list[Row] = [muted("", "mean", "variance", "χ² fit", *beyond, "uniforms", "speed")]
    for series, role in zip(moment.snapshot.series, SERIES, strict=False):
        rows += _rows(series, role)
    if moment.concealed:
        return [[*row[:1], *row[-2:]] for row in rows]
    return rows


def _rows(series: Series, role: str) -> list[Row]:
    summary = series.summary
    sample: Row = [
        Cell(series.method.label, role, True),
        observed(summary.mean),
        observed(summary.variance),
        fit_cell(summary.fit),
        *(fixed(tail.observed) for tail in summary.tails),
        "–" if math.isnan(series.cost) else f"{series.cost:.3f} each",
        "–" if isinstance(series.method, OwnLaw) else f"{significant(series.speed / 1e6)} M/s",
    ]
    if not summary.law.known:
        return [[*sample[:3], *["–"] * (1 + len(TAIL_SIGMAS)), *sample[-2:]]]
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


def table(moment: HistogramsMoment) -> Rows:
    yield "method", *BIN_HEADINGS
    for series in moment.snapshot.series:
        rows = bin_rows(series.summary, with_law=series.summary.law.known and not moment.concealed)
        yield from ((series.method.label, *row) for row in rows)


def draws(moment: HistogramsMoment) -> Draws:
    first = moment.snapshot.series[0]
    return Draws(moment.specs, first.uniforms, first.latest_uniforms)


def samples(moment: HistogramsMoment) -> Rows:
    yield "method", "k", "sample"
    for series in moment.snapshot.series:
        sampler = Sampler(series.method, moment.specs[0].open())
        values = sampler.draw(min(series.summary.samples, MOST_EXPORTED))
        kind = int if series.method.law.discrete else float
        yield from ((series.method.label, k, kind(x)) for k, x in enumerate(values, 1))
