import math

import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.support.errors import InputError
from randgui.engine.variates.catalogue import METHODS, parse_method
from randgui.engine.variates.normals import sum_density
from randgui.engine.variates.sampler import Sampler

EXACT_NORMALS = ["polar", "box-muller", "ziggurat:n=2", "ziggurat:n=8", "ziggurat:n=128", "randntx"]
SCIPY_LAWS = {
    "uniform": stats.uniform(),
    "polar": stats.norm(),
    "exponential:mean=2.5": stats.expon(scale=2.5),
    "bernoulli:p=0.3": stats.bernoulli(0.3),
    "geometric:p=0.8": stats.geom(0.2, loc=-1),
    "equilikely:a=-3,b=500": stats.randint(-3, 501),
    "discrete:weights=1/0/2/5": stats.rv_discrete(values=([1, 3, 4], [1 / 8, 2 / 8, 5 / 8]))(),
}
every_method = pytest.mark.parametrize("name", [method.name for method in METHODS])


def sampler(method, source="mt19937"):
    return Sampler(parse_method(method), randgui.generator(source))


def normal_fit(samples):
    """SciPy's verdict, on cells that reach into both tails."""
    edges = [-np.inf, *np.linspace(-4.4, 4.4, 89), np.inf]
    expected = len(samples) * np.diff(stats.norm.cdf(edges))
    return stats.chisquare(np.histogram(samples, edges)[0], expected).pvalue


@pytest.mark.parametrize("method", EXACT_NORMALS)
def test_exact_methods_fit_the_normal_law_and_its_tails(method):
    samples = sampler(method).draw(4_000_000)
    assert normal_fit(samples) > 1e-3
    tail = abs(samples[abs(samples) > 3.5])
    assert stats.binomtest(len(tail), len(samples), 2 * stats.norm.sf(3.5)).pvalue > 1e-3
    assert stats.kstest(tail, stats.truncnorm(3.5, np.inf).cdf).pvalue > 1e-3


@pytest.mark.parametrize("method", ["sum:terms=12", "rejection"])
def test_inexact_methods_fail_the_same_test(method):
    assert normal_fit(sampler(method).draw(4_000_000)) < 1e-10


def test_plain_rejection_is_exact_within_its_rectangle():
    samples = sampler("rejection:limit=2").draw(200_000)
    assert stats.kstest(samples, stats.truncnorm(-2, 2).cdf).pvalue > 1e-3


def test_a_coarse_source_gives_the_ziggurat_two_numbers_a_dart():
    coarse = sampler("ziggurat", "lcg:a=1229,c=351750,m=1664501")
    coarse.draw(10_000)
    assert coarse.feed.used / 10_000 == pytest.approx(2.05, abs=0.02)


@pytest.mark.parametrize("method", [name for name in SCIPY_LAWS if name != "polar"])
def test_inversion_equals_scipys_quantiles(method):
    expected = SCIPY_LAWS[method].ppf(randgui.generator("mt19937").random(20_000))
    assert sampler(method).draw(20_000) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("method", SCIPY_LAWS)
def test_laws_equal_scipys(method):
    law, theirs = parse_method(method).law, SCIPY_LAWS[method]
    mean, variance, kurtosis = theirs.stats("mvk")
    moments = (mean, variance, (kurtosis + 3) * variance**2)
    assert (law.mean, law.variance, law.fourth) == pytest.approx(moments)
    edges = law.edges(40)
    assert law.masses(edges) == pytest.approx(np.diff(theirs.cdf(edges)), abs=1e-14)


def test_polar_follows_its_definition():
    expected = []
    for v1, v2 in (2 * randgui.generator("mt19937").random(4000) - 1).reshape(-1, 2):
        if (s := v1 * v1 + v2 * v2) <= 1:
            expected += [v * math.sqrt(-2 * math.log(s) / s) for v in (v1, v2)]
    assert sampler("polar").draw(len(expected)).tolist() == expected


def test_the_ziggurat_follows_its_definition():
    method, source, expected = parse_method("ziggurat:n=4"), randgui.generator("mt19937"), []
    z, f = [0, *method.sections.edges], lambda x: math.exp(-x * x / 2)
    while len(expected) < 3000:
        k, rest = divmod(4 * source.random(), 1)
        k = int(k)
        x = (2 * rest - 1) * (z[k + 1] if k < 3 else method.sections.area / f(z[3]))
        if abs(x) < z[k]:
            expected.append(x)
        elif k == 3:
            t = math.inf
            while t == math.inf or -2 * math.log(source.random()) <= t * t:
                t = -math.log(source.random()) / z[3]
            expected.append(math.copysign(z[3] + t, x))
        elif f(z[k + 1]) + source.random() * (f(z[k]) - f(z[k + 1])) < f(x):
            expected.append(x)
    assert sampler("ziggurat:n=4").draw(3000).tolist() == expected


@pytest.mark.parametrize("terms", [1, 2, 12, 60])
def test_the_sums_shape_is_irwin_halls(terms):
    x, scale = np.linspace(-3.01, 3.01, 41), math.sqrt(terms / 12)
    expected = scale * stats.irwinhall(terms).pdf(x * scale + terms / 2)
    assert sum_density(x, terms) == pytest.approx(expected, abs=1e-12)


@every_method
def test_block_sizes_do_not_change_the_samples(name):
    pieces, whole = sampler(name), sampler(name)
    drawn = np.concatenate([pieces.draw(size) for size in (1, 0, 2, 3, 70_001, 1, 99_993)])
    assert np.array_equal(drawn, whole.draw(170_001))
    assert pieces.feed.used == whole.feed.used
    assert whole.feed.used / 170_001 == pytest.approx(whole.method.cost, rel=0.01)


@every_method
@pytest.mark.parametrize("source", ["lcg:a=5,c=3,m=16", "lcg:a=1,c=2^64-1,m=2^64,seed=40"])
def test_zero_and_almost_one_give_finite_samples_or_a_message(name, source):
    try:
        outcome = np.isfinite(sampler(name, source).draw(40)).all()
    except InputError as error:
        outcome = "never accepts" in str(error)
    assert outcome


@pytest.mark.parametrize(
    ("method", "seed"), [("polar", 1), ("polar", 500), ("rejection", 990), ("ziggurat:n=2", 499)]
)
def test_a_constant_source_ends_with_a_message(method, seed):
    source = f"lcg:a=1,m=10^9,seed={seed}e6"
    with pytest.raises(InputError, match="never accepts"):
        sampler(method, source).draw(1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("bernoulli:p=0", 0), ("bernoulli:p=1", 1), ("geometric:p=0", 0), ("equilikely:a=4,b=4", 4)],
)
def test_certain_outcomes(text, expected):
    assert set(sampler(text, "lcg:a=5,c=3,m=16").draw(16)) == {expected}


@pytest.mark.parametrize("weights", ["0.5/2/5", "0,5; 2; 5", "0.5, 2, 5", "0.5 2 5", ".5,2,5"])
def test_weights_as_people_type_them(weights):
    assert str(parse_method(f"discrete:weights={weights}")) == "discrete:weights=0.5/2/5"


@pytest.mark.parametrize(
    "text",
    [
        "sum:terms=0",
        "ziggurat:n=1025",
        "exponential:mean=0",
        "geometric:p=1",
        "bernoulli:p=nan",
        "equilikely:a=3,b=2",
        "discrete:weights=0/0",
        "discrete:weights=1/-1",
        "polar:n=3",
    ],
)
def test_options_out_of_range_are_refused(text):
    with pytest.raises(InputError):
        parse_method(text)
