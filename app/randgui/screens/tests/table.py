"""The Tests screen's data, for export."""

from randgui.engine.battery import BATTERY
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.tests.experiment import TestsMoment


def table(moment: TestsMoment) -> Rows:
    snapshot = moment.snapshot

    yield "source", "test", "p", "verdict", "detail"
    for column in () if moment.concealed else snapshot:
        for check, outcome in zip(BATTERY, column.outcomes, strict=False):
            yield column.title, check.name, outcome.p, outcome.verdict, outcome.detail


def draws(moment: TestsMoment) -> Draws:
    return Draws(moment.specs, moment.settings.numbers, 0)
