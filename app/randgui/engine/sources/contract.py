"""What every source of uniform numbers can do."""

import copy
import secrets
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple, Self, overload

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import compact
from randgui.engine.theory.period import Cycle
from randgui.engine.theory.recurrence import Recurrence

State = dict[str, Any]


class OneTimeNotice(str):
    """A notice that is worth saying once, but not worth a standing warning."""


class Columns(NamedTuple):
    """The columns of a table that a user's numbers were read from."""

    names: tuple[str, ...]
    of_first: Callable[[int], NDArray[np.intp]]  # which of them each of so many numbers is in


class Source(ABC):
    """A stream of numbers in [0, 1). How it is cut into blocks never changes it."""

    family: ClassVar[str]
    formula: str
    own = False  # a user's numbers, which may run out and may be slow to come
    law = "uniform"  # that they followed before they were carried to [0, 1)
    integral = True  # its levels are integers that it really made, not the work of rounding
    jumps = True  # it can skip numbers without making them
    cut_short = False  # only the start of a user's file was read
    doubtful = False  # a user's numbers that might be no draws, so that being uneven is no flaw
    gaps = False  # they are the gaps between times in a user's file
    columns: Columns | None = None
    draw_size = 1  # so many at a time are drawn without replacement, as in a lottery
    notices: tuple[str, ...] = ()
    state_bits: int = 0
    long_period = ""  # in words, where `cycle` gives none
    resolution: int  # how many evenly spaced values it can tell apart

    @overload
    def random(self, n: None = None) -> float: ...
    @overload
    def random(self, n: int) -> Floats: ...
    def random(self, n: int | None = None) -> Floats | float:
        """The next `n` numbers as an array, or the next one as a float."""
        numbers = np.empty(1 if n is None else whole("n", n))
        self.fill(numbers)
        return float(numbers[0]) if n is None else numbers

    def skip(self, k: int) -> None:
        """Move past `k` numbers, in time that grows as log k if it `jumps`."""
        self._skip(whole("the number to skip", k))

    @property
    def state(self) -> State:
        """Everything needed to resume the stream, as a dictionary that JSON can hold."""
        return {"family": self.family, **self._save()}

    @state.setter
    def state(self, state: Mapping[str, Any]) -> None:
        if not isinstance(state, Mapping) or state.get("family") != self.family:
            raise InputError(f"this is not the state of a generator of the {self.family} family")
        if missing := self._save().keys() - state.keys():
            raise InputError(f"the state lacks {', '.join(sorted(missing))}")
        self._restore(state)

    def copy(self) -> Self:
        """An independent source at the same place in the stream."""
        return copy.deepcopy(self)

    def cycle(self) -> Cycle | None:
        """The tail and period, counted in numbers from here; None if no run could reach its end."""
        return None

    def size_and_period(self) -> tuple[str, str]:
        cycle = self.cycle()
        bits = self.state_bits or (self.resolution - 1).bit_length()
        return f"{bits:,} bits", compact(cycle.period) if cycle else self.long_period

    def core(self) -> tuple[Recurrence, int] | None:
        """The congruential generator inside, if there is one, and its state."""
        return None

    def lattice(self) -> tuple[Recurrence, int] | None:
        """The congruential sequence whose x/m these numbers follow, in their leading bits."""
        return self.core()

    def integers(self, n: int) -> Words64:
        """The next `n` of the generator's own integers."""
        return self.levels(self.random(n))

    def levels(self, u: Floats) -> Words64:
        """Which of its `resolution` values each of its numbers is, counted from 0."""
        scaled = u * float(self.resolution)
        binary = self.resolution.bit_count() == 1
        return (np.floor(scaled) if binary else np.round(scaled)).astype(np.uint64)

    def verbatim(self, n: int) -> Floats:
        """Like `random`, except that a 1 in a user's file stays 1."""
        return self.random(n)

    @property
    def remaining(self) -> int | None:
        """How many numbers are left; None if there is no end, or none that is known yet."""
        return None

    def available(self, wanted: int) -> int:
        """How many of the next `wanted` numbers there are."""
        return wanted

    def peek(self, n: int) -> Floats:
        """The next `n` numbers, or all that there are, without moving on."""
        return self.copy().random(self.available(n))

    def peek_unscaled(self, n: int) -> NDArray[Any] | None:
        """A user's next `n` numbers as they stand, or all that there are. None for a generator."""
        return None

    def skip_integers(self, k: int) -> None:
        """Move past `k` of the generator's own integers."""
        self.skip(k)

    @abstractmethod
    def fill(self, out: Floats) -> None:
        """Write the next numbers into a contiguous one-dimensional array."""

    @abstractmethod
    def _skip(self, k: int) -> None: ...

    @abstractmethod
    def _save(self) -> State: ...

    @abstractmethod
    def _restore(self, state: Mapping[str, Any]) -> None:
        """Check all of `state` before changing anything."""


class Generator(Source):
    """A source that a seed starts. What its options imply is known without building it."""

    seeds: ClassVar[tuple[int, int]] = (0, 2**32 - 1)  # the lowest and the highest
    congruential: ClassVar[bool] = False

    @classmethod
    def checked_seed(cls, seed: int, **constants: int) -> int:
        """The seed as a Python integer, once all the options are known to be sound."""
        return whole("seed", seed, *cls.seeds)

    @classmethod
    def core_for(cls, seed: int, **constants: int) -> tuple[Recurrence, int] | None:
        """The congruential generator inside, if there is one, and its first state."""
        return None

    @classmethod
    def fresh_seed(cls, **constants: int) -> int:
        """A good seed at random, short enough to read out to a class."""
        return 1 + secrets.randbelow(min(cls.seeds[1], 10**9 - 1))


def state_words(state: Mapping[str, Any], count: int, bits: int) -> list[int]:
    """The checked `words` of a saved state."""
    words = state["words"]
    if not isinstance(words, list | tuple | np.ndarray) or len(words) != count:
        raise InputError(f"the state must hold {count} words")
    return [whole("a word of the state", word, 0, 2**bits - 1) for word in words]
