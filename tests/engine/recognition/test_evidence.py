"""What a list says about its u, and the small steps of each method, one by one."""

import math
import operator

import numpy as np
import pytest

import randgui
from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.scale import Grid, RealScale, WholeScale
from randgui.engine.recognition import any_lcg, historic, lagged
from randgui.engine.recognition.evidence import Evidence, readings
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.recognition.search import recognise
from randgui.engine.theory.recurrence import Recurrence
from tests.engine.recognition.test_margins import U, evidence_of
from tests.engine.recognition.test_recognition import lagged as lagged_numbers
from tests.engine.recognition.test_recognition import lcg


def ranges(values, scale=None):
    return [(one.low, one.span, one.signed) for one in readings(np.array(values), scale)]


def test_the_ranges_that_whole_numbers_may_have():
    assert ranges([0, 0, 0]) == [(0, 2, False)]
    assert ranges([-8, 7]) == [(0, 16, True)]
    assert ranges([-9, 7]) == ranges([-1, 8]) == [(0, 32, True)]
    assert [span for _, span, _ in ranges([2**13] * 24)] == [2**14, 2**15]
    assert [span for _, span, _ in ranges([2**13] * 25)] == [2**14]
    assert [span for _, span, _ in ranges([2**29] * 12)] == [2**30, 2**31, 2**32]
    assert ranges([7] * 9, WholeScale(0, 7)) == [(0, 8, False)]
    assert ranges([50] * 9, WholeScale(10, 50, 10)) == [(0, 64, False), (10, 50, False)]
    assert ranges([2.0**53] * 9) == [(0, 2**54, False)]


def test_the_ranges_that_decimals_may_have():
    scale = RealScale(-1, 3, Grid(100, ""))
    assert ranges([0.0, 0.5, 1.0], scale) == [(0, 1, False)]
    assert ranges([-0.5, 0.5], scale) == ranges([0.5, 1.5], scale) == [(-1, 4, False)]
    assert ranges([0.5, 1.5]) == []


def test_the_bounds_on_each_u():
    dice = Evidence(np.array([1, 6]), 1, 6, None)
    assert np.ravel(dice.bounds).tolist() == pytest.approx([0, 5 / 6, 1 / 6, 1])
    assert Evidence(np.array([-8, 7]), 0, 16, None, signed=True).u.tolist() == [8.5 / 16, 7.5 / 16]
    assert Evidence(np.array([0]), 0, 2**53, None).width == 2**-53 + 2**-51
    rounded = Evidence(np.array([12.5]), 10, 5, Precision(1, 15, False), blur=1e-4)
    assert np.ravel(rounded.bounds).tolist() == pytest.approx([0.4899, 0.5201])
    single = Evidence(np.array([0.75]), 0, 1, Precision(15, 15, True))
    assert np.ravel(single.bounds) - 0.75 == pytest.approx([-(2**-24), 2**-24], rel=1e-6)
    for digits in (15, 16):
        cut = evidence_of([float(f"{u:.{digits}g}") for u in 0.1 + 0.9 * U[:50]])
        assert cut._last_digit == pytest.approx(10.0**-digits, rel=1e-9, abs=0)
    assert evidence_of(U[:50])._last_digit == 0


def test_the_bits_that_a_guess_explains():
    assert Evidence(np.arange(6000) % 4, 0, 4, None).bits_within(0) == 10_000
    assert Evidence(np.arange(600) % 7, 0, 128, None).bits_within(0) == 7 * 7
    assert Evidence(np.arange(8), 0, 128, None).bits_within(1 / 256) == 8 * 6


def test_leading_bits_are_certain_only_where_both_bounds_share_them():
    assert list(Evidence(np.array([0, 2, 5]), 0, 6, None).leading_bits(4)) == [
        (0, 2),
        (5, 2),
        (13, 2),
    ]
    assert list(evidence_of([0.0, 0.5, 0.71, 1.0]).leading_bits(8)) == [
        (0, 6),
        (127, 0),
        (181, 4),
        (244, 4),
    ]


def test_a_guess_is_written_as_the_file_is():
    made = np.array([0.126, 0.9])
    assert Evidence(np.array([1]), 1, 6, None).written(made).tolist() == [1, 6]
    assert Evidence(np.array([1]), 0, 16, None, signed=True).written(made).tolist() == [2, -2]
    assert Evidence(made, 1, 2, Precision(2, 15, False)).written(made).tolist() == [1.25, 2.8]
    near_one, slack = Evidence(np.array([0.999]), 0, 1, Precision(3, 15, False)), np.array([0.003])
    assert [near_one.fits(np.array([u]), slack) for u in (0.003, 0.004, 0.995)] == [1, 0, 1]


