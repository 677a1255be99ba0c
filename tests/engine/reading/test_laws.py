"""The laws that a user's numbers may follow: their figures against SciPy's, and the guess."""

import io

import numpy as np
import pytest
from scipy import stats

from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.scale.laws import counts_that_fit, guess_law
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES
from randgui.screens.histograms.own_law import OwnLaw
from tests.reading import lines, numbers_of, read

R = np.random.default_rng(2**70)
THREE_DICE = np.bincount(np.indices((8, 8, 8)).sum(axis=0).ravel() + 3) / 512
THEIRS = [
    ("normal", {"mean": 170, "sd": 7}, stats.norm(170, 7)),
    ("exponential", {"mean": 2.5}, stats.expon(scale=2.5)),
    ("lognormal", {"mu": 1, "sigma": 0.5}, stats.lognorm(0.5, scale=np.e)),
    ("poisson", {"mean": 0.8}, stats.poisson(0.8)),
    ("poisson", {"mean": 30}, stats.poisson(30)),
    ("binomial", {"n": 10, "p": 0.5}, stats.binom(10, 0.5)),
    ("binomial", {"n": 6, "p": 0.7}, stats.binom(6, 0.7)),
    ("geometric", {"p": 0.2, "first": 1}, stats.geom(0.2)),
    ("geometric", {"p": 0.5, "first": 0}, stats.geom(0.5, loc=-1)),
    ("dice-sum", {"dice": 3, "sides": 8}, stats.rv_discrete(values=(range(25), THREE_DICE))()),
]


@pytest.mark.parametrize(("name", "figures", "theirs"), THEIRS)
def test_each_law_is_scipys(name, figures, theirs):
    law, u = FAMILIES[name].law(**figures), np.array([1e-9, 0.013, 0.31, 0.77, 0.9999, 1 - 1e-9])
    x = theirs.ppf(u)
    assert law.below(x) == pytest.approx(theirs.cdf(x), rel=1e-9)
    assert law.above(x) == pytest.approx(theirs.sf(x), rel=1e-5, abs=1e-15)
    assert law.quantile(u) == pytest.approx(x)
    mean, variance, kurtosis = theirs.stats("mvk")
    assert (law.mean, law.variance) == pytest.approx((mean, variance))
    assert law.fourth == pytest.approx((kurtosis + 3) * variance**2)
    assert law.discrete or law.density(x) == pytest.approx(theirs.pdf(x))


@pytest.mark.parametrize(("name", "figures", "theirs"), THEIRS)
def test_each_law_is_recognised_fitted_and_drawn_as_it_stands(name, figures, theirs):
    values = theirs.rvs(4000, random_state=np.random.default_rng(3))
    numbers = numbers_of(lines(values.tolist()))
    found = numbers.scale.as_dictionary()
    assert (found.pop("name"), found.pop("stated")) == (name, [])
    assert found == pytest.approx(figures, rel=0.04)
    u = OwnNumbers(numbers).random(4000)
    assert stats.kstest(u, "uniform").pvalue > 0.01
    assert OwnLaw("", numbers.scale).invert(u) == pytest.approx(values)


@pytest.mark.parametrize(
    "weights",
    [
        (6, 1, 1, 1, 1, 1),
        (1, 1, 1, 1, 1, 9),
        (6, 5, 4, 3, 2, 1),
        (1, 2, 2, 2, 2, 1),
        (1, 2, 2, 2, 1),
        (1, 2, 1),
        (2, 1, 1),
        (9, 1),
    ],
)
@pytest.mark.parametrize("count", [60, 600])
def test_a_faulty_die_is_not_excused_as_counts(weights, count):
    faces = np.arange(len(weights)) + (len(weights) == 6)
    throws = np.repeat(faces, np.round(count * np.array(weights) / sum(weights)).astype(int))
    assert guess_law(R.permutation(throws).astype(float), whole=True) == "uniform"


def test_counts_of_no_listed_law_are_ranked():
    assert guess_law(R.negative_binomial(4, 0.5, 3000).astype(float), whole=True) == "ranks"


