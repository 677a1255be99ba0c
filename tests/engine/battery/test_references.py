"""Each statistic's p-value, worked out again from its definition in plain Python and SciPy."""

import collections
import itertools
import math
import operator
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.analysis.plane_search import search_planes
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import verdict
from randgui.engine.battery import BATTERY

N = 24_000
U = np.random.default_rng(2026).random(N).tolist()
WORDS = [int(u * 2**53) for u in U]


def outcome(name, u=U, resolution=2**53):
    (check,) = (check for check in BATTERY if check.name == name)
    return check.run(Sample(np.array(u), resolution))


def serial(size, side):
    points = zip(*[iter(int(u * side) for u in U)] * size, strict=True)
    seen = collections.Counter(points)
    return stats.chisquare([seen[c] for c in itertools.product(range(side), repeat=size)]).pvalue


def autocorrelation():
    total = 0
    for lag in range(1, 33):
        products = [(a - 0.5) * (b - 0.5) for a, b in zip(U, U[lag:], strict=False)]
        total += sum(products) ** 2 / (len(products) * (1 / 12) ** 2)
    return stats.chi2.sf(total, 32)


def gaps():
    marks = "".join("x" if u < 0.05 else "." for u in U)
    lengths = collections.Counter(min(len(gap), 60) for gap in marks.split("x")[:-1])
    law, pools = stats.geom(0.05, loc=-1), [[0, 0.0]]
    for k in range(61):
        if pools[-1][1] >= 10:
            pools.append([0, 0.0])
        pools[-1][0] += lengths[k]
        pools[-1][1] += lengths.total() * (law.pmf(k) if k < 60 else law.sf(59))
    return stats.chisquare(*zip(*pools, strict=True)).pvalue


def count_runs(values):
    return len(list(itertools.groupby(b > a for a, b in itertools.pairwise(values))))


def runs():
    """The mean and variance are linear in n, so every order of 5 and of 6 things gives them."""
    counts = [[count_runs(order) for order in itertools.permutations(range(n))] for n in (5, 6)]
    mean, variance = (
        f(counts[0]) + (N - 5) * (f(counts[1]) - f(counts[0])) for f in (np.mean, np.var)
    )
    return 2 * stats.norm.sf((abs(count_runs(U) - mean) - 0.5) / math.sqrt(variance))


def birthday_spacings():
    days = sorted(
        int(a * 2**17) << 18 | int(b * 2**18) for a, b in zip(U[::2], U[1::2], strict=True)
    )
    spacings = [b - a for a, b in itertools.pairwise(days)]
    return stats.poisson.sf(len(spacings) - len(set(spacings)) - 1, len(days) ** 3 / (4 * 2**35))


def single_bits():
    total = 0
    for bit in range(53):
        bits = [word >> bit & 1 for word in WORDS]
        for trials in (bits, [a != b for a, b in itertools.pairwise(bits)]):
            total += stats.chisquare([sum(trials), len(trials) - sum(trials)]).statistic
    return stats.chi2.sf(total, 106)


def lagged_triples():
    """By Hadamard contrasts: the 27 that involve all three places are the three-way effect."""
    signs = np.array([[1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]], float)[
        :, np.int64(4 * np.array(U))
    ]
    n, worst = N - 64, 0
    for a in range(1, 64):
        pairs = (signs[:, None, :n] * signs[None, :, a : a + n]).reshape(9, n)
        for b in range(a + 1, 65):
            worst = max(worst, ((pairs @ signs[:, b : b + n].T) ** 2).sum() / n)
    return 1 - stats.chi2.cdf(worst, 27) ** 2016


def bit_balance():
    ones = sum(word.bit_count() for word in WORDS)
    return stats.binomtest(ones, 53 * N).pvalue


def residues():
    tables = [collections.Counter(word % q for word in WORDS) for q in (2, 3, 5, 7)]
    return 4 * min(stats.chisquare(list(table.values())).pvalue for table in tables)


REFERENCES = {
    "bit-balance": (bit_balance, 1e-5),
    "residues": (residues, 1e-9),
    "frequency": (lambda: serial(1, 100), 1e-9),
    "kolmogorov-smirnov": (lambda: stats.kstest(U, "uniform", method="exact").pvalue, 1e-4),
    "serial-pairs": (lambda: serial(2, 34), 1e-9),
    "serial-triples": (lambda: serial(3, 9), 1e-9),
    "autocorrelation": (autocorrelation, 1e-9),
    "gaps": (gaps, 1e-9),
    "runs": (runs, 1e-9),
    "birthday-spacings": (birthday_spacings, 1e-9),
    "single-bits": (single_bits, 1e-9),
    "lagged-triples": (lagged_triples, 1e-9),
}


@pytest.mark.parametrize("name", REFERENCES)
def test_the_p_value_is_that_of_its_definition(name):
    reference, tolerance = REFERENCES[name]
    expected = reference()
    assert 0.001 < expected < 0.999, "so that a wrong constant would show"
    assert outcome(name).p == pytest.approx(expected, abs=tolerance)


def test_every_statistic_has_a_reference():
    """Those after the first 17 have theirs beside the other tests for small samples."""
    assert {check.name for check in BATTERY[:17]} == {
        *REFERENCES,
        *("linear-complexity", "planes", "long-lags", "cycle", "repeats"),
    }


