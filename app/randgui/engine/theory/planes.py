"""The parallel planes that hold a congruential generator's triples."""

import math
from dataclasses import dataclass

from randgui.engine.theory.lattice import Vector, shortest_relation, squared_length
from randgui.engine.theory.period import LONGEST_TAIL, find_cycle
from randgui.engine.theory.recurrence import Recurrence

_WALKABLE_PERIOD = 30_000


@dataclass(frozen=True)
class Planes:
    """normal · (xₖ, xₖ₊₁, xₖ₊₂) ≡ constant (mod modulus), once any tail has passed.

    Planes that were found from the numbers alone relate the u, with a modulus of 1.
    """

    normal: Vector
    constant: float
    modulus: int
    count: int

    @property
    def spacing(self) -> float:
        """The distance between planes, as a fraction of the cube's side."""
        return 1 / math.sqrt(squared_length(self.normal))


def lattice_planes(step: Recurrence, seed: int) -> Planes:
    """The most widely spaced planes that hold the triples of this seed's cycle."""
    m, x = step.m, step.repeated(LONGEST_TAIL)(seed)
    # States on the cycle differ by multiples of the first difference, so only that lattice counts.
    normal = shortest_relation(step.a, m // math.gcd(step(x) - x, m), 3)

    def level(first: int) -> int:
        return normal[0] * first + normal[1] * step(first) + normal[2] * step(step(first))

    constant, period = level(x) % m, find_cycle(step, seed).period
    if period > _WALKABLE_PERIOD:
        # Without an offset, the two outermost planes only touch the cube.
        return Planes(normal, constant, m, sum(map(abs, normal)) - (constant == 0))
    # A short cycle can leave planes empty, so count those that its points are on.
    levels, three_steps, x = set(), step.repeated(3), step.repeated(3 * LONGEST_TAIL + 1)(seed)
    for _ in range(period):
        levels.add(level(x))
        x = three_steps(x)
    return Planes(normal, constant, m, len(levels))