@pytest.mark.parametrize(
    ("law", "words", "stated"),
    [
        ("normal:mean=0,sd=1", "normal with mean 0.00 and σ 1.00", ["mean", "sd"]),
        ("Normal:sd=2", "normal with mean 7.00 and σ 2.00", ["sd"]),
        ("poisson", "Poisson with mean 7.00", []),
        ("binomial:n=20", "binomial with 20 trials and a chance of 0.350", ["n"]),
        ("binomial:p=1/4", "binomial with 28 trials and a chance of 0.250", ["p"]),
        ("geometric:first=0", "geometric from 0, with a chance of 0.125", ["first"]),
        ("dice-sum", "sums of 2 dice with 6 sides", []),
        ("dice-sum:sides=4", "sums of 3 dice with 4 sides", ["sides"]),
        ("dice-sum:dice=3", "sums of 3 dice with 4 sides", ["dice"]),
        ("lognormal:mu=2,sigma=1", "lognormal, whose logarithms have mean 2.00 and σ 1.00", None),
    ],
)
def test_stated_figures_are_kept_and_the_rest_are_fitted(law, words, stated):
    sums = np.random.default_rng(1).permutation(np.indices((6, 6)).sum(axis=0).ravel() + 2)
    scale = numbers_of(lines(sums), law=law).scale
    assert str(scale) == words
    assert stated is None or scale.as_dictionary()["stated"] == stated


def test_the_uniform_laws_figures_are_a_range():
    assert numbers_of("2 5 3 4", law="uniform:low=1,high=20").scale.span == "1…20"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("1 5 3", {"law": "poison"}, "poisson"),
        ("1 5 3", {"law": "normal:sigma=1"}, "sd"),
        ("1 5 3", {"law": "normal:sd=0"}, "it needs an sd above 0"),
        ("1 5 3", {"law": "normal:sd=x"}, "'x' is not a number"),
        ("1 5 3", {"law": "binomial:n=2.5"}, "a whole n"),
        ("1 5 3", {"law": "binomial:p=1"}, "a p between 0 and 1"),
        ("1 5 3", {"law": "geometric:first=2"}, "a first value of 0 or 1"),
        ("1 5 3", {"law": "dice-sum:sides=1"}, "2 to 100 sides"),
        ("1 5 3", {"law": "poisson:mean=-1"}, "a mean between 0 and"),
        ("1 5 3", {"law": "lognormal:mu=1e9"}, "no lognormal distribution fits"),
        ("1 5 3", {"law": "uniform:low=1"}, "both low and high"),
        ("1 5 3", {"law": "uniform:low=9,high=1"}, "must rise"),
        ("1 5 3", {"law": "poisson", "range": "0:9"}, "a range is only for uniform numbers"),
        ("1.5 5 3", {"law": "poisson"}, "is for whole numbers"),
        ("-1 5 3", {"law": "poisson"}, "no negative numbers"),
        ("-1 5 3", {"law": "lognormal"}, "no negative numbers"),
        ("3 3 3", {"law": "normal"}, "they vary too little"),
    ],
)
def test_a_law_that_cannot_be_used_is_refused_with_its_reason(content, options, message):
    with pytest.raises(InputError, match=message):
        numbers_of(content, **options)


def test_one_stray_does_not_make_uniform_numbers_normal():
    assert numbers_of(lines([*R.random(200).round(6), 1.5])).scale.law == "uniform"


@pytest.mark.parametrize("kind", [np.uint32, np.uint64])
def test_rows_of_unsigned_words_are_not_taken_for_sorted(kind):
    words = R.integers(np.iinfo(kind).max, size=(60, 5), dtype=kind)
    np.save(stream := io.BytesIO(), words)
    assert numbers_of(stream.getvalue()).values.tolist() == words.ravel().tolist()


def test_the_long_tail_of_counts_is_no_stray():
    waits = stats.geom(0.2).ppf((np.arange(149) + 0.5) / 149).clip(max=20).astype(int)
    assert numbers_of(lines(R.permutation([*waits, 45]))).scale.law == "geometric"


def test_a_rarer_law_needs_only_a_small_lead():
    sample = np.random.default_rng(4).lognormal(3, 0.15, 150).round(3)  # it leads by 2 to 3
    assert guess_law(sample, whole=False) == "lognormal"


@pytest.mark.parametrize(("count", "law"), [(19, ""), (20, "geometric"), (60, "geometric")])
def test_counts_are_offered_for_an_uneven_die_from_twenty_throws(count, law):
    waits = stats.geom(0.5).ppf((np.arange(count) + 0.5) / count)
    assert counts_that_fit(waits) == law


def test_an_uneven_die_that_a_count_would_fit_gets_a_hint_unless_a_law_is_given():
    waits = lines(R.permutation(np.repeat(range(1, 7), [14, 8, 5, 3, 2, 2])))
    assert "they may follow the geometric distribution" in read(waits)[1]
    assert "they may follow" not in read(waits, law="uniform")[1]