def test_linear_complexitys_p_value_counts_the_sequences_as_simple():
    bits = [1] + [0] * 88
    while len(bits) < 200:
        bits.append(bits[-89] ^ bits[-38])  # a primitive trinomial
    # Rueppel: 2^min(2n − 2L, 2L − 1) sequences have the complexity L > 0.
    as_simple = 1 + sum(2 ** min(400 - 2 * length, 2 * length - 1) for length in range(1, 90))
    result = outcome("linear-complexity", [bit / 2 for bit in bits], 2)
    assert "length 89;" in result.detail
    assert result.p == pytest.approx(float(Fraction(as_simple, 2**200)), rel=1e-9, abs=0)


def blurred_planes(blur):
    u = np.array(U[:1800]).reshape(-1, 3)
    u[:, 2] = (2 * u[:, 0] + u[:, 1] + np.r_[[0] * 17, blur * np.array(U[2000:2583])]) % 1
    return u.ravel()


def test_planes_p_value_is_rayleighs():
    u = blurred_planes(0.7)
    phases = u.reshape(-1, 3)[17:] @ [2, 1, -1]
    strength = 1 - stats.circvar(phases % 1, 1, 0)
    rayleigh = stats.chi2.sf(2 * len(phases) * strength**2, 2)
    search = search_planes(Sample(u, 2**53), range(3))
    assert search.best.p == pytest.approx(rayleigh, rel=1e-6, abs=0)
    tried = search.p / rayleigh
    assert tried == pytest.approx(round(tried))
    assert 3 <= tried <= 72
    assert outcome("planes", u).p == pytest.approx(7 * search.p, rel=1e-9, abs=0)


def test_blurred_planes_that_fail_are_described():
    result = outcome("planes", blurred_planes(0.7))
    assert result.verdict == "fail"
    assert result.detail == (
        "In 3 dimensions the points crowd towards blurred planes, with the normal (2, 1, −1)."
    )
    assert outcome("planes").detail == "No planes were found in 2 to 8 dimensions."


@pytest.mark.parametrize(
    ("name", "words"), [("randu", "follows a simple rule"), ("mt19937", "hardly for simulation")]
)
def test_only_a_long_register_is_excused(name, words):
    source = randgui.generator(name)
    assert words in outcome("linear-complexity", source.random(42_000), source.resolution).detail


@pytest.mark.parametrize("name", ["serial-pairs", "serial-triples"])
def test_every_cell_is_drawn_where_it_belongs(name):
    result = outcome(name, randgui.generator("toy-31").random(N))
    chart, fullest = result.chart, int(result.detail.split()[-1].strip(".").replace(",", ""))
    assert chart.observed.sum() == (34**2 if name == "serial-pairs" else 9**3)
    assert chart.x[chart.observed > 0][-1] == pytest.approx(fullest, abs=chart.x[1] - chart.x[0])


def test_the_p_value_of_repeats_is_poissons():
    levels = [int(u * 10**6) for u in U[:20_000]] + [int(u * 10**6) for u in U[:70]]
    n, repeats = len(levels), len(levels) - len(set(levels))
    mean = sum(1 - (1 - 1e-6) ** k for k in range(n))
    result = outcome("repeats", [level / 10**6 for level in levels], 10**6)
    assert result.p == pytest.approx(stats.poisson.sf(repeats - 1, 1.25 * mean), rel=1e-6)
    assert 0.001 < result.p < 0.999


def test_the_p_value_of_a_cycle_is_the_chance_of_so_long_a_match():
    numbers = [*range(0, 900, 3), 30, 33, 36]  # of 1,000 values; the last three came before
    result = outcome("cycle", [k / 1000 for k in numbers], 1000)
    assert result.p == pytest.approx(302 / 1000**3)
    assert result.detail == "The numbers repeat every 290, after the first 10."


@pytest.mark.parametrize("join", [operator.add, operator.sub, operator.xor])
@pytest.mark.parametrize(("short", "long"), [(24, 55), (103, 250), (273, 607), (1, 1024)])
def test_1_500_numbers_give_long_lags(join, short, long):
    words = [int(u * 2**32) for u in U[:long]]
    while len(words) < 4000:
        words.append(join(words[-short], words[-long]) % 2**32)
    result = outcome("long-lags", [round(word / 2**32, 6) % 1 for word in words[-1500:]], 10**6)
    assert (result.verdict, result.subject.lags.lags) == ("fail", (long - short, long))
    assert result.subject.lags.planes is (join is not operator.xor)


def test_the_p_value_of_long_lags_is_rayleighs():
    u = np.array(U[:301])
    for k in range(70, 301):
        u[k] = (u[k - 70] + u[k - 30] + 0.55 * U[1000 + k]) % 1
    d = np.diff(u)
    strength = 1 - stats.circvar((d[:200] + d[40:240] - d[70:270]) % 1, 1, 0)
    expected = 5 * math.comb(100, 2) * stats.chi2.sf(2 * 200 * strength**2, 2)
    assert outcome("long-lags", u).p == pytest.approx(expected, rel=1e-3, abs=0)
    assert expected < 0.5


@pytest.mark.parametrize(
    ("p", "word"), [(9e-11, "fail"), (2e-10, "suspect"), (4e-5, "suspect"), (6e-5, "pass")]
)
def test_where_verdicts_change(p, word):
    assert verdict(p) == verdict(1, p) == word
