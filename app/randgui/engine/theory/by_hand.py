"""Small derivations about a congruential generator, worked with its own numbers."""

import math
from dataclasses import dataclass

from randgui.engine.theory.lehmer import Schrage, is_prime, multipliers
from randgui.engine.theory.period import find_cycle
from randgui.engine.theory.recurrence import Recurrence

_MOST_POWERS, _SMALL_OFFSET = 30, 64


@dataclass(frozen=True)
class Powers:
    """The first powers of a full-period multiplier. Those with gcd(i, m − 1) = 1 are the others."""

    root: int
    m: int

    @classmethod
    def of(cls, step: Recurrence) -> "Powers | None":
        """The powers of a if it has the full period, or else of the least multiplier that has."""
        m = step.m
        if not is_prime(m):
            return None
        own = step.a and find_cycle(Recurrence(step.a, 0, m), 1).period == m - 1
        return cls(step.a if own else multipliers(m, 1, 1)[0], m)

    @property
    def listed(self) -> list[tuple[int, int, int]]:
        """i, the power, and gcd(i, m − 1)."""
        exponents = range(1, min(self.m - 1, _MOST_POWERS) + 1)
        return [(i, pow(self.root, i, self.m), math.gcd(i, self.m - 1)) for i in exponents]


@dataclass(frozen=True)
class InAWord:
    """One step as C would do it in a signed 32-bit word, and as Schrage's method does."""

    x: int
    exact: int  # a·x + c
    wrapped: int
    remainder: int  # C's, which has the sign of `wrapped`
    schrage: int
    fits: bool  # Schrage's two products and their result do

    @classmethod
    def of(cls, step: Recurrence, x: int) -> "InAWord":
        exact = step.a * x + step.c
        wrapped = (exact + 2**31) % 2**32 - 2**31
        remainder = abs(wrapped) % step.m * (-1 if wrapped < 0 else 1)
        split = Schrage.of(step, x) if step.a else Schrage(0, 0, 0, 0, 0, 0)
        fits = max(step.a * split.low, split.r * split.high, step.m - 1) < 2**31
        return cls(x, exact, wrapped, remainder, (split.result + step.c) % step.m, fits)


def near_a_power_of_two(step: Recurrence) -> tuple[int, int] | None:
    """k and d, if a = 2ᵏ + d for a small d > 0 and m divides 2²ᵏ. Then a² ≡ 2d·a − d²."""
    k = step.a.bit_length() - 1
    d = step.a - 2**k if step.a else 0
    suits = step.c == 0 and 0 < d <= _SMALL_OFFSET and 4**k % step.m == 0
    return (k, d) if suits else None
