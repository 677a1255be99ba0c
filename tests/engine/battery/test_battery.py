import itertools

import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.analysis.lag_search import search_lags
from randgui.engine.analysis.plane_search import search_planes
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.tuples import Lagged
from randgui.engine.battery import BATTERY, DEFAULT_NUMBERS, bits, counts, order, spread
from randgui.engine.battery.calibration import SoundNumbers, calibrate
from randgui.engine.reading.files import hold_pasted

CONSERVATIVE = {
    "birthday-spacings",
    "linear-complexity",
    "planes",
    "long-lags",
    "cycle",
    "repeats",
    "residues",
    "stretches",
    "drift",
}


def sample_of(name, count=DEFAULT_NUMBERS):
    return Sample.of(randgui.generator(name), count)


def as_file(values, form):
    return Sample.of(hold_pasted("\n".join(map(form.format, values))).open(), len(values))


def alarms(sample):
    verdicts = {check.name: check.run(sample).verdict for check in BATTERY}
    return {name: verdict for name, verdict in verdicts.items() if verdict in ("fail", "suspect")}


@pytest.mark.parametrize(
    ("name", "flaws"),
    [
        ("randu", ["serial-triples", "planes", "single-bits"]),
        ("park-miller", ["birthday-spacings", "planes"]),
        ("glibc", ["lagged-triples"]),
        ("java", ["planes"]),
        ("marsaglia", ["gaps", "lagged-triples"]),
        ("mt19937", ["linear-complexity"]),
    ],
)
def test_known_flaws_are_found(name, flaws):
    sample = sample_of(name)
    assert [c.run(sample).verdict for c in BATTERY if c.name in flaws] == ["fail"] * len(flaws)


def test_pcg64_fails_nothing_and_a_toy_nearly_everything():
    assert alarms(sample_of("pcg64")) == {}
    flaws = alarms(sample_of("toy-10", 50_000))
    suited = {check.name for check in BATTERY if check.scope.holds(sample_of("toy-10", 9))}
    assert suited - flaws.keys() == {"drift", "longest-run"}


@pytest.mark.parametrize(
    ("scale", "form"),
    [
        (lambda u: u, "{:.4f}"),
        (lambda u: u, "{:.2f}"),
        (lambda u: u, "{:.6g}"),
        (lambda u: np.floor(u * 32768) / 32767, "{:.6f}"),
        (lambda u: np.floor(u * 32768), "{:.0f}"),
        (lambda u: np.floor(u * 6) + 1, "{:.0f}"),
        (lambda u: np.floor(u * 2), "{:.0f}"),
        (lambda u: u.astype(np.float32).astype(float), "{}"),
    ],
)
def test_sound_numbers_never_fail_for_being_coarse(scale, form):
    assert alarms(as_file(scale(randgui.generator("pcg64", 3).random(200_000)), form)) == {}


def test_too_little_data_is_skipped():
    outcomes = {check.name: check.run(sample_of("pcg64", 300)) for check in BATTERY}
    assert outcomes["birthday-spacings"].detail == "skipped: needs 10,000, has 300"
    assert outcomes["frequency"].verdict == "pass"


def test_p_values_are_uniform_or_conservative():
    for result in calibrate(range(24), SoundNumbers(10_000))[0]:
        assert result.alarms == 0, result
        assert (result.p_safe if result.name in CONSERVATIVE else result.p_uniform) > 1e-3, result


def test_agreement_with_scipy():
    sample = sample_of("pcg64", 5000)
    theirs = stats.chisquare(np.histogram(sample.grid, 100, (0, 1))[0]).pvalue
    assert counts.frequency(sample).p == pytest.approx(theirs)
    theirs = stats.kstest(sample.grid, "uniform").pvalue
    assert spread.kolmogorov_smirnov(sample).p == pytest.approx(theirs, abs=1e-3)


def test_runs_are_counted_by_length():
    u = sample_of("pcg64", 3000)
    lengths = [len(list(run)) for _, run in itertools.groupby(np.diff(u.grid) > 0)]
    outcome = order.runs_up_and_down(u)
    assert outcome.chart.observed.tolist() == [lengths.count(k) for k in range(1, 7)]
    assert outcome.detail.endswith(f"{len(lengths):,}.")


def test_linear_complexity_equals_a_search_over_all_registers():
    for sequence in itertools.product((0, 1), repeat=7):
        shortest = next(
            length
            for length in range(8)
            for taps in itertools.product((0, 1), repeat=length)
            if all(
                np.dot(taps, sequence[k : k + length]) % 2 == sequence[k + length]
                for k in range(7 - length)
            )
        )
        assert bits.complexity_profile(list(sequence))[-1] == shortest
    assert "length 19,937" in bits.linear_complexity(sample_of("mt19937", 50_000)).detail


@pytest.mark.parametrize(
    ("name", "size", "normal", "count"),
    [
        ("randu", 3, (9, -6, 1), 15),
        ("park-miller", 3, (90, -44, 631), 764),
        ("zx81", 2, (75, -1), 76),
        ("randu", 4, (9, 3, -5, 1), 17),
    ],
)
def test_400_six_decimal_points_give_the_planes(name, size, normal, count):
    sample = as_file(randgui.generator(name).random(400 * size), "{:.6f}")
    planes = search_planes(sample, range(size)).planes
    assert (planes.normal, planes.count) == (normal, count)


@pytest.mark.parametrize("levels", [6, 10_000, 99_991])
def test_a_grid_is_not_a_finding(levels):
    grid = np.floor(randgui.generator("pcg64").random(4800) * levels) / levels
    for sample in (Sample(grid, levels), Sample(grid, 2**53)):  # known, and overlooked
        assert not any(search_planes(sample, range(size)).planes for size in range(2, 9))


@pytest.mark.parametrize(("name", "lags"), [("marsaglia", (15, 27)), ("glibc", (28, 31))])
def test_20_000_numbers_give_the_lags(name, lags):
    finding = search_lags(sample_of(name, 20_000))
    assert (finding.lags, finding.p < 1e-10) == (lags, True)


def test_lagged_points_share_no_number_and_skip_whole():
    u, lagged = (
        randgui.generator("randu").random(200),
        Lagged(randgui.generator("randu"), (0, 15, 27)),
    )
    lagged.skip(6)
    assert lagged.random(6).tolist() == u[[14, 29, 41, 21, 36, 48]].tolist()


def test_lags_with_no_surplus_at_all_get_a_p_of_one(monkeypatch):
    monkeypatch.setattr("randgui.engine.analysis.lag_search._add_squared_surpluses", lambda *_: 0)
    assert search_lags(sample_of("pcg64", 20_000)).p == 1
