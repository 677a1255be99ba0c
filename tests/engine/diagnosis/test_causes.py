"""Each cause is named, with counts from the numbers themselves, and no other flaw gets one."""

import itertools

import numpy as np
import pytest

import randgui
from benchmarks.mistakes import MAKERS
from randgui.engine.analysis.sample import Sample
from randgui.engine.diagnosis.causes import believed
from randgui.engine.reading.numbers import OwnNumbers
from tests.reading import lines, numbers_of


def chance(seed=0):
    return np.random.default_rng([2**70, seed])


def explanation(values, **options):
    rows = [" ".join(map(str, np.ravel(row))) for row in values] if np.ndim(values) > 1 else values
    content = lines(np.asarray(rows).tolist())
    return believed(Sample.of(OwnNumbers(numbers_of(content, **options)), 10**6))


def with_counts(counts, first=1):
    return chance().permutation(np.repeat(np.arange(len(counts)) + first, counts))


def logistic(count, x=0.3):
    return [x := 4 * x * (1 - x) for _ in range(count)]


U, DICE = chance(1).random(600).round(6), chance(2).integers(1, 7, 600)
ORDERS = U.reshape(-1, 6).argsort() + 1


@pytest.mark.parametrize("cause", MAKERS)
def test_simulated_mistakes_get_their_own_cause(cause):
    for seed in range(12 if cause != "shuffle" else 4):
        found = explanation(MAKERS[cause](chance(seed)))
        assert (found and found.cause) == cause, seed


