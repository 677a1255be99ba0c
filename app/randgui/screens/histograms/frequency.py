"""The share of samples so far in which one event has happened."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import fixed, significant
from randgui.engine.variates.laws import Law

FOLLOWED = 100_000  # samples
_MARKS = np.unique(np.geomspace(1, FOLLOWED, 500).round().astype(np.int64))
_MOST_VALUES = 1000


@dataclass(frozen=True, eq=False)
class Frequency:
    event: str
    p: float
    samples: Floats
    shares: Floats

    def band(self, samples: Floats) -> tuple[Floats, Floats]:
        """p ∓ 2σ."""
        margin = 2 * np.sqrt(self.p * (1 - self.p) / samples)
        return (self.p - margin).clip(0), (self.p + margin).clip(max=1)


class FrequencyCounter:
    """Follows a coin's 1, another discrete law's likeliest value, or else x up to the mean."""

    def __init__(self, law: Law) -> None:
        low, high = law.span
        self._within = -np.inf, law.mean
        self._event = f"x ≤ {significant(law.mean, 3) if law.mean % 1 else fixed(law.mean)}"
        if law.discrete:
            values = np.arange(low, min(high, low + _MOST_VALUES) + 1.0)
            masses = (law.below(values) - law.below(values - 1)).round(12)
            value = 1 if law.span == (0, 1) else values[::-1][masses[::-1].argmax()]
            self._within, self._event = (value - 1, value), f"x = {fixed(value)}"
        self._p = float(np.diff(law.below(np.array(self._within, dtype=float)))[0])
        self._counts, self._seen = np.zeros(FOLLOWED + 1, dtype=np.int32), 0

    def add(self, samples: Floats) -> None:
        if len(part := samples[: FOLLOWED - self._seen]):
            hits = np.cumsum((part > self._within[0]) & (part <= self._within[1]))
            self._counts[self._seen + 1 :][: len(part)] = self._counts[self._seen] + hits
            self._seen += len(part)

    def result(self) -> Frequency:
        marks = np.append(_MARKS[self._seen > _MARKS], self._seen)[: self._seen]
        return Frequency(self._event, self._p, marks.astype(float), self._counts[marks] / marks)
