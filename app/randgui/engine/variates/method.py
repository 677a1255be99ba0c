"""What every method of making a distribution provides."""

import dataclasses
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, TypeVar

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import within
from randgui.engine.support.notation import significant
from randgui.engine.variates.laws import Law, Normal
from randgui.engine.variates.sketch import Sketch

T = TypeVar("T")
Weights = tuple[float, ...]


def option(
    default: T, label: str, tip: str, stops: Sequence[float] = (), *, scaling: bool = False
) -> T:
    """`stops` are those of its slider. One for `scaling` is written out only if it is changed."""
    metadata = {"label": label, "tip": tip, "stops": stops}
    return dataclasses.field(default=default, metadata=metadata, kw_only=scaling)


def stops_from(low: float, high: float, step: float) -> list[float]:
    return [round(low + k * step, 9) + 0.0 for k in range(round((high - low) / step) + 1)]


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

    @property
    def dimensions(self) -> int:
        """How many uniforms one try takes."""
        return math.floor(self.cost * self.yields)

    @property
    def landmarks(self) -> tuple[float, ...]:
        """Values to keep in view, so that a change of an option is seen to move the histogram."""
        return ()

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
        options = [
            f"{field.name}={option_text(getattr(self, field.name))}"
            for field in sorted(dataclasses.fields(self), key=lambda field: field.kw_only is True)
            if not (field.kw_only and getattr(self, field.name) == field.default)
        ]
        return f"{self.name}:{','.join(options)}" if options else self.name


@dataclass(frozen=True)
class NormalMethod(Method):
    """Makes a standard normal z, and gives mean + sd·z."""

    mean: float = option(0.0, "Mean", "μ, the middle.", stops_from(-5, 5, 0.1), scaling=True)
    sd: float = option(
        1.0, "Spread", "σ, the standard deviation.", stops_from(0.2, 3, 0.05), scaling=True
    )

    def __post_init__(self) -> None:
        within("mean", self.mean, -1e6, 1e6)
        within("sd", self.sd, 1e-6, 1e6)

    @cached_property
    def law(self) -> Normal:
        return Normal(self.mean, self.sd)

    @property
    def label(self) -> str:
        standard = (self.mean, self.sd) == (0, 1)
        return self._name if standard else f"{self._name}, N({self.mean:g}, {self.sd:g}²)"

    @property
    def _name(self) -> str:
        return self.title

    @property
    def landmarks(self) -> tuple[float, ...]:
        return Normal().bulk if abs(self.mean) <= 5 and self.sd >= 0.2 else ()

    @abstractmethod
    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        """Do as `convert` does, for the standard normal number z."""

    @abstractmethod
    def explain_standard(self, u: Floats, sample: float) -> str:
        """Do as `explain` does, for the standard normal number z."""

    def convert(self, u: Floats, out: Floats) -> tuple[int, int]:
        used, made = self.standard(u, out)
        if (self.mean, self.sd) != (0, 1):
            out[:made] = self.mean + self.sd * out[:made]
        return used, made

    def explain(self, u: Floats, sample: float) -> str:
        text = self.explain_standard(u, (sample - self.mean) / self.sd)
        scaled = f" Then μ + σz = {significant(sample, 4)}."
        return text if (self.mean, self.sd) == (0, 1) else text + scaled
