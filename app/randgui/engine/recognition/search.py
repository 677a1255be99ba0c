"""Tries each way of recognising a generator, the most telling first."""

from collections.abc import Iterator

from randgui.engine.reading.scale.scale import Scale
from randgui.engine.reading.table.table import Values
from randgui.engine.recognition import any_lcg, historic, known_lcgs, lagged, twister
from randgui.engine.recognition.evidence import Evidence, readings
from randgui.engine.recognition.identity import Candidate, Recognition, held_back
from randgui.engine.support.cancel import check_cancelled


def recognise(
    values: Values, scale: Scale | None = None, states: Values | None = None
) -> Recognition | None:
    """`states` are integers that were listed beside the first of the values."""
    if not (held := held_back(values)):
        return None
    for evidence in readings(values, scale):
        for candidate in _candidates(evidence.first(len(evidence) - held), states):
            check_cancelled()
            if forecast := candidate.foretell(evidence, held):
                actual, foretold = evidence.values[-held:].tolist(), forecast.numbers
                return Recognition(
                    candidate.identity, actual, foretold[:held], foretold[held:], forecast.error
                )
    return None


def _candidates(seen: Evidence, states: Values | None) -> Iterator[Candidate]:
    if states is not None:
        yield from any_lcg.behind(readings(states, None)[0], seen)
    lcgs = [any_lcg.candidates, known_lcgs.candidates]
    if (
        not seen.whole
    ):  # whole states fix a generator; rounded ones are better matched to a known one
        lcgs.reverse()
    for method in (*lcgs, twister.candidates, historic.candidates, lagged.candidates):
        yield from method(seen)
