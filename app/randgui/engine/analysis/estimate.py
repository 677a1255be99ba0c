"""π from the share of a cube's points that fall inside its sphere."""

import math
from dataclasses import dataclass

# The standard deviation of 6·[inside] for one truly random point.
SPREAD = math.sqrt(math.pi * (6 - math.pi))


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
        share = self.inside / self.points
        return 6 * math.sqrt(share * (1 - share) / self.points)

    @property
    def deviations(self) -> float:
        """The signed distance from π, in the standard errors that chance allows."""
        return (self.value - math.pi) * math.sqrt(self.points) / SPREAD
