"""What each test draws and says, beside its p-value."""

import itertools
import math
import re

import numpy as np
import pytest
from scipy import stats

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY, bits, counts, order, repetition, spread, suspect_below
from randgui.engine.battery.outcome import Outcome, chances_chart, counts_chart, scores_chart
from randgui.engine.support import cancel
from tests.engine.battery.test_small_samples import outcome, sample_of

R = np.random.default_rng(2**70 + 5)
U = R.random(30_000)
SOUND = {
    "reals": lambda: Sample(U, 2**53),
    "few reals": lambda: Sample(U[:600], 2**53),
    "whole": lambda: sample_of((U[:5000] * 2**20).astype(int)),
    "hundred": lambda: sample_of((U[:3000] * 100).astype(int)),
    "dice": lambda: sample_of((U[:600] * 6).astype(int) + 1),
    "coins": lambda: sample_of((U[:400] * 2).astype(int)),
    "normal": lambda: sample_of(stats.norm.ppf(U[:3000]).round(9)),
    "poisson": lambda: sample_of(stats.poisson.ppf(U[:3000], 4).astype(int)),
    "orders": lambda: sample_of(U[:2400].reshape(-1, 4).argsort() + 1),
    "lottery": lambda: sample_of(np.sort(U.reshape(-1, 30).argsort()[:, :5] + 1)),
}
NO_BAND = {"birthday-spacings", "cycle", "stretches", "linear-complexity", "long-lags"}


@pytest.mark.parametrize("kind", SOUND)
def test_sound_numbers_lie_in_the_band_of_every_chart(kind):
    sample, drawn = SOUND[kind](), 0
    for check in BATTERY:
        chart = check.run(sample).chart
        if chart is None or check.name in NO_BAND:
            continue
        assert len(chart.x) == len(chart.observed) == len(chart.expected), check.name
        assert (np.diff(chart.x) > 0).all(), check.name
        wide = chart.spread > (0 if (chart.observed % 1).any() else 1.5)
        scores = (chart.observed - chart.expected)[wide] / chart.spread[wide]
        assert abs(scores).max(initial=0) < 4.5, check.name
        assert len(scores) < 20 or scores.std() > 0.25, check.name
        if chart.y_label == "count" and check.name != "single-values":
            total = chart.expected.sum()
            assert chart.observed.sum() == pytest.approx(total, abs=3 * total**0.5 + 1), check.name
        drawn += 1
    assert drawn >= 4


def test_the_three_kinds_of_band():
    assert counts_chart("x", [1, 2], [3, 5], 4).spread.tolist() == [2, 2]
    assert chances_chart("x", [1], [3], 0.2, 100).spread == pytest.approx([4])
    chart = scores_chart("x", [1, 2], np.array([0.5, -3]))
    assert (chart.expected.tolist(), chart.spread.tolist()) == ([0, 0], [1, 1])


def test_the_least_p_and_whether_a_fit_is_too_good():
    assert (Outcome(None, "").least_p, Outcome(None, "", p_too_good=3).least_p) == (1, 1)
    assert Outcome(0.9, "", p_too_good=0.1).least_p == 0.1
    assert not Outcome(0.9, "", p_too_good=0.1).too_good
    assert Outcome(1.0, "", p_too_good=1e-12).too_good
    assert (Outcome(0.5, "").used, Outcome(0.5, "").needs, Outcome(0.5, "").p_too_good) == (0, 0, 1)


def test_run_lengths_are_expected_as_in_all_orders_of_eight():
    chart = order.runs_up_and_down(Sample(U[:8], 2**53)).chart
    lengths = np.zeros(9)
    for u in itertools.permutations(range(8)):
        for _, run in itertools.groupby(a < b for a, b in itertools.pairwise(u)):
            lengths[len(list(run))] += 1
    assert chart.expected == pytest.approx(lengths[1:7] / math.factorial(8))


def test_the_oddest_gap_is_named():
    u = np.where(U[:4000] < 0.25, 0.5, U[:4000])
    u[::8] = 0.1
    assert "The oddest is 7: 499 against 17." in order.gaps(Sample(u, 2**53)).detail


def test_the_oddest_gap_is_judged_beside_its_own_spread():
    gaps = np.append(np.random.default_rng(1).geometric(0.25, 1000), [21] * 30)
    u = np.full(gaps.sum(), 0.5)
    u[gaps.cumsum() - 1] = 0.1
    assert "The oddest is 20" in order.gaps(Sample(u, 2**53)).detail


def test_the_search_for_a_register_waits_out_a_pause():
    holds = []
    cancel.watch(None, lambda: holds.append("held"))
    try:
        bits.linear_complexity(Sample(U[:1000], 2**53))
    finally:
        cancel.watch(None)
    assert holds == ["held"] * 2


def test_where_a_copy_stands():
    chart = repetition.copies_chart(4000, 1000, 3000)
    inside = (chart.x > 1100) & (chart.x < 2900)
    assert chart.observed[inside] == pytest.approx(100)
    assert chart.observed.mean() == pytest.approx(50)
    assert not np.any([chart.expected, chart.spread])


def test_the_surplus_below_each_u():
    chart = spread.kolmogorov_smirnov(Sample(U[:1000], 2**53)).chart
    assert (len(chart.x), chart.x[0], chart.x[-1]) == (100, 0.005, 0.995)
    assert chart.observed == pytest.approx([100 * (np.mean(U[:1000] < x) - x) for x in chart.x])
    assert chart.spread[50] == pytest.approx(50 / 1000**0.5, rel=1e-3)


@pytest.mark.parametrize(("people", "least", "most"), [(1000, 2.5, 5), (10_000, 8, 16)])
def test_a_year_is_long_enough_for_few_equal_spacings(people, least, most):
    assert least < people**3 / 2 ** (spread._day_bits(people) + 2) <= most


def test_a_registers_length_is_drawn_against_half_the_bits():
    result = bits.linear_complexity(Sample(U[:600], 2**53))
    chart = result.chart
    assert (chart.x[0], chart.x[-1], chart.expected[-1]) == (10, 600, 300)
    assert abs(chart.observed - chart.expected).max() < 6
    assert f"length {chart.observed[-1]:.0f};" in result.detail
    profile = bits.complexity_profile((U[:600] * 2).astype(int).tolist())
    lowest = bits.complexity_profile((U[:600] * 2**53 % 2).astype(int).tolist())
    assert chart.observed.tolist() in (list(profile[9::10]), list(lowest[9::10]))


def test_a_few_reals_are_judged_by_the_exact_law_of_their_bins():
    """40 numbers go in 4 bins; every way of filling those is listed."""
    u = (np.repeat([0, 1, 2, 3], [19, 7, 7, 7]) + U[:40]) / 4
    result = counts.frequency(Sample(u, 2**53))
    ways = [(*w, 40 - sum(w)) for w in itertools.product(range(41), repeat=3) if sum(w) <= 40]
    as_uneven = [w for w in ways if sum(k * k for k in w) >= 19**2 + 147]
    assert result.p == pytest.approx(stats.multinomial(40, [0.25] * 4).pmf(as_uneven).sum())


def test_numbers_that_are_all_alike_are_split_in_the_middle():
    assert re.match("The mean of the first 20 ", outcome("drift", [0.5] * 40).detail)


def test_the_share_of_false_alarms_that_each_test_gets():
    """A test that can also find a fit too good takes two shares."""
    assert suspect_below(Sample(U, 2**53)) == pytest.approx(0.0015 / 29)
    assert suspect_below(SOUND["dice"]().first(100)) == pytest.approx(0.0015 / 9)
