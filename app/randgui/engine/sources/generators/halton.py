"""Halton's points, which are more even than random ones."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole

MOST_DIMENSIONS = 100
_PRIMES = [n for n in range(2, 542) if all(n % divisor for divisor in range(2, n))]
_LEAST_TABLE = 2000  # points, whose last digits are mirrored once and for all


def mirrored(index: int, base: int) -> float:
    """Its digits in this base, reflected in the point: 6 is 110 in base 2, and gives 0.011."""
    digits, size = 0, 1
    while index:
        index, digit = divmod(index, base)
        digits, size = digits * base + digit, size * base
    return digits / size


@functools.cache
def _table(base: int) -> Floats:
    digits, size = np.zeros(1), 1
    while size < _LEAST_TABLE:
        digits, size = (digits * base + np.arange(base)[:, None]).ravel(), size * base
    return digits / size


class Halton(Generator):
    """Coordinate j of point k is k's digits in the j-th prime base, reflected in the point.

    The state is how many numbers have been given. The seed is how many points to pass over, after
    the origin. See Halton, "On the efficiency of certain quasi-random sequences of points" (1960).
    """

    family, resolution, integral = "halton", 2**53, False
    state_bits, long_period = 64, "it never repeats"

    def __init__(self, seed: int, dim: int) -> None:
        self._bases = _PRIMES[: dim or 1]
        self._given = (self.checked_seed(seed, dim=dim) + 1) * len(self._bases)
        bases = ", ".join(map(str, self._bases[:4])) + ", …" * (dim > 4)
        self.formula = f"k's digits reversed, in base{'s' * (dim > 1)} {bases}"

    @classmethod
    def checked_seed(cls, seed: int, **constants: int) -> int:
        whole("dim", constants["dim"], 0, MOST_DIMENSIONS)
        return super().checked_seed(seed)

    def fill(self, out: Floats) -> None:
        for place in range(min(len(out), dim := len(self._bases))):
            index, axis = divmod(self._given + place, dim)
            column, table, done = out[place::dim], _table(self._bases[axis]), 0
            while done < len(column):
                high, low = divmod(index + done, len(table))
                part = table[low : low + len(column) - done]
                lead = mirrored(high, self._bases[axis]) / len(table)
                np.add(part, lead, out=column[done : done + len(part)])
                done += len(part)
        np.minimum(out, BELOW_ONE, out=out)
        self._given += len(out)

    def _skip(self, k: int) -> None:
        self._given += k

    def _save(self) -> State:
        return {"given": self._given}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._given = whole("given", state["given"])
