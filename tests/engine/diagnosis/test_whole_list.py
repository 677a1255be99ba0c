"""A verdict speaks only for the numbers that were examined."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import randgui
from randgui.engine.analysis.duplicates import find_duplicate
from randgui.engine.diagnosis import examination, whole_list

COUNT, TESTED = 400_000, 2**15


@pytest.fixture
def short_tests(monkeypatch):
    """So that a list is too long for the tests without taking seconds to examine."""
    monkeypatch.setattr(examination, "DEFAULT_NUMBERS", TESTED)
    monkeypatch.setattr(examination.Examination.__init__, "__defaults__", (TESTED, None))


def sound(count=COUNT, seed=1):
    return np.random.default_rng(2**70 + seed).random(count)


def only_finding(numbers):
    result = randgui.diagnose(numbers)
    (finding,) = result["findings"]
    assert (result["verdict"], result["count"]) == ("flawed", len(numbers))
    return finding["kind"], finding["text"]


def test_eight_million_numbers_whose_second_half_is_constant():
    numbers = sound(8_000_000)
    numbers[5_000_000:] = 0.5
    kind, text = only_finding(numbers)
    assert kind == "duplicate"
    assert text.startswith("Numbers 5,000,001 to 8,000,000 are all the same.")


@pytest.mark.parametrize("levels", [None, 2, 6])
def test_a_clean_verdict_says_what_was_not_examined(short_tests, levels):
    result = randgui.diagnose(sound() if levels is None else (sound() * levels).astype(int))
    assert result["summary"] == (
        "Nothing found in 400,000 numbers. All were checked for evenness, change and repetition; "
        "the other tests examined only the first 32,768."
    )


def test_a_late_copy_and_a_late_cycle_are_placed(short_tests):
    numbers = sound()
    numbers[300_000:300_100] = numbers[50_000:50_100]
    assert "Numbers 50,001 to 50,100 come again from number 300,001." in only_finding(numbers)[1]
    numbers[350_000:] = np.resize(numbers[350_000:350_007], 50_000)
    assert "Numbers 350,001 to 400,000 repeat every 7." in only_finding(numbers)[1]


@pytest.mark.parametrize("spoil", [lambda part: part**2, np.sort])
def test_a_late_change_is_placed(short_tests, spoil):
    numbers = sound(800_000)
    numbers[200_000:208_000] = spoil(numbers[200_000:208_000])
    kind, text = only_finding(numbers)
    assert (kind, "near number 204,000." in text) == ("change", True)


def test_a_bias_too_slight_for_the_start_shows_in_the_whole(short_tests):
    dice = np.random.default_rng(2**70).choice(6, 1_200_000, p=[0.166] * 5 + [0.17]) + 1
    kind, text = only_finding(dice)
    counts = np.bincount(dice)[1:]
    assert kind == "uneven"
    assert f"about 200,000 numbers; they hold {counts.min():,} to {counts.max():,}." in text


def test_numbers_that_were_not_read_are_not_spoken_for(tmp_path):
    np.savetxt(path := tmp_path / "a.txt", sound(900))
    summary = randgui.diagnose(f"{path}:first=500")["summary"]
    assert summary.startswith("Nothing found in the first 500 numbers. The rest were not examined.")


def test_a_generator_is_named_only_for_the_numbers_that_were_compared(short_tests, monkeypatch):
    monkeypatch.setattr(examination, "MOST_NUMBERS", 50_000)
    result = randgui.diagnose(np.append(randgui.generator("pcg64").random(50_000), sound(9)))
    assert result["summary"].startswith("The first 50,000 numbers are NumPy's rng.random()")
    assert result["next"] is None


@given(st.integers(0, 400), st.integers(12, 90), st.integers(1, 400), st.sampled_from(["f8", "i4"]))
def test_any_copy_is_found_whole(first, length, gap, kind):
    numbers = np.random.default_rng(first).permutation(1000).astype(kind)
    second = first + length + gap
    numbers[second : second + length] = numbers[first : first + length]
    found = find_duplicate(numbers, 2**53)
    assert (found.first, found.second, found.length) == (first, second, length)
    counts = np.unique(numbers, return_counts=True)[1]
    chance = (counts * (counts - 1)).sum() / (1000 * 999)
    assert found.p == pytest.approx(499_500 * chance**length, rel=1e-9, abs=0)


def test_pairs_too_rare_for_a_fair_test_show_no_change():
    assert whole_list._change(randgui.generator("pcg64"), 100_000) is None


def test_the_whole_lists_bars_stand_in_the_middle_of_their_bins():
    chart = whole_list._unevenness(randgui.generator("pcg64"), 10_000).chart
    assert chart.x[[0, -1]].tolist() == [0.005, 0.995]
