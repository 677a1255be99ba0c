"""The words and the program that each kind of fit is given."""

import numpy as np
import pytest

from randgui.engine.recognition.calls.table import CALLS
from randgui.engine.recognition.identity import Forecast
from randgui.engine.recognition.tracing.faces import Faces
from randgui.engine.recognition.tracing.figures import UNIT, Line
from randgui.engine.recognition.tracing.naming import identity_of
from randgui.engine.recognition.tracing.tracer import Tracer, _guesswork
from randgui.engine.recognition.tracing.trials import (
    Clues,
    Fit,
    LineTrial,
    WholeTrial,
    trials_for,
)
from tests.engine.recognition.test_margins import U, Z

DIE = Faces(1, 6)


def fit(language, text, figures, seed=7, **forecast):
    call = next(c for c in CALLS if c.language.name == language and text in c.text)
    return Fit((call,), seed, figures, Forecast([], **forecast))


def named(*fits, symbols=()):
    return identity_of(fits, Clues(np.zeros(30), 5, True, symbols=symbols), 1.8e9)


@pytest.mark.parametrize(
    ("one", "symbols", "call"),
    [
        (fit("Python", "randint", Faces(10, 3, 10)), (), "10 * random.randint(0, 2) + 10"),
        (fit("Python", "randint", Faces(-1, 2, 2)), (), "random.choice([-1, 1])"),
        (fit("Python", "randint", Faces(0, 2)), (), "random.randint(0, 1)"),
        (fit("Python", "randint", Faces(0, 2)), ("H", "T"), "random.choice(['H', 'T'])"),
        (fit("Java", "nextInt($n", Faces(-3, 7)), (), "nextInt(7) - 3"),
        (fit("Java", "nextInt($n", Faces(1, 2, -1)), ("H", "T"), "nextInt(2)"),
        (fit("Python", "gauss", Line(5, 2, 7)), (), "random.gauss(5, 2)"),
        (fit("Python", "random.random()", Line(5, 2.5, 7.5)), (), "random.uniform(5, 7.5)"),
        (fit("Python", "random.random()", UNIT), (), "'s random.random()"),
    ],
)
def test_the_call(one, symbols, call):
    assert named(one, symbols=symbols).call.endswith(call)


def test_symbols_are_spelt_out_where_the_call_gives_numbers():
    backwards = fit("Java", "nextInt($n", Faces(1, 2, -1))
    assert named(backwards, symbols="HT").description.endswith(", with 0 for T and 1 for H")
    assert "for" not in named(backwards, symbols="ABC").description


def test_each_language_writes_its_own_seeds():
    assert named(fit("R", "runif", UNIT, 2**32 - 5)).facts == {"seed": -5}
    assert named(fit("R", "runif", UNIT, 2**31 - 1)).facts == {"seed": 2**31 - 1}
    java = [named(fit("Java", "nextInt($n", DIE, seed)) for seed in (2**31 - 1, 2**31, 2**40)]
    assert ["L)" in one.code for one in java] == [False, True, True]
    assert ["after" in one.description for one in java] == [True, True, False]
    both = named(fit("MATLAB", "randi", DIE, 0), fit("NumPy", "np.random.rand()", UNIT, 0))
    assert "MATLAB" not in both.description
    assert named(fit("Python", "random.random()", UNIT)).source == "python:seed=7"
    assert named(fit("Python", "randint", DIE)).source is None
    assert named(fit("Python", "randint", DIE, None)).code is None


def test_other_ranges_are_mentioned_only_if_they_start_alike():
    fits = [fit("Python", "randint", Faces(1, top)) for top in range(95, 100)]
    assert named(*fits).remark.endswith("if it ended at 96 or 97 or 98.")
    assert named(fits[0], fit("Python", "randint", Faces(0, 99))).remark == ""
    assert named(fits[0], fit("Python", "randint", Faces(1, 99), seed=8)).remark == ""
    assert named(fits[0], fit("Java", "nextInt($n", Faces(1, 99))).remark == ""


def test_the_plainest_fit_wins():
    exact, close = (fit("Python", "gauss", UNIT, error=error) for error in (0, 0.1))
    whole = next(c for c in CALLS if getattr(c.method, "only", None))
    ranked = [Fit((whole,), 1, DIE, Forecast([])), fit("Python", "randint", DIE), close]
    assert sorted([ranked[2], ranked[1], ranked[0]], key=_guesswork) == ranked
    assert _guesswork(exact) == _guesswork(ranked[0])


def test_the_bits_that_a_trial_could_explain():
    dice = (6 * U[:60]).astype(int) + 1
    trials = trials_for(Clues(dice, 5, True))
    assert {type(trial) for trial in trials} == {WholeTrial}
    assert [trial.bits for trial in trials] == pytest.approx([60 * np.log2(6)] * len(trials))
    assert not trials_for(Clues(dice[:15], 3, True))
    for values, span in ((Z[:300], 2 * Z[:200].round(2).std()), (9 * U[:300], None)):
        values = values.round(2)
        trial = next(t for t in trials_for(Clues(values, 5, False)) if isinstance(t, LineTrial))
        assert trial.bits == pytest.approx(298 * np.log2(100 * (span or np.ptp(values[:200]))))
    assert Clues(np.array([0.5, 1.0] * 9), 1, False).precision.digits == 15
    assert Clues(np.array([0.5, 2.0] * 9), 1, False).precision.digits == 1


@pytest.mark.all_seeds
@pytest.mark.parametrize(("faces", "least"), [(6, 26), (2, 64)])
def test_the_fewest_throws_that_the_manual_says_can_be_traced(faces, least):
    throws = np.arange(least) % faces + 1
    assert [Tracer(throws[:n]).can_confirm(range(0)) for n in (least - 1, least)] == [False, True]
