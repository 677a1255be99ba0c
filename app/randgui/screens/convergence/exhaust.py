"""Park–Miller's whole period, really drawn."""

import time
from dataclasses import dataclass

import numpy as np

from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.support.arrays import Floats
from randgui.engine.support.kernels import kernel

PERIOD = 2**31 - 2
_BLOCK = 262_144


@dataclass(frozen=True)
class Exhausted:
    seconds: float
    returns: int  # how often the seed has come round again
    at_seed: bool


class ExhaustExperiment(BaseExperiment):
    def __init__(self) -> None:
        spec = GeneratorSpec.parse("park-miller")
        (step, seed), self._source = spec.core(), spec.open()
        super().__init__(PERIOD)
        self._seed, self._numbers = seed / step.m, np.zeros(_BLOCK)
        self._returns, self._seconds, self._last = 0, 0.0, 0.0
        _matches(self._source.copy().random(1), self._seed)  # compiling is not to be timed

    def advance(self, count: int) -> None:
        began = time.perf_counter()
        for start in range(0, count, _BLOCK):
            block = self._numbers[: count - start]
            self._source.fill(block)
            self._returns += _matches(block, self._seed)
        self._last = block[-1]
        self._seconds += time.perf_counter() - began
        self.done += count

    def snapshot(self) -> Exhausted:
        return Exhausted(self._seconds, self._returns, self._last == self._seed)


@kernel
def _matches(numbers: Floats, value: float) -> int:
    count = 0
    for i in range(len(numbers)):
        count += numbers[i] == value
    return count
