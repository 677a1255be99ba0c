"""PCG64, NumPy's default generator, as the modern point of comparison."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole


class Pcg64(Generator):
    """A 128-bit LCG whose halves are xored and rotated. A number is the top 53 bits of a word.

    The state is x and an odd increment, made from the seed by NumPy's SeedSequence. See O'Neill's
    report on the PCG family (2014), variant XSL RR 128/64.
    """

    family, seeds = "pcg64", (0, 2**128 - 1)
    formula = "128-bit LCG, output scrambled"
    resolution, state_bits, long_period = 2**53, 128, "2¹²⁸"

    def __init__(self, seed: int) -> None:
        self._bits = np.random.PCG64(self.checked_seed(seed))

    def fill(self, out: Floats) -> None:
        np.random.Generator(self._bits).random(out=out)

    def integers(self, n: int) -> Words64:
        return self._bits.random_raw(n)

    def _skip(self, k: int) -> None:
        self._bits.advance(k % 2**128)

    def _save(self) -> State:
        inner = self._bits.state["state"]
        return {"x": inner["state"], "increment": inner["inc"]}

    def _restore(self, state: Mapping[str, Any]) -> None:
        x, increment = (whole(name, state[name], 0, 2**128 - 1) for name in ("x", "increment"))
        if increment % 2 == 0:
            raise InputError("PCG64's increment must be odd")
        self._bits.state = {**self._bits.state, "state": {"state": x, "inc": increment}}
