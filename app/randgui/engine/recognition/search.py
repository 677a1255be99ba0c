"""Tries each way of recognising a generator, the most telling first."""

from collections.abc import Iterator
from dataclasses import dataclass

from randgui.engine.reading.scale.scale import Scale
from randgui.engine.reading.table.table import Values
from randgui.engine.recognition import any_lcg, known_lcgs, lagged, seeds, twister
from randgui.engine.recognition.evidence import Evidence, readings
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.support.cancel import check_cancelled

_LEAST_NUMBERS, _MOST_HELD = 6, 6


@dataclass(frozen=True, eq=False)
class Recognition:
    identity: Identity
    held: list[float]  # the last numbers, which had no part in the fit
    predicted: list[float]  # for those
    following: list[float]
    error: float  # the most by which a prediction may be off; 0 if they are exact


def recognise(
    values: Values, scale: Scale | None = None, states: Values | None = None
) -> Recognition | None:
    """`states` are integers that were listed beside the first of the values."""
    if len(values) < _LEAST_NUMBERS or values.min() == values.max():
        return None
    held = min(_MOST_HELD, len(values) // 4)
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
    for method in (*lcgs, seeds.twisters, twister.candidates, seeds.others, lagged.candidates):
        yield from method(seen)
