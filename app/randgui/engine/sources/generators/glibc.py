"""The GNU C library's `rand`: rᵢ = rᵢ₋₃ + rᵢ₋₃₁ mod 2³², without its lowest bit."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State, state_words
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.support.kernels import kernel

LONG, SHORT = 31, 3
DISCARDED = 310


class Glibc(Generator):
    """The additive generator rᵢ = rᵢ₋₃ + rᵢ₋₃₁ mod 2³². It gives ⌊rᵢ/2⌋ over 2³¹.

    The state is the last 31 words. The seed (0 means 1) and 30 Park–Miller steps fill them, and 310
    outputs are dropped. This is the GNU C library's `random` with its default state size.
    """

    family, resolution = "glibc", 2**31
    state_bits, long_period = 32 * LONG, "about 2⁶²"
    formula = "rᵢ ← rᵢ₋₃ + rᵢ₋₃₁ mod 2³²"

    def __init__(self, seed: int) -> None:
        words = [self.checked_seed(seed) or 1]
        signed = words[0] - (words[0] >> 31 << 32)
        words += [signed * pow(16807, i, 2**31 - 1) % (2**31 - 1) for i in range(1, LONG)]
        words += words[:SHORT]
        for _ in range(DISCARDED):
            words.append((words[-SHORT] + words[-LONG]) % 2**32)
        self._words = np.array(words[-LONG:], dtype=np.uint32)  # oldest first

    def fill(self, out: Floats) -> None:
        _fill(out, self._words)

    def _skip(self, k: int) -> None:
        step = np.eye(LONG, k=1, dtype=np.uint32)
        step[-1, [0, LONG - SHORT]] = 1
        self._words = np.linalg.matrix_power(step, k) @ self._words  # uint32 wraps, as it should

    def _save(self) -> State:
        return {"words": self._words.tolist()}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._words = np.array(state_words(state, LONG, 32), dtype=np.uint32)


@kernel
def _fill(out: Floats, words: Words32) -> None:
    run = np.empty(LONG + 2048, dtype=np.uint32)
    for start in range(0, len(out), len(run) - LONG):
        row = out[start : start + len(run) - LONG]
        for i in range(LONG):
            run[i] = words[i]
        for i in range(len(row)):
            run[i + LONG] = run[i] + run[i + (LONG - SHORT)]
            row[i] = np.int32(run[i + LONG] >> 1) * 2.0**-31
        for i in range(LONG):
            words[i] = run[len(row) + i]
