"""A stretch of a source's numbers, ready to be examined fairly at any resolution."""

import enum
import math
import zlib
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.scale.scale import FittedScale, RealScale, Scale, WholeScale
from randgui.engine.sources.contract import Source
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.notation import as_written

_FINE_ENOUGH, _TRUSTED = 2**48, 2**44
MOST_FEW = 20  # values, as on the largest common die
_MOST_COUNTED = 2**16  # values; with more, no list meets each often enough to count them singly


class Kind(enum.Enum):
    """What sort of numbers they are, which decides the tests that suit them."""

    COINS = enum.auto()
    FEW = enum.auto()
    MANY = enum.auto()
    REALS = enum.auto()  # or very many values, or numbers that are not meant to be uniform
    ORDERINGS = enum.auto()
    LOTTERY = enum.auto()


class Draws(NamedTuple):
    """What was drawn independently: single numbers, or whole rows."""

    values: NDArray[Any]  # equal just where the draws are
    possible: int
    noun: str


@dataclass(frozen=True, eq=False)
class Sample:
    grid: Floats  # each number at the start of its level
    resolution: int
    law: str = "uniform"  # that they were carried from
    integral: bool = True  # its levels are integers that the source really made
    unscaled: NDArray[Any] | None = None  # a user's numbers as they stand
    scale: Scale | None = None  # that carried those to [0, 1)
    row_length: int = 1  # so many at a time were drawn without replacement
    symbols: tuple[str, ...] = ()  # that stood for 0, 1, … in the user's file

    @classmethod
    def of(cls, source: Source, count: int) -> "Sample":
        """The next `count` numbers, or all that there are. The source does not move on."""
        u, resolution = source.peek(count), source.resolution
        if source.law == "ranks":
            # Ranks are more even than chance. Random numbers, put in the same order, are not.
            u[np.argsort(u)] = np.sort(_noise(u))
            resolution = 2**53
        elif resolution <= _FINE_ENOUGH:
            for part in np.array_split(u, 16):  # in place and in parts, to spare memory
                part[:] = source.levels(part) / resolution
        elif source.own and resolution.bit_count() > 1:  # scaling has rounded their last bits
            resolution = _TRUSTED
            np.floor(u * resolution, out=u)
            u /= resolution
        integral = source.integral and resolution == source.resolution
        if not isinstance(source, OwnNumbers):
            return cls(u, resolution, source.law, integral)
        unscaled, size = source.peek_unscaled(count), source.draw_size
        if size > 1 and len(items := np.unique(unscaled)) == size:  # whatever a shuffle's items are
            u, resolution = np.searchsorted(items, unscaled) / size, size
        return cls(
            u, resolution, source.law, integral, unscaled, source.scale, size, source.symbols
        )

    @property
    def kind(self) -> Kind:
        if self.row_length > 1 and self.resolution <= _MOST_COUNTED:
            return Kind.ORDERINGS if self.row_length == self.resolution else Kind.LOTTERY
        if self.resolution <= MOST_FEW:
            return Kind.COINS if self.resolution <= 2 else Kind.FEW
        return Kind.MANY if self.resolution <= _MOST_COUNTED else Kind.REALS

    @property
    def fitted(self) -> FittedScale | None:
        """The law that they should follow, unless it is uniform or only their order is left."""
        return self.scale if isinstance(self.scale, FittedScale) and self.law != "ranks" else None

    @property
    def levels(self) -> Counts:
        """Which of the `resolution` values each number is, from 0."""
        return np.rint(self.grid * min(self.resolution, 2**53)).astype(np.int64)

    @property
    def rows(self) -> Counts:
        """The levels of each whole row."""
        size = self.row_length
        return self.levels[: len(self) // size * size].reshape(-1, size)

    @property
    def items_by_place(self) -> Counts:
        """How often each item of a shuffle stands in each place."""
        size = self.row_length
        cells = (self.rows * size + np.arange(size)).ravel()
        return np.bincount(cells, minlength=size**2).reshape(size, size)

    @property
    def draws(self) -> Draws:
        if self.kind is Kind.ORDERINGS:
            rows, possible = self.rows, math.factorial(self.row_length)
        elif self.kind is Kind.LOTTERY:
            rows, possible = np.sort(self.rows), math.comb(self.resolution, self.row_length)
        else:
            return Draws(self.exact, self.resolution, "number")
        codes = np.unique(rows, axis=0, return_inverse=True)[1].ravel()
        return Draws(codes, min(possible, 2**64), "row")

    def law_as_dictionary(self) -> dict[str, Any]:
        if self.fitted:
            return self.fitted.as_dictionary()
        scale = self.scale if isinstance(self.scale, WholeScale | RealScale) else None
        return {
            "name": "uniform",
            "low": scale.low if scale else 0,
            "high": scale.high if scale else 1,
        }

    def value_of(self, level: int) -> float:
        """The number that a level stands for, on the user's own scale."""
        if self.kind is Kind.ORDERINGS:
            return float(np.sort(self.exact[: self.row_length])[level])
        if isinstance(scale := self.scale, WholeScale):
            return scale.low + level * max(scale.step, scale.printed_step)
        if isinstance(scale, RealScale):
            steps = self.resolution - (scale.grid.rule == "ends")
            return scale.low + level * (scale.high - scale.low) / steps
        return level

    def name_of(self, level: int) -> str:
        value = self.value_of(level)
        return self.symbols[int(value)] if 0 <= value < len(self.symbols) else as_written(value)

    def first(self, count: int) -> "Sample":
        unscaled = None if self.unscaled is None else self.unscaled[:count]
        return replace(self, grid=self.grid[:count], unscaled=unscaled)

    def in_order_only(self, groups: NDArray[np.intp] | None = None) -> "Sample":
        """Sound numbers, put in the same order as these; or as those of each number's own group."""
        u, apart = np.empty(len(self)), 0 if groups is None else groups
        noise = _noise(self.smooth)
        u[np.argsort(self.smooth + apart)] = noise[np.argsort(noise + apart)]
        return replace(self, grid=u, resolution=2**53, law="ranks", integral=False, row_length=1)

    @property
    def exact(self) -> NDArray[Any]:
        """Values that are equal just where the source's own numbers are."""
        return self.grid if self.unscaled is None else self.unscaled

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def bits(self) -> int:
        """How many leading bits are the source's own."""
        return min(53, self.resolution.bit_length() - 1)

    def digits(self, base: int) -> NDArray[np.uint8]:
        """Which of `base` equal parts of [0, 1) each number is in, for a base up to 256."""
        return np.multiply(self.smooth, base, out=np.empty(len(self), np.uint8), casting="unsafe")

    @property
    def smooth(self) -> Floats:
        """Each number spread evenly over its level.

        Sound numbers then become exactly uniform however coarse they were, so that no test can
        fail them for it. The noise is seeded by the numbers, and is none of our generators.
        """
        if self.resolution > _FINE_ENOUGH:
            return self.grid
        # Not a cached_property, whose lock in Python 3.11 is shared by all samples.
        if "_smooth" not in self.__dict__:
            smooth = _noise(self.grid)
            smooth /= self.resolution
            smooth += self.grid
            self.__dict__["_smooth"] = np.minimum(smooth, BELOW_ONE, out=smooth)
        return self.__dict__["_smooth"]


def _noise(numbers: Floats) -> Floats:
    seed = zlib.crc32(numbers[:1000].astype("<f8").tobytes())
    return np.random.Generator(np.random.Philox(seed)).random(len(numbers))
