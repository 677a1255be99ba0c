"""A user's numbers once they are read, and the source that walks through them."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from randgui.engine.reading.scale.scale import RealScale, Scale, WholeScale
from randgui.engine.reading.table.table import BLOCK, EXACT_FLOATS, Values, is_whole
from randgui.engine.sources.contract import Columns, Source, State
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import counted


class Supply(Protocol):
    @property
    def opening(self) -> "Numbers":
        """The first numbers, by which the scale was judged."""

    @property
    def length(self) -> int | None: ...

    def first(self, count: int) -> Values:
        """The first `count` numbers before scaling; fewer only if there are no more."""

    def as_written(self, count: int) -> Values:
        """The same, in the file's own order."""


@dataclass(frozen=True, eq=False)
class Numbers:
    title: str
    written: Values
    values: Values  # the same, unless sorted rows have been shuffled
    scale: Scale
    notices: tuple[str, ...]
    draw_size: int = 1
    states: Values | None = None  # the first of the integers behind them, if those were given too
    symbols: tuple[str, ...] = ()  # that stood for 0, 1, … in the file
    # As `Source` has them.
    cut_short: bool = False
    doubtful: bool = False
    gaps: bool = False
    columns: Columns | None = None

    @property
    def opening(self) -> "Numbers":
        return self

    @property
    def length(self) -> int:
        return len(self.values)

    def first(self, count: int) -> Values:
        return self.values[:count]

    def as_written(self, count: int) -> Values:
        return self.written[:count]


class OwnNumbers(Source):
    family, own = "numbers", True

    def __init__(self, supply: Supply) -> None:
        self._supply, self._position, opening = supply, 0, supply.opening
        self.scale, self.notices, self.states = opening.scale, opening.notices, opening.states
        self.resolution, self.law = self.scale.resolution, self.scale.law
        self.draw_size, self.columns = opening.draw_size, opening.columns
        self.cut_short, self.doubtful, self.gaps = opening.cut_short, opening.doubtful, opening.gaps
        self.symbols = opening.symbols
        what = "a Python function" if supply.length is None else counted(supply.length, "number")
        self.formula, self.integral = f"{what}, {self.scale}", isinstance(self.scale, WholeScale)

    @property
    def remaining(self) -> int | None:
        length = self._supply.length
        return None if length is None else length - self._position

    def available(self, wanted: int) -> int:
        return len(self._supply.first(self._position + wanted)) - self._position

    def original(self, n: int) -> Values:
        """The next `n` as they stand, with whole numbers as integers."""
        start = self._position
        self._skip(n)
        values = self._supply.as_written(self._position)[start:]
        if values.dtype.kind != "f" or not self._is_whole:
            return values
        largest = max(-values.min(initial=0), values.max(initial=0))
        if largest <= EXACT_FLOATS and is_whole(values):
            return values.astype(np.int64)
        return values

    def peek_unscaled(self, n: int) -> Values:
        return self._supply.first(self._position + n)[self._position :]

    def verbatim(self, n: int) -> Floats:
        start = self._position
        return self.scale.apply(self._next(n), start)

    def fill(self, out: Floats) -> None:
        for start in range(0, len(out), BLOCK):  # so that scaling takes little memory
            part = out[start : start + BLOCK]
            np.minimum(self.verbatim(len(part)), BELOW_ONE, out=part)

    def integers(self, n: int) -> Words64:
        if (
            isinstance(self.scale, WholeScale)
            and EXACT_FLOATS < self.scale.count == self.resolution
        ):
            return self.scale.offsets(self._next(n))
        return super().integers(n)

    def levels(self, u: Floats) -> Words64:
        return self.scale.levels(u)

    def size_and_period(self) -> tuple[str, str]:
        return "unknown", "unknown"

    def copy(self) -> Self:
        return copy.copy(self)

    @property
    def _is_whole(self) -> bool:
        return is_whole(self._supply.first(self._position)[:2000]) and not isinstance(
            self.scale, RealScale
        )

    def _next(self, n: int) -> Values:
        start = self._position
        self._skip(n)
        return self._supply.first(self._position)[start:]

    def _skip(self, k: int) -> None:
        if (left := self.available(k)) < k:
            raise InputError(ran_out(self._supply.opening.title, self._position + left))
        self._position += k

    def _save(self) -> State:
        return {"position": self._position}

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._position = whole("position", state["position"], 0, self._supply.length)


def ran_out(title: str, count: int) -> str:
    return f"{title} runs out after {counted(count, 'number')}"
