"""The Ziggurat screen's figures, and its data for export."""

from randgui.engine.support.cells import Cell, Row, muted
from randgui.engine.support.notation import fixed
from randgui.engine.variates.sections import Sections
from randgui.screens.common.entry import Rows
from randgui.screens.common.figures import BIN_HEADINGS, bin_rows, expected, observed
from randgui.screens.common.numbers import MOST_EXPORTED, Draws
from randgui.screens.ziggurat.experiment import ZigguratExperiment, ZigguratMoment

SECTION_HEADINGS = ("section", "edge z", "f(z)", "core")


def path_rows(moment: ZigguratMoment) -> list[Row]:
    snapshot = moment.snapshot
    paths = {"fast path": snapshot.fast, "slow path": snapshot.slow, "rejected": snapshot.rejected}
    rows = (
        [Cell(name), Cell(observed(share, 100, "%")), *muted(expected(share, 100, "%"))]
        for name, share in paths.items()
    )
    return [muted("", "darts", "theory"), *rows]


def section_row(sections: Sections, index: int) -> tuple[str, ...]:
    """Sections count from 1 at the top."""
    core = fixed(sections.core_shares[index], 3)
    if index == sections.n - 1:
        return "base", "tail", "", core
    return (
        str(index + 1),
        fixed(sections.outer[index], 4),
        fixed(sections.heights[index + 1], 4),
        core,
    )


def table(moment: ZigguratMoment) -> Rows:
    yield BIN_HEADINGS
    yield from bin_rows(moment.snapshot.histogram)


def draws(moment: ZigguratMoment) -> Draws:
    latest = moment.snapshot.latest
    return Draws(moment.specs, moment.snapshot.uniforms, len(latest.uniforms) if latest else 1)


def samples(moment: ZigguratMoment) -> Rows:
    yield "k", "sample"
    darts = min(moment.snapshot.darts, MOST_EXPORTED)
    yield from enumerate(ZigguratExperiment(moment.settings).accepted(darts).tolist(), 1)
