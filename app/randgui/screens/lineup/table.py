"""A lineup's data for export. Until the reveal, none of it tells the pictures apart."""

from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.lineup.experiment import LineupMoment, answer
from randgui.screens.lineup.settings import PLACES


def table(moment: LineupMoment) -> Rows:
    real = answer(moment)
    yield ("place", "real") if real else ("place",)
    for place in range(1, PLACES + 1):
        yield (place, "true" if place == real else "false") if real else (place,)


def draws(moment: LineupMoment) -> Draws:
    snapshot = moment.snapshot
    if not answer(moment):
        return Draws(moment.specs, 0, withheld="they would give the answer away")
    return Draws(moment.specs, snapshot.first + snapshot.count, snapshot.count)
