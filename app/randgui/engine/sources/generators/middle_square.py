"""Von Neumann's middle square, on four digits."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import whole
from randgui.engine.theory.period import Cycle


@functools.lru_cache(maxsize=256)
def _orbit(seed: int) -> tuple[Words64, Cycle]:
    """Every state that the seed leads to, itself first. There are never more than 111."""
    seen: dict[int, int] = {}
    x = seed
    while x not in seen:
        seen[x], x = len(seen), x * x // 100 % 10_000
    return np.array(list(seen), dtype=np.uint64), Cycle(seen[x], len(seen) - seen[x])


class MiddleSquare(Generator):
    """The middle four digits of the square, x ← ⌊x²/100⌋ mod 10,000. It gives x/10,000.

    The state is x, which starts as the seed. See von Neumann, "Various techniques used in
    connection with random digits" (1951).
    """

    family, resolution, seeds = "middle-square", 10_000, (0, 9999)
    formula = "x ← ⌊x²/100⌋ mod 10000"

    def __init__(self, seed: int) -> None:
        self._x = self.checked_seed(seed)

    def cycle(self) -> Cycle:
        return _orbit(self._x)[1]

    def integers(self, n: int) -> Words64:
        states, cycle = _orbit(self._x)
        laps = np.tile(states[cycle.tail :], n // cycle.period + 1)
        self._skip(n)
        return np.concatenate([states, laps])[1 : n + 1]

    def fill(self, out: Floats) -> None:
        np.divide(self.integers(len(out)), self.resolution, out=out)

    def _skip(self, k: int) -> None:
        states, cycle = _orbit(self._x)
        self._x = int(states[min(k, cycle.tail + (k - cycle.tail) % cycle.period)])

    def _save(self) -> State:
        return {"x": self._x}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._x = whole("x", state["x"], 0, 9999)
