"""The Peg board screen's figures, and its data for export."""

from randgui.engine.support.cells import Row, muted
from randgui.screens.common.entry import Rows
from randgui.screens.common.figures import bin_rows, expected, expected_fit, fit_cell, observed
from randgui.screens.pegboard.experiment import PegboardMoment


def figure_rows(moment: PegboardMoment) -> list[Row]:
    bins = moment.snapshot.bins
    return [
        muted("", "mean", "variance", "χ² fit"),
        ["balls", observed(bins.mean), observed(bins.variance), fit_cell(bins.fit)],
        muted("theory", expected(bins.mean), expected(bins.variance), expected_fit(bins.fit)),
    ]


def table(moment: PegboardMoment) -> Rows:
    yield "bin", "count", "share", "binomial"
    rows = bin_rows(moment.snapshot.bins, with_law=not moment.concealed)
    yield from ((place, *row[2:]) for place, row in enumerate(rows))
