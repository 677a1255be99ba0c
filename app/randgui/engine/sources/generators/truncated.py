"""Library generators that give out only the upper bits of an LCG."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from randgui.engine.sources.contract import Generator, State
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.arrays import Floats
from randgui.engine.support.kernels import kernel
from randgui.engine.theory.period import Cycle, find_cycle
from randgui.engine.theory.recurrence import Recurrence


class _Truncated(Generator):
    steps: ClassVar[int]  # for each number
    congruential = True

    def __init__(self, seed: int) -> None:
        core = self.core_for(self.checked_seed(seed))
        assert core is not None
        self._inner = Lcg(**vars(core[0]), seed=core[1])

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
    """Microsoft's C `rand`: bits 16 to 30 of x ← (214013·x + 2531011) mod 2³², over 2¹⁵.

    The state is x, which starts as the seed. From seed 1 the C runtime gives 41 and 18467.
    """

    family, steps, resolution = "msvc", 1, 2**15
    state_bits = 32
    formula = "bits 16–30 of 214013·x + 2531011"

    @classmethod
    def core_for(cls, seed: int, **constants: int) -> tuple[Recurrence, int]:
        return Recurrence(214013, 2531011, 2**32), seed

    def lattice(self) -> tuple[Recurrence, int]:
        step, x = self.core()
        return Recurrence(step.a, step.c, 2**31), x % 2**31  # the top bit is never seen

    def fill(self, out: Floats) -> None:
        self._inner.fill(out)
        _middle_bits(out)


class JavaRandom(_Truncated):
    """Java's `nextDouble`: the top 26 and 27 bits of two steps of a 48-bit LCG, over 2⁵³.

    The step is x ← (0x5DEECE66D·x + 11) mod 2⁴⁸, and x starts as the seed xor the multiplier. See
    the specification of java.util.Random.
    """

    family, steps, resolution = "java", 2, 2**53
    state_bits, seeds = 48, (-(2**63), 2**63 - 1)
    formula = "26 + 27 bits of a 48-bit LCG"

    @classmethod
    def core_for(cls, seed: int, **constants: int) -> tuple[Recurrence, int]:
        a = 0x5DEECE66D
        return Recurrence(a, 11, 2**48), (seed ^ a) % 2**48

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
