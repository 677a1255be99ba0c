"""The numbers' ranks, as the models of their order see them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Scores:
    centred: Floats  # each number's middle rank, as a share, less a half
    blur: float  # the variance among the ranks of equal numbers, which nothing can explain

    @classmethod
    def of(cls, values: NDArray[Any]) -> "Scores":
        _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
        shares = counts / len(values)
        return cls((shares.cumsum() - shares / 2 - 1 / 2)[which], float((shares**3).sum()) / 12)

    def gain(self, explained: float) -> float:
        """The log likelihood that a fit gains, if it explains so much of their sum of squares."""
        count = len(self.centred)
        left = max(
            1 - 12 * explained / count, 12 * self.blur
        )  # with the blur, the variance is 1/12
        return -count / 2 * math.log(left)
