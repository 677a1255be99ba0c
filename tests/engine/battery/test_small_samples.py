"""The tests for coins, dice, rows and laws, each worked out again in plain Python and SciPy."""

import collections
import itertools
import math

import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery import BATTERY, suspect_below
from randgui.engine.battery.calibration import SoundNumbers, calibrate
from randgui.engine.reading.numbers import OwnNumbers
from tests.reading import lines, numbers_of

R = np.random.default_rng(2**70 + 21)
DICE, COINS = R.integers(1, 7, 120).tolist(), R.integers(2, size=60).tolist()
U, Z = R.random(80).round(9).tolist(), R.normal(size=3000).round(9)
ORDERS = R.permuted(np.tile([10, 20, 35, 40], (400, 1)), axis=1).tolist()
DRAWS = [sorted(R.choice(30, 5, replace=False) + 1) for _ in range(600)]


def sample_of(values, **options):
    rows = [" ".join(map(str, np.ravel(row))) for row in values]
    return Sample.of(OwnNumbers(numbers_of(lines(rows), **options)), 10**6)


def outcome(name, values, **options):
    (check,) = (check for check in BATTERY if check.name == name)
    return check.run(sample_of(values, **options))


def two_sided(law, count):
    return min(1, 2 * min(law.cdf(count), law.sf(count - 1)))


def sum_law(masses, times):
    total = np.ones(1)
    for _ in range(times):
        total = np.convolve(total, masses)
    return stats.rv_discrete(values=(range(len(total)), total / total.sum()))


@pytest.mark.parametrize(
    ("values", "kind", "tests"),
    [
        (COINS, Kind.COINS, "frequency cycle stretches drift same-again longest-run"),
        (DICE, Kind.FEW, "frequency cycle stretches drift same-again longest-run steps waits"),
        (
            R.integers(100, size=40),
            Kind.MANY,
            "frequency kolmogorov-smirnov runs cycle repeats stretches drift successors same-again "
            "longest-run steps waits single-values",
        ),
        (
            U[:20],
            Kind.REALS,
            "frequency kolmogorov-smirnov runs cycle repeats stretches drift successors",
        ),
        (
            ORDERS[:6],
            Kind.ORDERINGS,
            "cycle stretches single-values places orders in-place in-sequence",
        ),
        (DRAWS[:12], Kind.LOTTERY, "frequency cycle stretches drift single-values carry-over"),
        (U[:19], Kind.REALS, "cycle"),
    ],
    ids=lambda value: value.name if isinstance(value, Kind) else "",
)
def test_each_kind_has_its_own_tests_which_share_the_false_alarms(values, kind, tests):
    sample = sample_of(values)
    ran = [check for check in BATTERY if check.run(sample).p is not None]
    assert (sample.kind, [check.name for check in ran]) == (kind, tests.split())
    assert suspect_below(sample) * sum(check.tails for check in ran) == pytest.approx(0.75 / 500)


def test_a_test_says_why_it_was_skipped():
    assert outcome("places", DICE).detail == "skipped: it is for rows that are shuffles"
    assert outcome("runs", DICE).detail == "skipped: needs 200, has 120"


def test_the_counts_of_coins_and_of_dice():
    found = outcome("frequency", ["H"] * 47 + ["T"] * 2)
    assert found.p == pytest.approx(stats.binomtest(47, 49).pvalue)
    assert found.detail == "The result is H in 47 of 49, where about 24 would be fair."
    assert (found.chart.x_names, found.chart.spread.tolist()) == (("H", "T"), [3.5, 3.5])
    counts = [DICE.count(face) for face in range(1, 7)]
    assert outcome("frequency", DICE).p == pytest.approx(stats.chisquare(counts).pvalue)
    assert outcome("frequency", [1, 2, 3] * 8).p_too_good == pytest.approx(
        stats.multinomial(24, [1 / 3] * 3).pmf([8, 8, 8])
    )


