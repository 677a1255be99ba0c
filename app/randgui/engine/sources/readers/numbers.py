"""A user's numbers once they are read, and the source that walks through them."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from randgui.engine.sources.contract import Source, State
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.sources.readers.scaling.infer import Scale
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import counted


class Supply(Protocol):
    @property
    def title(self) -> str: ...
    @property
    def scale(self) -> Scale: ...
    @property
    def notices(self) -> tuple[str, ...]: ...
    @property
    def length(self) -> int | None: ...
    def first(self, count: int) -> Floats:
        """So many, in [0, 1]; fewer only if there are no more."""


@dataclass(frozen=True, eq=False)
class Numbers:
    title: str
    values: Floats
    opening: Floats  # the first few, as they were written
    scale: Scale
    notices: tuple[str, ...]

    @property
    def length(self) -> int:
        return len(self.values)

    def first(self, count: int) -> Floats:
        return self.values[:count]


class OwnNumbers(Source):
    family, own = "numbers", True

    def __init__(self, supply: Supply) -> None:
        self._supply, self._position, scale = supply, 0, supply.scale
        self.resolution, self.notices = scale.resolution, supply.notices
        what = "a Python function" if supply.length is None else counted(supply.length, "number")
        self.formula = f"{what}, {f'{scale}, ' * scale.whole}{scale.fineness}"

    @property
    def remaining(self) -> int | None:
        length = self._supply.length
        return None if length is None else length - self._position

    def available(self, wanted: int) -> int:
        return len(self._supply.first(self._position + wanted)) - self._position

    def verbatim(self, n: int) -> Floats:
        start = self._position
        self._skip(n)
        return self._supply.first(self._position)[start:]

    def fill(self, out: Floats) -> None:
        np.minimum(self.verbatim(len(out)), BELOW_ONE, out=out)

    def levels(self, u: Floats) -> Words64:
        scale = self._supply.scale
        if scale.ends_on_one:
            return np.round(u * (self.resolution - 1)).astype(np.uint64)
        if self.resolution.bit_count() == 1 and self.resolution > 2**20:
            return super().levels(
                u
            )  # small floats have spare bits, and rounding them would be biased
        # Rounding gives 0 and 1 half a share each, so together they make one level.
        return np.round(u * self.resolution).astype(np.uint64) % np.uint64(self.resolution)

    def size_and_period(self) -> tuple[str, str]:
        return "unknown", "unknown"

    def copy(self) -> Self:
        return copy.copy(self)

    def _skip(self, k: int) -> None:
        if (left := self.available(k)) < k:
            raise InputError(ran_out(self._supply.title, self._position + left))
        self._position += k

    def _save(self) -> State:
        return {"position": self._position}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._position = whole("position", state["position"], 0, self._supply.length)


def ran_out(title: str, count: int) -> str:
    return f"{title} runs out after {counted(count, 'number')}"
