"""Tries each way of recognising a generator, the most telling first."""

from dataclasses import dataclass
from functools import partial

from randgui.engine.recognition import any_lcg, known_lcgs, lagged, seeds, twister
from randgui.engine.recognition.evidence import Evidence, readings
from randgui.engine.recognition.identity import Identity
from randgui.engine.sources.readers.scaling.scale import Scale
from randgui.engine.sources.readers.table import Values
from randgui.engine.support.cancel import check_cancelled

_LEAST_NUMBERS, _MOST_HELD = 6, 6


@dataclass(frozen=True, eq=False)
class Recognition:
    identity: Identity
    held: list[float]  # the last numbers, which had no part in the fit
    predicted: list[float]  # for those
    following: list[float]


def recognise(
    values: Values, scale: Scale | None = None, states: Values | None = None
) -> Recognition | None:
    """`states` are integers that were listed beside the first of the values."""
    if len(values) < _LEAST_NUMBERS or values.min() == values.max():
        return None
    held = min(_MOST_HELD, len(values) // 4)
    for evidence in readings(values, scale):
        if found := _search(evidence, held, states):
            identity, foretold = found
            return Recognition(
                identity, evidence.values[-held:].tolist(), foretold[:held], foretold[held:]
            )
    return None


def _search(
    evidence: Evidence, held: int, states: Values | None
) -> tuple[Identity, list[float]] | None:
    seen = evidence.first(len(evidence) - held)
    # Whole states fix a generator exactly; rounded ones are better matched to a known one.
    lcgs = (any_lcg.candidates, known_lcgs.candidates)[:: 1 if evidence.whole else -1]
    beside = () if states is None else (partial(any_lcg.behind, readings(states, None)[0]),)
    for candidates in (*beside, *lcgs, seeds.twisters, twister.candidates, seeds.others):
        for candidate in candidates(seen):
            check_cancelled()
            if (foretold := candidate.foretell(evidence, held)) is not None:
                return candidate.identity, foretold.tolist()
    found = lagged.recognise(evidence, held)
    return (found[0], found[1].tolist()) if found else None
