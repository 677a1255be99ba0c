"""The Tests screen's results put into words."""

from randgui.engine.analysis.verdict import CAVEAT, Verdict
from randgui.engine.battery import BATTERY
from randgui.engine.battery.outcome import Outcome
from randgui.engine.nist.tally import NistOutcome, what_chance_gives
from randgui.engine.support.notation import counted, p_value
from randgui.screens.tests.experiment import Column, TestsMoment, chosen_cell


def caption(moment: TestsMoment) -> str:
    if moment.concealed:
        return "The verdicts are hidden until you have made your prediction."
    if moment.settings.nist:
        return _nist(moment.snapshot[chosen_cell(moment)[1]])
    columns, reminder = moment.snapshot, CAVEAT
    done = [column for column in columns if len(column.outcomes) == len(BATTERY)]
    failures = [column.count(Verdict.FAIL) for column in done]
    if not done:
        return reminder
    if len(columns) == 1:
        return f"{done[0].title} {_failed(done[0])}. {reminder}"
    verb = "fails" if len(done) == 1 else "fail"
    return f"{sum(map(bool, failures))} of {counted(len(done), 'source')} {verb} a test. {reminder}"


def _nist(column: Column) -> str:
    if not column.outcomes:
        return ""
    outcomes = [outcome for outcome in column.outcomes if isinstance(outcome, NistOutcome)]
    return f"{column.title} {_failed(column)}, on {column.bits_from}. {what_chance_gives(outcomes)}"


def _failed(column: Column) -> str:
    ran = len(column.outcomes) - column.count(Verdict.SKIPPED)
    applied = " that apply" if ran < len(column.suited or column.outcomes) else ""
    return f"fails {column.count(Verdict.FAIL)} of {counted(ran, 'test')}{applied}"


def verdict_words(outcome: Outcome) -> str:
    if outcome.p is None:
        return ""
    if outcome.too_good:
        return f"{outcome.verdict}: too good a fit, {p_value(outcome.p_too_good)}"
    return f"{outcome.verdict}: {p_value(outcome.p)}"


def strength(outcome: Outcome) -> str:
    return "" if outcome.p is None else "too good" if outcome.too_good else p_value(outcome.p)
