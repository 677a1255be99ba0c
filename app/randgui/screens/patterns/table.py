"""The Patterns screen's data, for export."""

from randgui.engine.analysis.tuples import overhang, stride_for
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.patterns.experiment import PatternsMoment


def table(moment: PatternsMoment) -> Rows:
    settings, snapshot = moment.settings, moment.snapshot
    headings = {
        "pairs": ("u", "later u"),
        "bitmap": ("k", "value" if snapshot.patterns[0].table else "bit"),
        "autocorrelation": ("lag", "correlation"),
        "seeds": ("seed", "first number"),
    }
    yield "source", *headings[settings.view]
    for pattern in snapshot.patterns:
        bits = settings.view == "bitmap" and not (pattern.values % 1).any()
        values = pattern.values.astype(int if bits else float).tolist()
        rows = values if settings.view == "pairs" else enumerate(values, 1)
        yield from ((pattern.title, *row) for row in rows)


def draws(moment: PatternsMoment) -> Draws:
    settings, snapshot = moment.settings, moment.snapshot
    if settings.view == "seeds":  # then k is the seed
        return Draws(moment.specs, snapshot.done, given=[p.values for p in snapshot.patterns])
    if settings.view == "pairs" and snapshot.patterns[0].table:
        return Draws(moment.specs, snapshot.done + settings.lag, settings.lag + 1)
    if settings.view == "pairs" and snapshot.done:
        offsets = (0, settings.lag)
        count = stride_for(offsets) * snapshot.done + overhang(offsets)
        return Draws(moment.specs, count, settings.lag + 1)
    return Draws(moment.specs, snapshot.done)
