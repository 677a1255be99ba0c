"""The figures that each test quotes, how much it reads, and where it stops applying."""

import itertools
import math
import re

import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import (
    BATTERY,
    bits,
    counts,
    drift,
    neighbours,
    repetition,
    rows,
    shape,
    spread,
)
from randgui.engine.battery.calibration import SoundNumbers, calibrate
from tests.engine.battery.test_small_samples import outcome, sample_of

R = np.random.default_rng(2**70 + 9)
U = R.random(24_000)
CHECKS = {check.name: check for check in BATTERY}
NORMAL = {"law": "normal:mean=0,sd=1"}


def of_reals(name, u=U, resolution=2**53):
    return CHECKS[name].run(Sample(np.asarray(u), resolution))


def figures(text):
    return [float(x.replace(",", "")) for x in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def test_how_many_numbers_each_test_needs_and_uses():
    needs = {check.name: check.needs for check in BATTERY if check.needs != 20}
    assert needs == {
        **{"serial-pairs": 200, "serial-triples": 240, "autocorrelation": 200, "gaps": 500},
        **{"birthday-spacings": 10_000, "single-bits": 200, "linear-complexity": 200},
        **{"planes": 180, "lagged-triples": 4000, "long-lags": 300, "cycle": 12},
        **{"residues": 70, "bit-balance": 100},
    }
    many = np.random.default_rng(3).random(2**20 + 6)
    most = {"kolmogorov-smirnov": 2**20, "autocorrelation": 2**20, "single-bits": 2**18}
    most |= {"residues": 2**18, "repeats": 2**18, "successors": 2**14, "planes": 4800}
    most |= {"linear-complexity": 42_000, "serial-triples": 2**20 + 5, "long-lags": 1281}
    assert {name: of_reals(name, many).used for name in most} == most
    assert figures(of_reals("serial-pairs", many).detail)[0] == 128**2
    assert figures(of_reals("serial-triples", many).detail)[0] == 32**3
    assert (of_reals("gaps", U[:499]).needs, of_reals("places", U[:9]).needs) == (500, 0)


@pytest.mark.parametrize(
    ("name", "runs_with", "not_with"),
    [("steps", 4, 3), ("waits", 256, 257), ("residues", 16, 15), ("same-again", 2**16, 2**16 + 1)],
)
def test_where_a_test_stops_applying(name, runs_with, not_with):
    ran = [
        of_reals(name, np.floor(U[:300] * n) / n, n).p is not None for n in (runs_with, not_with)
    ]
    assert ran == [True, False]


def test_ranks_get_only_the_tests_of_order_and_short_shuffles_their_whole_orders():
    ranked = Sample(U[:600], 2**53, "ranks")
    assert [CHECKS[name].run(ranked).p is None for name in ("frequency", "runs")] == [True, False]
    for items, skipped in ((6, False), (7, True)):
        shuffles = U[: 20 * items].reshape(-1, items).argsort() + 1
        assert (outcome("orders", shuffles).p is None) == skipped


def test_which_numbers_have_bytes():
    words = R.integers(2**64, size=50, dtype=np.uint64)
    assert counts.bytes_of(sample_of(words)).tolist() == list(words.tobytes())
    halves = (words >> np.uint64(48)).astype(np.uint16)
    assert counts.bytes_of(sample_of(halves, range="0:65535")).tolist() == list(halves.tobytes())
    for span in ("1:65536", "0:70000"):
        assert counts.bytes_of(sample_of(halves, range=span)) is None
    assert counts.bytes_of(sample_of([f"{word:.17e}" for word in words.tolist()])) is None


def test_evenness_is_exact_for_few_and_matches_its_moments_for_many_values():
    assert counts.evenness(np.array([20, 10, 15])).p == pytest.approx(math.exp(-5 / 3))
    assert counts.evenness(np.array([20, 10, 14])).p != pytest.approx(
        stats.chisquare([20, 10, 14]).pvalue, rel=0.01
    )
    seen = np.bincount(R.integers(30, size=120), minlength=30)
    others = R.multinomial(120, [1 / 30] * 30, 20_000)
    as_uneven = ((others**2).sum(axis=1) >= (seen**2).sum()).mean()
    assert counts.evenness(seen).p == pytest.approx(as_uneven, abs=0.02)
    assert counts.evenness(5 * seen).p == pytest.approx(stats.chisquare(5 * seen).pvalue)


def test_the_figures_for_values():
    seen = np.bincount((U * 100).astype(int))
    found = of_reals("frequency")
    assert figures(found.detail) == [100, 240, seen.min(), seen.max()]
    assert (found.chart.x[0], found.chart.x[-1], found.symptom) == (0.005, 0.995, "")
    found = outcome("frequency", [1, 2, 2, 3, 3, 3] * 10, law="uniform")
    assert figures(found.detail) == [3, 20, 3, 30, 1, 10]
    found = outcome("frequency", [*R.poisson(2, 100), *[7] * 9], law="poisson:mean=2")
    due = round(109 * stats.poisson(2).pmf(7), 1)
    assert figures(found.detail)[::3] == [7, due]
    assert (found.chart.x[0], found.chart.observed.sum(), found.p < 0.5) == (0, 109, True)
    found = outcome("frequency", stats.norm.ppf((np.arange(300) + 0.5) / 300).round(9), **NORMAL)
    assert (found.p_too_good, found.symptom[:19]) == (1, "They are not spread")
    found = outcome("single-values", [*R.integers(1000, size=300), *[700] * 9], range="0:999")
    assert (found.chart.x[0], len(found.chart.x), found.chart.expected[0]) == (650, 100, 0.309)


def test_the_figures_for_spread():
    found = of_reals("kolmogorov-smirnov", U[:400])
    distance = stats.kstest(U[:400], "uniform").statistic
    assert figures(found.detail) == pytest.approx([distance, 0.83 / 20], abs=6e-4)
    assert found.p_too_good == 1 - found.p
    small, large, even = U[:400] ** 2, U[:400] ** 0.5, (np.arange(400) + 0.5) / 400
    symptoms = [of_reals("kolmogorov-smirnov", u).symptom for u in (small, large, even)]
    assert [text.split()[-1] for text in symptoms] == ["small.", "large.", "range."]
    cells = np.bincount((U[::2] * 34).astype(int) * 34 + (U[1::2] * 34).astype(int))
    found = of_reals("serial-pairs")
    assert figures(found.detail) == [34**2, 10, 3, cells.min(), cells.max()]
    assert (found.chart.x[0], found.chart.x[-1], found.used) == (0, 27, 24_000)
    grid = np.array([*itertools.product(range(4), repeat=2)] * 10).ravel() / 4
    assert of_reals("serial-pairs", grid, 4).symptom.startswith("All pairs")
    assert of_reals("serial-pairs", np.sort(U)).symptom.startswith("Some pairs")
    chart = spread._occupancy(np.array([350, 400, 450] * 100), "pairs")
    assert (chart.x[0], chart.x[1], chart.x[-1] >= 500 - 7) == (303, 310, True)
    assert chart.expected.sum() == pytest.approx(300)


def test_the_figures_for_birthdays():
    found = of_reals("birthday-spacings")
    mean, chart = 12_000**3 / 2**37, found.chart
    people, due, equal = figures(found.detail)
    assert (people, due, found.used) == (12_000, round(mean), 24_000)
    assert found.p_too_good == pytest.approx(stats.poisson(mean).cdf(equal))
    assert chart.expected == pytest.approx(stats.poisson(mean).pmf(range(35)))
    assert (chart.x[chart.observed > 0].tolist(), chart.spread.any()) == ([equal], False)
    lattice = of_reals("birthday-spacings", randgui.generator("zx81").random(24_000))
    assert (lattice.chart.observed.argmax(), "too regularly" in lattice.symptom) == (34, True)
    coarse = of_reals("birthday-spacings", np.floor(U * 256) / 256, 256)
    assert (figures(coarse.detail)[0], coarse.verdict) == (6000, "pass")


def test_the_figures_for_order():
    echo = (U[:3000] + np.roll(U[:3000], 7)) / 2
    found = of_reals("autocorrelation", echo)
    score = 12 * (echo[7:] - 0.5) @ (echo[:-7] - 0.5) / math.sqrt(2993)
    assert figures(found.detail) == [30, 7, round(score, 1)]
    assert found.symptom == "A number tends to be like the one 7 places before it."
    flipping = np.where(np.arange(300) % 2, U[:300], 1 + U[:300]) / 2
    assert of_reals("autocorrelation", (U[1:301] - U[:300] + 1) / 2).symptom.endswith(
        "unlike the one just before it."
    )
    assert "less related" in of_reals("autocorrelation", np.full(600, 0.5)).symptom
    found = of_reals("runs", flipping)
    assert figures(found.detail) == [round(599 / 3), round(math.sqrt(4771 / 90)), 299]
    assert (found.symptom[-10:], found.chart.observed.tolist()) == ("too often.", [299] + [0] * 5)
    assert of_reals("runs", np.sort(U[:300])).symptom.endswith("too seldom.")
    assert of_reals("runs", np.sort(U[:20])).p == pytest.approx(
        4 / math.factorial(20), rel=1e-9, abs=0
    )
    found = of_reals("gaps", 0.3 + 0.7 * U[:600])
    assert (found.p, found.p_too_good, figures(found.detail)) == (0, 1, [0, 600, 0.25])
    assert [figures(of_reals("gaps", U[:n]).detail)[0] for n in (19_999, 20_000)] == [0.25, 0.05]
    stretched = np.where(np.arange(24_000) % 100, 0.5, 0.01)
    assert "The oddest is 60 or more: 239 against 11." in of_reals("gaps", stretched).detail


def test_the_figures_for_bits():
    words = (U[:1600] * 256).astype(int) | 4
    found = of_reals("single-bits", words / 256, 256)
    assert (found.subject.bit, figures(found.detail)[1:]) == (2, [2, 40])
    assert (found.chart.x.tolist(), found.chart.observed[2]) == (list(range(8)), 40)
    found, ones = of_reals("bit-balance", words / 256, 256), sum(map(int.bit_count, words.tolist()))
    share, error = round(ones / 128, 2), round(50 / 12_800**0.5, 2)
    assert (figures(found.detail), found.detail[-14:]) == ([12_800, share, error], "too many ones.")
    assert (found.chart.x[0], found.chart.observed[-1]) == (256, ones - 6400)
    assert (found.chart.spread[-1], found.subject.bit) == (12_800**0.5 / 2, 7)
    assert of_reals("bit-balance", U[:1600] / 2).symptom.endswith("too few ones.")
    assert "too" not in of_reals("bit-balance").detail
    found = outcome("residues", (U[:600] * 300).astype(int) * 3 + 101, range="100:1099")
    assert (found.detail, found.chart.observed.tolist()) == (
        "Only numbers that leave 2 when divided by 3 occur.",
        [0, 0, 600],
    )
    assert found.chart.expected == pytest.approx([199.8, 200.4, 199.8])
    mostly_odd = [*(U[:500] * 500).astype(int) * 2 + 1, *range(0, 200, 2)]
    assert figures(outcome("residues", mostly_odd, range="0:999").detail) == [2, 300, 100, 500]


def test_the_shortest_register_is_that_of_the_plain_algorithm():
    sequence, profile = (U[:400] > 0.5).astype(int).tolist(), []
    current, previous, length, since = 1, 1, 0, 0
    for n in range(400):
        since += 1
        if sum(current >> i & sequence[n - i] for i in range(length + 1)) % 2:
            before, current = current, current ^ previous << since
            if 2 * length <= n:
                previous, length, since = before, n + 1 - length, 0
        profile.append(length)
    assert bits.complexity_profile(sequence).tolist() == profile
    found = of_reals("linear-complexity", np.floor(U[:400] * 8) / 8 + 1 / 16, 16)
    assert (figures(found.detail), found.harmless) == ([0, 400, 1, 200], False)
    assert found.p == pytest.approx(2 * 3 / 2**400, rel=1e-9, abs=0)


def test_the_figures_for_repeats():
    laps = np.concatenate([U[:20], np.resize(U[20:70], 200)])
    chart = of_reals("cycle", laps).chart
    assert (chart.x[0], chart.x[-1], chart.observed.tolist()) == (63, 102, laps[62:102].tolist())
    assert (chart.expected.tolist(), chart.spread.any()) == (laps[12:52].tolist(), False)
    assert of_reals("cycle", [*U[:30], *[0.5] * 9]).detail.endswith(
        "one value, after the first 30."
    )
    for u, words in (
        ([*U[:9], *[0.5] * 9, *U[9:20]], "Numbers 10 to 18 are all the same."),
        ([*U[:9], *np.resize(U[30:33], 12), *U[9:20]], "Numbers 10 to 21 repeat every 3."),
    ):
        assert of_reals("stretches", u).detail == words
    chart = of_reals("stretches", [*U[:30], *U[5:15], *U[30:40]]).chart
    assert chart.observed.tolist() == [0] * 30 + [100] * 10 + [0] * 10
    found = of_reals("repeats", [*U[:399], U[0]])
    assert found.detail == "Of 400 numbers, 1 repeats an earlier one exactly; chance gives none."
    assert (found.chart.x[0], found.chart.observed[-2:].tolist()) == (10, [0, 1])
    assert found.chart.expected[-1] == pytest.approx(math.comb(400, 2) / 2**53, rel=1e-9, abs=0)
    for levels, used in ((100, 300), (1000, 2000), (80_000, 10_000)):
        found = of_reals("repeats", np.floor(U * levels) / levels, levels)
        due = used - levels * (1 - (1 - 1 / levels) ** used)
        assert figures(found.detail)[::2] == [used, round(due)]
    assert repetition._due(1000, 10**6) == pytest.approx(0.49933, abs=1e-5)


def test_the_figures_for_neighbours_and_drift():
    chart = neighbours.runs_chart(np.array([1, 2, 50]), 0.5)
    assert (len(chart.x), chart.observed[-1], chart.x_label[-8:]) == (40, 1, "or more)")
    assert len(neighbours.runs_chart(np.array([1, 2]), 0.5).x) == 6
    assert neighbours.steps_chart(np.arange(100)).x.tolist() == list(range(-10, 11))
    chart = outcome("waits", (U[:120] * 6).astype(int) + 1).chart
    assert (chart.expected.tolist(), chart.observed.sum()) == ([20] * 6, 120)
    logistic = list(itertools.accumulate(range(400), lambda x, _: 4 * x * (1 - x), initial=0.3))
    found, xi = of_reals("successors", logistic), stats.chatterjeexi(logistic[:-1], logistic[1:])
    assert figures(found.detail) == [0, 1, round(xi.statistic, 2), 0.06]
    assert (found.chart.x[0], found.chart.x[-1], found.chart.observed[0]) == (5, 95, 399)
    assert found.chart.expected[[0, -1]] == pytest.approx([0.19 * 399, 0.01 * 399])
    chart = of_reals("drift", U[:400] / 2 + np.arange(400) / 800).chart
    assert (chart.x[0], chart.x[-1], chart.y_label) == (5, 395, "mean value of each 10")
    assert chart.spread == pytest.approx(np.std(U[:400] / 2 + np.arange(400) / 800) / 10**0.5)
    falling = of_reals("drift", np.sort(U[:20])[::-1])
    assert falling.p == pytest.approx(6 / math.factorial(20), rel=1e-9, abs=0)
    late = np.where(np.arange(24_000) < 23_004, U, U / 9)
    assert figures(of_reals("drift", late).detail)[0] == 22_980


@pytest.mark.parametrize("items", [2, 3, 6])
def test_the_masses_for_shuffles_are_those_of_all_orders(items):
    every = np.array([*itertools.permutations(range(items))])
    fixed, kept = (every == range(items)).sum(axis=1), (np.diff(every) == 1).sum(axis=1)
    assert rows.fixed_point_masses(items) == pytest.approx(np.bincount(fixed) / len(every))
    assert rows.succession_masses(items) == pytest.approx(np.bincount(kept) / len(every))
    assert [len(f(500)) for f in (rows.fixed_point_masses, rows.succession_masses)] == [151] * 2


def test_the_charts_for_shuffles():
    shuffles = U[:300].reshape(-1, 3).argsort() + 1
    chart = outcome("in-place", shuffles).chart
    assert chart.expected == pytest.approx([100 / 3, 50, 0, 100 / 6, 0])
    assert outcome("orders", shuffles).chart.x.tolist() == [1, 2, 3, 4, 5, 6]
    chart = outcome("single-values", [*shuffles, *[[2, 3, 1], [3, 2, 1]] * 20]).chart
    assert (chart.x_label, chart.x.tolist()) == ("place of the item 1", [1, 2, 3])
    assert (chart.observed.argmax(), chart.expected[0]) == (2, pytest.approx(140 / 3))


def test_a_histogram_of_a_law_reaches_every_number_in_even_bars():
    z = stats.norm.ppf(U[:400])
    chart = shape.histogram(sample_of(z.round(12), **NORMAL))
    reach, width = stats.norm.isf(0.1 / 400), chart.x[1] - chart.x[0]
    assert (chart.x[0] - width / 2, 30 * width) == pytest.approx((-reach, 2 * reach))
    chart = shape.histogram(sample_of([*z.round(1), 9.0], **NORMAL))
    assert (chart.observed.sum(), chart.x[1] - chart.x[0]) == (401, pytest.approx(0.5))
    assert chart.x[0] == pytest.approx(-3.55 + 0.25)
    assert len(shape.histogram(sample_of(stats.norm.ppf(U[:4000]).round(12), **NORMAL)).x) in (
        40,
        41,
    )


@pytest.mark.parametrize("n", [20, 60])
def test_skewness_and_kurtosis_in_short_lists_are_scipys(n):
    x = stats.expon.ppf(U[:n])
    assert shape.skew_score(stats.skew(x), n) == pytest.approx(stats.skewtest(x).statistic)
    kurtosis = stats.kurtosis(x, fisher=False)
    assert shape.kurtosis_score(kurtosis, n) == pytest.approx(stats.kurtosistest(x).statistic)


def test_the_figures_for_shape_and_tails():
    z = stats.norm.ppf(U[:2000]).round(9)
    for x, words in ((-(z + 0.1 * (z * z - 1)), "low side"), (z * abs(z) ** 0.2 / 1.08, "heavier")):
        assert words in outcome("shape", x, **NORMAL).detail
    wide = outcome("shape", 1.2 * z, **NORMAL)
    assert figures(wide.detail)[:2] == [round(1.2 * z.std(ddof=1), 2), 1]
    far = [3.0, -3.0] * 30
    found, outer = outcome("tails", [*z, *far], **NORMAL), (abs(z) > stats.norm.isf(0.005)).sum()
    assert (figures(found.detail), found.symptom[:8]) == ([1, 100, outer + 60, 21], "Too many")
    assert math.isfinite(outcome("shape", [*z[:99], -40], **NORMAL).p)


def test_the_charts_for_planes_and_lags():
    found = of_reals("planes", randgui.generator("randu").random(1800))
    chart = found.chart
    assert (found.subject.planes, figures(found.detail), found.used) == (15, [3, 15, 9, 6, 1], 1800)
    assert (chart.x[chart.observed > 0].tolist(), chart.x[0], len(chart.x)) == ([0], -0.5, 20)
    assert chart.expected == pytest.approx(chart.observed.sum() / 20)
    found = of_reals("lagged-triples", randgui.generator("marsaglia").random(24_000))
    assert found.symptom == "Each number is linked to the numbers 15 and 27 places on."
    assert figures(found.detail)[3:6] == [
        64,
        found.chart.observed.min(),
        found.chart.observed.max(),
    ]
    chart = of_reals("long-lags").chart
    assert (chart.x[0], chart.x[-1]) == (1, 1024)
    assert np.median(chart.observed[10:] / chart.expected[10:]) == pytest.approx(1.1, abs=0.15)
    assert chart.spread == pytest.approx(chart.expected / 8)


def test_calibration_sums_up_each_tests_p_values():
    sound = SoundNumbers(60)
    (found,) = (c for c in calibrate(range(40), sound)[0] if c.name == "successors")
    p = np.array([CHECKS["successors"].run(sound.sample(seed)).p for seed in range(40)])
    assert (found.runs, found.below_tenth) == (40, (p < 0.1).mean())
    assert found.p_uniform == pytest.approx(stats.kstest(p, "uniform", method="asymp").pvalue)
    assert found.p_safe == pytest.approx(stats.kstest(p, "uniform", alternative="greater").pvalue)
    dice, balls = SoundNumbers(60, 6).sample(1), SoundNumbers(600, 20, 4).sample(1)
    assert (set(dice.exact), set(balls.exact)) == (set(range(1, 7)), set(range(1, 21)))
    assert (len(balls), balls.row_length) == (600, 4)


def test_the_drift_of_a_long_list_is_summed_in_blocks():
    u = np.random.default_rng(4).random(200_000) * 0.99 + np.linspace(0, 0.01, 200_000)
    score = stats.pearsonr(np.arange(len(u)), u).statistic * math.sqrt(len(u) - 1)
    assert drift._steady(u).p == pytest.approx(2 * stats.norm.sf(score), rel=1e-6, abs=0)


def test_bins_of_unequal_size_get_their_own_shares():
    levels = (U[:45] * 30).astype(int)
    sample = Sample(levels / 30, 30)
    seen, shares = counts.binned(sample, 4)
    assert seen.tolist() == np.histogram(levels, [0, 8, 15, 23, 30])[0].tolist()
    assert counts.binned(Sample(levels / 30, 30), 7)[1] * 30 == pytest.approx([4, 5, 4, 4, 4, 5, 4])
    assert (shares * 30).tolist() == pytest.approx([8, 7, 8, 7])
    chi2 = stats.chisquare(seen, 45 * shares).statistic
    assert counts.frequency(sample).p == pytest.approx(stats.chi2.sf(chi2, 3), abs=0.02)
    assert counts.frequency(sample).p != counts.evenness(seen).p


def test_values_that_are_too_even_are_set_beside_what_chance_gives():
    found = of_reals("frequency", np.arange(10_000) / 10_000 + 1e-9)
    assert figures(found.symptom) == [100, 100, 100, 80, 120]
    shuffles = U[:300].reshape(-1, 3).argsort() + 1
    assert outcome("orders", shuffles).chart.x_names[:3] == ("1 2 3", "1 3 2", "2 1 3")
