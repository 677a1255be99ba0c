"""What one of NIST's tests gives for one sequence, and the tails that they share."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.battery.outcome import Chart
from randgui.engine.support.arrays import Floats

Bits = NDArray[np.uint8]  # each 0 or 1


@dataclass(frozen=True, eq=False)
class Result:
    p_values: list[float]  # none if it does not apply
    detail: str
    chart: Chart | None = None


def upper_tail(statistic: Any, degrees: int) -> list[float]:
    """The upper tail of χ², for one statistic or several."""
    from scipy.special import gammaincc

    return np.ravel(gammaincc(degrees / 2, np.maximum(statistic, 0) / 2)).tolist()


def fit(seen: NDArray[Any], due: Floats) -> list[float]:
    """Pearson's χ² on the classes along the last axis."""
    return upper_tail(((seen - due) ** 2 / due).sum(axis=-1), seen.shape[-1] - 1)


def in_blocks(bits: Bits, length: int) -> Bits:
    """What is left over is dropped."""
    return bits[: len(bits) // length * length].reshape(-1, length)


def in_classes(values: NDArray[Any], lowest: int, classes: int) -> NDArray[np.intp]:
    """The first class and the last take in whatever lies beyond them."""
    return np.bincount((values.astype(np.intp) - lowest).clip(0, classes - 1), minlength=classes)
