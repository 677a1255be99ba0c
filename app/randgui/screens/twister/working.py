"""How one of the twister's numbers is made, step by step, on Python integers."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.sources.generators.twister import temper, tempering
from randgui.engine.sources.generators.twister_kernels import TWIST, M, N
from randgui.engine.support.arrays import Words32

TOP_BIT = 0x80000000


@dataclass(frozen=True, eq=False)
class Working:
    """The generator twists all its words at once. Doing each as it is needed gives the same."""

    sequence: Words32  # the words before the latest twist, and then those after it
    place: int  # of the number's first word
    size: int  # words to a number

    @property
    def state(self) -> Words32:
        """The state, in which only the words that have been used are twisted."""
        used = self.place + self.size
        return np.concatenate([self.sequence[N : N + used], self.sequence[used:N]])

    @property
    def places(self) -> tuple[int, int, int]:
        """The places of the three words that the word is twisted from."""
        return self.place, (self.place + 1) % N, (self.place + M) % N

    @property
    def parents(self) -> list[int]:
        return [int(self.sequence[self.place + offset]) for offset in (0, 1, M)]

    @property
    def shifted(self) -> int:
        """The first parent's top bit and the second's other bits, moved one place right."""
        upper, lower, _ = self.parents
        return (upper & TOP_BIT | lower & TOP_BIT - 1) >> 1

    @property
    def constant(self) -> int:
        """What is xored in, for the bit that fell off."""
        return TWIST if self.parents[1] & 1 else 0

    @property
    def twisted(self) -> int:
        return self.shifted ^ self.constant ^ self.parents[2]

    @property
    def stages(self) -> list[int]:
        """The twisted word, and then after each step of its tempering."""
        return [self.twisted, *tempering(self.twisted)]

    @property
    def outputs(self) -> list[int]:
        later = self.sequence[N + self.place + 1 : N + self.place + self.size].tolist()
        return [self.stages[-1], *map(temper, later)]

    @property
    def kept_bits(self) -> tuple[int, ...]:
        """How many of each output's top bits go into the number."""
        return (27, 26) if self.size == 2 else (32,)

    @property
    def numerator(self) -> int:
        joined = 0
        for output, bits in zip(self.outputs, self.kept_bits, strict=True):
            joined = joined << bits | output >> 32 - bits
        return joined

    @property
    def value(self) -> float:
        return self.numerator / 2.0 ** sum(self.kept_bits)
