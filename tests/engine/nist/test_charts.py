"""Each NIST test's picture and sentence, against counts made with plain Python."""

import collections
import itertools
import math

import numpy as np
import pytest
from scipy import stats

from randgui.engine.nist import NIST, counts, patterns, walks
from tests.engine.nist.test_nist import bits_of

CHECKS = {check.name: check for check in NIST}
N = 10**6


@pytest.fixture(scope="module")
def text():
    return (bits_of("e") + 48).tobytes().decode()


@pytest.fixture(scope="module")
def walk():
    return np.cumsum(2 * bits_of("e").astype(int) - 1)


def result(name):
    return CHECKS[name].run(bits_of("e"))


def blocks(text, length):
    return [text[k : k + length] for k in range(0, len(text) - length + 1, length)]


def drawn(chart):
    return dict(zip(chart.x.tolist(), chart.observed.tolist(), strict=True))


def classes(values, low, high):
    found = collections.Counter(min(max(value, low), high) for value in values)
    return {value: found[value] for value in range(low, high + 1)}


@pytest.mark.parametrize("name", CHECKS)
def test_sound_bits_lie_about_what_is_expected_and_within_the_band(name):
    chart = result(name).chart
    assert np.diff(chart.x, 2) == pytest.approx(0, abs=1e-9)
    shown = chart.spread > 0
    scores = (chart.observed - chart.expected)[shown] / chart.spread[shown]
    assert abs(scores).max() < 4.5
    assert np.sqrt(np.mean(scores**2)) > 0.05
    if chart.y_label == "count":
        assert chart.expected.sum() == pytest.approx(chart.observed.sum(), rel=0.005)


@pytest.mark.parametrize(
    ("name", "least"),
    {
        **dict.fromkeys(["frequency", "cumulative-sums", "runs"], 100),
        **dict.fromkeys(["block-frequency", "longest-run"], 128),
        **dict.fromkeys(["fourier", "excursions", "excursions-variant"], 1000),
        "rank": 38 * 32 * 32,
        "templates": 8 * (5 * 2**9 + 8),
        "overlapping-template": 72 * 1032,
        "universal": 1010 * 6 * 2**6,
        "approximate-entropy": 2 ** (10 + 6),
        "serial": 2 ** (16 + 3),
        "linear-complexity": 200 * 500,
    }.items(),
)
def test_each_runs_from_the_length_that_the_standard_recommends(name, least):
    bits = np.resize(np.array([0, 1], np.uint8), least)
    assert CHECKS[name].run(bits).p_values
    assert CHECKS[name].run(bits[1:]).detail == f"skipped: needs {least:,} bits, has {least - 1:,}"


def test_ones_and_blocks(text):
    whole, parts = result("frequency"), result("block-frequency")
    assert drawn(whole.chart) == {0: text.count("0"), 1: text.count("1")}
    assert whole.chart.spread.tolist() == [500, 500]
    ones = [block.count("1") for block in blocks(text, 128)]
    assert drawn(parts.chart) == classes(ones, 40, 88)
    assert parts.chart.expected == pytest.approx(7812 * stats.binom.pmf(range(40, 89), 128, 0.5))


def test_runs(text):
    lengths = [len(list(run)) for _, run in itertools.groupby(text)]
    found = result("runs")
    assert drawn(found.chart) == {k: lengths.count(k) for k in range(1, 9)}
    assert found.detail == f"There are {len(lengths):,} runs; chance gives 500,000."
    for ones, counted in ((69, True), (71, False), (29, False)):
        mixed = np.random.default_rng(1).permutation(np.arange(100) < ones).astype(np.uint8)
        assert (counts.runs(mixed).p_values != [0]) is counted


@pytest.mark.parametrize(
    ("count", "length", "low", "high"),
    [
        (128, 8, 1, 4),
        (6271, 8, 1, 4),
        (6272, 128, 4, 9),
        (749_999, 128, 4, 9),
        (750_000, 10**4, 10, 16),
    ],
)
def test_longest_runs(text, count, length, low, high):
    def chance_up_to(most):
        ending = np.eye(most + 1)[0]  # by the length of the run that is under way
        for _ in range(length):
            ending = np.append(ending.sum(), ending[:-1]) / 2
        return ending.sum()

    chart = counts.longest_run(bits_of("e")[:count]).chart
    longest = [max(map(len, block.split("0"))) for block in blocks(text[:count], length)]
    assert drawn(chart) == classes(longest, low, high)
    chances = np.diff([0, *map(chance_up_to, range(low, high)), 1])
    assert chart.expected / len(longest) == pytest.approx(chances, abs=0.002)


def test_the_standards_counts_for_e():
    """From the examples in sections 2.5.8, 2.8.8 and 2.10.8."""
    assert drawn(CHECKS["rank"].run(bits_of("e")[:100_000]).chart) == {30: 14, 31: 60, 32: 23}
    assert drawn(result("overlapping-template").chart) == dict(
        enumerate([329, 164, 150, 111, 78, 136])
    )
    assert result("linear-complexity").chart.x.tolist() == list(range(247, 254))


