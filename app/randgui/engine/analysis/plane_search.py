"""Finds planes from the numbers alone.

Lattice reduction on a few points proposes short integer vectors h that make h·p nearly whole, and
other points then confirm or refute them.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.tuples import as_points, stride_for
from randgui.engine.analysis.verdict import FAIL_BELOW
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import check_paused
from randgui.engine.theory.lattice import Vector, positive_first, squared_length
from randgui.engine.theory.planes import Planes

DIMENSIONS = range(2, 9)
LEAST_POINTS, ENOUGH_POINTS = 60, 600
_SEARCHED = 16  # differences between points
_SCALE = 2**60
_SHARP = 0.5  # the least coherence that looks like planes


@dataclass(frozen=True, eq=False)
class Candidate:
    normal: Vector
    phases: Floats  # h·p mod 1, for points that had no part in proposing it
    coherence: float  # 1 for perfect planes, near 0 for none
    p: float


@dataclass(frozen=True, eq=False)
class Search:
    points: int
    best: Candidate | None = None
    p: float = 1.0  # allowing for every vector that was tried
    planes: Planes | None = None


def search_planes(sample: Sample, offsets: Sequence[int]) -> Search:
    stride = stride_for(offsets)
    search = _search(sample, offsets, stride)
    # With a binary modulus, every second number has patterns of its own. Prefer planes that also
    # hold at an odd stride, and so hold everywhere.
    if search.planes and stride % 2 == 0:
        anywhere = _search(sample, offsets, stride + 1)
        return anywhere if anywhere.planes else search
    return search


def _search(sample: Sample, offsets: Sequence[int], stride: int) -> Search:
    enough = (ENOUGH_POINTS - 1) * stride + offsets[-1] + 1
    points = as_points(sample.grid[:enough], offsets, stride)
    if len(points) < LEAST_POINTS:
        return Search(len(points))
    # On the smoothed numbers, the grid that rounding makes is no longer a pattern.
    others = as_points(sample.smooth[:enough], offsets, stride)[_SEARCHED + 1 :]
    proposed = set(_proposals(points, sample.resolution))
    tried = [candidate for h in sorted(proposed) if (candidate := _confirm(h, others))]
    holding = [c for c in tried if c.coherence > _SHARP and c.p * len(proposed) < FAIL_BELOW]
    if holding:
        best = min(holding, key=lambda c: (squared_length(c.normal), sum(map(abs, c.normal))))
    elif tried:
        best = max(tried, key=lambda candidate: candidate.coherence)
    else:
        return Search(len(points))
    planes = _planes(best, points) if holding else None
    return Search(len(points), best, min(1.0, best.p * len(proposed)), planes)


def _proposals(points: Floats, resolution: int) -> Iterator[Vector]:
    from flint import fmpz_mat

    size = points.shape[1]
    differences = [
        [round(d * _SCALE) for d in row] for row in (points[1 : _SEARCHED + 1] - points[0]).T
    ]
    wraps = [[0] * (size + k) + [_SCALE] + [0] * (_SEARCHED - k - 1) for k in range(_SEARCHED)]
    # The numbers may follow their lattice less closely than their digits suggest: try a ladder.
    finest = max(0.4 / resolution, 1e-12)
    for noise in [finest, *(level for level in (1e-8, 1e-5, 1e-3) if level > 10 * finest)]:
        check_paused()
        weight = round(noise * _SCALE)
        rows = [
            [weight * (j == axis) for j in range(size)] + differences[axis] for axis in range(size)
        ]
        reduced = fmpz_mat(rows + wraps).lll().tolist()[:size]
        short = np.array([[int(entry) // weight for entry in row[:size]] for row in reduced])
        pairs = itertools.combinations(short[:4], 2)
        for h in [*short, *(a + sign * b for a, b in pairs for sign in (1, -1))]:
            if h.any():
                yield positive_first(tuple(h.tolist()))
                yield positive_first(tuple((h // np.gcd.reduce(h)).tolist()))


def _confirm(normal: Vector, points: Floats) -> Candidate | None:
    parts = points * np.array(normal, dtype=float) % 1
    phases = parts.sum(axis=1) % 1
    coherence = abs(_mean_turn(phases))
    # What each coordinate does alone, such as lying on a grid, is no relation between them.
    if coherence > 0.2 and coherence <= 2 * math.prod(abs(_mean_turn(part)) for part in parts.T):
        return None
    return Candidate(normal, phases, coherence, math.exp(-len(points) * coherence**2))


def _mean_turn(phases: Floats) -> complex:
    return complex(np.exp(2j * math.pi * phases).mean())


def _planes(best: Candidate, points: Floats) -> Planes:
    weight = sum(map(abs, best.normal))
    mean = _mean_turn(points @ np.array(best.normal, dtype=float) % 1)
    offset = math.atan2(mean.imag, mean.real) / math.tau
    blur = math.sqrt(max(0.0, -2 * math.log(abs(mean)))) / math.tau
    through_origin = abs(offset) <= 2 * blur + 1e-7
    return Planes(best.normal, 0 if through_origin else offset % 1, 1, weight - through_origin)