@pytest.mark.parametrize(
    ("values", "cause", "seen", "why", "advice"),
    [
        (
            with_counts([50, 101, 99, 100, 104, 46]),
            "rounding",
            "1 and 6 come about half as often as the other values: 50 and 46 times, "
            "against about 101.",
            "rounded to the nearest whole number",
            "Round down instead: floor(6·u) + 1.",
        ),
        (with_counts([50, 100, 100, 100, 50], -2), "rounding", "−2 and 2 come", "", "(5·u) − 2."),
        (
            10 * with_counts([50, 100, 100, 100, 50], 0),
            "rounding",
            "0 and 40",
            "",
            " 10·floor(5·u).",
        ),
        (
            with_counts([45] * 56 + [30] * 44, 0),
            "modulo",
            "The values 0 to 55 come more often than the rest: 2,520 times, where about 2,150",
            "one of 256 random values is taken modulo 100: the low results then have 3 ways to "
            "come, and the others only 2.",
            "value is 200 or more.",
        ),
        (with_counts([200] * 2 + [100] * 4), "modulo", "The values 1 and 2 come", "one of 8 ", ""),
        (with_counts([2000] + [1500] * 4), "modulo", "The value 1 comes", "one of 16 ", ""),
        (with_counts([200] * 3 + [100] * 7), "modulo", "1 to 3", "one of about 13 ", ""),
        (
            with_counts([30, 30, 0, 30, 30, 30]),
            "missing-values",
            "The value 3 never occurs, though it should come about 25 times.",
            "skips those values",
            "",
        ),
        (
            with_counts([30, 0, 0, 30, 30, 0, 0, 0, 30, 30]),
            "missing-values",
            "The values 2, 3 and 6 to 8 never occur",
            "",
            "",
        ),
        (
            with_counts([30, 30, 0] * 7 + [30]),
            "missing-values",
            "3, 6, 9, 12, 15 and others",
            "",
            "",
        ),
        (
            with_counts([2] * 30 + [0] * 25 + [1, 0, 3] * 15),
            "missing-values",
            " 31 to 55 never",
            "",
            "",
        ),
        (7 * DICE - 7, "missing-values", "Only multiples of 7 occur.", "rounded before", ""),
        (
            np.delete(np.arange(256, dtype="u1"), [17, 19])[chance().integers(254, size=8000)].view(
                "u4"
            ),
            "missing-values",
            "The bytes 17 and 19 never occur, though each should come about 31 times.",
            "XON and XOFF",
            "flow control off",
        ),
        (
            np.repeat(U[:10], 40),
            "reseeding",
            "Each number comes 40 times in a row.",
            "clock",
            "once",
        ),
        (np.repeat(np.sort(U[:3]), 40), "reseeding", "40 times in a row", "", ""),
        ([0.25] * 30, "reseeding", "All 30 numbers are the same.", "", ""),
        (
            np.repeat(np.arange(60) % 7 * 5 % 6 + 1, DICE[:60] + 5),
            "reseeding",
            f"the same as the one before it {DICE[:60].sum() + 248} times "
            f"in {DICE[:60].sum() + 299}",
            "",
            "",
        ),
        (
            np.tile(U[:5], 40),
            "reseeding",
            "The same 5 numbers come 40 times over.",
            "few seeds",
            "",
        ),
        (U[DICE], "reseeding", "Among 600 numbers, only 6 are different.", "", ""),
        (
            U.reshape(-1, 4)[DICE[:50]].ravel(),
            "reseeding",
            "Among 50 groups of 4 numbers, only 6 are different.",
            "",
            "",
        ),
        (
            np.repeat(U[:120].reshape(-1, 8).argsort() + 1, 5, axis=0),
            "reseeding",
            "Each row comes 5 times in a row.",
            "",
            "",
        ),
        (
            np.tile(U[:100], 4),
            "shared-seed",
            "Numbers 1 to 400 repeat every 100.",
            "workers",
            "own",
        ),
        (np.tile(U[:5], 4), "shared-seed", "repeat every 5.", "", ""),
        ([*U[:100], *U[:60]], "shared-seed", "Numbers 1 to 60 come again from number 101.", "", ""),
        (
            [*U[:300], *U[50:70], *U[300:]],
            "shared-seed",
            "51 to 70 come again from number 301",
            "",
            "",
        ),
        (
            np.sort(U[:20]),
            "sorted",
            "The numbers are sorted, from smallest to largest.",
            "",
            "drawn",
        ),
        (np.sort(DICE)[::-1], "sorted", "from largest to smallest.", "", ""),
        (
            ["H"] * 30 + ["T"] * 29,
            "sorted",
            "The numbers are sorted: H 30 times, then T 29 times.",
            "",
            "",
        ),
        (logistic(40), "follows-previous", "worked out from the one before", "its own result", ""),
        ([0, 1] * 30, "follows-previous", "", "", ""),
        ([pow(13, k, 31) for k in range(100)], "follows-previous", "", "", ""),
        (
            [*DICE[:300], 9, *(U[:300] * 10).astype(int) + 1],
            "drift",
            "Values above 6 occur only from number 301 on.",
            "changes part way",
            "each part",
        ),
        (
            [*(U[:300] * 10).astype(int) + 1, 9, *DICE[:300]],
            "drift",
            "Values above 6 occur only up to number 301.",
            "",
            "",
        ),
        (
            0.7 * U + np.arange(600) / 2000,
            "drift",
            "The mean of the first 300 numbers",
            "warms up",
            "",
        ),
        (0.5 + (U - 0.5) * np.linspace(0.1, 1, 600), "drift", "from the mean", "", ""),
        (np.cumsum(U[:150] < 0.75) % 2, "person", "The result changes", "change too often", "real"),
        (
            np.cumsum(DICE[DICE < 6][:90]) % 6 + 1,
            "person",
            "before it 0 times in 89",
            "avoid repeats",
            "",
        ),
        (
            ORDERS[(np.arange(1, 7) != ORDERS).all(axis=1)][:30],
            "shuffle",
            "No item ever stays in its own place. In 30 fair shuffles, "
            "that would happen about 30 times.",
            "off by one",
            "Fisher–Yates",
        ),
        (
            np.array([*itertools.permutations([1, 2, 3])])[
                with_counts([90, 40, 40, 90, 90, 40], 0)
            ],
            "shuffle",
            "The order",
            "any place at all",
            "",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and value in MAKERS else "",
)
def test_a_cause_says_what_was_seen_why_and_what_to_do(values, cause, seen, why, advice):
    found = explanation(values)
    assert found.cause == cause
    assert (seen in found.seen, why in found.why, advice in found.advice) == (True,) * 3, found


def test_a_die_that_should_have_a_six():
    found = explanation(with_counts([30] * 5), range="1:6")
    assert "many functions leave out their upper limit" in found.why
    assert found.chart.model.tolist() == [30] * 5 + [0]
    assert (found.chart.x.tolist(), found.chart.expected.tolist()) == ([*range(1, 7)], [25] * 6)


def test_the_model_of_a_wide_modulo_bias_is_drawn_in_bins():
    found = explanation(chance().integers(2**15, size=9000) % 20_000 + 1)
    assert found.seen.startswith("The values 1 to 12,768 come")
    assert found.chart.x[[0, -1]].tolist() == [101, 19_901]
    assert found.chart.model[[0, -1]] == pytest.approx(np.array([400, 200]) * 9000 / 2**15)


@pytest.mark.parametrize(
    "values",
    [
        with_counts([200, 100, 100, 100, 100, 100]),
        with_counts([100, 100, 100, 100, 100, 40]),
        with_counts([900] * 3 + [200] * 7),
        with_counts([300, 1000, 500, 1000, 1000, 300]),
        with_counts([300, 100, 0, 100, 100, 300]),
        with_counts([47, 2], 0),
        np.resize(U[:70], 600),
        np.cumsum(U > 0.8) % 2,
        np.where(U < 0.3, np.roll(DICE, 1), DICE),
        np.cumsum(U - 0.5),
        DICE // 2 % 3 * 2 + np.arange(600) % 2 + 1,
        U,
    ],
    ids=range(12),
)
def test_no_cause_is_named_where_none_fits(values):
    assert explanation(values) is None


def test_one_cause_replaces_the_findings_that_it_accounts_for():
    for values, cause in ((np.sort(U), "sorted"), (logistic(3000), "follows-previous")):
        (finding,) = randgui.diagnose(values)["findings"]
        assert (finding["cause"], finding["p"] < 1e-10) == (cause, True)
        assert "planes" not in finding["text"]
        assert "harmless" not in finding["text"]
    result = randgui.diagnose(np.repeat(U[:10], 40))
    assert ([f["cause"] for f in result["findings"]], result["next"]) == (["reseeding"], None)
    result = randgui.diagnose(np.tile(U[:100], 4))
    assert [(f["kind"], f["cause"]) for f in result["findings"]] == [("cycle", "shared-seed")]
    text = randgui.diagnose([0, 1] * 30)["findings"][0]["text"]
    assert text.startswith("The numbers repeat every 2. Each number can be worked out")


def test_a_fault_in_the_values_leaves_another_flaw_standing():
    u = chance().random(3000)
    for k in range(300, 3000):
        u[k] = (u[k - 300] + u[k - 101]) % 1
    findings = randgui.diagnose(np.round(u * 19).astype(int) + 1)["findings"]
    assert {(f["kind"], f["cause"]) for f in findings} == {("uneven", "rounding"), ("lags", None)}


def test_the_old_range_is_judged_from_most_of_the_part_before_the_change():
    before = [*DICE[:150] % 5 + 1, *DICE[150:300]]
    found = explanation([*before, 20, *(U[:300] * 20).astype(int) + 1])
    assert found.seen == "Values above 6 occur only from number 301 on."


def test_new_values_are_told_wherever_the_change_is():
    found = explanation([*DICE[:100], 20, *(U[:500] * 20).astype(int) + 1])
    assert found.seen == "Values above 6 occur only from number 101 on."
