"""What a list of numbers says about the u in [0, 1) that were behind them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.scale.precision import FULL, Precision
from randgui.engine.reading.scale.scale import RealScale, Scale, WholeScale
from randgui.engine.reading.table.table import EXACT_FLOATS, Values, is_whole
from randgui.engine.support.arrays import Floats

_LOOKED_AT, _BLOCK = 5000, 2**20
_SLACK = 2.0**-52  # for the rounding of a division


@dataclass(frozen=True, eq=False)
class Evidence:
    """Each value is `low + span·u`, rounded or cut off; a whole one is cut off."""

    values: Values
    low: float
    span: float
    precision: Precision | None  # None for whole numbers
    signed: bool = False  # two's complement, so that the upper half of the u is negative
    blur: float = 0  # by how much more a u may be off, for the arithmetic that scaled it

    def __len__(self) -> int:
        return len(self.values)

    def first(self, count: int) -> "Evidence":
        return replace(self, values=self.values[:count])

    @property
    def whole(self) -> bool:
        return self.precision is None

    @property
    def u(self) -> Floats:
        """The best guess at each."""
        u: Floats = (self.values.astype(float) - self.low + 0.5 * self.whole) / self.span
        return u % 1 if self.signed else u

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        u = self.u
        if self.precision is None:
            reach = 0.5 / self.span + _SLACK * (self.span > 2**52)
            return u - reach, u + reach
        step = (
            np.maximum(self.precision.step(self.values.astype(float)), self._last_digit) / self.span
        )
        below = step if self.precision.single else step / 2  # a single is rounded twice
        return u - below - _SLACK - self.blur, u + step + _SLACK + self.blur

    @cached_property
    def _last_digit(self) -> float:
        """Spreadsheets and R write 15 digits, which elsewhere counts as in full."""
        few = self.values[:40].tolist()
        for digits in (15, 16):
            if all(float(f"{x:.{digits}g}") == x for x in few):
                return 10.0 ** (math.ceil(math.log10(abs(self.low) + self.span)) - digits)
        return 0.0

    @cached_property
    def width(self) -> float:
        """The most by which the two bounds of one u differ."""
        lower, upper = self.first(2000).bounds
        return float((upper - lower).max())

    def bits_within(self, slack: float) -> float:
        """How much a guess explains if it comes this close to each u.

        A value that recurs adds nothing, unless few can occur.
        """
        count = min(len(self), _LOOKED_AT) if self.width > 0.01 else self.distinct
        return count * -float(np.log2(self.width + 2 * slack))

    @cached_property
    def distinct(self) -> int:
        """How many of its first u can be told apart."""
        return len(np.unique(np.floor(self.first(_LOOKED_AT).u / self.width)))

    def fits(self, made: NDArray[Any], slack: Floats | None = None) -> bool:
        """`made` is u, or else the whole numbers themselves. It may go on for longer."""
        for start in range(0, len(self), _BLOCK):  # so that a long list takes little memory
            block = slice(start, min(start + _BLOCK, len(self)))
            part = replace(self, values=self.values[block])
            if not part._fits(made[block], None if slack is None else slack[block]):
                return False
        return True

    def _fits(self, made: NDArray[Any], slack: Floats | None) -> bool:
        if slack is not None:  # a sum that is nearly 1 may be written as nearly 0
            return bool((abs((made - self.u + 0.5) % 1 - 0.5) <= slack + self.width).all())
        if self.whole:
            return bool((self.written(made) == self.values).all())
        lower, upper = self.bounds
        return bool(((lower <= made) & (made <= upper)).all())

    def scaled(self, u: Floats) -> Floats:
        return self.low + self.span * u

    def written(self, made: NDArray[Any]) -> NDArray[Any]:
        """The numbers as the file would have written them."""
        if made.dtype.kind != "f":
            return made.astype(self.values.dtype)
        if self.precision is None:
            u = made - (made >= 0.5) if self.signed else made
            with np.errstate(invalid="ignore"):  # a wrong guess may overflow, and then fails
                return (np.floor(u * self.span) + self.low).astype(self.values.dtype)
        scaled = self.scaled(made)
        if self.precision.decimals < FULL:
            return np.round(scaled, self.precision.decimals)
        return scaled

    def leading_bits(self, bits: int) -> Iterator[tuple[int, int]]:
        """Yield ⌊u·2ᵇⁱᵗˢ⌋ for each number, and how many of its leading bits are certain."""
        lower, upper = self.bounds
        for least, most in zip(lower.tolist(), upper.tolist(), strict=True):
            if self.whole:
                first, last = math.floor(least * 2**bits), math.ceil(most * 2**bits) - 1
            else:  # u is itself a multiple of 2⁻ᵇⁱᵗˢ, or is a little above one
                last = math.floor(most * 2**bits)
                first = min(last, math.ceil(least * 2**bits))
            first, last = max(0, first), min(2**bits - 1, last)
            yield first, bits - (first ^ last).bit_length()


def readings(values: Values, scale: Scale | None) -> list[Evidence]:
    """The ways in which they may have been made from u, likeliest first."""
    if values.dtype.kind == "f" and not (is_whole(values) and abs(values).max() <= EXACT_FLOATS):
        precision = Precision.of(values.astype(float))
        if values.min() >= 0 and values.max() <= 1:
            return [Evidence(values, 0, 1, precision)]
        if isinstance(scale, RealScale):
            return [Evidence(values, scale.low, scale.high - scale.low, precision)]
        return []
    values = values if values.dtype == np.uint64 else values.astype(np.int64)
    least, most = int(values.min()), int(values.max())
    if least < 0:
        found = [Evidence(values, 0, 2 << max(most, -least - 1).bit_length(), None, signed=True)]
    else:
        found = [Evidence(values, 0, 1 << max(1, most.bit_length()), None)]
        # A few numbers may all happen to fall in the lower part of their range.
        wider = (
            bits for bits in (15, 31, 32) if 0 < (bits - most.bit_length()) * len(values) <= 24
        )
        found += (Evidence(values, 0, 1 << bits, None) for bits in wider)
    if isinstance(scale, WholeScale) and (scale.low, scale.count) != (0, found[0].span):
        found.append(Evidence(values, scale.low, scale.count * scale.step, None))
    return found
