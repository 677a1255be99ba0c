"""How the tests' results become findings, on made-up results."""

import numpy as np
import pytest
from scipy import stats

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Outcome, Subject
from randgui.engine.diagnosis import columns, findings, notes, power
from randgui.engine.diagnosis.causes import reseeding
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.findings import Finding, explained, findings_from
from randgui.engine.sources.contract import Columns
from randgui.engine.theory.planes import lattice_planes
from randgui.engine.theory.recurrence import Recurrence
from tests.engine.battery.test_small_samples import sample_of

U = np.random.default_rng(2**70 + 1).random(6000)
FAIL, SUSPECT, TOO_GOOD = Outcome(1e-12, ""), Outcome(1e-6, ""), Outcome(1.0, "", p_too_good=1e-12)
RANDU = lattice_planes(Recurrence(65539, 0, 2**31), 1)


def planes(*normal):
    return Outcome(1e-20, "", subject=Subject("triples", planes=7, normal=normal))


def grouped(lattice=None, integral=True, **outcomes):
    outcomes = {name.replace("_", "-"): outcome for name, outcome in outcomes.items()}
    return findings_from(outcomes, None, lattice, Sample(U, 2**53, integral=integral))


@pytest.mark.parametrize(
    ("results", "kinds"),
    [
        ({"cycle": FAIL, "frequency": TOO_GOOD, "stretches": FAIL}, ["cycle"]),
        ({"cycle": SUSPECT, "stretches": FAIL}, ["duplicate", "cycle"]),
        ({"cycle": SUSPECT, "stretches": SUSPECT}, ["cycle"]),
        ({"autocorrelation": FAIL, "planes": planes(1, -1), "long_lags": FAIL}, ["correlation"]),
        ({"autocorrelation": SUSPECT, "long_lags": FAIL}, ["lags"]),
        ({"autocorrelation": FAIL, "planes": planes(2, -1)}, ["planes"]),
        ({"planes": planes(2, -1), "single_bits": FAIL}, ["planes", "bits"]),
        ({"planes": planes(2, -1), "single_bits": FAIL, "integral": False}, ["planes"]),
        ({"lattice": RANDU, "single_bits": FAIL, "integral": False}, ["planes"]),
        ({"single_bits": FAIL, "integral": False}, ["bits"]),
        ({"gaps": TOO_GOOD, "single_bits": SUSPECT, "long_lags": SUSPECT}, ["correlation", "lags"]),
        ({"kolmogorov_smirnov": TOO_GOOD, "runs": FAIL}, ["correlation", "uneven"]),
        ({"frequency": TOO_GOOD, "runs": FAIL}, ["uneven", "correlation"]),
        ({"linear_complexity": Outcome(0.0, "", harmless=True)}, []),
    ],
)
def test_one_flaw_is_told_once(results, kinds):
    assert [finding.kind for finding in grouped(**results)] == kinds


def test_a_finding_takes_its_plainest_certain_test():
    (found,) = grouped(same_again=SUSPECT, runs=FAIL, gaps=FAIL)
    assert (found.test, found.charted, found.p) == ("runs", False, 1e-12)
    (found,) = grouped(repeats=TOO_GOOD)
    assert (found.too_regular, found.p, found.title) == (
        False,
        1e-12,
        "The wrong number of repeats",
    )
    assert grouped(frequency=Outcome(0.0, ""))[0].p == 0
    assert not grouped(frequency=Outcome(1.0, "", p_too_good=1e-6))[0].evened_out


def test_planes_are_counted_from_the_generator_where_it_is_known():
    def text(**results):
        (found,) = grouped(**results)
        return found.text.removeprefix("Plotted "), found.seen, found.p

    assert text(planes=planes(2, -1)) == (
        "2 at a time as points, they lie on 7 lines.",
        True,
        1e-20,
    )
    assert text(planes=planes(1, 2, 3), lattice=RANDU)[0].endswith(" 7 planes.")
    assert text(planes=planes(*RANDU.normal), lattice=RANDU)[0].endswith(" 15 planes.")
    known = "3 at a time as points, they lie on 15 planes."
    assert text(planes=planes(2, -1), lattice=RANDU) == (known, True, 0)
    assert text(lattice=RANDU) == (known, False, 0)


def test_a_cause_takes_the_place_of_what_it_explains():
    def after(cause, kind, *found):
        why = Explanation(9, cause, kind, "", "Seen.", "", "")
        return [(f.kind, f.text, f.p, f.cause) for f in explained(found, why)]

    uneven, order = (Finding(k, k, p, Subject("pairs")) for k, p in (("uneven", 1e-5), ("lags", 0)))
    cycle, stuck = (Finding("cycle", "Laps.", 1e-6, Subject("cycle", period=n)) for n in (2, 1))
    told = ("uneven", "Seen.", 1e-5, "modulo")
    assert after("modulo", "uneven", uneven, order) == [("lags", "lags", 0, None), told]
    assert after("modulo", "uneven", order) == [("lags", "lags", 0, None)]
    assert after("shuffle", "uneven", uneven, order) == [("uneven", "Seen.", 0, "shuffle")]
    assert after("follows-previous", "lags", cycle, order)[0][:3] == ("cycle", "Laps. Seen.", 0)
    assert after("shared-seed", "duplicate", cycle)[0][:2] == ("cycle", "Seen.")
    assert after("shared-seed", "duplicate", stuck)[0][0] == "duplicate"
    assert after("reseeding", "duplicate", cycle)[0][0] == "duplicate"


