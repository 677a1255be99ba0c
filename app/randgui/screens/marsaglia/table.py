"""The Marsaglia screen's figures, and its data for export."""

from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.sources.generators.marsaglia import Marsaglia
from randgui.engine.support.cells import SERIES, Cell, Row, muted
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.marsaglia.experiment import MarsagliaMoment, MarsagliaSnapshot


def fact_rows(snapshot: MarsagliaSnapshot) -> list[Row]:
    rows = (
        [Cell(runs.title, role, True), *map(Cell, runs.size_and_period)]
        for runs, role in zip(snapshot.runs, SERIES, strict=False)
    )
    return [muted("", "state", "period"), *rows]


def table(moment: MarsagliaMoment) -> Rows:
    yield "source", "run length", "count", "expected"
    for runs in moment.snapshot.compared_runs(xor=moment.settings.xor):
        pairs = zip(runs.counts.tolist(), runs.expected.tolist(), strict=True)
        yield from ((runs.title, length, *pair) for length, pair in enumerate(pairs))


def draws(moment: MarsagliaMoment) -> Draws:
    ours, other = moment.specs
    assert isinstance(ours, GeneratorSpec)
    shown = ours if moment.settings.xor else _Unmasked(ours.entry, ours.options)
    return Draws([shown, other], moment.snapshot.numbers)


class _Unmasked(GeneratorSpec):
    def open(self) -> Marsaglia:
        return Marsaglia(**self.options).unmasked()
