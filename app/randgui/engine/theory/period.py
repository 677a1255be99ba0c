"""The tail and period of a congruential sequence, by number theory instead of walking it."""

import functools
import math
from dataclasses import dataclass

from randgui.engine.theory.recurrence import Recurrence

LONGEST_TAIL = 64  # a tail is no longer than the highest power of a prime in m


@dataclass(frozen=True)
class Cycle:
    tail: int  # states before the first that recurs, the seed included
    period: int

    @property
    def distinct_outputs(self) -> int:
        """The seed itself is never given out."""
        return max(self.tail - 1, 0) + self.period


@functools.lru_cache(maxsize=256)
def factors(n: int) -> dict[int, int]:
    from flint import fmpz

    return dict(sorted((int(prime), int(power)) for prime, power in fmpz(n).factor()))


def find_cycle(step: Recurrence, seed: int) -> Cycle:
    on_cycle = step.repeated(LONGEST_TAIL)(seed)
    # Modulo each prime power pᵉ of m, the period divides pᵉ(p − 1).
    period = step.m * math.prod(prime - 1 for prime in factors(step.m))
    primes = set(factors(step.m)).union(*(factors(prime - 1) for prime in factors(step.m)))
    for prime in primes:
        while period % prime == 0 and step.repeated(period // prime)(on_cycle) == on_cycle:
            period //= prime
    once_round, tail, x = step.repeated(period), 0, seed
    while once_round(x) != x:
        tail, x = tail + 1, step(x)
    return Cycle(tail, period)
