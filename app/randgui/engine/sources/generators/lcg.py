"""Linear congruential generators, exact for any modulus up to 2⁶⁴."""

import functools
import math
import secrets
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.sources.generators import lcg_kernels, wide
from randgui.engine.sources.generators.wide import U64
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.kernels import FEW
from randgui.engine.theory.period import Cycle, find_cycle
from randgui.engine.theory.recurrence import Recurrence

_ROW_LENGTH = 1024  # the tables stay in the first-level cache


class Lcg(Generator):
    """The linear congruential generator x ← (a·x + c) mod m. It steps first, then gives x/m.

    The state is x, which starts as the seed; a and c count modulo m. See Knuth, The Art of
    Computer Programming, volume 2, section 3.2.1.
    """

    family, congruential = "lcg", True

    def __init__(self, a: int, c: int, m: int, seed: int) -> None:
        self.step, self.x = self.core_for(seed, a=a, c=c, m=m)
        self.resolution, self.formula = self.step.m, str(self.step)

    @classmethod
    def checked_seed(cls, seed: int, **constants: int) -> int:
        highest = _recurrence(**constants).m - 1
        return whole("seed", seed, 0, highest)

    @classmethod
    def core_for(cls, seed: int, **constants: int) -> tuple[Recurrence, int]:
        return _recurrence(**constants), cls.checked_seed(seed, **constants)

    @classmethod
    def fresh_seed(cls, **constants: int) -> int:
        step = _recurrence(**constants)
        while True:
            seed = 1 + secrets.randbelow(min(step.m, 10**9) - 1)
            # With c = 0, a seed that shares a factor with m would shorten the cycle.
            if step.c or math.gcd(seed, step.m) == 1:
                return seed

    def cycle(self) -> Cycle:
        return find_cycle(self.step, self.x)

    def core(self) -> tuple[Recurrence, int]:
        return self.step, self.x

    def fill(self, out: Floats) -> None:
        if (states := self._few_states(len(out))) is not None:
            np.divide(states, self.step.m, out=out)
        else:
            _filler(self.step)(out, U64(self.x))
        self._skip(len(out))

    def integers(self, n: int) -> Words64:
        if (states := self._few_states(n)) is None:
            states = _shifted_states(self.step, U64(self.x), n) >> U64(_shift(self.step.m))
        self._skip(n)
        return states

    def _few_states(self, n: int) -> Words64 | None:
        """The next states, where NumPy can give them without waiting for a kernel."""
        if n > FEW or self.step.m > 2**32:
            return None
        a, c = _tables(self.step)[:, :n]
        return (a * U64(self.x) + c) % U64(self.step.m)

    def _skip(self, k: int) -> None:
        self.x = _jump(self.step, k)(self.x)

    def _save(self) -> State:
        return {"a": self.step.a, "c": self.step.c, "m": self.step.m, "x": self.x}

    def _restore(self, state: Mapping[str, Any]) -> None:
        if Recurrence(state["a"], state["c"], state["m"]) != self.step:
            raise InputError(f"this state belongs to another generator than {self.step}")
        self.x = whole("x", state["x"], 0, self.step.m - 1)


class Multiplicative(Lcg):
    """Lehmer's x ← a·x mod m. Only a generator of one's own may be made to stick at 0.

    See Park and Miller, "Random number generators: good ones are hard to find" (1988).
    """

    @classmethod
    def checked_seed(cls, seed: int, **constants: int) -> int:
        if seed == 0:
            raise InputError("seed 0 would give only zeros, since c is 0: try 1", "seed")
        return whole("seed", seed, 1, constants["m"] - 1)


def _recurrence(a: int, c: int, m: int) -> Recurrence:
    m = whole("m", m, 2, 2**64)
    return Recurrence(whole("a", a, 0, 2**64) % m, whole("c", c, 0, 2**64) % m, m)


_jump = functools.lru_cache(maxsize=64)(Recurrence.repeated)


@functools.lru_cache(maxsize=64)  # a diagnosis tries about 40 known generators
def _tables(step: Recurrence) -> Words64:
    """The multipliers, and the increments, that take 1, 2, 3, … steps at once."""
    rows = [(step.a, step.c)]
    while len(rows) < max(_ROW_LENGTH, FEW):
        rows.append((rows[-1][0] * step.a % step.m, step(rows[-1][1])))
    return np.ascontiguousarray(np.array(rows, dtype=U64).T)


@functools.lru_cache(maxsize=16)
def _filler(step: Recurrence) -> Callable[[Floats, U64], None]:
    """The fastest exact kernel for this modulus, with its tables."""
    m, tables = step.m, _tables(step)
    (a, c), (a32, c32) = tables, tables.astype(np.uint32)
    if m.bit_count() == 1 and m <= 2**31:
        return lambda out, x: lcg_kernels.fill_small_binary(out, x, a32, c32, U64(m))
    if m.bit_count() == 1:
        return lambda out, x: lcg_kernels.fill_binary(out, x, a, c, U64(m - 1))
    if m == lcg_kernels.MERSENNE and step.c == 0:
        low, high = a / 2**31, (a << U64(16)) % U64(m) / 2**31
        return lambda out, x: lcg_kernels.fill_mersenne(out, x, low, high, a[-1])
    if m <= 2**50:
        return lambda out, x: lcg_kernels.fill_medium(out, x, a, c, U64(m))
    return lambda out, x: lcg_kernels.wide_ratios(
        out, _shifted_states(step, x, len(out)), *_divisor(m)
    )


def _shift(m: int) -> int:
    return max(0, 64 - m.bit_length())


def _divisor(m: int) -> tuple[U64, U64]:
    shifted = m << _shift(m)
    return U64(shifted % 2**64), U64(wide.reciprocal(shifted) % 2**64)


def _shifted_states(step: Recurrence, x: U64, n: int) -> Words64:
    states, shift = np.empty(n, dtype=U64), _shift(step.m)
    lcg_kernels.wide_states(
        states, U64(int(x) << shift), U64(step.a), U64(step.c << shift), *_divisor(step.m)
    )
    return states
