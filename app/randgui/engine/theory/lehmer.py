"""The number theory of a congruential generator: full period, multipliers, Schrage, streams."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from randgui.engine.support.notation import compact, superscript
from randgui.engine.theory.lattice import Vector, shortest_relation, squared_length
from randgui.engine.theory.period import Cycle, factors, find_cycle
from randgui.engine.theory.recurrence import Recurrence

# Hermite's constants γₜ, raised to the power t: they bound how long a shortest vector can be.
_HERMITE_POWERS = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}


@dataclass(frozen=True)
class Condition:
    text: str
    holds: bool
    detail: str


@dataclass(frozen=True)
class SpectralLine:
    dimension: int
    vector: Vector
    merit: float  # ν over the most that any lattice of this density could have

    @property
    def nu2(self) -> int:
        return squared_length(self.vector)


@dataclass(frozen=True)
class Inspection:
    step: Recurrence
    seed: int
    cycle: Cycle
    conditions: tuple[Condition, ...]
    lattice_modulus: int
    spectrum: tuple[SpectralLine, ...]

    @property
    def longest_period(self) -> int:
        """The most that any a and seed give with this m, and with c = 0 if it is."""
        return self.step.m if self.step.c else largest_order(self.step.m)

    @property
    def full_period(self) -> bool:
        """Whether it visits every state. With c = 0 that leaves out 0, which leads to itself."""
        states = self.step.m if self.step.c else self.step.m - 1
        return self.cycle == Cycle(tail=0, period=states) and (self.seed or self.step.c) != 0

    @property
    def degeneracy(self) -> str:
        """Why the sequence is trivial, if it is."""
        a, c = self.step.a, self.step.c
        if c == 0 and self.seed == 0:
            return "With c = 0 and seed 0, every step gives a·0 = 0."
        if a == 0:
            return f"With a = 0 the state is forgotten, so every step gives c = {c}."
        if a == 1:
            return f"With a = 1 each step only adds {c}." if c else "With a = 1 and c = 0, x stays."
        if self.cycle.period == 1:
            return f"The sequence sticks at {self.step.repeated(self.cycle.tail)(self.seed)}."
        return ""


def inspect(step: Recurrence, seed: int) -> Inspection:
    # Knuth's convention: such a generator visits at most a quarter of the states.
    binary = step.c == 0 and step.m.bit_count() == 1 and step.m >= 8
    modulus = step.m // 4 if binary else step.m
    spectrum = []
    for t, hermite in _HERMITE_POWERS.items():
        vector = shortest_relation(step.a, modulus, t)
        best = (math.sqrt(hermite) * modulus) ** (1 / t)
        spectrum.append(SpectralLine(t, vector, math.sqrt(squared_length(vector)) / best))
    conditions = _hull_dobell(step) if step.c else _multiplicative(step, seed)
    return Inspection(step, seed, find_cycle(step, seed), conditions, modulus, tuple(spectrum))


def largest_order(m: int) -> int:
    """Carmichael's λ(m): the most steps that any multiplier takes to return to 1."""
    orders = [
        2 ** (power - 2) if prime == 2 and power > 2 else (prime - 1) * prime ** (power - 1)
        for prime, power in factors(m).items()
    ]
    return math.lcm(*orders)


def is_prime(m: int) -> bool:
    return factors(m) == {m: 1}


def _factored(m: int) -> str:
    return "·".join(f"{p}{superscript(e) if e > 1 else ''}" for p, e in factors(m).items())


def _multiplicative(step: Recurrence, seed: int) -> tuple[Condition, ...]:
    a, m, prime = step.a, step.m, is_prime(step.m)
    conditions = [Condition("m is prime", prime, "" if prime else f"m = {_factored(m)}")]
    if prime:
        order = find_cycle(step, 1).period
        detail = f"aᵏ first equals 1 at k = {order:,}" if a else "a is 0"
        conditions.append(Condition("a is a primitive root of m", a > 0 and order == m - 1, detail))
    return (*conditions, Condition("the seed is not 0", seed != 0, ""))


def _hull_dobell(step: Recurrence) -> tuple[Condition, ...]:
    a, m, shared = step.a, step.m, math.gcd(step.c, step.m)
    missed = [prime for prime in factors(m) if (a - 1) % prime]
    fourth = m % 4 != 0 or (a - 1) % 4 == 0
    return (
        Condition("c and m share no factor", shared == 1, f"gcd(c, m) = {compact(shared)}"),
        Condition(
            "each prime factor of m divides a − 1",
            not missed,
            f"{missed[0]} does not" if missed else f"m = {_factored(m)}",
        ),
        Condition("if 4 divides m, it divides a − 1", fourth, "" if fourth else "it does not"),
    )


def multiplier_count(prime: int) -> int:
    """φ(m − 1)."""
    return math.prod((p - 1) * p ** (power - 1) for p, power in factors(prime - 1).items())


def multipliers(prime: int, start: int, count: int, direction: int = 1) -> list[int]:
    """The nearest full-period multipliers from `start` upwards, or downwards; in rising order."""
    exponents = [(prime - 1) // p for p in factors(prime - 1)]
    candidates = range(start, prime) if direction > 0 else range(min(start, prime - 1), 0, -1)
    roots: Iterator[int] = (a for a in candidates if all(pow(a, e, prime) != 1 for e in exponents))
    return sorted(itertools.islice(roots, count))


@dataclass(frozen=True)
class Schrage:
    """a·x mod m as a(x mod q) − r⌊x/q⌋, where m = aq + r."""

    q: int
    r: int
    low: int  # x mod q
    high: int  # ⌊x/q⌋
    t: int
    result: int

    @classmethod
    def of(cls, step: Recurrence, x: int) -> "Schrage":
        q, r = divmod(step.m, step.a)
        high, low = divmod(x, q)
        t = step.a * low - r * high
        return cls(q, r, low, high, t, t % step.m)


@dataclass(frozen=True)
class Streams:
    gap: int  # steps between the starts of neighbours
    jump: Recurrence
    seeds: tuple[int, ...]
    room: int  # draws that each can make before it reaches another's start

    @classmethod
    def split(cls, inspection: Inspection, count: int, gap: int = 0) -> "Streams":
        """A gap of 0 spreads them evenly round the cycle."""
        step, cycle = inspection.step, inspection.cycle
        gap = gap or max(1, cycle.period // count)
        jump, seeds = step.repeated(gap), [step.repeated(cycle.tail)(inspection.seed)]
        while len(seeds) < count:
            seeds.append(jump(seeds[-1]))
        starts = sorted(k * gap % cycle.period for k in range(count))
        room = min(b - a for a, b in itertools.pairwise([*starts, cycle.period]))
        return cls(gap, jump, tuple(seeds), room)
