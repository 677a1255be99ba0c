"""The wording of shared figures, paces, and the list of numbers."""

import math
import threading
from dataclasses import replace

import numpy as np
import pytest

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.fit import Fit
from randgui.engine.reading.files import hold_pasted
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.runner import FULL_SPEED
from randgui.engine.support.errors import InputError
from randgui.screens.catalogue import find_screen
from randgui.screens.common import figures, numbers
from randgui.screens.common.hidden_run import HiddenRun, PendingChange
from randgui.screens.common.moment import Moment
from randgui.screens.common.numbers import Draws, Listing, number_rows
from randgui.screens.common.pace import PACES, pace_for
from randgui.screens.common.scene import Scene
from tests.moments import finished_player
from tests.toy import TOY, ToySettings

MINSTD = parse_source("park-miller")


@pytest.mark.parametrize(
    ("figure", "how", "observed", "expected"),
    [
        (Compared(0.33871, 1 / 3, 0.02), (), "0.34", "0.333 ± 0.02"),
        (Compared(0.33871, 0.25, 0.004), (100, "%"), "33.9%", "25 ± 0.4%"),
        (Compared(0.33871, 1 / 3, 0.00002), (), "0.33871", "0.33333 ± 0.00002"),
        (Compared(math.nan, 2.5, 0), (), "–", "2.5"),
    ],
)
def test_a_figure_has_the_digits_that_its_spread_supports(figure, how, observed, expected):
    assert (figures.observed(figure, *how), figures.expected(figure, *how)) == (observed, expected)


@pytest.mark.parametrize(
    ("fit", "cell", "theory", "words"),
    [
        (Fit(), "too few yet", "", "cannot be tested"),
        (Fit(52, 50, 0.4, 0.6), "52: pass", "50 ± 10", "passes the test for the flat distribution"),
        (Fit(math.inf, 8, 0.0, 1.0), "∞: fail", "8 ± 4", "does not follow the flat distribution"),
        (
            Fit(1, 50, 1.0, 1e-30),
            "1: too good",
            "50 ± 10",
            "fits the flat distribution more closely",
        ),
    ],
)
def test_a_fit_is_put_into_words(fit, cell, theory, words):
    assert (figures.fit_cell(fit).text, figures.expected_fit(fit)) == (cell, theory)
    assert figures.fit_words(fit, "flat").startswith(words)


def test_paces_rise_in_small_steps_and_any_run_takes_a_few_seconds():
    ratios = np.divide(PACES[1:-1], PACES[:-2])
    assert (ratios.min(), ratios.max()) == (2, 2.5)
    assert PACES[0] < 1
    assert 10**6 <= PACES[-2] < 10**7
    assert all(1.5 < total / pace_for(total) <= 4 for total in range(1, 10**7, 9973))
    assert pace_for(None) == pace_for(10**9) == FULL_SPEED


@pytest.mark.parametrize("count", [0, 5, 11_000, 11_001, 50_000])
def test_a_listing_has_the_first_numbers_and_the_latest(count):
    listing = Listing.of(Draws([MINSTD], count, latest=3000), 0)
    rows = [listing.row(k) for k in range(len(listing))]
    places = [row[0] for row in rows]
    whole = list(map(str, range(1, count + 1)))
    assert places == (whole if count <= 11_000 else [*whole[:10_000], "⋮", *whole[-1000:]])
    assert listing.marked == min(count, 1000)
    assert set(map(len, rows)) <= {len(listing.headings)}
    for k, x, u in rows[:2] + rows[-2:]:
        assert (int(x), float(u)) == (pow(16807, int(k), 2**31 - 1), int(x) / (2**31 - 1))


def test_a_listing_shows_a_users_numbers_as_given_and_a_runs_own_choice():
    dice = hold_pasted("6 1 3 2 5 4 " * 5)
    listing = Listing.of(Draws([MINSTD, dice], 99), 1)
    assert (listing.headings[1], len(listing), listing.marked) == ("as given", 30, 1)
    assert [float(listing.row(k)[1]) for k in range(3)] == [6, 1, 3]
    chosen = Listing.of(Draws([parse_source("randu")], 0, given=[np.array([0.5, 0.25])]), 0)
    assert [chosen.row(k) for k in range(len(chosen))] == [
        ("1", str(2**30), "0.5"),
        ("2", str(2**29), "0.25"),
    ]


def test_exported_numbers_run_on_across_blocks_up_to_a_limit(monkeypatch):
    monkeypatch.setattr(numbers, "_BLOCK", 4)
    monkeypatch.setattr(numbers, "MOST_EXPORTED", 10)
    headings, *rows = number_rows(Draws([MINSTD, parse_source("toy-31")], 99))
    assert headings == ("source", "k", "integer", "u")
    assert [row[1] for row in rows] == 2 * list(range(1, 11))
    assert [row[2] for row in rows[10:]] == [pow(13, k, 31) for k in range(1, 11)]


def test_a_moment_is_the_same_only_if_all_its_parts_are():
    moment = Moment(ToySettings(), [1])
    assert moment.is_same(replace(moment))
    others = None, replace(moment, settings=ToySettings()), replace(moment, concealed=True)
    assert not any(map(moment.is_same, others))


def test_a_scene_knows_what_it_lacks(tmp_path):
    (code := tmp_path / "a.py").touch()
    gone = tmp_path / ("long" * 30) / "gone.txt"
    scene = Scene(TOY, ToySettings(source=f"{code}:f", second=str(gone)))
    assert (*scene.unapproved_functions(), *scene.missing_files()) == ("source", "second")
    with pytest.raises(InputError, match=r"its data file '.{,60}' is missing"):
        scene.check_files()
    scene.unapproved_functions()["source"].approve()
    scene = scene.changed(second=str(hold_pasted("1")))
    assert (scene.unapproved_functions(), scene.missing_files()) == ({}, {})
    assert list(scene.changed(source=f"{gone}.py:f").missing_files()) == ["source"]


def test_a_number_made_of_two_words_is_listed_with_its_own_numerator():
    moment = finished_player("cube", source="mt19937", compare=False, points=1).moment
    first = Listing.of(find_screen("cube").draws(moment), 0).row(0)
    assert first == ("1", str(int(0.8147236863931789 * 2**53)), "0.8147236863931789")


def test_closing_a_hidden_run_waits_for_its_worker():
    before, run = set(threading.enumerate()), HiddenRun(TOY)
    run.ask(PendingChange(ToySettings(), FULL_SPEED, until=0))
    (worker,) = set(threading.enumerate()) - before
    run.close()
    assert not worker.is_alive()
