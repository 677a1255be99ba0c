"""Inversion: one uniform u gives the least x with F(x) > u."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, whole, within
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed, significant
from randgui.engine.variates import laws
from randgui.engine.variates.method import Method, Weights, option, stops_from
from randgui.engine.variates.sketch import Marks, Sketch, line

_MOST_WEIGHTS = 1000


@dataclass(frozen=True)
class Inversion(Method):
    """x = F⁻¹(u): the least x with F(x) > u.

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 6.
    """

    formula: ClassVar[str]
    sketched = 120
    cost = 1.0

    @abstractmethod
    def invert(self, u: Floats) -> Floats: ...

    def convert(self, u: Floats, out: Floats) -> tuple[int, int]:
        count = min(len(u), len(out))
        out[:count] = self.invert(u[:count])
        return count, count

    def sketch(self, u: Floats) -> Sketch:
        law, x = self.law, self.invert(u)
        margin = max(0.06 * (law.bulk[1] - law.bulk[0]), 0.5 * law.discrete)
        left, right = law.bulk[0] - margin, law.bulk[1] + margin
        grid = np.linspace(left, right, 1000)
        after = np.arange(1, len(u) + 1)
        corners = np.broadcast_arrays(left, u, x, u, x, 0.0, np.nan, np.nan)
        marks = (
            Marks("line", "path", "u to x", np.stack(corners, 1).reshape(-1, 2), after.repeat(4)),
            line("theory", grid, law.below(grid), "F(x)"),
            Marks("dots", "accepted", "", np.column_stack([x, 0 * x]), after),
        )
        return Sketch(
            "across, then down", "x", "u", (left, right), (-0.03, 1.03), marks, formula=self.formula
        )

    def explain(self, u: Floats, sample: float) -> str:
        x = fixed(sample) if self.law.discrete else significant(sample, 4)
        return f"u = {fixed(u[-1], 4)} is carried across to F and down to x = {x}."


@dataclass(frozen=True)
class Uniform(Inversion):
    """x = a + (b − a)u, since F is a straight line on [a, b].

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 7.
    """

    name, title = "uniform", "Uniform"
    description = "The source's own numbers, or stretched to run from a to b."
    formula = "x = a + (b − a)·u"
    a: float = option(0.0, "From", "a, the lower end.", stops_from(-5, 5, 0.1), scaling=True)
    b: float = option(1.0, "To", "b, the upper end.", stops_from(-5, 5, 0.1), scaling=True)

    def __post_init__(self) -> None:
        if within("b", self.b, -1e9, 1e9) - within("a", self.a, -1e9, 1e9) < 1e-4:
            raise InputError("the upper end must be above the lower, by 0.0001 at least", "b")

    @cached_property
    def law(self) -> laws.Law:
        return laws.Uniform(self.a, self.b)

    @property
    def landmarks(self) -> tuple[float, ...]:
        return (0, 1) if -5 <= self.a <= self.b - 0.099 and self.b <= 5 else ()

    def invert(self, u: Floats) -> Floats:
        return self.a + (self.b - self.a) * u

    def explain(self, u: Floats, sample: float) -> str:
        stretched = "" if self == Uniform() else f", and a + (b − a)u = {fixed(sample, 4)}"
        return f"the source gives u = {fixed(u[-1], 4)}{stretched}."


@dataclass(frozen=True)
class Exponential(Inversion):
    """x = −μ ln(1 − u), from F(x) = 1 − exp(−x/μ).

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 7.
    """

    name, title = "exponential", "Exponential"
    description = "Waiting times, by inversion: −mean · ln(1 − u)."

    formula = "x = −μ·ln(1 − u)"
    mean: float = option(1.0, "Mean", "μ, from 0.000001 to 1,000,000.", stops_from(0.2, 5, 0.1))

    def __post_init__(self) -> None:
        within("mean", self.mean, 1e-6, 1e6)

    @cached_property
    def law(self) -> laws.Law:
        return laws.Exponential(self.mean)

    @property
    def landmarks(self) -> tuple[float, ...]:
        return (0, 7) if self.mean >= 0.2 else ()

    def invert(self, u: Floats) -> Floats:
        return self.mean * _waiting_times(u)


@dataclass(frozen=True)
class Bernoulli(Inversion):
    """x = 0 if u < 1 − p, and 1 otherwise.

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 6.
    """

    name, title = "bernoulli", "Bernoulli"
    description = "A biased coin: 0 if u < 1 − p, and 1 otherwise."

    formula = "x = 0 if u < 1 − p, else 1"
    p: float = option(0.5, "p", "The chance of a 1.", stops_from(0, 1, 0.01))

    def __post_init__(self) -> None:
        within("p", self.p, 0, 1)

    @cached_property
    def law(self) -> laws.Law:
        return laws.Table("Bernoulli", (1 - self.p, self.p), 0)

    def invert(self, u: Floats) -> Floats:
        return (u >= 1 - self.p).astype(float)


@dataclass(frozen=True)
class Geometric(Inversion):
    """x = ⌊ln(1 − u) / ln p⌋, which has the mass pˣ(1 − p).

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 6.
    """

    name, title = "geometric", "Geometric"
    description = "The length of a run, by inversion: ⌊ln(1 − u) / ln p⌋."

    formula = "x = ⌊ln(1 − u) / ln p⌋"
    p: float = option(
        0.5, "p", "The chance that the run goes on, up to 0.999999.", stops_from(0, 0.99, 0.01)
    )

    def __post_init__(self) -> None:
        within("p", self.p, 0, 0.999999)

    @cached_property
    def law(self) -> laws.Law:
        return laws.Geometric(self.p)

    def invert(self, u: Floats) -> Floats:
        return np.floor(_waiting_times(u) / (-math.log(self.p) if self.p else math.inf))


@dataclass(frozen=True)
class Equilikely(Inversion):
    """x = a + ⌊u(b − a + 1)⌋.

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 6.
    """

    name, title = "equilikely", "Equilikely"
    description = "A fair die with faces a to b: a + ⌊u(b − a + 1)⌋."

    formula = "x = a + ⌊(b − a + 1)·u⌋"
    a: int = option(1, "From", "The lowest value.", range(-10, 11))
    b: int = option(6, "To", "The highest value.", range(1, 41))

    def __post_init__(self) -> None:
        whole("b", self.b, whole("a", self.a, -(10**12), 10**12), 10**12)

    @cached_property
    def law(self) -> laws.Law:
        return laws.Equilikely(self.a, self.b)

    def invert(self, u: Floats) -> Floats:
        return self.a + np.floor(u * (self.b - self.a + 1))


@dataclass(frozen=True)
class Discrete(Inversion):
    """The least x from 1 whose running share of the weights exceeds u.

    See Leemis and Park, Discrete-Event Simulation: A First Course, chapter 6.
    """

    name, title = "discrete", "Table of weights"
    description = "The values 1, 2, 3, … in proportion to your weights."

    formula = "x = the least k with F(k) > u"
    weights: Weights = option(
        (1.0, 2.0, 5.0), "Weights", "For 1, 2, 3, …: write 1 2 5, or 1/2, 1/4, 1/4."
    )

    def __post_init__(self) -> None:
        whole("the number of weights", len(self.weights), 1, _MOST_WEIGHTS)
        for weight in self.weights:
            within("a weight", weight, 0, 1e100)
        if not any(self.weights):
            raise InputError("at least one weight must be above 0")

    @cached_property
    def law(self) -> laws.Table:
        return laws.Table("table's", self.weights, 1)

    def invert(self, u: Floats) -> Floats:
        return np.searchsorted(self.law.cumulative, u, side="right").astype(float)


@kernel
def _waiting_times(u: Floats) -> Floats:
    """−ln(1 − u). NumPy's own logarithm differs in the last bit from one processor to another."""
    times = np.empty_like(u)
    for i in range(len(u)):
        times[i] = 0.0 - math.log(1 - u[i])
    return times
