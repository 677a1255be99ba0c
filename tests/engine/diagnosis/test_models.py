"""Each model's gain, worked out again from its definition, and the rule that judges them."""

import itertools
import math
from math import log

import numpy as np
import pytest
from scipy import optimize, special, stats

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import rows
from randgui.engine.diagnosis import causes
from randgui.engine.diagnosis.causes import (
    drift,
    follows_previous,
    in_order,
    missing_values,
    modulo,
    person,
    reseeding,
    rivals,
    rounding,
    shared_seed,
    shuffle,
)
from randgui.engine.diagnosis.causes.explanation import Explanation
from tests.engine.battery.test_small_samples import sample_of
from tests.engine.diagnosis.test_causes import DICE, ORDERS, U, chance, logistic, with_counts

EACH = log(10**6)  # gained by foretelling a number of six decimals


def against_fair(counts, weights):
    chances = np.array(weights) / sum(weights)
    return float(special.xlogy(counts, chances * len(counts)).sum())


def cost_of_runs(count, runs):
    return (count - 1) * stats.entropy([count - runs, runs - 1]) + log(count) / 2


@pytest.mark.parametrize(
    ("model", "counts", "weights", "cost"),
    [
        (modulo.explain, [61, 58, 30, 33, 29, 27], [2, 2, 1, 1, 1, 1], log(6)),
        (modulo.explain, [300, 310, 290, 200, 190, 210], [3, 3, 3, 2, 2, 2], log(2 * 3 * 2 * 3)),
        (rounding.explain, [30, 61, 58, 66, 55, 27], [1, 2, 2, 2, 2, 1], 0),
        (missing_values.explain, [30, 41, 0, 33, 29, 27], [1, 1, 0, 1, 1, 1], log(6 * math.e)),
        (missing_values.explain, [30, 0, 0, 41, 0, 0, 27], [1, 0, 0, 1, 0, 0, 1], log(3)),
        (
            missing_values.explain,
            [40, *[0] * 5, 35, 30, 31, 33],
            [1, *[0] * 5, 1, 1, 1, 1],
            log(100),
        ),
    ],
    ids=range(6),
)
def test_the_models_of_values(model, counts, weights, cost):
    found = model(sample_of(with_counts(counts)))
    assert found.gain == pytest.approx(against_fair(counts, weights) - cost)
    due = sum(counts) * np.array(weights) / sum(weights)
    assert found.left_over == pytest.approx(
        stats.chisquare(np.extract(due, counts), due[due > 0]).pvalue
    )
    assert found.chart.model == pytest.approx(due)


