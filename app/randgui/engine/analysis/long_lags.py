"""Finds a sum or an xor that ties each number to two others, far away."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from randgui.engine.analysis.lag_search import LagShape
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.tuples import MOST_LAG
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import check_paused

_LEAST_TRIPLES, _ENOUGH_TRIPLES = 200, 256
_BAND = 128  # rows of a product at a time; they stay in the cache
LEAST_NUMBERS, ENOUGH_NUMBERS = 300, MOST_LAG + _ENOUGH_TRIPLES + 1


@dataclass(frozen=True, eq=False)
class Relation:
    """uₖ ± uₖ₊ₐ ± uₖ₊ᵦ is nearly constant modulo 1. With no signs, an xor ties their top bits."""

    lags: tuple[int, int]
    signs: tuple[int, int] | None
    strength: float  # 1 if it always holds, near 0 for chance
    p: float  # allowing for everything that was tried
    longest: int  # lag that was tried
    triples: int
    by_lag: Floats  # the greatest strength for each longer lag, from 1

    @property
    def shape(self) -> LagShape:
        return LagShape(self.lags, planes=self.signs is not None, slab=1)


def search_relation(sample: Sample) -> Relation:
    """The strongest of all. Needs LEAST_NUMBERS."""
    u = sample.first(ENOUGH_NUMBERS).smooth
    longest = min(MOST_LAG, len(u) - 1 - _LEAST_TRIPLES)
    triples = len(u) - 1 - longest
    # Differences, so that numbers which are merely uneven show no relation.
    turns = np.exp(2j * np.pi * np.diff(u)).astype(np.complex64)
    tops = np.where(u[:-1] < 0.5, -1, 1).astype(np.float32)
    tried, found = 5 * longest * (longest - 1) // 2, []
    for signs, strengths in _products(turns, tops, triples):
        check_paused()
        by_lag = strengths.max(axis=0).astype(float) / triples
        # An xor relation also holds at twice its lags, so take the shortest of equals.
        b = int(np.argmax(by_lag >= by_lag.max() - 1e-6))
        lags, strength = (int(strengths[:, b].argmax()) + 1, b + 1), min(1.0, float(by_lag[b]))
        # Rayleigh's law for turns, and Hoeffding's bound for signs.
        p = math.exp(-triples * strength**2) if signs else 2 * math.exp(-triples * strength**2 / 2)
        found.append(Relation(lags, signs, strength, min(1.0, tried * p), longest, triples, by_lag))
    return min(found, key=lambda relation: relation.p)


def _products(
    turns: NDArray[np.complex64], tops: NDArray[np.float32], triples: int
) -> Iterator[tuple[tuple[int, int] | None, NDArray[np.float32]]]:
    """Yield each pair of signs with the size of the sum over k, for every pair of lags."""
    z, s = (sliding_window_view(series, triples).copy() for series in (turns, tops))
    first, later = z[0], z[1:]
    yield (1, -1), _above_the_diagonal(later * first, later.conj())
    yield (-1, 1), _above_the_diagonal(later.conj(), later * first)
    yield (1, 1), _above_the_diagonal(later * first, later)
    yield (-1, -1), _above_the_diagonal(later * first.conj(), later)
    yield None, _above_the_diagonal(s[1:] * s[0], s[1:])


def _above_the_diagonal(left: NDArray[Any], right: NDArray[Any]) -> NDArray[np.float32]:
    """The sizes of left·rightᵀ above its diagonal, and 0 elsewhere. The rest is not worked out."""
    sizes = np.zeros((len(left), len(right)), np.float32)
    for start in range(0, len(left), _BAND):
        band = sizes[start : start + _BAND, start:]
        np.abs(left[start : start + _BAND] @ right[start:].T, out=band)
        band[:, :_BAND] = np.triu(band[:, :_BAND], 1)
    return sizes
