"""The Tests screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.tests.experiment import TestsMoment


def table(moment: TestsMoment) -> Rows:
    snapshot = moment.snapshot

    yield "source", "test", "p", "verdict", "detail"
    for column in () if moment.concealed else snapshot:
        for check, outcome in zip(moment.settings.checks, column.outcomes, strict=False):
            yield column.title, check.name, outcome.p, outcome.verdict, outcome.detail


def draws(moment: TestsMoment) -> Draws:
    settings = moment.settings
    if settings.nist:  # no number has more than 64 bits, so at least so many were used
        return Draws(moment.specs, settings.bits * settings.sequences // 64, 0)
    return Draws(moment.specs, settings.numbers, 0)