def test_the_rivals_of_values():
    counts = np.array([90, 70, 52, 41, 30, 24])
    sample = sample_of(with_counts(counts))
    loaded = against_fair(counts, [90, *[217 / 5] * 5]) - log(6) - log(307 // 6 + 1) / 2
    assert rivals.one_loaded_value(sample).gain == pytest.approx(loaded)
    best = optimize.minimize_scalar(
        lambda slope: -against_fair(counts, np.exp(slope * np.arange(6)))
    )
    assert rivals.smooth_tilt(sample).gain == pytest.approx(-best.fun - log(307) / 2)
    wavy = np.array([100, 400, 300, 150, 100, 400])
    cubic = optimize.minimize(
        lambda c: -against_fair(wavy, np.exp(np.polyval([*c, 0], np.linspace(-1, 1, 6)))), [0, 0, 0]
    )
    found = rivals.smooth_tilt(sample_of(with_counts(wavy)))
    assert found.gain == pytest.approx(-cubic.fun - 3 * log(1450) / 2)


def test_no_model_of_values_takes_coins_reals_or_another_law():
    for sample in (
        sample_of(DICE % 2),
        sample_of(U),
        sample_of(DICE, law="poisson"),
        sample_of(ORDERS),
    ):
        assert [model(sample) for model in causes.OF_VALUES if model is not shuffle.explain] == [
            None
        ] * 5
    assert rounding.explain(sample_of(chance().integers(1000, size=500))) is None
    assert missing_values.explain(sample_of([4] * 30, range="1:6")) is None


@pytest.mark.parametrize(
    ("model", "values", "gain"),
    [
        (in_order.explain, np.sort(U[:30]), log(math.factorial(30) / 2)),
        (in_order.explain, [0] * 9 + [1] * 21, log(math.comb(30, 9) / 2)),
        (reseeding.explain, np.repeat(U[:11], 3), 22 * EACH - cost_of_runs(33, 11)),
        (reseeding.explain, np.tile(U[:16], 8), 7 * 16 * EACH - log(64)),
        (
            reseeding.explain,
            U[:60].reshape(3, 20)[[0, 1, 2] * 3].ravel(),
            6 * 20 * EACH - 9 * log(3) - log(64),
        ),
        (
            reseeding.explain,
            U[:8].reshape(2, 4).repeat(20, axis=0).ravel(),
            38 * 4 * EACH - 2 * log(2) - cost_of_runs(40, 2) - log(64),
        ),
        (shared_seed.explain, np.tile(U[:17], 8), 7 * 17 * EACH - log(136)),
        (shared_seed.explain, [*U[:50], *U[9:12], *U[50:90]], 3 * EACH - 3 * log(93)),
        (
            shared_seed.explain,
            [*U[:50], *U[:20], *U[50:90], *U[60:70]],
            30 * EACH - 2 * log(120) - 2 * log(100),
        ),
        (rivals.cycle, np.resize(U[:30], 70), 40 * EACH - 2 * log(70)),
        (follows_previous.explain, np.resize(U[:30], 70), 39 * EACH),
    ],
    ids=range(11),
)
def test_the_models_of_copies_and_of_order(model, values, gain):
    assert model(Sample(np.array(values), 10**6 if max(values) < 1 else 2)).gain == pytest.approx(
        gain
    )


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (in_order.explain, np.repeat(np.sort(U[:7]), 5)),
        (in_order.explain, [3] * 30),
        (reseeding.explain, np.tile(DICE[:17], 8)),
        (reseeding.explain, np.tile([1, 4, 2, 6, 3], 7)),
        (reseeding.explain, np.resize([1, 4, 2, 6, 3], 53)),
        (reseeding.explain, U[:16].reshape(4, 4)[[0, 1, 2, 3, 2, 1, 0, 3, 1, 0, 2]].ravel()),
        (reseeding.explain, [0, 0, 1, 1, 0] * 20),
        (reseeding.explain, 1000 * DICE + 1),
        (shared_seed.explain, [*U[:50], *U[9:11], *U[50:90]]),
        (shared_seed.explain, np.resize(U[:30], 70)),
        (shared_seed.explain, np.tile(U[:16], 8)),
        (rivals.cycle, np.tile(U[:30], 2)),
        (rivals.cycle, np.resize(U[:30], 50)),
        (rivals.leaning_on_the_last, [0, 1] * 20),
        (drift.explain, ORDERS),
        (drift.explain, U[:9]),
        (person.explain, [0, 1] * 50 + [1]),
        (person.explain, np.repeat(DICE[:50], 2)),
        (person.explain, np.arange(1, 400) % 120),
        (shuffle.explain, DICE),
    ],
    ids=range(20),
)
def test_a_model_keeps_to_what_it_is_for(model, values):
    assert model(sample_of(values)) is None


def test_sorted_counts_are_sorted_though_they_have_few_values():
    assert in_order.explain(sample_of(np.sort(chance().poisson(2, 200)))).cause == "sorted"


def test_a_curve_gains_by_how_closely_it_foretells():
    values = np.round(logistic(60), 9)
    x, y = np.transpose(sorted(itertools.pairwise(values)))
    misses = [
        abs(y[k] - np.interp(x[k], x[[k - 1, k + 1]], y[[k - 1, k + 1]])) for k in range(1, 58)
    ]
    gain = 60 * log(stats.median_abs_deviation(y) / np.median(misses)) - 15 * log(60) / 2
    assert follows_previous.explain(sample_of(values)).gain == pytest.approx(gain)
    for others in (values[:14], np.cumsum(U - 0.5), U):
        assert follows_previous.explain(sample_of(others, law="ranks")).gain <= 0


