"""A lineup and its tally put into words."""

import math

from randgui.engine.support.notation import counted, in_words, percent
from randgui.screens.lineup.experiment import LineupMoment, answer
from randgui.screens.lineup.settings import PLACES, LineupSettings

_SHOWN_AS = {
    "pairs": "each plotted against the next",
    "order": "plotted in the order that they came",
    "walk": "as a walk that goes up for a high number and down for a low one",
    "bitmap": "as squares in rows, dark for a high number",
}
_RARE = 0.05  # a chance below this reads better as "1 time in 144"
_LONGEST_ODDS = 10**12  # larger odds mean nothing more to a reader


def caption(moment: LineupMoment) -> str:
    settings, snapshot = moment.settings, moment.snapshot
    if not (place := answer(moment)):
        others = "the same numbers, shuffled" if snapshot.shuffled else "made by chance alone"
        stale = "" if snapshot.fresh else " An earlier round has shown some of these numbers."
        return (
            f"One picture shows {counted(snapshot.count, 'number')} from {snapshot.title}, "
            f"{_SHOWN_AS[settings.picture]}. The other {PLACES - 1} are {others}.{stale}"
        )
    real = f"Picture {place} shows the source: {snapshot.title}."
    if not settings.pick:
        return real
    if settings.pick == place:
        may_be_luck = chance_by_luck(settings.right, settings.rounds) >= _RARE
        advice = " That can be luck, so play another round." if may_be_luck else ""
        return f"{real} You found it.{advice}"
    return f"{real} You picked {settings.pick}, and whatever stood out there was chance."


def chance_by_luck(right: int, rounds: int) -> float:
    """The chance of so many right picks or more, when each is a blind guess."""
    ways = (math.comb(rounds, k) * (PLACES - 1) ** (rounds - k) for k in range(right, rounds + 1))
    return float(sum(ways) / PLACES**rounds)


def tally_words(settings: LineupSettings) -> tuple[str, str]:
    """The score, and what it means."""
    if not settings.rounds:
        return "Pick one", f"A blind guess is right 1 time in {PLACES}."
    score = f"{settings.right:,} right out of {settings.rounds:,}"
    if not settings.right:
        return score, "That is no better than guessing."
    chance = max(chance_by_luck(settings.right, settings.rounds), 1 / _LONGEST_ODDS)
    often = f"{percent(chance)} of the time"
    if chance < _RARE:
        at_most = "at most " if chance == 1 / _LONGEST_ODDS else ""
        often = f"{at_most}1 time in {in_words(round(1 / chance))}"
    meaning = f"Guessing does this well {often}."
    if settings.reused:
        again = counted(settings.reused, "round")
        meaning += f" But {again} showed old numbers again, so this is not a fair test."
    return score, meaning