def test_bins_hold_whole_values():
    values = R.integers(1000, size=300).tolist()
    bins = [int((value + 0.45) * 30 / 1000) for value in range(1000)]
    seen = np.bincount([bins[value] for value in values])
    found = outcome("frequency", values, range="0:999")
    assert found.chart.observed.tolist() == seen.tolist()
    assert found.chart.x[[0, -1]] == pytest.approx([999 / 60, 999 - 999 / 60])
    assert found.p == pytest.approx(stats.chisquare(seen, np.bincount(bins) * 0.3).pvalue)


def test_what_follows_what_among_dice():
    pairs = list(itertools.pairwise(DICE))
    same, ones = sum(a == b for a, b in pairs), sum(abs(a - b) in (1, 5) for a, b in pairs)
    found = outcome("same-again", DICE)
    assert found.p == pytest.approx(two_sided(stats.binom(119, 1 / 6), same))
    assert found.detail.endswith(f"before it {same} times in 119; chance gives about 20.")
    found = outcome("steps", DICE)
    assert found.p == pytest.approx(two_sided(stats.binom(119, 1 / 3), ones))
    assert found.detail.endswith(
        f"{ones} times in 119, if 6 counts as next to 1; chance gives about 40."
    )
    assert dict(zip(found.chart.x, found.chart.observed, strict=True)) == collections.Counter(
        (b - a + 2) % 6 - 2 for a, b in pairs
    )


def test_the_runs_of_coins():
    tosses = [*COINS[:20], 0, *[1] * 12, 0, *COINS[20:]]
    lengths = [len(list(run)) for _, run in itertools.groupby(tosses)]
    found = outcome("same-again", tosses)
    assert (
        found.detail == f"The result changes {len(lengths) - 1} times in 74 tosses; "
        "a fair coin changes about 36 times."
    )
    assert found.chart.observed.tolist() == [lengths.count(k) for k in range(1, 13)]
    assert found.chart.expected[:3] == pytest.approx(
        [(74 - k + 3) / 2 ** (k + 1) for k in (1, 2, 3)]
    )
    ways = [1]  # to split so many tosses into runs shorter than 12
    for _ in tosses:
        ways.append(sum(ways[-11:]))
    found = outcome("longest-run", tosses)
    assert 1 <= found.p / (1 - 2 * ways[-1] / 2**74) < 1.01
    assert (
        found.detail
        == "From number 22, 1 comes 12 times in a row; chance gives a longest run of about 6."
    )


def test_the_waits_for_a_value():
    history, total = [6, 5, 4, 3, 2, 1], 0
    for face in DICE:
        total += len(set(history[len(history) - history[::-1].index(face) :]))
        history.append(face)
    found = outcome("waits", DICE)
    assert found.p == pytest.approx(two_sided(sum_law([1 / 6] * 6, 120), total))
    assert (
        f"{total / 120:.1f} of the other values come first, on average; chance gives 2.5"
        in found.detail
    )
    assert "stays away longer" in outcome("waits", [1, 2, 3, 4, 5, 6] * 9).symptom
    assert "returns sooner" in outcome("waits", np.repeat(DICE, 2)).symptom


def test_successors_are_chatterjees():
    xi = stats.chatterjeexi(U[:-1], U[1:]).statistic
    every = [stats.chatterjeexi(range(6), y).statistic for y in itertools.permutations(range(6))]
    assert np.var(every) == pytest.approx((6 - 2) * (4 * 6 - 7) / (10 * 5**2 * 7))
    spread = math.sqrt(77 * (4 * 79 - 7) / (10 * 78**2 * 80))
    assert outcome("successors", U).p == pytest.approx(stats.norm.sf(xi / spread))


