"""The Patterns screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.patterns.experiment import PatternsMoment


def table(moment: PatternsMoment) -> Rows:
    settings, snapshot = moment.settings, moment.snapshot
    headings = {
        "pairs": ("u", "later u"),
        "bitmap": ("k", "bit"),
        "autocorrelation": ("lag", "correlation"),
        "seeds": ("seed", "first number"),
    }
    yield "source", *headings[settings.view]
    for pattern in snapshot.patterns:
        values = pattern.values.astype(int if settings.view == "bitmap" else float).tolist()
        rows = values if settings.view == "pairs" else enumerate(values, 1)
        yield from ((pattern.title, *row) for row in rows)
