"""MATLAB's generators, each with MATLAB's own seeds and state vector."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Source, State
from randgui.engine.sources.generators.lcg import Multiplicative
from randgui.engine.sources.generators.marsaglia import RING, Marsaglia
from randgui.engine.sources.generators.shr3cong import Shr3Cong
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.sources.generators.twister_kernels import N
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, quoted, whole
from randgui.engine.variates.normals import Polar
from randgui.engine.variates.randntx import Randntx
from randgui.engine.variates.sampler import draw_exactly
from randgui.engine.variates.twister_normals import twister_normals


def integer(name: str, value: Any, low: int = -(2**53), high: int = 2**53) -> int:
    """Check a whole number. As in MATLAB, 3.0 counts as one."""
    exact = isinstance(value, float | np.floating) and float(value).is_integer()
    return whole(name, int(value) if exact else value, low, high)


class Stream:
    """`start` takes a seed, or a vector that `vector` gave."""

    size: int
    source: Source

    def __init__(self, value: Any = 0) -> None:
        self.start(value)

    def start(self, value: Any) -> None:
        if np.ndim(value) == 0:
            self.source = self._seeded(integer("seed", np.asarray(value).item()))
            return
        try:
            vector = np.asarray(value, dtype=float).ravel()
        except (TypeError, ValueError):
            raise InputError(f"{quoted(str(value))} is neither a seed nor a state") from None
        if len(vector) != self.size:
            raise InputError(f"this state must have {self.size} entries, not {len(vector)}")
        source = self._seeded(1)
        entries = [integer("each entry of the state", entry) for entry in vector / self._units()]
        source.state = {**source.state, **self._unpack(entries)}
        self.source = source

    def vector(self) -> Floats:
        return np.array(self._pack(self.source.state), dtype=float) * self._units()

    def draw(self, n: int) -> Floats:
        return self.source.random(n)

    def _units(self) -> Floats:
        return np.ones(self.size)

    def _seeded(self, seed: int) -> Source:
        raise NotImplementedError

    def _pack(self, state: State) -> Sequence[int]:
        raise NotImplementedError

    def _unpack(self, entries: list[int]) -> State:
        raise NotImplementedError


class TwisterStream(Stream):
    size = N + 1
    source: Twister

    def normals(self, n: int) -> Floats:
        return twister_normals(self.source, n)

    def _seeded(self, seed: int) -> Source:
        return Twister(seed or 5489)

    def _pack(self, state: State) -> Sequence[int]:
        return [*state["words"], state["used"]]

    def _unpack(self, entries: list[int]) -> State:
        return {"words": entries[:N], "used": entries[N]}


class V5Uniform(Stream):
    size = RING + 3

    def _units(self) -> Floats:
        return np.array([2.0**-53] * (RING + 1) + [2.0**-52] * 2)

    def _seeded(self, seed: int) -> Source:
        return Marsaglia(seed)

    def _pack(self, state: State) -> Sequence[int]:
        return [*state["words"], state["borrow"], state["index"], state["mask"]]

    def _unpack(self, entries: list[int]) -> State:
        *words, borrow, index, mask = entries
        return {"words": words, "borrow": borrow, "index": index, "mask": mask}


class V5Normal(Stream):
    size = 2

    def draw(self, n: int) -> Floats:
        return draw_exactly(Randntx(), self.source, n)

    def _seeded(self, seed: int) -> Source:
        return Shr3Cong(seed)

    def _pack(self, state: State) -> Sequence[int]:
        return [state["c"], state["j"]]

    def _unpack(self, entries: list[int]) -> State:
        return {"c": entries[0], "j": entries[1]}


class LehmerStream(Stream):
    size = 1

    def __init__(self, value: Any, a: int = 16807, m: int = 2**31 - 1) -> None:
        self._a, self._m = a, m
        super().__init__(value)

    def _seeded(self, seed: int) -> Source:
        return Multiplicative(self._a, 0, self._m, seed)

    def _pack(self, state: State) -> Sequence[int]:
        return [state["x"]]

    def _unpack(self, entries: list[int]) -> State:
        return {"x": whole("the state", entries[0], 1)}


class V4Uniform(LehmerStream):
    def _seeded(self, seed: int) -> Source:
        # What MATLAB 4 does with larger seeds is not on record.
        return super()._seeded(whole("a MATLAB 4 seed", seed, 0, 32767) << 16 or 1144108930)


class V4Normal(V4Uniform):
    def draw(self, n: int) -> Floats:
        return draw_exactly(Polar(), self.source, 2 * n)[::2].copy()
