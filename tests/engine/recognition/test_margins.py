"""How much each method counts as fitted, and the edges at which it gives up."""

import math
import random

import numpy as np
import pytest

import randgui
from randgui.engine.reading.scale.precision import Precision
from randgui.engine.recognition import any_lcg, historic, known_lcgs, lagged, twister
from randgui.engine.recognition.calls.reals import WORD, over
from randgui.engine.recognition.evidence import Evidence, readings
from randgui.engine.recognition.identity import Candidate, Identity, held_back
from randgui.engine.recognition.search import recognise
from randgui.engine.recognition.seeds import FAVOURITES, as_a_time, is_likely_seed, usual_seeds
from randgui.engine.recognition.tracing import java, sieve, v8
from randgui.engine.recognition.tracing.faces import Faces, _plainness, likely_faces
from randgui.engine.recognition.tracing.figures import Line, fitted_line
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.engine.recognition.tracing.trials import Clues, LineTrial, UnitTrial, trials_for
from tests.engine.recognition.test_recognition import lagged as lagged_numbers
from tests.engine.recognition.test_recognition import lcg

R = np.random.Generator(np.random.Philox(3))
U, Z = R.random(1000), R.normal(size=1000)


def evidence_of(numbers):
    return readings(np.array(numbers), None)[0]


def test_the_bits_that_each_method_fits():
    states = lcg(1229, 351750, 1664501, 1, 30)
    ratios, small = evidence_of(np.round(np.array(states) / 1664501, 4)), math.log2(1664501)
    assert next(any_lcg.candidates(evidence_of(states))).fitted_bits == 4 * small
    assert next(any_lcg.behind(evidence_of(states), ratios)).fitted_bits == 4 * small
    known = list(known_lcgs.candidates(evidence_of(randgui.generator("randu").random(30))))
    assert known[0].fitted_bits == 31 + 6
    *_, pairs = known_lcgs.candidates(evidence_of(randgui.generator("java").random(30)))
    assert pairs.fitted_bits == 48 + 6
    old = next(historic.candidates(evidence_of(randgui.generator("marsaglia").random(9))))
    assert (old.fitted_bits, old.identity.facts) == (21, {"seed": 0})
    sums = evidence_of(lagged_numbers(lambda a, b: a + b, 24, 55, 2**32))
    assert next(lagged.candidates(sums)).fitted_bits == 55 * 32
    words = evidence_of(randgui.generator("r").random(700))
    assert next(twister.candidates(words)).fitted_bits == 19937
    assert v8.FITTED_BITS == 128 + 6 + 1


@pytest.mark.parametrize(("fitted", "believed"), [(40, True), (40.5, False)])
def test_forty_bits_must_be_spare(fitted, believed):
    values = np.arange(30) * 3 % 16
    candidate = Candidate(Identity(""), fitted, lambda count: values[:count])
    forecast = candidate.foretell(Evidence(values[:20], 0, 16, None), 2)
    assert (forecast.numbers if forecast else None) == (values[18:].tolist() if believed else None)


def test_how_many_are_held_back():
    counts = (5, 6, 8, 19, 20, 1000)
    assert [held_back(np.arange(count)) for count in counts] == [0, 1, 2, 4, 5, 5]
    assert held_back(np.ones(50)) == 0


def test_a_lagged_sum_whose_modulus_needs_more_than_a_word_is_only_close():
    words = lagged_numbers(lambda a, b: a + b, 24, 55, 2**65)
    assert recognise(np.array([word >> 1 for word in words], np.uint64)).error > 0


@pytest.mark.all_seeds
def test_the_usual_seeds():
    tried = np.concatenate(usual_seeds(now := 1_800_000_000.5)).tolist()
    assert sorted(tried) == sorted(
        {*range(10**5), *FAVOURITES, *range(int(now) - 172_799, int(now) + 1)}
    )
    assert {123456, 1234567890, 10**5, 10**9, 314159, 314159265, 0xDEADBEEF} <= set(FAVOURITES)
    assert {111111, 999999, 654321, 987654321, 271828, 8675309, 19650218, 0xC0FFEE} <= set(tried)
    assert len(FAVOURITES) == 23
    assert [is_likely_seed(seed) for seed in (-1, 0, 99_999, 100_001)] == [0, 1, 1, 0]
    seeds = (1_499_999_999, 1_500_000_000, int(now), int(now) + 1)
    assert [bool(as_a_time(seed, now)) for seed in seeds] == [0, 1, 1, 0]


def test_plain_ends():
    ends = {0: 1, 1: 2, -100: 2, 1024: 12, 50: 6, 347: 348}
    assert {end: round(1 / _plainness(end)) for end in ends} == ends


