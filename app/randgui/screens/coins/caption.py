"""The game of Coins put into words."""

import math

from randgui.engine.analysis.verdict import FALSE_ALARMS
from randgui.engine.support.notation import counted, in_words
from randgui.screens.coins.experiment import CoinsMoment
from randgui.screens.coins.habits import Habit

_LONGEST_ODDS = 10**12  # larger odds mean nothing more to a reader


def caption(moment: CoinsMoment) -> str:
    snapshot = moment.snapshot
    if not snapshot.tosses:
        start = "Press Step or Play." if moment.settings.source else "Press H or T."
        return f"The machine has sealed its guess of the first toss. {start}"
    if moment.concealed:
        return ""
    if snapshot.convinced:
        odds = math.exp(min(snapshot.log_evidence, math.log(2 * _LONGEST_ODDS)))
        unit = 10 ** math.floor(math.log10(odds))
        games = in_words(min(odds // unit * unit, _LONGEST_ODDS))
        weak = odds < 1 / FALSE_ALARMS
        caution = " Diagnosis asks for more, so it may find nothing yet." if weak else ""
        return (
            f"This is no coin. A real coin looks this suspicious in at most 1 game in {games}, "
            f"however long it plays.{caution}"
        )
    advice = "" if moment.settings.source else " Keep going: a habit can take 100 tosses to show."
    return (
        f"After {counted(len(snapshot.tosses), 'toss')}, this could still be a real coin.{advice}"
    )


def score_words(moment: CoinsMoment) -> tuple[str, str]:
    """The score, and the counts behind it."""
    hits, tosses = moment.snapshot.hits, len(moment.snapshot.tosses)
    if not tosses:
        return "–", "no tosses yet"
    return f"{hits / tosses:.0%}", f"{hits:,} right out of {tosses:,}"


def learnt(moment: CoinsMoment) -> list[str]:
    snapshot, chances = moment.snapshot, len(moment.snapshot.tosses) - 1
    if moment.concealed:
        return ["?"]
    if not snapshot.habits:
        return ["Nothing yet. The machine counts what follows each pattern of tosses."]
    subject, verb = ("it", "gave") if moment.settings.source else ("you", "chose")
    sentences = [_told(habit, f"{subject} {verb}") for habit in snapshot.habits]
    changed = f"{subject.capitalize()} changed sides {counted(snapshot.changes, 'time')}"
    sentences.append(f"{changed} in {chances:,}.")
    if not snapshot.convinced:
        sentences.append("All this may still be chance.")
    return sentences


def _told(habit: Habit, who_did: str) -> str:
    after = f"After {' '.join(habit.after)} {who_did}" if habit.after else who_did.capitalize()
    return f"{after} {habit.toss} {counted(habit.times, 'time')} in {habit.out_of:,}."
