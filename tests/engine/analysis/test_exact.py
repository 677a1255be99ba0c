"""The exact laws, against counting every case and against SciPy."""

import collections
import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from randgui.engine.analysis import exact
from randgui.engine.battery.counts import overlap_masses
from randgui.engine.battery.rows import fixed_point_masses, succession_masses


def tails_of(figures, seen):
    figures = list(figures)
    return [sum(map(side, figures)) / len(figures) for side in (seen.__ge__, seen.__le__)]


@pytest.mark.parametrize("count", [0, 3, 17, 40, 49])
def test_binomial_tails(count):
    tails, law = exact.binomial_tails(count, 49, 1 / 6), stats.binom(49, 1 / 6)
    assert tails == pytest.approx((law.cdf(count), law.sf(count - 1)), rel=1e-9, abs=0)
    assert tails.either == min(1, 2 * min(tails))


@pytest.mark.parametrize(("times", "total"), [(30, t) for t in (30, 31, 60, 85, 86, 119, 120)])
def test_a_sum_keeps_its_digits_in_the_far_tails(times, total):
    ways, sums = [0, 1, 5, 0, 4], [1]
    for _ in range(times):
        sums = [
            sum(way * sums[k - j] for j, way in enumerate(ways) if 0 <= k - j < len(sums))
            for k in range(len(sums) + 4)
        ]
    due = [float(Fraction(sum(part), 10**times)) for part in (sums[: total + 1], sums[total:])]
    assert exact.sum_tails(np.array(ways) / 10, times, total) == pytest.approx(due, rel=1e-8, abs=0)


@pytest.mark.parametrize("total", [296_000, 300_000, 300_900])
def test_a_long_sum(total):
    law = stats.binom(10**6, 0.3)
    due = law.cdf(total), law.sf(total - 1)
    assert exact.sum_tails(np.array([0.7, 0.3]), 10**6, total) == pytest.approx(
        due, rel=1e-6, abs=0
    )


@pytest.mark.parametrize("counts", [(2, 2, 2, 1), (3, 2, 1, 1), (4, 0, 3, 0), (0, 7, 0, 0)])
def test_evenness(counts):
    throws = itertools.product(range(4), repeat=7)
    squares = (sum(throw.count(face) ** 2 for face in range(4)) for throw in throws)
    due = tails_of(squares, sum(count**2 for count in counts))
    assert exact.evenness_tails(np.array(counts)) == pytest.approx(due)


def test_evenness_far_out_is_exact_and_then_a_bound():
    assert exact.evenness_tails(np.array([30, 0, 0])).high == pytest.approx(
        3.0**-29, rel=1e-9, abs=0
    )
    assert 6.0**-79 < exact.evenness_tails(np.array([80, 0, 0, 0, 0, 0])).high < 1e-15


@pytest.mark.parametrize("repeats", [2, 3, 5])
def test_repeats(repeats):
    figures = (6 - len(set(draws)) for draws in itertools.product(range(4), repeat=6))
    assert exact.repeats_tails(repeats, 6, 4) == pytest.approx(tails_of(figures, repeats))


@pytest.mark.parametrize("runs", [1, 3, 6])
def test_runs_up_and_down(runs):
    rises = ([b > a for a, b in itertools.pairwise(o)] for o in itertools.permutations(range(7)))
    figures = (len(list(itertools.groupby(one))) for one in rises)
    assert exact.turning_tails(runs, 7) == pytest.approx(tails_of(figures, runs))


@pytest.mark.parametrize("items", [2, 3, 6])
def test_the_laws_of_one_shuffle(items):
    orders = list(itertools.permutations(range(items)))
    fixed = [sum(place == item for place, item in enumerate(order)) for order in orders]
    kept = [sum(b == a + 1 for a, b in itertools.pairwise(order)) for order in orders]
    assert fixed_point_masses(items) == pytest.approx(np.bincount(fixed) / len(orders))
    assert succession_masses(items) == pytest.approx(np.bincount(kept) / len(orders))


def test_the_laws_of_a_long_shuffle_and_of_a_lottery():
    for masses in (fixed_point_masses(1000), succession_masses(1000)):
        assert masses[:9] == pytest.approx(stats.poisson(1).pmf(range(9)), rel=0.01)
    assert overlap_masses(49, 6) == pytest.approx(stats.hypergeom(49, 6, 6).pmf(range(7)))


@pytest.mark.parametrize("agreements", [2, 6, 11])
def test_agreement_has_the_moments_of_every_case(agreements):
    orders = list(itertools.permutations(range(3)))
    figures = [
        sum(
            math.comb(k, 2)
            for k in collections.Counter(p for r in rows for p in enumerate(r)).values()
        )
        for rows in itertools.product(orders, repeat=4)
    ]
    law = stats.pearson3(stats.skew(figures), np.mean(figures), np.std(figures))
    due = law.cdf(agreements + 1) or 1, law.sf(agreements - 1)
    assert exact.agreement_tails(agreements, 4, fixed_point_masses(3), 4) == pytest.approx(due)
