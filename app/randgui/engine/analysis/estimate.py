"""Sample figures with their uncertainty: π from the cube, and any figure beside its theory."""

import math
from dataclasses import dataclass

# The standard deviation of 6·[inside] for one truly random point.
SPREAD = math.sqrt(math.pi * (6 - math.pi))
_BEYOND_CHANCE = 4  # standard errors; a sound source passes this about once in 16,000 looks


@dataclass(frozen=True)
class Estimate:
    """Needs at least one point."""

    points: int
    inside: int

    @property
    def value(self) -> float:
        return 6 * self.inside / self.points

    @property
    def standard_error(self) -> float:
        if self.inside in (0, self.points):  # points that all agree show no spread of their own
            return SPREAD / math.sqrt(self.points)
        share = self.inside / self.points
        return 6 * math.sqrt(share * (1 - share) / self.points)

    @property
    def deviations(self) -> float:
        """The signed distance from π, in the standard errors that chance allows."""
        return (self.value - math.pi) * math.sqrt(self.points) / SPREAD

    @property
    def biased(self) -> bool:
        return abs(self.deviations) > _BEYOND_CHANCE


@dataclass(frozen=True)
class Compared:
    """A sample figure beside its theory, and the standard deviation that chance allows."""

    observed: float
    expected: float
    spread: float

    @classmethod
    def share(cls, count: int, trials: int, chance: float) -> "Compared":
        if trials == 0:
            return cls(math.nan, chance, math.nan)
        return cls(count / trials, chance, math.sqrt(chance * (1 - chance) / trials))
