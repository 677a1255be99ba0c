"""The laws other than the uniform one that numbers may follow, and how each is fitted."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.notation import decimals_for, fixed, significant
from randgui.engine.support.parsing import parse_decimal, split_name, split_options
from randgui.engine.variates.laws import Exponential, Law, Lognormal, Normal, Table

_MOST_DECIMALS = 8  # more are easier to read with a power of ten
_LEAST_MASS = 1e-20  # a rarer value is left out of a table; no list is long enough to meet it
_LARGEST_COUNT, _MOST_DICE = 10**6, 100  # a table for more would be slow to make
_LARGEST_GEOMETRIC_MEAN = 10**4  # the same
_SIDES = (4, 6, 8, 10, 12, 20, 100)  # of the dice that are tried for a sum
_WIDEST_LOGARITHM = 8  # beyond this σ, the law's fourth moment overflows
_PLAUSIBLE = 2.5  # standard errors, within which a round figure is taken to be the true one

Figures = dict[str, float]


@dataclass(frozen=True)
class Moments:
    count: int
    mean: float
    deviation: float
    lowest: float
    highest: float


@dataclass(frozen=True)
class Family:
    figures: tuple[str, ...]
    fit: Callable[[Moments, Figures], Figures]  # the second argument holds those that are stated
    law: Callable[..., Law | None]  # from its figures; None if they are impossible
    words: Callable[..., str]
    needs: str  # what the figures must be
    counts: bool = False  # it is for whole numbers
    of_logarithms: bool = False  # it is fitted to the moments of those


def _table(name: str, values: Floats, log_masses: Floats) -> Table:
    masses = np.exp(log_masses - log_masses.max())
    kept = np.flatnonzero(masses > _LEAST_MASS)
    table = Table(name, masses[kept[0] : kept[-1] + 1].tolist(), int(values[kept[0]]))
    low, high = table.quantile(np.array([1e-4, 1 - 1e-4])).tolist()
    table.bulk = low, high
    return table


def _poisson(mean: float) -> Law | None:
    from scipy.special import gammaln

    if not 0 < mean <= _LARGEST_COUNT:
        return None
    x = np.arange(mean + 10 * math.sqrt(mean) + 30) // 1
    return _table("poisson", x, x * math.log(mean) - gammaln(x + 1))


def _binomial(n: float, p: float) -> Law | None:
    from scipy.special import gammaln

    if not (1 <= n <= _LARGEST_COUNT and n % 1 == 0 and 0 < p < 1):
        return None
    x = np.arange(n + 1.0)
    return _table("binomial", x, x * math.log(p / (1 - p)) - gammaln(x + 1) - gammaln(n - x + 1))


def _fit_binomial(seen: Moments, stated: Figures) -> Figures:
    if "n" in stated:
        return {"n": stated["n"], "p": seen.mean / max(1, stated["n"])}
    if stated.get("p"):
        return {"n": max(seen.highest, round(seen.mean / stated["p"])), "p": stated["p"]}
    variance, coins = seen.deviation**2, round(2 * seen.mean)
    mean_is_half = abs(seen.mean - coins / 2) <= _PLAUSIBLE * math.sqrt(coins / 4 / seen.count)
    spread_agrees = abs(variance - coins / 4) <= _PLAUSIBLE * variance * math.sqrt(2 / seen.count)
    if mean_is_half and spread_agrees and coins >= seen.highest:
        return {"n": coins, "p": 0.5}
    # The variance is the mean times 1 − p. Numbers that vary more than that get a small p.
    p = max(1 - variance / seen.mean, 0.01) if seen.mean > 0 else 1
    n = max(1, seen.highest, round(seen.mean / p))
    return {"n": n, "p": seen.mean / n}


def _geometric(p: float, first: float) -> Law | None:
    if not (1 / _LARGEST_GEOMETRIC_MEAN <= p < 1 and first in (0, 1)):
        return None
    failures = np.arange(1 + math.log(_LEAST_MASS) / math.log1p(-p)) // 1
    return _table("geometric", first + failures, failures * math.log1p(-p))


def _fit_geometric(seen: Moments, stated: Figures) -> Figures:
    first = stated.get("first", int(seen.lowest >= 1))
    return {"p": 1 / max(1, seen.mean - first + 1), "first": first}


def _dice_sum(dice: float, sides: float) -> Law | None:
    if not (1 <= dice <= _MOST_DICE and 2 <= sides <= max(_SIDES) and dice % 1 == sides % 1 == 0):
        return None
    masses = np.ones(1)
    for _ in range(int(dice)):
        masses = np.convolve(masses, np.full(int(sides), 1 / sides))
    return _table("dice-sum", dice + np.arange(len(masses)), np.log(masses))


def _fit_dice_sum(seen: Moments, stated: Figures) -> Figures:
    def dice_with(sides: float) -> float:
        return stated.get("dice", max(2, round(2 * seen.mean / (abs(sides) + 1))))

    def misfit(sides: float) -> float:
        dice = abs(dice_with(sides))
        mean, deviation = dice * (sides + 1) / 2, math.sqrt(dice * (sides**2 - 1) / 12)
        return (mean - seen.mean) ** 2 + 2 * (deviation - seen.deviation) ** 2

    sides = stated["sides"] if "sides" in stated else min(_SIDES, key=misfit)
    return {"dice": dice_with(sides), "sides": sides}


def _mean_and_spread(mean: float, deviation: float) -> str:
    decimals = decimals_for(deviation, 3)
    middle = fixed(mean, decimals) if decimals <= _MOST_DECIMALS else significant(mean, 3)
    return f"mean {middle} and σ {significant(deviation, 3)}"


FAMILIES = {
    "normal": Family(
        ("mean", "sd"),
        lambda seen, _: {"mean": seen.mean, "sd": seen.deviation},
        lambda mean, sd: Normal(mean, sd) if sd > 0 else None,
        lambda mean, sd: f"normal with {_mean_and_spread(mean, sd)}",
        "an sd above 0",
    ),
    "exponential": Family(
        ("mean",),
        lambda seen, _: {"mean": seen.mean},
        lambda mean: Exponential(mean) if mean > 0 else None,
        lambda mean: f"exponential with mean {significant(mean, 3)}",
        "a mean above 0",
    ),
    "lognormal": Family(
        ("mu", "sigma"),
        lambda seen, _: {"mu": seen.mean, "sigma": seen.deviation},
        lambda mu, sigma: Lognormal(mu, sigma) if 0 < sigma < _WIDEST_LOGARITHM else None,
        lambda mu, sigma: f"lognormal, whose logarithms have {_mean_and_spread(mu, sigma)}",
        f"a sigma between 0 and {_WIDEST_LOGARITHM}",
        of_logarithms=True,
    ),
    "poisson": Family(
        ("mean",),
        lambda seen, _: {"mean": seen.mean},
        _poisson,
        lambda mean: f"Poisson with mean {significant(mean, 3)}",
        f"a mean between 0 and {_LARGEST_COUNT:,}",
        counts=True,
    ),
    "binomial": Family(
        ("n", "p"),
        _fit_binomial,
        _binomial,
        lambda n, p: f"binomial with {fixed(n)} trials and a chance of {significant(p, 3)}",
        f"a whole n from 1 to {_LARGEST_COUNT:,}, and a p between 0 and 1",
        counts=True,
    ),
    "geometric": Family(
        ("p", "first"),
        _fit_geometric,
        _geometric,
        lambda p, first: f"geometric from {fixed(first)}, with a chance of {significant(p, 3)}",
        f"a p between {1 / _LARGEST_GEOMETRIC_MEAN} and 1, and a first value of 0 or 1",
        counts=True,
    ),
    "dice-sum": Family(
        ("dice", "sides"),
        _fit_dice_sum,
        _dice_sum,
        lambda dice, sides: f"sums of {fixed(dice)} dice with {fixed(sides)} sides",
        f"1 to {_MOST_DICE} dice, with 2 to {max(_SIDES)} sides",
        counts=True,
    ),
}
LAWS = ("uniform", *FAMILIES, "ranks")
_OF_OTHERS: Mapping[str, tuple[str, ...]] = {"uniform": ("low", "high"), "ranks": ()}


def parse_law(text: str) -> tuple[str, Figures]:
    """The name and the stated figures of `normal:mean=0,sd=1`. An empty text has no name."""
    name, written = split_name(text)
    if not text:
        return "", {}
    if name not in LAWS:
        raise unknown_name("law", name, LAWS)
    known = FAMILIES[name].figures if name in FAMILIES else _OF_OTHERS[name]
    stated = {key: parse_decimal(x) for key, x in split_options(written, name, known).items()}
    if name == "uniform" and len(stated) == 1:
        raise InputError(f"give both low and high in {quoted(text)}", "law")
    return name, stated
