"""A guess at a generator, and the one rule by which it is believed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.writing import Writer, writer_of
from randgui.engine.support.arrays import Floats
from randgui.engine.theory.recurrence import Recurrence

FORETOLD = 10
SPARE_BITS = 40  # confirmed beyond those that were fitted, so chance is below 10⁻¹²
_LEAST_NUMBERS, _MOST_HELD = 6, 5
_TRIED_FIRST = 8  # numbers, since most guesses fail at once
_SHOW_THE_WRITING = 200  # numbers; enough to tell rounding from cutting off


@dataclass(frozen=True, eq=False)
class Identity:
    description: str
    source: str | None = None  # one that gives this stream from its first number
    facts: Mapping[str, int] = field(default_factory=dict)  # of seed, a, c and m, those known
    lattice: tuple[Recurrence, int] | None = None  # that the numbers follow
    call: str | None = None  # the language and its call, in words
    code: str | None = None  # a program that prints the same numbers
    remark: str = ""  # what is worth knowing about its seed
    unseeded: bool = False  # the program set no seed, and so got its language's default
    seedable: bool = False  # only its state is known, and a search might find its seed


@dataclass(frozen=True, eq=False)
class Recognition:
    identity: Identity
    held: list[float]  # the last numbers, which had no part in the fit
    predicted: list[float]  # for those
    following: list[float]
    error: float  # the most by which a prediction may be off; 0 if they are exact


def held_back(values: NDArray[Any]) -> int:
    """How many at the end are kept out of every fit; 0 if no generator is to be looked for."""
    if len(values) < _LEAST_NUMBERS or values.min() == values.max():
        return 0
    return min(_MOST_HELD, len(values) // 4)


@dataclass(frozen=True, eq=False)
class Forecast:
    numbers: list[float]  # as the file would have them
    error: float = 0  # the most by which one may be off, in the file's units
    writer: Writer | None = None  # of its decimals, if that is known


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
    shown, write = evidence.first(_SHOW_THE_WRITING), None
    if not evidence.whole:
        write = writer_of(evidence.scaled(made[: len(shown)]).tolist(), shown.values.tolist())
    if slack is not None:
        error = (float(slack[start:].max()) + evidence.width / 2) * evidence.span
        return Forecast(nearest, error, write)
    if evidence.whole:
        return Forecast(nearest)
    if write:
        return Forecast([write(x) for x in evidence.scaled(made[start:]).tolist()], 0, write)
    return Forecast(nearest, evidence.width * evidence.span)
