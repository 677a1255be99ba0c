"""A guess at a generator, and the one rule by which it is believed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.writing import writer_of
from randgui.engine.support.arrays import Floats
from randgui.engine.theory.recurrence import Recurrence

FORETOLD = 10
SPARE_BITS = 40  # confirmed beyond those that were fitted, so chance is below 10⁻¹²
_TRIED_FIRST = 8  # numbers, since most guesses fail at once
_SHOW_THE_WRITING = 200  # numbers; enough to tell rounding from cutting off


@dataclass(frozen=True, eq=False)
class Identity:
    description: str
    source: str | None = None  # one that gives this stream from its first number
    facts: Mapping[str, int] = field(default_factory=dict)  # of seed, a, c and m, those known
    lattice: tuple[Recurrence, int] | None = None  # that the numbers follow


@dataclass(frozen=True, eq=False)
class Forecast:
    numbers: list[float]  # as the file would have them
    error: float = 0  # the most by which one may be off, in the file's units


@dataclass(frozen=True, eq=False)
class Candidate:
    identity: Identity
    fitted_bits: float
    draw: Callable[[int], NDArray[Any]]  # its first so many, as u or as whole numbers
    resolution: int = 0  # if people may have divided by one less than this
    # How far each u that it draws may be off, if it has to work from rounded numbers.
    slack: Callable[[int], Floats] | None = None

    def foretell(self, evidence: Evidence, held: int) -> Forecast | None:
        """The last `held` numbers and those that follow, if it is to be believed.

        It must reproduce every number, and explain SPARE_BITS more bits than were fitted.
        """
        usual_slack = float(np.median(self.slack(_SHOW_THE_WRITING))) if self.slack else 0
        if (
            evidence.bits_within(usual_slack) < self.fitted_bits + SPARE_BITS
            or evidence.distinct < 2
        ):
            return None
        stretches = [self.resolution / (self.resolution - 1)] if self.resolution else []
        for stretch in (None, *stretches):
            for part in (evidence.first(_TRIED_FIRST), evidence):
                made = self.draw(len(part) + FORETOLD)
                made = made * stretch if stretch else made
                slack = self.slack(len(made)) if self.slack else None
                if not part.fits(made, slack):
                    break
            else:
                return _forecast(evidence, made, len(evidence) - held, slack)
        return None


def _forecast(evidence: Evidence, made: NDArray[Any], start: int, slack: Floats | None) -> Forecast:
    """It is exact only if the guess, written as the file is, gives the file's very digits."""
    nearest = evidence.written(made[start:]).tolist()
    if slack is not None:
        return Forecast(nearest, (float(slack[start:].max()) + evidence.width / 2) * evidence.span)
    if evidence.whole:
        return Forecast(nearest)
    shown = evidence.first(_SHOW_THE_WRITING)
    if write := writer_of(evidence.scaled(made[: len(shown)]).tolist(), shown.values.tolist()):
        return Forecast([write(x) for x in evidence.scaled(made[start:]).tolist()])
    return Forecast(nearest, evidence.width * evidence.span)
