import numpy as np
import pytest
from scipy import stats

from randgui.engine.analysis.fit import chi_square
from randgui.engine.analysis.histogram import Histogram
from randgui.engine.analysis.verdict import verdict
from randgui.engine.variates.laws import HalfNormal, Normal, binomial


def test_streamed_figures_equal_numpys():
    samples = 1.6 * np.random.default_rng(1).standard_normal(100_000)
    histogram = Histogram(Normal(), 37)
    for block in np.array_split(samples, 7):
        histogram.add(block)
    summary = histogram.summary()
    assert np.array_equal(summary.counts, np.histogram(samples, 37, (-6, 6))[0])
    assert summary.samples == 100_000 > summary.counts.sum()
    assert summary.mean.observed == pytest.approx(samples.mean())
    assert summary.variance.observed == pytest.approx(samples.var(ddof=1))
    assert [tail.observed for tail in summary.tails] == [
        (abs(samples) > k).sum() for k in (3, 4, 5)
    ]
    expected = 200_000 * stats.norm.sf([3, 4, 5])
    assert [tail.expected for tail in summary.tails] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("law", "theirs"), [(HalfNormal(), stats.halfnorm()), (binomial(40, 0.3), stats.binom(40, 0.3))]
)
def test_other_laws_equal_scipys(law, theirs):
    mean, variance, kurtosis = theirs.stats("mvk")
    moments = (mean, variance, (kurtosis + 3) * variance**2)
    assert (law.mean, law.variance, law.fourth) == pytest.approx(moments)
    edges = law.edges(41)
    assert law.masses(edges) == pytest.approx(np.diff(theirs.cdf(edges)), abs=1e-14)


def test_chi_square_pools_thin_cells_and_equals_scipys():
    fit = chi_square(np.array([1, 13, 30, 50, 6]), np.array([4.0, 8, 40, 45, 3]))
    theirs = stats.chisquare([14, 30, 56], [12, 40, 48])
    assert (fit.statistic, fit.degrees, fit.p) == pytest.approx((theirs[0], 2, theirs[1]))


def test_verdicts():
    assert [verdict(p) for p in (None, 0.5, 1e-5, 1e-11)] == ["skipped", "pass", "suspect", "fail"]
    assert chi_square(np.full(50, 1000), np.full(50, 1000.0)).too_good
    assert chi_square(np.array([500, 500]), np.array([500.0, 500])).verdict == "pass"
    assert chi_square(np.array([99, 1]), np.array([100.0, 0])).verdict == "fail"