def test_a_drift_in_level_or_in_spread():
    u, place = np.array(U), np.arange(80)

    def sudden(x):
        sums = abs(np.cumsum(x - x.mean())) / (x.std(ddof=1) * math.sqrt(80))
        return 3 * stats.kstwobign.sf(sums.max())

    slow = (0.4 * u + 0.6 * place / 80).round(9)
    score = stats.pearsonr(place, slow).statistic * math.sqrt(79)
    assert outcome("drift", slow).p == pytest.approx(6 * stats.norm.sf(score))
    hump = np.where(place < 20, u / 4, np.where(place < 50, 0.5 + u / 2, 0.8 * u)).round(9)
    assert (found := outcome("drift", hump)).p == pytest.approx(sudden(hump))
    means = f"{hump[:20].mean():.2f}, and the mean of the other 60 is {hump[20:].mean():.2f}."
    assert found.detail == f"The mean of the first 20 numbers is {means}"
    assert found.chart.observed == pytest.approx(hump.reshape(16, 5).mean(axis=1))
    wider = (0.5 + (u - 0.5) * np.where(place < 40, 0.1, 1)).round(9)
    found = outcome("drift", wider, law="uniform")
    assert (found.p, "from the mean" in found.detail) == (
        pytest.approx(sudden(abs(wider - 0.5))),
        True,
    )
    assert outcome("drift", [0] * 12 + [1] * 18).p == pytest.approx(6 / math.comb(30, 12))


def test_one_value_or_one_byte():
    values = [*R.integers(100, size=290).tolist(), *[37] * 10]
    found, count = outcome("single-values", values), values.count(37)
    assert found.p == pytest.approx(200 * stats.binom(300, 0.01).sf(count - 1))
    assert found.detail == f"The value 37 comes {count} times, where about 3.0 would be fair."
    octets = np.delete(np.arange(256, dtype=np.uint8), 10)[R.integers(255, size=4000)]
    found = outcome("single-values", octets.view(np.uint32))
    assert found.p == pytest.approx(512 * (255 / 256) ** 4000)
    assert found.detail.startswith("The byte 10 comes 0 times")


def test_shuffles():
    table = [[sum(row[k] == item for row in ORDERS) for k in range(4)] for item in (10, 20, 35, 40)]
    statistic = 3 / 4 * stats.chisquare(np.ravel(table)).statistic
    assert outcome("places", ORDERS).p == pytest.approx(stats.chi2.sf(statistic, 9), rel=0.03)
    counts = collections.Counter(map(tuple, ORDERS))
    found, times = outcome("orders", ORDERS), max(counts.values())
    most = min(order for order in counts if counts[order] == times)
    assert found.p == pytest.approx(stats.chisquare(list(counts.values())).pvalue)
    assert found.chart.observed.tolist() == [counts[order] for order in sorted(counts)]
    assert f"The order {most} comes {times} times" in found.detail
    kept = sum(
        pair in ((10, 20), (20, 35), (35, 40)) for r in ORDERS for pair in itertools.pairwise(r)
    )
    for name, ways, total, due in (
        ("in-place", [9, 8, 6, 0, 1], np.trace(table), 400),
        ("in-sequence", [11, 9, 3, 1], kept, 300),
    ):
        found = outcome(name, ORDERS)
        assert found.p == pytest.approx(two_sided(sum_law(np.array(ways) / 24, 400), total))
        assert found.detail.endswith(f"{total} times in 400 rows; chance gives about {due}.")
    biased = ORDERS[:60] + [[20, 40, 10, 35], [35, 40, 20, 10], [10, 40, 35, 20]] * 9
    times = sum(row[1] == 40 for row in biased)
    assert (
        f"Place 2 holds the item 40 in {times} rows, where about 22"
        in outcome("places", biased).detail
    )


@pytest.mark.parametrize(("kept", "kinds"), [(0, ["uneven"]), (1, ["uneven", "correlation"])])
def test_favoured_balls_are_one_flaw_unless_draws_also_keep_a_ball(kept, kinds):
    chances, rng = np.array([4.0] * 3 + [1.0] * 17) / 29, np.random.default_rng(5)
    draws = [rng.choice(20, 5, replace=False, p=chances)]
    for _ in range(299):
        again, fresh = rng.choice(draws[-1], kept), rng.choice(20, 5, replace=False, p=chances)
        draws.append(np.array([*dict.fromkeys([*again, *fresh])][:5]))
    rows = np.sort(draws) + 1
    assert [finding["kind"] for finding in randgui.diagnose(rows)["findings"]] == kinds
    shared = np.mean([len({*a} & {*b}) for a, b in itertools.combinations(draws, 2)])
    said = outcome("carry-over", rows).detail
    assert said.endswith(f"Balls that come so unevenly give about {299 * shared:.0f}.")


