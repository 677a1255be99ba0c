"""The exact distributions that samples are held against."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from randgui.engine.support.arrays import Counts, Floats

_WITHOUT_SCIPY = 2000  # values; so few take less time than importing it does
_LEAST_CHANCE = 1e-300


class Law(ABC):
    name: str
    discrete = False
    known = True  # or else it only says where the samples lie, and they are not held against it
    notice = ""  # what had to be assumed
    mean: float
    variance: float
    fourth: float  # central moment
    span: tuple[float, float]  # what the bins cover
    bulk: tuple[float, float]  # what can be seen on a linear scale

    @abstractmethod
    def below(self, x: Floats) -> Floats:
        """P(X ≤ x)."""

    def above(self, x: Floats) -> Floats:
        """P(X > x). Laws with a long tail keep its precision here."""
        return 1 - self.below(x)

    def density(self, x: Floats) -> Floats:
        raise NotImplementedError("a discrete law has masses")

    def quantile(self, u: Floats) -> Floats:
        """The least x with P(X ≤ x) > u."""
        raise NotImplementedError("only a law that users' numbers may follow has this")

    def masses(self, edges: Floats) -> Floats:
        lower, upper = np.diff(self.below(edges)), -np.diff(self.above(edges))
        return np.where(edges[:-1] < self.mean, lower, upper).clip(0, 1)

    def beyond(self, distance: float) -> float:
        """P(|X − mean| > distance)."""
        low, high = np.nextafter([self.mean - distance], -np.inf), np.array([self.mean + distance])
        return float(min(1.0, (self.below(low) + self.above(high))[0]))

    def edges(self, bins: int) -> Floats:
        low, high = self.span
        if not self.discrete:
            return np.linspace(low, high, bins + 1)
        width = math.ceil((high - low + 1) / bins)  # whole values to a bin
        return low - 0.5 + width * np.arange(math.ceil((high - low + 1) / width) + 1.0)


class Uniform(Law):
    name = "uniform"

    def __init__(self, low: float = 0.0, high: float = 1.0) -> None:
        self.span = self.bulk = (low, high)
        self.mean, width = (low + high) / 2, high - low
        self.variance, self.fourth = width**2 / 12, width**4 / 80

    def below(self, x: Floats) -> Floats:
        low, high = self.span
        return ((x - low) / (high - low)).clip(0, 1)

    def density(self, x: Floats) -> Floats:
        low, high = self.span
        return np.where((x >= low) & (x <= high), 1 / (high - low), 0.0)


class Normal(Law):
    name = "normal"

    def __init__(self, mean: float = 0.0, deviation: float = 1.0) -> None:
        self.mean, self._deviation = mean, deviation
        self.variance, self.fourth = deviation**2, 3 * deviation**4
        self.span, self.bulk = ((mean - k * deviation, mean + k * deviation) for k in (6, 4.5))

    def below(self, x: Floats) -> Floats:
        return _upper_tail((self.mean - x) / self._deviation)

    def above(self, x: Floats) -> Floats:
        return _upper_tail((x - self.mean) / self._deviation)

    def density(self, x: Floats) -> Floats:
        z = (x - self.mean) / self._deviation
        return np.exp(-z * z / 2) / (math.sqrt(2 * math.pi) * self._deviation)

    def quantile(self, u: Floats) -> Floats:
        from scipy.special import ndtri

        return self.mean + self._deviation * ndtri(np.maximum(u, _LEAST_CHANCE))


def _upper_tail(z: Floats) -> Floats:
    if len(z) <= _WITHOUT_SCIPY:
        return np.array([math.erfc(value / math.sqrt(2)) / 2 for value in z])
    from scipy.special import ndtr

    return ndtr(-z)


class Lognormal(Law):
    """Its logarithm is normal, with mean `mu` and deviation `sigma`."""

    name = "lognormal"

    def __init__(self, mu: float, sigma: float) -> None:
        self._logarithm, w = Normal(mu, sigma), math.exp(sigma**2)
        self.mean = math.exp(mu + sigma**2 / 2)
        self.variance = self.mean**2 * math.expm1(sigma**2)
        self.fourth = self.variance**2 * (w**4 + 2 * w**3 + 3 * w**2 - 3)
        self.span, self.bulk = ((0.0, math.exp(mu + k * sigma)) for k in (3, 2.5))

    def below(self, x: Floats) -> Floats:
        return self._logarithm.below(np.log(x.clip(_LEAST_CHANCE)))

    def above(self, x: Floats) -> Floats:
        return self._logarithm.above(np.log(x.clip(_LEAST_CHANCE)))

    def density(self, x: Floats) -> Floats:
        positive = x.clip(_LEAST_CHANCE)
        return self._logarithm.density(np.log(positive)) / positive

    def quantile(self, u: Floats) -> Floats:
        return np.exp(self._logarithm.quantile(u))


class HalfNormal(Law):
    """The size of a normal number."""

    name, mean, variance = "normal", math.sqrt(2 / math.pi), 1 - 2 / math.pi
    fourth = 3 - 4 / math.pi - 12 / math.pi**2
    span = bulk = (0.0, 6.0)

    def below(self, x: Floats) -> Floats:
        return 1 - self.above(x)

    def above(self, x: Floats) -> Floats:
        return 2 * Normal().above(x.clip(0))

    def density(self, x: Floats) -> Floats:
        return 2 * Normal().density(x)


class Exponential(Law):
    name = "exponential"

    def __init__(self, mean: float) -> None:
        self.mean, self.variance, self.fourth = mean, mean**2, 9 * mean**4
        self.span, self.bulk = (0.0, 15 * mean), (0.0, 7 * mean)

    def below(self, x: Floats) -> Floats:
        return -np.expm1(-x.clip(0) / self.mean)

    def above(self, x: Floats) -> Floats:
        return np.exp(-x.clip(0) / self.mean)

    def density(self, x: Floats) -> Floats:
        return np.where(x >= 0, self.above(x) / self.mean, 0.0)

    def quantile(self, u: Floats) -> Floats:
        return -self.mean * np.log1p(-u)


class Geometric(Law):
    """Mass pˣ(1 − p) at x = 0, 1, 2, …"""

    name, discrete = "geometric", True

    def __init__(self, p: float) -> None:
        self._p, self.mean, self.variance = p, p / (1 - p), p / (1 - p) ** 2
        self.fourth = self.variance + 9 * self.variance**2
        scale = -1 / math.log(p) if p else 0.0
        self.span, self.bulk = (0, math.ceil(15 * scale)), (0, math.ceil(7 * scale))

    def below(self, x: Floats) -> Floats:
        return 1 - self.above(x)

    def above(self, x: Floats) -> Floats:
        return np.power(float(self._p), (np.floor(x) + 1).clip(0))


class Equilikely(Law):
    name, discrete = "equilikely", True

    def __init__(self, low: int, high: int) -> None:
        self._values = n = high - low + 1
        self.mean, self.variance = (low + high) / 2, (n * n - 1) / 12
        self.fourth = (n * n - 1) * (3 * n * n - 7) / 240
        self.span = self.bulk = (low, high)

    def below(self, x: Floats) -> Floats:
        return ((np.floor(x) - self.span[0] + 1) / self._values).clip(0, 1)


class Table(Law):
    """Weights for the whole numbers from `first` on."""

    discrete = True

    def __init__(self, name: str, weights: Sequence[float], first: int) -> None:
        self.name, self.span = name, (first, first + len(weights) - 1)
        self.bulk = self.span
        values, running = first + np.arange(len(weights)), np.cumsum([0.0, *weights])
        self.cumulative: Floats = running / running[-1]
        self._remaining = np.cumsum([0.0, *reversed(weights)])[::-1] / running[-1]
        self.mean = float(np.average(values, weights=weights))
        self.variance, self.fourth = (
            float(np.average((values - self.mean) ** power, weights=weights)) for power in (2, 4)
        )

    def below(self, x: Floats) -> Floats:
        return self.cumulative.take(self._passed(x))

    def above(self, x: Floats) -> Floats:
        return self._remaining.take(self._passed(x))

    def quantile(self, u: Floats) -> Floats:
        return self.span[0] + np.searchsorted(self.cumulative[1:-1], u, "right").astype(float)

    def _passed(self, x: Floats) -> Counts:
        return (np.floor(x) - self.span[0] + 1).clip(0, len(self.cumulative) - 1).astype(int)


def binomial(trials: int, p: float) -> Table:
    masses = [math.comb(trials, k) * p**k * (1 - p) ** (trials - k) for k in range(trials + 1)]
    return Table("binomial", masses, 0)