def test_a_forecast_says_how_far_it_may_be_off():
    seen = Evidence((10 * U[:30]).round(2), 0, 10, Precision(2, 15, False))

    def forecast(shift=0.0, slack=None):
        guess = Candidate(Identity(""), 0, lambda count: U[:count] + shift, slack=slack)
        return guess.foretell(seen, 2)

    assert (forecast().error, forecast().numbers) == (0, (10 * U[28:40]).round(2).tolist())
    assert forecast(0.0003).error == pytest.approx(0.015)
    assert forecast(slack=lambda count: np.arange(count) / 1e5).error == pytest.approx(0.0114)
    assert forecast(0.002) is None


def test_any_lcg_needs_five_different_states_and_none_negative():
    states = lcg(5, 3, 16, 1, 12)
    assert next(any_lcg._steps_through(states)) == Recurrence(5, 3, 16)
    assert not list(any_lcg._steps_through([state - 16 for state in states[:11]] + [states[11]]))
    assert not list(any_lcg._steps_through([1, 5, 12, 8] * 5))
    assert list(any_lcg._steps_through(lcg(3, 0, 11, 1, 20)))
    assert any_lcg._moduli([1, 2, 3, 4, 5]) == []
    assert any_lcg._step_through([3, 9, 5, 4, 1], 11) == Recurrence(3, 0, 11)
    assert any_lcg._step_through([3, 9, 5, 4, 2], 11) is None


def test_a_scaled_list_is_read_by_its_own_range():
    states = [1000 + int(u * 9000) for u in randgui.generator("randu", 12345).random(80)]
    found = recognise(np.array(states), WholeScale(1000, 9999))
    assert "RANDU" in found.identity.description


def test_lagged_rules_step_and_continue_as_a_loop_does():
    numbers, lags = [1, 2, 3, 4, 5], lagged._Lags(2, 5)
    for _ in range(9):
        numbers.append(numbers[-2] + numbers[-5])
    assert lags.draw(np.array(numbers[:7]), operator.add, 14).tolist() == numbers
    assert lags.draw(np.array(numbers), operator.add, 3).tolist() == numbers[:3]


@pytest.mark.parametrize(
    ("rule", "words"),
    [(lambda a, b: b - a, "x(n) = −x(n−24) + x(n−55)"), (operator.sub, "= x(n−24) − x(n−55)")],
)
def test_a_lagged_rule_is_spelt_with_its_signs(rule, words):
    found = recognise(np.array(lagged_numbers(rule, 24, 55, 2**30)))
    assert (words in found.identity.description, found.identity.seedable) == (True, False)


def test_lags_are_not_sought_in_numbers_that_are_coarse_short_or_unrelated():
    words = np.array(lagged_numbers(operator.add, 24, 55, 2**32))
    assert len(list(lagged.candidates(evidence_of(words[:300])))) == 2
    assert len(list(lagged.candidates(evidence_of(words >> 23)))) >= 1
    for few in (words[:299], words >> 24, U):
        assert not list(lagged.candidates(evidence_of(few)))
    close = list(lagged.candidates(evidence_of((words / 2**32).round(6))))[-1]
    assert close.slack(5)[0] == pytest.approx(1.5e-6, rel=0.02)
    assert close.slack(len(words) + 1)[-1] == pytest.approx(1.5e-6, rel=0.02)
    assert close.fitted_bits == pytest.approx(-55 * math.log2(1.5e-6))


@pytest.mark.parametrize("name", historic.HISTORIC)
def test_the_table_of_first_numbers_is_that_of_the_generators(name):
    seeds = np.array([0, 1, 77, 9999], np.uint32)
    firsts = [randgui.generator(name, int(seed)).random() for seed in seeds]
    assert historic.HISTORIC[name][1](seeds) == pytest.approx(firsts, abs=2**-26)
    rounded = randgui.generator(name, 77).random(9)
    assert not list(historic.candidates(evidence_of(rounded.round(2))))
    assert {"seed": 77} in [c.identity.facts for c in historic.candidates(evidence_of(rounded))]
