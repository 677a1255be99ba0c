import functools
import json
import subprocess
import sys

import flint
import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.cli import main
from randgui.engine.nist import NIST, counts, run_all, walks
from randgui.engine.nist.result import Result
from randgui.engine.nist.supply import BitSupply
from randgui.engine.nist.tally import NistOutcome, Tally, what_chance_gives
from randgui.engine.reading.naming import parse_source
from randgui.engine.support.errors import InputError
from tests.engine.nist.printed import PI, E


@functools.cache
def bits_of(name, count=10**6):
    """A constant's bits, from those of its whole part, which are two."""
    with flint.ctx.workprec(count + 100):
        value = flint.arb.pi() if name == "pi" else flint.arb(1).exp()
        whole = int((value * flint.arb(2) ** (count - 2)).floor().unique_fmpz())
    return np.frombuffer(f"{whole:b}".encode(), np.uint8) - ord("0")


@pytest.fixture
def report(capsys):
    def run(*words):
        assert main(["test", *map(str, words), "--battery", "nist", "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize(("name", "printed"), [("e", E), ("pi", PI)])
def test_every_p_value_is_nists(report, tmp_path, name, printed):
    bits, path = bits_of(name), tmp_path / "bits"
    # One as NIST ships it, in lines of text, and the other as bytes.
    lines = b"\n".join(b"   " + row.tobytes() for row in (bits + 48).reshape(-1, 25))
    path.write_bytes(lines if name == "e" else np.packbits(bits).tobytes())
    result = report(path)
    assert [test["name"] for test in result["tests"]] == list(printed)
    for test in result["tests"]:
        expected = list(map(float, printed[test["name"]].split()))
        assert test["p_values"] == pytest.approx(expected, abs=2e-6), test["name"]
        assert test["verdict"] == "pass"
    assert result["summary"].startswith(f"Of 188 p-values, {4 if name == 'e' else 1} ")
    assert ("as they stand" if name == "e" else "high bit first") in result["bits_from"]


def test_the_worked_examples_of_the_standard_on_100_bits_of_pi():
    bits = bits_of("pi")[:100]
    assert counts.frequency(bits).p_values == pytest.approx([0.109599], abs=1e-6)
    assert counts.runs(bits).p_values == pytest.approx([0.500798], abs=1e-6)
    assert walks.cumulative_sums(bits).p_values == pytest.approx([0.219194, 0.114866], abs=1e-6)


def test_what_does_not_apply_is_skipped_with_the_reason(report):
    tests = {test["name"]: test for test in report("pcg64", "--bits", 50_000)["tests"]}
    assert tests["universal"]["detail"] == "skipped: needs 387,840 bits, has 50,000"
    assert "needs 500 cycles" in tests["excursions"]["detail"]
    assert (tests["excursions"]["verdict"], tests["excursions"]["p_values"]) == ("skipped", [])
    assert tests["rank"]["verdict"] == "pass"
    assert Tally(NIST[0]).outcome(100, several=True).sequences == 0


@pytest.mark.parametrize("pattern", [[0], [1], [0, 1], [1, 1, 0]])
def test_hopeless_bits_fail_and_still_have_pictures(pattern):
    results = run_all(np.resize(np.array(pattern, np.uint8), 600_001))
    assert all(0 <= p <= 1 for result in results for p in result.p_values)
    assert all(np.isfinite(result.chart.observed).all() for result in results if result.p_values)
    assert sum(min(result.p_values, default=1) < 1e-10 for result in results) >= 9


@pytest.mark.parametrize(
    ("source", "width", "numerators"),
    [
        ("randu:seed=1", 31, [65539, 393225]),
        ("park-miller", 31, [16807, 282475249]),
        ("msvc:seed=1", 15, [41, 18467]),
        ("mt19937", 53, [int(u * 2**53) for u in np.random.RandomState(5489).random_sample(2)]),
        ("lcg:a=5,c=1,m=2^64,seed=2^63", 64, [2**63 + 1, 2**63 + 6]),
    ],
)
def test_a_generator_gives_its_significant_bits(source, width, numerators):
    supply = BitSupply(parse_source(source))
    taken = np.concatenate([supply.take(width + 3), supply.take(width - 3)])
    assert "".join(map(str, taken)) == "".join(f"{x:0{width}b}" for x in numerators)
    assert f"the {width} significant bits" in supply.description


def test_dice_give_unbiased_bits_and_a_stray_letter_is_named(tmp_path):
    (path := tmp_path / "a.txt").write_text("1 2 3 4 5 6 " * 20)
    supply = BitSupply(parse_source(str(path)))
    assert supply.take(16).tolist() == [0, 0, 0, 1, 1, 0, 1, 1] * 2
    assert "passed over" in supply.description
    path.write_text("01" * 200_000 + "x")
    with pytest.raises(InputError, match="after 400,000 bits"):
        BitSupply(parse_source(str(path))).take(10**6)


def test_proportion_and_uniformity_follow_section_4_2():
    p_values = [0.005] * 5 + np.linspace(0.02, 0.8, 95).tolist()
    tally = Tally(NIST[0])
    for p in p_values:
        tally.add(Result([p], ""))
    outcome = tally.outcome(10**6, several=True)
    assert (outcome.proportions, outcome.proportion_passes) == ((0.95,), (False,))
    assert "NIST asks for 96" in outcome.detail
    tenths = np.histogram(p_values, 10, (0, 1))[0]
    assert outcome.uniformity[0] == pytest.approx(stats.chisquare(tenths).pvalue)


def test_several_sequences_pass_pcg64_and_fail_randu(report):
    sound, flawed = (
        report(name, "--bits", 10**5, "--sequences", 60) for name in ("pcg64", "randu")
    )
    assert {test["verdict"] for test in sound["tests"]} == {"pass", "skipped"}
    fourier = flawed["tests"][6]
    assert (fourier["verdict"], fourier["proportion_passes"]) == ("fail", [False])
    assert len(sound["tests"][7]["proportions"]) == len(sound["tests"][7]["uniformity"]) == 148


def test_a_pipe_that_runs_out_gives_the_sequences_that_it_has():
    content = (randgui.generator("pcg64").random(3000) * 256).astype(np.uint8).tobytes()
    words = ["test", "-", "--battery=nist", "--bits=10000", "--sequences=5", "--json"]
    done = subprocess.run(
        [sys.executable, "-m", "randgui", *words], input=content, capture_output=True
    )
    assert json.loads(done.stdout)["sequences"] == 2
    assert b"runs out: it gives 2 sequences" in done.stderr


@pytest.mark.parametrize(
    ("option", "limits"), [("--bits", "100 to 20,000,000"), ("--sequences", "1 to 1,000,000")]
)
def test_a_run_too_large_is_refused_with_the_documented_limits(capsys, option, limits):
    assert main(["test", "pcg64", "--battery=nist", option, "1000000000"]) == 2
    assert f"from {limits}, not" in capsys.readouterr().err


def test_one_very_low_p_value_is_not_excused_as_chance():
    outcomes = [NistOutcome(p, "", p_values=(p,)) for p in [0.5] * 187]
    assert what_chance_gives([*outcomes, NistOutcome(0.005, "", p_values=(0.005,))]).endswith(
        "no failure."
    )
    assert what_chance_gives([*outcomes, NistOutcome(1e-30, "", p_values=(1e-30,))]).endswith(
        "none so low."
    )


@pytest.mark.parametrize(("bits", "sequences"), [(1000, 200), (100, 1000), (128, 3000)])
def test_coarse_p_values_do_not_fail_a_sound_source(report, bits, sequences):
    tests = report("pcg64", "--bits", bits, "--sequences", sequences)["tests"]
    assert {test["verdict"] for test in tests} == {"pass", "skipped"}
    assert not any(False in test["uniformity_passes"] for test in tests)
    assert tests[0]["uniformity"] == [None]
    assert tests[0]["detail"].endswith(
        f"with {bits:,} bits this test's p-values are too coarse for {sequences:,} sequences."
    )


def tallied(rows, bits=10**6, check=NIST[0]):
    tally = Tally(check)
    for row in rows:
        tally.add(Result(list(row), "Last."))
    return tally.outcome(bits, several=len(rows) > 1)


def test_grossly_uneven_p_values_fail_however_coarse_the_test():
    outcome = tallied([[0.95]] * 1000, bits=100)
    assert outcome.verdict == "fail"
    assert outcome.detail.endswith("Even allowing for that, they are uneven.")


@pytest.mark.parametrize("bits", [100, 128, 1000, 6272, 30_000])
def test_the_bound_on_unevenness_holds_for_the_exact_law_of_the_frequency_test(bits):
    ones = np.arange(bits + 1)
    p = 2 * stats.norm.sf(abs(2 * ones - bits) / bits**0.5)
    tenths = np.bincount(np.minimum(10 * p, 9).astype(int), stats.binom.pmf(ones, bits, 0.5))
    assert 1 < NIST[0].unevenness(bits) / (10 * ((tenths - 0.1) ** 2).sum()) < 12


def test_nists_usual_run_keeps_its_uniformity_and_ten_times_as_many_do_not():
    even = np.linspace(0.0005, 0.9995, 1000)[:, None]
    for check in NIST:
        assert tallied(even, check=check).uniformity == (pytest.approx(1),)
        assert 3000 * check.unevenness(10**6) > 8


def test_one_sequence_allows_for_the_number_of_its_p_values():
    outcome = tallied([[0.5, 1e-5, 0.009, 0.01, 0.7, 0.2, 0.3, 0.4]])
    assert (outcome.p, outcome.verdict, outcome.sequences) == (pytest.approx(8e-5), "pass", 1)
    assert outcome.detail.endswith("Last. Of its 8 p-values, 2 are below 0.01.")
    assert tallied([[0.6, 0.001]]).detail.endswith("Of its 2 p-values, 1 is below 0.01.")
    assert (tallied([[0.6, 0.7]]).p, tallied([[0.6]]).detail[-5:]) == (1, "Last.")


def test_several_sequences_allow_for_their_statistics_and_for_two_rules():
    even = np.linspace(0.015, 0.995, 100)
    low = np.where(np.arange(100) < 9, 0.001, even)
    outcome = tallied([*np.column_stack([even, low, even]), [], []])
    rate = 0.01 + (0.01 * 0.003065) ** 0.5
    assert outcome.p == pytest.approx(3 * 2 * stats.binom.sf(8, 100, rate))
    assert (outcome.proportions, outcome.sequences) == ((1, 0.91, 1), 100)
    assert (outcome.proportion_passes, outcome.uniformity_passes) == (
        (True, False, True),
        (True,) * 3,
    )
    assert "At worst, 91 of 100 sequences pass" in outcome.detail
    assert outcome.detail.endswith("It did not apply to 2 more.")
    assert outcome.chart.x == pytest.approx(np.arange(0.05, 1, 0.1))
    assert outcome.chart.observed.sum() == 10 * outcome.chart.expected[0] == 300
    assert what_chance_gives([outcome]).startswith("Of 3 statistics, NIST's rules")
    assert "would mark 1." in what_chance_gives([outcome])
    halves = tallied(even[:, None] / 2 + 0.01)
    tenths = np.histogram(even / 2 + 0.01, 10, (0, 1))[0]
    excess = stats.chisquare(tenths).statistic ** 0.5 - 0.3065**0.5
    assert halves.p == pytest.approx(2 * stats.chi2.sf(excess**2, 9), rel=1e-6, abs=0)
    assert "would mark 1." in what_chance_gives([halves])


@pytest.mark.parametrize(
    ("count", "low", "within"),
    [(1000, 0, False), (1000, 1, True), (1000, 20, True), (1000, 21, False), (9, 0, True)],
)
def test_the_proportion_has_nists_limits_on_both_sides(count, low, within):
    """Section 4.2.1 gives 0.99 ± 0.0094392 for 1,000 sequences."""
    outcome = tallied([[0.001]] * low + [[0.5]] * (count - low))
    assert outcome.proportion_passes == (within,)
    assert (outcome.uniformity == (None,)) is (count < 10)
