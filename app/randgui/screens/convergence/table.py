"""The Convergence screen's figures, and its data for export."""

import math

from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.support.cells import SERIES, Cell, Row, muted
from randgui.engine.support.notation import fixed, significant
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.convergence.experiment import ConvergenceMoment


def slope_rows(moment: ConvergenceMoment) -> list[Row]:
    snapshot = moment.snapshot

    def slope(value: float) -> str:
        return "–" if math.isnan(value) else fixed(value, 2)

    if moment.concealed or not len(snapshot.marks):
        return []
    rows: list[Row] = [
        muted("", "error now", "fitted slope", "over the last 100×", "samples before it repeats")
    ]
    specs = moment.settings.specs.values()
    for curve, spec, role in zip(snapshot.curves, specs, SERIES, strict=False):
        error = significant(curve.errors[-1]) if len(curve.errors) else "–"
        figures = error, slope(curve.slope), slope(curve.late_slope)
        uncounted = "far more than this" if isinstance(spec, GeneratorSpec) else "not known"
        period = f"{curve.period:,}" if curve.period else uncounted
        rows.append([Cell(curve.title, role, True), *figures, period])
    return [
        *rows,
        muted("theory", significant(snapshot.theory(snapshot.marks)[-1]), "−0.50", "−0.50", ""),
    ]


def table(moment: ConvergenceMoment) -> Rows:
    snapshot = moment.snapshot
    yield "source", "samples", "error", "expected error"
    for curve in snapshot.curves:
        for n, error, theory in zip(
            curve.marks, curve.errors, snapshot.theory(curve.marks), strict=True
        ):
            yield curve.title, int(n), float(error), float(theory)


def draws(moment: ConvergenceMoment) -> Draws:
    """The numbers of the first of the runs that are averaged."""
    snapshot = moment.snapshot
    each = snapshot.integral.dimensions
    return Draws(moment.specs, each * snapshot.samples, each)
