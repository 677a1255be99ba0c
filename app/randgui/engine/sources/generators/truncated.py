"""Library generators that give out only the upper bits of an LCG."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from randgui.engine.sources.contract import Source, State
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole
from randgui.engine.support.kernels import kernel
from randgui.engine.theory.period import Cycle, find_cycle
from randgui.engine.theory.recurrence import Recurrence


class _Truncated(Source):
    steps: ClassVar[int]  # for each number
    _inner: Lcg

    def cycle(self) -> Cycle | None:
        lattice = self.lattice()
        return find_cycle(*lattice) if lattice else None

    def core(self) -> tuple[Recurrence, int]:
        return self._inner.core()

    def _skip(self, k: int) -> None:
        self._inner.skip(self.steps * k)

    def _save(self) -> State:
        return {"x": self._inner.x}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._inner.state = {**self._inner.state, "x": state["x"]}


class MicrosoftRand(_Truncated):
    family, steps, resolution = "msvc", 1, 2**15
    state_bits = 32
    formula = "bits 16–30 of 214013·x + 2531011"

    def __init__(self, seed: int) -> None:
        self._inner = Lcg(214013, 2531011, 2**32, seed)

    def lattice(self) -> tuple[Recurrence, int]:
        step, x = self.core()
        return Recurrence(step.a, step.c, 2**31), x % 2**31  # the top bit is never seen

    def fill(self, out: Floats) -> None:
        self._inner.fill(out)
        _middle_bits(out)


class JavaRandom(_Truncated):
    family, steps, resolution = "java", 2, 2**53
    state_bits = 48
    formula = "26 + 27 bits of a 48-bit LCG"

    def __init__(self, seed: int) -> None:
        a = 0x5DEECE66D
        self._inner = Lcg(a, 11, 2**48, (whole("seed", seed, -(2**63), 2**63 - 1) ^ a) % 2**48)

    def lattice(self) -> tuple[Recurrence, int]:
        step, x = self.core()
        return step.repeated(2), step.repeated(step.m - 1)(x)  # from one step back

    def fill(self, out: Floats) -> None:
        _join(out, self._inner.random(2 * len(out)))


@kernel
def _middle_bits(out: Floats) -> None:
    for i in range(len(out)):
        out[i] = (np.int32(out[i] * 2**16) & np.int32(2**15 - 1)) * 2.0**-15


@kernel
def _join(out: Floats, halves: Floats) -> None:
    for i in range(len(out)):
        high, low = np.int32(halves[2 * i] * 2**26), np.int32(halves[2 * i + 1] * 2**27)
        out[i] = high * 2.0**-26 + low * 2.0**-53
