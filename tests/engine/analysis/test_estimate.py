import math

import pytest
from scipy import stats

from randgui.engine.analysis.estimate import Estimate


@pytest.mark.parametrize(("points", "inside"), [(1, 1), (1, 0), (4, 4)])
def test_points_that_all_agree_are_not_taken_for_certainty(points, inside):
    spread = 6 * stats.binom(points, math.pi / 6).std() / points
    assert Estimate(points, inside).standard_error == pytest.approx(spread)


def test_an_estimate_is_biased_past_four_standard_errors():
    # One standard error of 10,000 points is 49.94 of them, about a mean of 5,235.99.
    assert [Estimate(10_000, n).biased for n in (5036, 5037, 5435, 5436)] == [
        True,
        False,
        False,
        True,
    ]
