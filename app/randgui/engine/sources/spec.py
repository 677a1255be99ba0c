"""A source by description: cheap to make and to show, and opened only on a worker."""

from abc import ABC, abstractmethod
from typing import Self

from randgui.engine.sources.contract import Source
from randgui.engine.support.errors import InputError
from randgui.engine.theory.recurrence import Recurrence


class Spec(ABC):
    """`str` gives the text that `parse_source` reads back."""

    seeded = False  # it is made on demand, and is not a user's list of numbers

    @property
    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def open(self) -> Source: ...

    def described(self, *, fully: bool = False) -> str:
        """Its title, with what else it takes to make the same numbers."""
        return self.title

    def version(self) -> object:
        """Something that changes whenever the numbers behind this description do."""
        return None

    def limited(self, count: int) -> "Spec":
        """The same, knowing that no more than so many numbers will be wanted."""
        return self

    def in_dimensions(self, count: int) -> Self:
        """The same, knowing that so many numbers at a time will make a point."""
        return self

    @property
    def takes_a_seed(self) -> bool:
        return self.seeded

    def reseeded(self) -> Self:
        return self

    def core(self) -> tuple[Recurrence, int]:
        """The recurrence and the state that it starts from."""
        raise InputError(f"{self.title} is not a congruential generator, as randu and lcg are")

    def as_lcg(self) -> dict[str, int]:
        """a, c, m and the seed, as `lcg` would take them."""
        step, seed = self.core()
        return {**vars(step), "seed": seed}