def test_the_walk(walk):
    found = result("cumulative-sums")
    assert drawn(found.chart) == {k: walk[k - 1] for k in range(10_000, N + 1, 10_000)}
    assert found.chart.expected.tolist() == [0] * 100
    assert found.detail.startswith(f"It strays {abs(walk).max():,} from 0")
    cycles = np.count_nonzero(walk == 0) + 1
    scores = {
        x: x and (np.count_nonzero(walk == x) - cycles) / math.sqrt(cycles * (4 * abs(x) - 2))
        for x in range(-9, 10)
    }
    assert drawn(result("excursions-variant").chart) == pytest.approx(scores)
    found = result("excursions")
    statistics = np.insert(stats.chi2.isf(found.p_values, 5), 4, 0)
    assert drawn(found.chart) == pytest.approx(dict(zip(range(-4, 5), statistics, strict=True)))
    assert found.chart.expected.tolist() == [5, 5, 5, 5, 0, 5, 5, 5, 5]
    assert found.chart.spread**2 == pytest.approx(2 * found.chart.expected)
    assert not walks.excursions(np.resize(np.array([0, 1], np.uint8), 998)).p_values


def test_a_walk_that_keeps_to_one_side_is_measured_from_its_start():
    for step in (0, 1):
        bits = np.array([step] * 30 + [1 - step, step] * 40, np.uint8)
        forwards, backwards = walks.cumulative_sums(bits).p_values
        assert forwards == pytest.approx(4 * stats.norm.sf(30 / 110**0.5), rel=1e-3)
        assert backwards == pytest.approx(forwards)


@pytest.mark.parametrize("z", [3, 4, 5, 8, 12])
def test_a_short_walk_that_stays_near_0_needs_every_term_of_the_series(z):
    bits = np.array([1] * z + [0, 1] * 50, np.uint8)
    # The Fourier series for the chance that Brownian motion stays within ±z.
    odd = np.arange(1, 40, 2)
    terms = (-1.0) ** (odd // 2) / odd * np.exp(-((odd * math.pi / z) ** 2) * len(bits) / 8)
    within = 4 / math.pi * terms.sum()
    assert walks.cumulative_sums(bits).p_values[0] == pytest.approx(1 - within, abs=1e-9)


def test_the_spectrum():
    sizes = abs(np.fft.fft(2.0 * bits_of("e") - 1))[: N // 2] / math.sqrt(N)
    chart = result("fourier").chart
    assert chart.observed == pytest.approx(sizes.reshape(100, -1).max(axis=1))
    assert chart.x == pytest.approx(np.linspace(0.0025, 0.4975, 100))
    assert chart.spread[0] == pytest.approx(chart.observed.std(), rel=0.2)
    assert chart.expected[0] == pytest.approx(chart.observed.mean(), rel=0.02)


def test_templates(text):
    chart, due = result("templates").chart, 8 * 124_992 / 512
    seen = sum(block.count("000000001") for block in blocks(text, 125_000))
    assert chart.x.tolist() == list(range(1, 149))
    assert chart.observed[0] == pytest.approx((seen - due) / math.sqrt(N * (2**-9 - 17 / 4**9)))


@pytest.mark.parametrize(("name", "size"), [("approximate-entropy", 11), ("serial", 16)])
def test_how_many_patterns_come_how_often(text, name, size):
    ring = text + text[: size - 1]
    times = np.array(list(collections.Counter(ring[k : k + size] for k in range(N)).values()))
    chart = result(name).chart
    edges = (chart.x[1:] + chart.x[:-1]) / 2
    assert (
        chart.observed.tolist()
        == np.bincount(np.digitize(times, edges), None, len(chart.x)).tolist()
    )
    chances = np.diff([0, *stats.poisson.cdf(edges, N / 2**size), 1])
    assert chart.expected == pytest.approx(2**size * chances)
    assert 30 <= len(chart.x) <= 40
    assert 0 < chances[[0, -1]].max() < 1e-3


@pytest.mark.parametrize(
    ("size", "least", "mean", "variance"), [row[1::-1] + row[2:] for row in patterns._UNIVERSAL]
)
def test_maurers_table_follows_from_the_geometric_law(size, least, mean, variance):
    distances = np.arange(1, 40 * 2**size)
    chances, logs = stats.geom.pmf(distances, 2.0**-size), np.log2(distances)
    assert least == 1010 * size * 2**size
    assert mean == pytest.approx(chances @ logs, abs=1e-6)
    assert variance == pytest.approx(chances @ (logs - mean) ** 2, abs=1e-3)


def test_distances_back_to_the_same_word(text):
    last, doublings = {}, []
    for place, word in enumerate(blocks(text, 7), 1):
        doublings.append((place - last.get(word, 0)).bit_length() - 1)
        last[word] = place
    assert drawn(result("universal").chart) == classes(doublings[1280:], 0, 10)
