"""Shortest integer relations among successive outputs of a congruential generator."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

Vector = tuple[int, ...]


def squared_length(vector: Sequence[int]) -> int:
    return sum(entry * entry for entry in vector)


def shortest_relation(a: int, modulus: int, dimension: int) -> Vector:
    """The shortest s ≠ 0 with s₁ + s₂a + … + sₜaᵗ⁻¹ ≡ 0, its first nonzero entry positive."""
    from flint import fmpz_mat

    rows = [[modulus] + [0] * (dimension - 1)]
    for power in range(1, dimension):
        rows.append([-pow(a, power, modulus)] + [int(i == power) for i in range(1, dimension)])
    basis = [[int(entry) for entry in row] for row in fmpz_mat(rows).lll().tolist()]
    # Reduction alone can miss the shortest vector. Among equals, take the fewest planes.
    return min(
        map(positive_first, _short_vectors(basis)),
        key=lambda s: (squared_length(s), sum(map(abs, s)), [-entry for entry in s]),
    )


def positive_first(vector: Vector) -> Vector:
    leading = next(entry for entry in vector if entry)
    return vector if leading > 0 else tuple(-entry for entry in vector)


def _short_vectors(basis: list[list[int]]) -> Iterator[Vector]:
    """Every nonzero lattice vector no longer than the best of a reduced basis."""
    triangle = np.asarray(np.linalg.qr(np.array(basis, dtype=float).T, mode="r")).tolist()
    size = len(basis)

    def extend(weights: list[int], room: float) -> Iterator[list[int]]:
        level = size - 1 - len(weights)
        if level < 0:
            yield weights
            return
        diagonal, *others = triangle[level][level:]
        centre = -sum(w * entry for w, entry in zip(weights, others, strict=True)) / diagonal
        reach = math.sqrt(max(room, 0.0)) / abs(diagonal)
        for weight in range(math.ceil(centre - reach), math.floor(centre + reach) + 1):
            yield from extend([weight, *weights], room - (diagonal * (weight - centre)) ** 2)

    # Floating point only proposes; the slack covers its rounding and the lengths are exact.
    for weights in extend([], 1.001 * min(map(squared_length, basis))):
        if any(weights):
            yield tuple(
                sum(weight * row[i] for weight, row in zip(weights, basis, strict=True))
                for i in range(size)
            )
