"""The Peg board screen's figures, and its data for export."""

from randgui.engine.support.cells import Row, muted
from randgui.screens.common.entry import Rows
from randgui.screens.common.figures import bin_rows, expected, expected_fit, fit_cell, observed
from randgui.screens.common.numbers import MOST_EXPORTED, Draws
from randgui.screens.pegboard.experiment import PegboardMoment


def figure_rows(moment: PegboardMoment) -> list[Row]:
    bins = moment.snapshot.bins
    if moment.concealed:
        return [muted("", "mean", "variance"), ["balls", "?", "?"]]
    return [
        muted("", "mean", "variance", "χ² fit"),
        ["balls", observed(bins.mean), observed(bins.variance), fit_cell(bins.fit)],
        muted("theory", expected(bins.mean), expected(bins.variance), expected_fit(bins.fit)),
    ]


def table(moment: PegboardMoment) -> Rows:
    yield "bin", "count", "share", "binomial"
    rows = bin_rows(moment.snapshot.bins, with_law=not moment.concealed)
    yield from ((place, *row[2:]) for place, row in enumerate(rows))


def draws(moment: PegboardMoment) -> Draws:
    rows = moment.settings.rows
    return Draws(moment.specs, rows * moment.snapshot.bins.samples, rows)


def samples(moment: PegboardMoment) -> Rows:
    settings, source = moment.settings, moment.specs[0].open()
    yield "ball", "bin"
    balls = min(moment.snapshot.bins.samples, MOST_EXPORTED)
    for start in range(0, balls, 10_000):
        u = source.random(min(10_000, balls - start) * settings.rows).reshape(-1, settings.rows)
        yield from enumerate((u >= 1.0 - settings.bias).sum(axis=1).tolist(), start + 1)
