"""The Twister screen's figures, and its data for export."""

from randgui.engine.sources.generators.twister_kernels import N
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cells import Cell, Row, muted
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.twister.experiment import TwisterMoment

REPLAYED = 6


def replayed(moment: TwisterMoment) -> tuple[Floats, Floats]:
    """The numbers that came after the state was saved, and after it was restored."""
    settings, numbers = moment.settings, moment.snapshot.numbers
    end = settings.restored_at or len(numbers)
    return numbers[settings.saved_at : end], numbers[end:]


def replay_rows(moment: TwisterMoment) -> list[Row]:
    first, again = replayed(moment)
    start = max(0, (len(again) or len(first)) - REPLAYED)
    rows: list[Row] = [muted("", "after saving", "after restoring")]
    for k in range(start, start + REPLAYED):
        before, after = (f"{run[k]:.10f}" if k < len(run) else "" for run in (first, again))
        cell = Cell(f"{after} ✓", "good", True) if after and after == before else Cell(after)
        rows.append([Cell(f"{k + 1:,}", "muted"), before, Cell("?") if moment.concealed else cell])
    return rows


def table(moment: TwisterMoment) -> Rows:
    snapshot = moment.snapshot
    if moment.settings.topic == "flip":
        yield "twists", "bits that differ"
        yield from enumerate(snapshot.differing.astype(int).tolist())
    else:
        yield "word", "from the seed", "now"
        now = snapshot.working.state if snapshot.working else snapshot.seeded
        yield from zip(range(N), snapshot.seeded.tolist(), now.tolist(), strict=True)


def draws(moment: TwisterMoment) -> Draws:
    snapshot = moment.snapshot
    if moment.settings.topic == "flip":
        each = N if moment.settings.source.startswith("r:") else N // 2
        return Draws(moment.specs, each * (len(snapshot.differing) - 1), each)
    return Draws(moment.specs, len(snapshot.numbers), given=[snapshot.numbers])
