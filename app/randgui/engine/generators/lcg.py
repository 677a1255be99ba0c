"""Linear congruential generators, exact for any modulus up to 2⁶⁴."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from randgui.engine.arrays import Floats, Words64
from randgui.engine.errors import InputError, whole
from randgui.engine.generators import lcg_kernels, wide
from randgui.engine.generators.wide import U64
from randgui.engine.notation import compact
from randgui.engine.source import Source, State

_ROW_LENGTH = 1024  # the tables stay in the first-level cache


@dataclass(frozen=True)
class Recurrence:
    """The map x ← (a·x + c) mod m, on Python integers."""

    a: int
    c: int
    m: int

    def __call__(self, x: int) -> int:
        return (self.a * x + self.c) % self.m

    def repeated(self, k: int) -> "Recurrence":
        """The one map that does `k` steps."""
        a, c, m = self.a, self.c, self.m
        if a <= 1:
            return Recurrence(a if k else 1, c * (k if a else min(k, 1)) % m, m)
        # Working modulo m(a − 1) keeps the division in 1 + a + … + aᵏ⁻¹ exact.
        power = pow(a, k, m * (a - 1))
        return Recurrence(power % m, c * ((power - 1) // (a - 1)) % m, m)

    def __str__(self) -> str:
        modulus = compact(self.m, separators=False)
        step = f"({self.a}·x + {self.c})" if self.c else f"{self.a}·x"
        return f"x ← {step} mod {f'({modulus})' if '−' in modulus else modulus}"


class Lcg(Source):
    """Steps first, then gives x/m."""

    family = "lcg"

    def __init__(self, a: int, c: int, m: int, seed: int) -> None:
        self.resolution = m = whole("m", m, 2, 2**64)
        self.step = Recurrence(whole("a", a, 0, 2**64) % m, whole("c", c, 0, 2**64) % m, m)
        self.formula = str(self.step)
        if seed == 0 and self.step.c == 0:
            raise InputError("seed 0 would give only zeros, since c is 0: try 1", "seed")
        self.x = whole("seed", seed, 0 if self.step.c else 1, m - 1)

    def fill(self, out: Floats) -> None:
        _filler(self.step)(out, U64(self.x))
        self._skip(len(out))

    def integers(self, n: int) -> Words64:
        states = _shifted_states(self.step, U64(self.x), n) >> U64(_shift(self.step.m))
        self._skip(n)
        return states

    def _skip(self, k: int) -> None:
        self.x = _jump(self.step, k)(self.x)

    def _save(self) -> State:
        return {"a": self.step.a, "c": self.step.c, "m": self.step.m, "x": self.x}

    def _restore(self, state: Mapping[str, Any]) -> None:
        if Recurrence(state["a"], state["c"], state["m"]) != self.step:
            raise InputError(f"this state belongs to another generator than {self.step}")
        self.x = whole("x", state["x"], 0, self.step.m - 1)


_jump = functools.lru_cache(maxsize=64)(Recurrence.repeated)


@functools.lru_cache(maxsize=16)
def _filler(step: Recurrence) -> Callable[[Floats, U64], None]:
    """The fastest exact kernel for this modulus, with its tables."""
    m = step.m
    rows = [(step.a, step.c)]
    while len(rows) < _ROW_LENGTH:
        rows.append((rows[-1][0] * step.a % m, step(rows[-1][1])))
    tables = np.ascontiguousarray(np.array(rows, dtype=U64).T)
    (a, c), (a32, c32) = tables, tables.astype(np.uint32)
    if m.bit_count() == 1 and m <= 2**31:
        return lambda out, x: lcg_kernels.fill_small_binary(out, x, a32, c32, U64(m))
    if m.bit_count() == 1:
        return lambda out, x: lcg_kernels.fill_binary(out, x, a, c, U64(m - 1))
    if m == 2**31 - 1 and step.c == 0:
        return lambda out, x: lcg_kernels.fill_mersenne(out, x, a32)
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
