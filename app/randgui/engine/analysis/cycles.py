"""Finds a cycle from the numbers alone."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

_DEEPEST, _NEAREST = 400, 4096


@dataclass(frozen=True)
class Repetition:
    """The last `matched` numbers equal those `period` places before them."""

    period: int
    matched: int
    tail: int  # numbers before the first that recurs
    p: float


def find_repetition(values: NDArray[Any], resolution: int) -> Repetition:
    """The longest stretch at the end that has occurred before."""
    last = len(values) - 1
    places = np.flatnonzero(values[:last] == values[last])
    if not len(places):
        return Repetition(0, 0, len(values), 1.0)
    for depth in range(1, min(_DEEPEST, last)):
        deep_enough = places[places >= depth]
        still = deep_enough[values[deep_enough - depth] == values[last - depth]]
        if not len(still):
            break
        places = still[-_NEAREST:] if depth > 24 else still
    period = last - int(places[-1])
    differing = np.flatnonzero(values[period:] != values[:-period])
    tail = int(differing[-1]) + 1 if len(differing) else 0
    matched = len(values) - period - tail
    chance = max(1 / resolution, chance_of_equality(values[: tail + period][:20_000]))
    return Repetition(period, matched, tail, min(1.0, last * math.pow(chance, matched)))


def chance_of_equality(values: NDArray[Any]) -> float:
    """Uneven numbers, such as a biased coin's, match more often than their resolution says."""
    counts = np.unique(values, return_counts=True)[1]
    return float(counts @ (counts - 1)) / max(1, len(values) * (len(values) - 1))
