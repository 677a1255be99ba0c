"""How often each value came, as the models of uneven values see it."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.fit import chi_square
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery.counts import MOST_BINS, values_chart
from randgui.engine.battery.outcome import Chart, chances_chart
from randgui.engine.support.arrays import Counts, Floats

_LEAST_VALUES = 3  # any bias of a coin would fit every model
_MOST_BARS = 256  # so that a byte's values have one each


@dataclass(frozen=True, eq=False)
class Tally:
    sample: Sample
    ordered: Counts  # the levels, sorted
    edges: Counts  # of bins of whole levels; each level has its own if there are few

    @classmethod
    def of(cls, sample: Sample) -> "Tally | None":
        """Count the values, if they are whole and should be equally likely; otherwise give None."""
        values, even = sample.resolution, sample.law == "uniform" and sample.integral
        if not even or sample.kind is Kind.ORDERINGS or not _LEAST_VALUES <= values <= 2**53:
            return None
        bins = values if values <= _MOST_BARS else MOST_BINS
        edges = np.array([-(-k * values // bins) for k in range(bins + 1)])
        return cls(sample, np.sort(sample.levels), edges)

    @property
    def total(self) -> int:
        return len(self.ordered)

    @property
    def values(self) -> int:
        return self.sample.resolution

    @property
    def counts(self) -> Counts:
        return np.diff(self.below(self.edges))

    def below(self, levels: Counts) -> Counts:
        return np.searchsorted(self.ordered, levels)

    def left_over(self, weights: Floats) -> float:
        """The p-value of Pearson's χ², if the bins' chances are in these proportions."""
        p = chi_square(self.counts, self.total * weights / weights.sum()).p
        return 1.0 if p is None else p

    def chart(self, weights: Floats) -> Chart:
        counts, widths = self.counts, np.diff(self.edges)
        if len(counts) == self.values:
            chart = values_chart(self.sample, counts)
        else:
            middles = (np.arange(len(counts)) + 0.5) * self.values / len(counts)
            x = self.sample.value_of(0) + middles * (
                self.sample.value_of(1) - self.sample.value_of(0)
            )
            chart = chances_chart("value", x, counts, widths / self.values, self.total)
        return chart.with_model(self.total * weights / weights.sum())