def test_a_missing_range_must_be_beyond_doubt_and_even_within():
    def gap(u, law="uniform", frequency=FAIL):
        found = findings.missing_range(Sample(np.floor(u * 1000) / 1000, 1000, law), frequency)
        return found and (found.text, pytest.approx(found.p, rel=1e-6, abs=0))

    half = np.append(0.25 + U[:58] / 2, [0.25, 0.7495])
    assert gap(half) == ("They cover only 25.0% to 75.0% of their range.", 60 * 0.5**59)
    assert gap(half[-30:]) is gap(half, "normal") is gap(half, frequency=Outcome(0.5, "")) is None
    assert gap(U**3 / 2) is None


def odd_column(faces, *counts):
    rows = np.column_stack([np.repeat(np.arange(faces), own) for own in counts])
    names = Columns(tuple("abcd"[: len(counts)]), lambda n: np.arange(n) % len(counts))
    return columns.unlike_column(Sample(rows.ravel() / faces, faces), names)


def test_the_column_that_is_unlike_the_others():
    fair, loaded, worse = [20] * 6, [15] * 5 + [45], [60] + [12] * 5
    found = odd_column(6, fair, loaded, worse)
    assert found.text == (
        "Column c is unlike the others: 0 comes 60 times in 120, where about 20 would be fair. "
        "Column b is uneven too."
    )
    assert found.p == pytest.approx(3 * stats.chisquare(worse).pvalue, rel=1e-6, abs=0)
    assert odd_column(6, loaded, worse) is odd_column(6, fair, [17] * 5 + [35]) is None
    assert odd_column(6, loaded, [17] * 5 + [35], [17] * 5 + [35]) is None
    assert odd_column(2, [19, 0], [10, 9]) is None
    assert odd_column(2, [30, 0], [15, 15], [15, 15]).chart.observed.tolist() == [30, 0]
    wide = odd_column(40, [6] * 40, [3] * 38 + [63] * 2)
    assert "part 20 of 20 equal parts of the range comes 126 times" in wide.text
    assert wide.chart.x.tolist() == list(range(1, 21))


def test_the_cost_of_runs_is_that_of_a_fitted_coin():
    steps = stats.bernoulli(4 / 19).logpmf([1] * 4 + [0] * 15).sum()
    assert reseeding._cost_of_runs(20, 5) == pytest.approx(np.log(20) / 2 - steps)


@pytest.mark.parametrize(
    ("lengths", "seen"),
    [
        ([30], "All 30 numbers are the same."),
        ([3, 9, 5], "Each number comes 9 times in a row."),
        ([3, 9, 8, 9, 5], "the same as the one before it 29 times in 33; chance gives about 5.5."),
        ([12, 9], "the same as the one before it 19 times in 20; chance gives about 3.3."),
    ],
)
def test_runs_in_words(lengths, seen):
    draws = Sample(np.repeat(np.arange(len(lengths)), lengths) / 6, 6).draws
    assert reseeding._runs(draws, 1.8).seen.endswith(seen)


def test_what_a_long_or_cut_list_leaves_open():
    def summary(**facts):
        return Diagnosis(100, (), None, None, complete=True, **{"tested": 100, **facts}).summary

    assert summary(tested=40).endswith(
        "evenness, change and repetition; the other tests examined only the first 40."
    )
    assert "evenness" not in summary(tested=40, ranked=True)
    assert "measurements" not in summary(ranked=True) + summary(doubtful=True)
    assert summary(cut_short=True).startswith("Nothing found in the first 100 numbers. The rest")
    assert "100 gaps" in summary(gaps=True)
    assert notes.of_a_fruitless_search(range(5, 7)).endswith("the seeds from 5 to 6.")
    assert notes.of_a_fruitless_search(range(5, 6)).endswith("the seed 5.")


def test_the_flaw_that_would_be_caught_is_named_for_its_kind():
    def words(faces):
        return power.what_would_be_caught(Sample(np.floor(U * faces) / faces, faces))

    assert [words(n).split(" %")[0][:24] for n in (6, 8, 100, 101)] == [
        "A die that gave one face",
        *["A source that gave one v"] * 2,
        "A source that kept to on",
    ]
    assert (power._up(0.121), power._up(12.01, 1)) == ("0.13", "12.1")
    normal = sample_of(stats.norm.ppf(U).round(9))
    assert power.least_shift(normal.first(25)) is None
    assert power.least_shift(normal.first(1500)) == pytest.approx(
        2 * power.least_shift(normal), rel=0.06
    )
