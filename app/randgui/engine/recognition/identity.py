"""A guess at a generator, and what it must do to be believed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.theory.recurrence import Recurrence

FORETOLD = 10
SPARE_BITS = 40  # confirmed beyond those that were fitted, so chance is below 10⁻¹²


@dataclass(frozen=True, eq=False)
class Identity:
    description: str
    source: str | None = None  # one that gives this stream from its first number
    facts: Mapping[str, int] = field(default_factory=dict)  # of seed, a, c and m, those known
    lattice: tuple[Recurrence, int] | None = None  # that the numbers follow
    exact: bool = True  # or else its predictions carry the rounding of the numbers


@dataclass(frozen=True, eq=False)
class Candidate:
    identity: Identity
    fitted_bits: float
    draw: Callable[[int], NDArray[Any]]  # its first so many, as u or as whole numbers
    resolution: int = 0  # if people may have divided by one less than this

    def foretell(self, evidence: Evidence, held: int) -> NDArray[Any] | None:
        """The last `held` numbers and those that follow, if it reproduces every one."""
        if evidence.bits < self.fitted_bits + SPARE_BITS or evidence.distinct < 2:
            return None
        stretches = [self.resolution / (self.resolution - 1)] if self.resolution else []
        for stretch in (None, *stretches):
            for part in (evidence.first(8), evidence):  # most guesses fail at once
                made = self.draw(len(part) + FORETOLD)
                made = made * stretch if stretch else made
                if not part.fits(made):
                    break
            else:
                return evidence.written(made[len(evidence) - held :])
        return None
