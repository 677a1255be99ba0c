"""What every method of making a distribution provides."""

import dataclasses
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from randgui.engine.support.arrays import Floats
from randgui.engine.variates.laws import Law
from randgui.engine.variates.sketch import Sketch

T = TypeVar("T")
Weights = tuple[float, ...]


def option(default: T, label: str, tip: str) -> T:
    return dataclasses.field(default=default, metadata={"label": label, "tip": tip})


def option_text(value: object) -> str:
    if isinstance(value, tuple):
        return "/".join(map(option_text, value))
    return str(value).removesuffix(".0")


@dataclass(frozen=True)
class Method(ABC):
    """Its fields are its options, checked in `__post_init__`. `str` gives text that parses back."""

    name: ClassVar[str]
    title: ClassVar[str]
    description: ClassVar[str]
    yields: ClassVar[int] = 1  # samples from one accepted try
    sketched: ClassVar[int] = 4000  # uniforms that its sketch shows

    @property
    def label(self) -> str:
        """The title, with any option that tells two such methods apart."""
        return self.title

    @property
    @abstractmethod
    def law(self) -> Law:
        """What it aims at."""

    @property
    @abstractmethod
    def cost(self) -> float:
        """Uniforms per sample, in theory."""

    def adapted(self, resolution: int) -> "Method":
        """The method as it runs on a source with so many distinct values."""
        return self

    @abstractmethod
    def convert(self, u: Floats, out: Floats) -> tuple[int, int]:
        """Make whole tries until `u` or `out` runs out. Returns uniforms used and samples made."""

    @abstractmethod
    def sketch(self, u: Floats) -> Sketch:
        """The picture of what it does with these uniforms."""

    @abstractmethod
    def explain(self, u: Floats, sample: float) -> str:
        """How these uniforms, rejected tries included, became this sample."""

    def __str__(self) -> str:
        options = [f"{key}={option_text(value)}" for key, value in dataclasses.asdict(self).items()]
        return f"{self.name}:{','.join(options)}" if options else self.name