def test_the_ends_that_are_tried():
    values = np.array([343, 467, 400, 401, 402, 403])
    faces = likely_faces(values)
    assert len(faces) == 24
    assert {Faces(343, 125), Faces(342, 126), Faces(343, 126), Faces(342, 127)} <= set(faces)
    assert faces[0] == Faces(300, 200)
    assert Faces(0, 512) in likely_faces(np.array([9, 500, 3, 200, 301, 77]))
    assert likely_faces(np.array([10, 30, 20] * 30)) == [Faces(10, 3, 10)]
    assert likely_faces(np.array([-1, 1] * 30)) == [Faces(-1, 2, 2), Faces(1, 2, -2)]
    assert likely_faces(np.array([0, 2**53 + 1, 5])) == []
    assert Faces(1, 2, -2).places(np.array([1.0, -1.0])).tolist() == [0, 1]


def line_of(low, span, write, made=Z[:100]):
    values = np.array([write(x) for x in (low + span * made).tolist()], float)
    return fitted_line(made, values, Precision.of(values), by_ends=False)


def test_the_roundest_figures_that_give_the_very_digits():
    assert line_of(100, 15, round) == Line(100, 15, 115)
    assert line_of(100, 15, math.floor) == Line(100, 15, 115)
    assert line_of(100.2, 15, round).low == pytest.approx(100.2), "100 is near, but gives others"
    assert line_of(100.2, 15, round).typed is False
    assert line_of(1e9, 0.25, float).span == 0.25
    assert line_of(0, -1, float) is None
    assert fitted_line(Z[:30], Z[1:31], Precision.of(Z), by_ends=False) is None


def test_the_allowance_for_arithmetic_grows_with_the_mean():
    blur = Line(-300, 0.5, 0).evidence(Z, Precision.of(Z), 2).blur
    assert blur == 601 * 2**-48


def kinds_of_trial(values, **options):
    trials = trials_for(Clues(np.array(values), 5, **{"whole": False, **options}))
    names = {UnitTrial: "unit", LineTrial: "line"}
    return {(names.get(type(t), "whole"), type(t.calls[0].method).__name__) for t in trials}


def test_only_plausible_calls_are_tried():
    unit, line, normal = ("unit", "Uniform"), ("line", "Uniform"), ("line", "Normal")
    assert kinds_of_trial(U) == {unit}
    assert kinds_of_trial(U[:30]) == {unit, normal}
    assert kinds_of_trial(0.1 + 0.7 * U[:30]) == {unit, line, normal}
    assert kinds_of_trial(0.5 * U) == kinds_of_trial(U - 1) == kinds_of_trial(U + 1) == {line}
    assert kinds_of_trial(Z) == {normal}
    few = (3 * Z[:60]).round()
    assert kinds_of_trial(few, whole=True) == {("whole", "Whole")}
    assert kinds_of_trial(few, whole=True, uniform=False) == {("whole", "Whole"), normal}
    assert kinds_of_trial(np.append(np.ones(300), U)) == set()


def test_a_long_search_leaves_out_unlikely_ranges():
    tracer = Tracer((6 * U[:60]).astype(int))
    near, far = (sum(map(len, tracer.trials(more).values())) for more in (2**17, 2**17 + 1))
    assert near == 3 * far


def test_the_sieves_keep_just_the_columns_that_fit():
    attempts = np.array([[3, 7, 3, 3, 6], [1, 3, 6, 2, 7], [0, 1, 1, 0, 6]], np.uint32)
    windows = sieve.Windows.at(np.array([3, 1, 0]))
    assert sieve.by_attempts(attempts, 6, windows).tolist() == [0, 1, 2, 4]
    around = sieve.Windows.around(over(100), np.array([0, 0.5]), np.array([0.2, 0.6]))
    assert (around.lows.tolist(), around.widths.tolist()) == ([0, 47], [22, 15])
    assert sieve.Windows.around(WORD, np.ones(1), np.ones(1)).widths.tolist() == [513]
    values, nan = np.array([1.0, 5, 2, 3]), np.nan
    columns = [[0, 4, 1, 2, 9], [0, 4, 1.09, 2, 9], [0, 4, 1, 2.11, 9], [0, -4, -1, -2, 9]]
    columns += [[0, nan, 8, 2, 4], [0, nan, 8, 2, 5], [0, nan, nan, 8, 2]]
    assert sieve.in_line(np.array(columns).T, values, 0.1).tolist() == [0, 1, 4, 6]


@pytest.mark.parametrize("n", [7, 8])
def test_javas_remainders_need_an_even_bound_that_is_no_power_of_two(n, monkeypatch):
    monkeypatch.setattr(java, "_low_states", pytest.fail)
    assert not list(java.seeds_behind_remainders(np.arange(100) % n, n))


def test_javas_dice_are_solved_from_sixty_in_nearly_every_state():
    solved = 0
    for seed in map(random.Random(1).getrandbits, [48] * 10):
        dice = [(x >> 17) % 6 for x in lcg(0x5DEECE66D, 11, 2**48, seed ^ 0x5DEECE66D, 60)]
        solved += seed in java.seeds_behind_remainders(np.array(dice), 6)
    assert solved >= 9
