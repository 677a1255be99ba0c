"""A model of how numbers went wrong, with its figures fitted to them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.cycles import chance_of_equality
from randgui.engine.battery.outcome import Chart
from randgui.engine.support.arrays import Floats

_SAMPLED = 20_000  # numbers, from which the chance that two are equal is judged


@dataclass(frozen=True, eq=False)
class Explanation:
    """One with no `cause` is a rival. It only stops a worse one from being believed."""

    gain: float  # its log likelihood over a fair source's, less the cost of its figures
    cause: str = ""
    kind: str = ""  # of the finding that tells it
    title: str = ""
    seen: str = ""
    why: str = ""
    advice: str = ""
    chart: Chart | None = None
    left_over: float = 1.0  # the p-value of what it does not account for
    copies: tuple[range, ...] = ()  # a stretch and its copy, counted in numbers
    levels: tuple[Floats, ...] = ()  # the fitted level at each place, or the two edges of a spread


def cost_of(figures: int, count: int) -> float:
    """Schwarz's price for fitting so many figures to so many numbers."""
    return figures * math.log(count) / 2


def surprise(originals: NDArray[Any], possible: int) -> float:
    """What is gained by each number that is foretold exactly: −log of the chance of guessing it."""
    return -math.log(max(1 / possible, chance_of_equality(originals[:_SAMPLED])) or 1)


def is_in_order(values: NDArray[Any]) -> bool:
    return bool((values[1:] >= values[:-1]).all() or (values[1:] <= values[:-1]).all())


def log_ratio(counts: NDArray[Any], due: NDArray[Any]) -> float:
    """The log likelihood that is gained by expecting just these counts in place of those due."""
    seen = counts > 0
    return float(counts[seen] @ np.log(counts[seen] / due[seen]))
