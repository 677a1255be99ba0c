"""The words behind MATLAB 5's `randn`: a congruential generator plus a xorshift."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.sources.generators import xorshift
from randgui.engine.sources.generators.xorshift import compiled_step
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole
from randgui.engine.support.kernels import kernel
from randgui.engine.theory.recurrence import Recurrence

A, C = 69069, 1234567
FIRST_C, FIRST_J = 362436069, 521288629


class Shr3Cong(Generator):
    """The sum w of c ← (69069·c + 1234567) mod 2³² and a xorshift j. It gives ½ + w/2³².

    w is read as signed. The state is c, from 362436069, and j, from the seed (0 means 521288629).
    See `randntx` in Moler, Numerical Computing with MATLAB, chapter 9.
    """

    family, resolution = "shr3cong", 2**32
    state_bits, long_period = 64, "about 2⁶⁴"
    formula = "(69069·c + 1234567) + xorshift"

    def __init__(self, seed: int) -> None:
        self._c, self._j = FIRST_C, self.checked_seed(seed) or FIRST_J

    def fill(self, out: Floats) -> None:
        self._c, self._j = _fill(out, self._c, self._j)

    def _skip(self, k: int) -> None:
        self._c, self._j = Recurrence(A, C, 2**32).repeated(k)(self._c), xorshift.jump(self._j, k)

    def _save(self) -> State:
        return {"c": self._c, "j": self._j}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._c, self._j = (
            whole("c", state["c"], 0, 2**32 - 1),
            whole("j", state["j"], 1, 2**32 - 1),
        )


@kernel
def _fill(out: Floats, c: int, j: int) -> tuple[int, int]:
    word = np.uint32(j)
    for i in range(len(out)):
        c, word = (A * c + C) & 0xFFFFFFFF, compiled_step(word)
        out[i] = ((c + np.int64(word) + 2**31) & 0xFFFFFFFF) * 2.0**-32
    return c, int(word)
