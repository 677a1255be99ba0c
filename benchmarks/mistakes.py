"""Simulated mistakes of each kind, with varied ranges and enough numbers for each to show."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Numbers = NDArray[Any]


def sound(chance: Generator, count: int, *, coins: bool = True) -> Numbers:
    """Coins, dice, whole numbers, reals or normal numbers."""
    levels = chance.choice([2, 6, 6, 10, 20, 100, 1000, 0, 0, -1][0 if coins else 1 :])
    if levels > 0:
        return chance.integers(levels, size=count) + int(levels > 2)
    return (chance.normal(size=count) if levels else chance.random(count)).round(6)


def _enough_for(weights: Numbers, chance: Generator) -> int:
    """So many that χ² is far beyond its usual size."""
    shares = weights / weights.sum()
    each = float(((shares * len(shares) - 1) ** 2).mean())
    return int(chance.uniform(1, 2) * (80 + 12 * math.sqrt(len(shares))) / each)


def modulo(chance: Generator) -> Numbers:
    usual = [(8, 6), (16, 6), (16, 10), (10, 6), (32, 10), (32, 20), (64, 52), (100, 37), (128, 52)]
    usual += [(256, 100), (256, 52), (256, 90), (1000, 365), (1024, 100), (32768, 20000), (16, 5)]
    pool, values = usual[chance.integers(len(usual))]
    count = _enough_for(np.bincount(np.arange(pool) % values * min(values, 100) // values), chance)
    return chance.integers(pool, size=min(count, 20_000) if values > 100 else count) % values + 1


def rounding(chance: Generator) -> Numbers:
    values, first = chance.choice([4, 5, 6, 6, 10, 11, 20, 50]), chance.integers(2)
    count = _enough_for(np.array([1, *[2] * (values - 2), 1]), chance)
    return np.round(chance.random(count) * (values - 1)).astype(int) + first


def missing_values(chance: Generator) -> Numbers:
    values = int(chance.choice([6, 10, 20, 50, 100, 256]))
    kept = np.arange(values) + (values < 256)
    if values >= 20 and chance.random() < 0.25:
        return chance.choice(kept[:: chance.choice([2, 3, 4, 7])], 40 * values)
    gone = chance.choice(
        np.arange(1, values - 1), chance.integers(1, 3 + values // 20), replace=False
    )
    return chance.choice(np.delete(kept, gone), int(chance.integers(30, 80)) * values)


def reseeding(chance: Generator) -> Numbers:
    style, starts = chance.integers(3), int(chance.integers(10, 60))
    if style == 0:
        return np.repeat(sound(chance, starts, coins=False), chance.integers(3, 50))
    if style == 1:
        return np.repeat(sound(chance, starts, coins=False), 2 + chance.poisson(15, starts))
    blocks = sound(chance, 6 * (length := int(chance.integers(3, 9))), coins=False)
    return blocks.reshape(6, length)[chance.integers(6, size=40 + starts)].ravel()


def shared_seed(chance: Generator) -> Numbers:
    numbers, length = sound(chance, 2000), int(chance.integers(80, 500))
    run, other = numbers[:length], numbers[length : length + chance.integers(50, 900)]
    joined = [[run] * chance.integers(2, 9), [run, other, run], [other, run, run, numbers[-99:]]]
    return np.concatenate(joined[chance.integers(3)])


def in_order(chance: Generator) -> Numbers:
    count, levels = int(chance.integers(40, 2000)), chance.choice([2, 6, 20, 0, 0])
    numbers = np.sort(chance.integers(levels, size=count) if levels else chance.random(count))
    return numbers if chance.random() < 0.7 else numbers[::-1]


def drift(chance: Generator) -> Numbers:
    count, style = int(chance.integers(400, 4000)), chance.integers(5)
    place, u = np.arange(count) / count, chance.random(count)
    later = place > chance.uniform(0.3, 0.7)
    if style == 0:
        return (0.7 * u + 0.3 * place).round(6)
    if style == 1:
        return (chance.normal(size=count) + chance.uniform(0.9, 2) * later).round(4)
    if style == 2:
        return (u * np.where(later, chance.choice([10, 12, 20]), 6)).astype(int) + 1
    if style == 3:
        return (chance.normal(size=count) * (1 + 3 * place)).round(4)
    return (u < 0.15 + 0.7 * place).astype(int)


def follows_previous(chance: Generator) -> Numbers:
    r, step = chance.choice([4, 3.99, 3.9]), chance.uniform(0.1, 0.9)
    rules: list[Callable[[float], float]] = [
        lambda x: r * x * (1 - x),
        lambda x: (x + step) % 1,
        lambda x: (3 * x + step) % 1,
        lambda x: abs(math.sin(7 * x)),
        lambda x: 1.99 * min(x, 1 - x),
    ]
    rule, numbers = rules[chance.integers(len(rules))], [chance.uniform(0.1, 0.9)]
    for _ in range(chance.integers(100, 3000)):
        numbers.append(rule(numbers[-1]))
    return np.round(numbers, chance.choice([4, 6, 12]))


def shuffle(chance: Generator) -> Numbers:
    items, style = int(chance.integers(3, 11)), chance.integers(3)
    count = int(chance.integers(9000, 15_000) if style == 0 else chance.integers(100, 1000))
    rows, each = np.tile(np.arange(1, items + 1), (count, 1)), np.arange(count)
    for place in range(items - (style > 0)):
        lowest = [0, place + 1, 0][style]  # any place; never itself; two places at random
        a = chance.integers(items, size=count) if style == 2 else place
        b = chance.integers(lowest, items, size=count)
        rows[each, a], rows[each, b] = rows[each, b], rows[each, a]
    return rows


def person(chance: Generator) -> Numbers:
    values, count = int(chance.choice([2, 6, 9, 10])), int(chance.integers(300, 700))
    if values == 2:
        return np.cumsum(chance.random(count) < chance.uniform(0.68, 0.8)) % 2
    numbers, shy = [0, 1], chance.uniform(0.05, 0.25)
    recent, counting = chance.uniform(0.3, 1), chance.uniform(1.2, 2.5)
    for _ in range(count):
        weights = np.ones(values)
        weights[numbers[-4:-1]] = recent
        weights[abs(np.arange(values) - numbers[-1]) == 1] *= counting
        weights[numbers[-1]] = shy
        numbers.append(int(chance.choice(values, p=weights / weights.sum())))
    return np.array(numbers) + 1


def unexplained(chance: Generator) -> Numbers:
    """Flaws that have none of the causes: a loaded die, a biased coin, a tilt, a walk, a lag."""
    count, style = int(chance.integers(300, 4000)), chance.integers(8)
    u, dice = chance.random(count), chance.integers(1, 7, count)
    z = chance.normal(size=count + 1)
    return [
        np.where(u < chance.uniform(0.15, 0.4), chance.integers(1, 7), dice),
        (u < chance.uniform(0.65, 0.9)).astype(int),
        (u ** chance.uniform(1.5, 3)).round(6),
        (u**1.6 * chance.choice([6, 10, 100])).astype(int) + 1,
        z.cumsum().round(4),
        (z[1:] + chance.uniform(0.4, 1) * z[:-1]).round(4),
        np.maximum(dice, np.roll(dice, count // 2) - 2),
        2 * chance.integers(3, size=count) + np.arange(count) % 2 + 1,
    ][style]


MAKERS: dict[str | None, Callable[[Generator], Numbers]] = {
    "modulo": modulo,
    "rounding": rounding,
    "missing-values": missing_values,
    "reseeding": reseeding,
    "shared-seed": shared_seed,
    "sorted": in_order,
    "drift": drift,
    "follows-previous": follows_previous,
    "shuffle": shuffle,
    "person": person,
    None: unexplained,
}
