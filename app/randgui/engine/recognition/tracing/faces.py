"""The ranges that whole numbers may have been drawn from, the likeliest first."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NEAR = 4  # an end may lie so far beyond the values seen, however odd a number it is
_MOST_RANGES = 20
_LEAST_SHARE = 1e-6  # of the likelihood of the range that was seen
_ROUND_COUNT = 3  # times likelier: 0 to 99 and 1 to 100, rather than 1 to 99
_LARGEST = 2**53  # no call with a range gives more
_LOOKED_AT = 2000


@dataclass(frozen=True)
class Faces:
    """`count` values, from `low` in steps of `step`. A coin's two sides may run backwards."""

    low: int
    count: int
    step: int = 1
    likelihood: float = field(default=1.0, compare=False)  # beside that of the values seen

    def places(self, values: NDArray[Any]) -> NDArray[Any]:
        """Which face each value is, from 0."""
        places = (values.astype(np.int64) - self.low) // self.step
        return places.view(np.uint64)

    def value(self, place: int) -> int:
        return self.low + self.step * place


def likely_faces(values: NDArray[Any]) -> list[Faces]:
    """A range's weight is its likelihood, times the plainness of its two ends."""
    least, most, count = int(values.min()), int(values.max()), len(values)
    if max(-least, most) > _LARGEST:
        return []
    step = math.gcd(most - least, *(int(value) - least for value in values[:_LOOKED_AT].tolist()))
    seen = (most - least) // step + 1
    weights, close = {}, []
    for low, high in itertools.product(_ends(least, -step), _ends(most, step)):
        size = (high - low) // step + 1
        if (likelihood := (seen / size) ** count) >= _LEAST_SHARE:
            faces = Faces(low, size, step, likelihood)
            plainness = _plainness(low) * max(_plainness(high), _plainness(high + 1) / 2)
            weights[faces] = likelihood * plainness * (_ROUND_COUNT if faces.count % 10 == 0 else 1)
            close += [faces] * (least - low <= step and high - most <= step)
    ranked = sorted(weights, key=lambda faces: -weights[faces])
    kept = [faces for k, faces in enumerate(ranked) if k < _MOST_RANGES or faces in close]
    return kept + [Faces(most, 2, -step)] * (seen == 2)


def _ends(edge: int, step: int) -> set[int]:
    """The possible ends of a range: near this edge, round, or next to a round number."""
    near = (edge + step * k for k in range(_NEAR + 1))
    beside = (end + shift for end in _round_beyond(edge - step, step) for shift in (-1, 0, 1))
    return {end for end in (*near, *beside) if (end - edge) % step == 0 <= (end - edge) * step}


def _round_beyond(edge: int, direction: int) -> Iterator[int]:
    sign, digits = (1 if direction > 0 else -1), len(str(abs(edge)))
    for unit in (factor * 10**power for power in range(digits + 1) for factor in (1, 5)):
        yield -(-sign * edge // unit) * unit * sign
    yield sign * 2 ** abs(edge).bit_length()


def _plainness(end: int) -> float:
    """1 for 0, ½ for 1 or 100, 1/12 for 1024, and 1/348 for 347."""
    if abs(end).bit_count() == 1:
        return 1 / (1 + abs(end).bit_length())
    return 1 / (1 + int(str(abs(end)).rstrip("0") or 0))