def test_a_drift_and_a_lean_gain_by_the_share_of_the_ranks_that_they_explain():
    place = np.arange(200)

    def gain(values, shape):
        return -100 * log(1 - stats.pearsonr(stats.rankdata(values), shape).statistic ** 2)

    slow, sudden = 0.5 * (place * 0.618034 % 1) + place / 400, U[:200] / 2 + 0.45 * (place >= 60)
    assert drift.explain(sample_of(slow)).gain == pytest.approx(
        gain(slow, place) - log(200) / 2, 1e-3
    )
    found = drift.explain(sample_of(sudden))
    assert found.gain == pytest.approx(gain(sudden, place >= 60) - log(200), 1e-3)
    assert (found.title, found.left_over) == ("Their level changes along the list", 1)
    hill = 0.4 * U[:200] + 0.6 - ((place - 100) / 130) ** 2
    assert "warms up" in drift.explain(sample_of(hill)).why
    assert drift.explain(sample_of(np.cumsum(U - 0.5))).left_over == 0
    leaning = U[1:201] + U[:200]
    ranks = stats.rankdata(leaning)
    due = -100 * log(1 - stats.pearsonr(ranks[1:], ranks[:-1]).statistic ** 2) - log(200) / 2
    assert rivals.leaning_on_the_last(sample_of(leaning / 2)).gain == pytest.approx(due, 0.05)


def test_a_persons_gain_is_the_evidence_of_a_logistic_model():
    tosses = np.cumsum(U[:100] < 0.75) % 2
    same = np.count_nonzero(np.diff(tosses) == 0)
    odds = np.linspace(-6, 4, 2001)
    likelihood = np.exp(same * odds - 99 * np.log((1 + np.exp(odds)) / 2))
    evidence = np.trapezoid(likelihood * stats.norm(-0.7).pdf(odds), odds)
    assert person.explain(sample_of(tosses)).gain == pytest.approx(log(evidence), abs=0.02)
    traits = person._traits(np.array([5, 4, 3, 0, 1, 0, 2, 6]), 8)[-1].T
    assert traits.tolist() == [
        [0, 0, 1, 0, 0, 0, 0, 0],
        pytest.approx([0.8, 0.6, 1, 0.4, 0.2, 0, 0, 0]),
        [0, 0, 0, 1, 0, 0, 0, 0],
        [0, 1, 0, 0, 0, 0, 0, 0],
    ]
    counting = np.cumsum(np.where(U[:120] < 0.6, 1, DICE[:120] + 1)) % 9 + 1
    assert "one step above or below" in person.explain(sample_of(counting)).seen


def test_a_shuffles_gain_is_that_of_its_worst_test():
    sample = sample_of(ORDERS[ORDERS[:, 0] > 2])
    assert shuffle.explain(sample).gain == pytest.approx(-log(4 * rows.places(sample).p))


@pytest.mark.parametrize(
    ("of_order", "of_values", "believed"),
    [
        ([(3, "a")], [(99, "b")], "a"),
        ([(2.9, "a")], [(99, "b")], "b"),
        ([], [(2.9, "b")], None),
        ([(9, "a"), (7.5, "")], [], "a"),
        ([(9, "a"), (7.7, "c")], [(99, "b")], None),
        ([(9, ""), (4, "a")], [(99, "b")], None),
        ([(9, "a", 2e-4)], [], "a"),
        ([(9, "a", 5e-5)], [], None),
    ],
)
def test_the_one_rule(monkeypatch, of_order, of_values, believed):
    def model(gain, cause, left_over=1):
        return lambda sample: Explanation(gain, cause, left_over=left_over)

    monkeypatch.setattr(causes, "OF_ORDER", [*itertools.starmap(model, of_order), lambda _: None])
    monkeypatch.setattr(causes, "OF_VALUES", [*itertools.starmap(model, of_values)])
    found = causes.believed(None)
    assert (found and found.cause) == believed