def test_a_lottery():
    counts = np.bincount(np.ravel(DRAWS))[1:]
    found = outcome("frequency", DRAWS)
    statistic = 29 / 25 * stats.chisquare(counts).statistic
    assert found.p == pytest.approx(stats.chi2.sf(statistic, 29), rel=0.03)
    assert found.chart.observed.tolist() == counts.tolist()
    again = sum(len({*a} & {*b}) for a, b in itertools.pairwise(DRAWS))
    law = sum_law(stats.hypergeom(30, 5, 5).pmf(range(6)), 599)
    assert outcome("carry-over", DRAWS).p == pytest.approx(two_sided(law, again))
    twice = DRAWS[:30] + DRAWS[5:15] + DRAWS[30:40]
    assert outcome("stretches", twice).detail == "Rows 6 to 15 come again from row 31."


@pytest.mark.parametrize(
    ("values", "theirs", "words"),
    [
        (Z + 0.1, lambda x: 2 * stats.norm.sf(x.sum() / 3000**0.5), "Their mean is 0.1"),
        (0.9 * Z, lambda x: 2 * stats.chi2.cdf(3000 * x.var(), 2999), "deviation is 0.89"),
        (Z + 0.05 * (Z * Z - 1), lambda x: stats.skewtest(x).pvalue, "on the high side"),
        (Z.clip(-2.3, 2.3), lambda x: stats.kurtosistest(x).pvalue, "tails are lighter"),
    ],
    ids=range(4),
)
def test_the_shape_of_normal_numbers(values, theirs, words):
    found = outcome("shape", values, law="normal:mean=0,sd=1")
    assert found.p == pytest.approx(4 * theirs(values), rel=1e-3, abs=0)
    assert words in found.detail
    assert found.chart.observed.sum() == 3000


def test_the_tails_of_normal_numbers():
    within = Z[abs(Z) < 2.5]
    found = outcome("tails", within, law="normal:mean=0,sd=1")
    assert found.p == pytest.approx(3 * 2 * 0.99 ** len(within), rel=1e-9, abs=0)
    assert found.symptom.startswith("Too few of the numbers lie far out")
    found = outcome("tails", [*Z[:99], 5], law="normal:mean=0,sd=1")
    assert found.p == pytest.approx(2 * 100 * 2 * stats.norm.sf(5), rel=1e-2)
    assert found.detail.startswith("The value 5 lies too far out")


def test_counts_are_tested_by_their_own_values():
    counts = R.poisson(1, 200).tolist()
    seen = np.bincount(np.minimum(counts, 3))
    due = 200 * np.append(stats.poisson(1).pmf(range(3)), stats.poisson(1).sf(2))
    found = outcome("frequency", counts, law="poisson:mean=1")
    assert found.p == pytest.approx(stats.chisquare(seen, due).pvalue)
    assert found.chart.observed[:3].tolist() == seen[:3].tolist()
    found = outcome("frequency", [*COINS, 3], law="binomial:n=2")
    assert (found.p, found.detail[:38]) == (0, "The value 3 occurs, which it could not")


@pytest.mark.parametrize(
    "numbers",
    [
        SoundNumbers(20),
        SoundNumbers(30, 2),
        SoundNumbers(60, 6),
        SoundNumbers(50, 100),
        SoundNumbers(100, 5, 5),
        SoundNumbers(180, 49, 6),
        SoundNumbers(150, law="poisson:mean=3"),
    ],
    ids=str,
)
def test_sound_numbers_of_each_kind_raise_no_alarm(numbers):
    results, suspects = calibrate(range(60), numbers)
    assert (suspects, min(result.p_safe for result in results) > 1e-3) == (0, True)
