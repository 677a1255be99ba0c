"""Verdicts on what a class brings, and what a clean one says could have been caught."""

import random
import re

import numpy as np
import pytest

import randgui
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY
from randgui.engine.diagnosis.power import least_shift
from tests.engine.battery.test_small_samples import sample_of
from tests.reading import lines

R = np.random.default_rng(2**70 + 22)


def of_file(tmp_path, values, options):
    (path := tmp_path / "a.txt").write_text(lines(values))
    return randgui.diagnose(f"{path}:{options}")


@pytest.mark.parametrize(
    ("values", "summary"),
    [
        (
            [1] * 30 + [0] * 30,
            "These 60 numbers are flawed. The numbers are sorted: 1 30 times, then 0 30 times. "
            "That "
            "happens when a list is sorted, or is copied from a set or a tally.",
        ),
        (
            R.permutation([1] * 47 + [0] * 2),
            "These 49 numbers are flawed: uneven values. The result is 1 in 47 of 49, where about "
            "24 would be fair.",
        ),
        (
            R.permutation([6] * 39 + [1, 2, 3, 4, 5] * 2),
            "These 49 numbers are flawed: uneven values. Each of the 6 values should come about "
            "8.2 times. The commonest is 6, with 39; the rarest is 1, with 2.",
        ),
    ],
    ids=range(3),
)
def test_plain_flaws_in_short_lists(values, summary):
    result = randgui.diagnose(values)
    assert (result["summary"], len(result["findings"])) == (summary, 1)
    assert result["findings"][0]["advice"]


def test_what_the_reader_noticed_reaches_the_summary():
    result = randgui.diagnose(R.integers(1, 6, 600))
    clue = "The value 6 never occurs, which is a flaw if they are throws of a die."
    clue += " Many functions leave out their upper limit."
    assert result["summary"].startswith(f"Nothing found in 600 numbers. {clue} A source")
    assert (result["notes"], result["summary"].count(clue)) == ([clue], 1)
    assert result["law"] == {"name": "uniform", "low": 1, "high": 5}
    slip = randgui.diagnose([*R.integers(1, 7, 300), 66])["summary"]
    assert "They seem meant to run from 1 to 6, but 1 of 301 is above 6" in slip
    counts = randgui.diagnose(R.permutation(np.repeat(range(1, 7), [25, 9, 9, 2, 2, 3])))["summary"]
    assert counts.endswith("count something, test them against the geometric distribution.")


def test_pythons_own_generator_has_a_note_and_no_flaw():
    python = random.Random(2**70)
    result = randgui.diagnose([python.random() for _ in range(50_000)])
    assert (result["verdict"], result["findings"]) == ("nothing found", [])
    (note,) = result["notes"]
    assert "19,937 before. So long a rule" in note


def test_a_short_register_is_a_finding():
    bits = R.integers(2, size=3000).tolist()
    for k in range(89, 3000):
        bits[k] = (
            bits[k - 89] ^ bits[k - 72] ^ bits[k - 55] ^ bits[k - 38] ^ bits[k - 20] ^ bits[k - 3]
        )
    result = randgui.diagnose(R.integers(2**30, size=3000) * 2 + bits)
    assert [(f["kind"], "89 before" in f["text"]) for f in result["findings"]] == [("linear", True)]


def test_sound_counts_pass_and_their_law_is_named():
    counts = R.poisson(1.2, 500)
    result = randgui.diagnose(counts)
    assert result["law"] == {"name": "poisson", "mean": pytest.approx(counts.mean()), "stated": []}
    assert result["summary"].startswith(
        f"Nothing found in 500 numbers, taken as Poisson with mean {counts.mean():.2f}. A jump of"
    )
    assert randgui.diagnose(R.standard_cauchy(300))["law"] is None


def test_box_muller_without_its_two_fails_the_stated_law(tmp_path):
    u, v = R.random((2, 1000))
    values = np.sqrt(-np.log(u)) * np.cos(2 * np.pi * v)
    assert randgui.diagnose(values)["verdict"] == "nothing found"
    result = of_file(tmp_path, values, 'law="normal:mean=0,sd=1"')
    assert result["law"] == {"name": "normal", "mean": 0, "sd": 1, "stated": ["mean", "sd"]}
    assert result["summary"] == (
        "These 1,000 numbers are flawed: not the normal distribution. Their standard deviation is "
        f"{values.std(ddof=1):.2f}, and should be 1.00 if they are normal with mean 0.00 "
        "and σ 1.00."
    )


def test_sums_of_twelve_are_not_normal():
    (finding,) = randgui.diagnose(R.random((100_000, 12)).sum(axis=1) - 6)["findings"]
    assert finding["text"].startswith("Their tails are lighter than they should be")


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        (R.random(300), "with 800 numbers or more"),
        (R.random(900), "with 1,500 numbers or more"),
        (R.random(1500), ""),
        (R.random(300).round(6), "with 2,500 numbers or more"),
        (R.random(300).round(5), "if you print six decimals or more"),
        (R.random(300).round(2), "if you print four decimals or more"),
        (R.integers(2**15, size=300), "with 1,500 numbers or more"),
        (R.integers(6, size=100), ""),
        (R.normal(size=300), ""),
        (np.random.RandomState(1).random(300), ""),
    ],
    ids=range(10),
)
def test_what_would_name_a_generator(values, wanted):
    notes = [note for note in randgui.diagnose(values)["notes"] if "generator" in note]
    assert notes == [f"No generator was recognised. That may change {wanted}."] * bool(wanted)


def loaded(count, values, share):
    return np.where(R.random(count) < share, 0, R.integers(1, values, count))


def rows_with_a_favourite(count, values, size, share):
    keys = R.random((count, values))
    keys[:, 0] = np.where(R.random(count) < share, -1, 2 if size < values else 0.5 + keys[:, 0] / 2)
    keys[:, 1] /= 2 if size == values else 1
    return keys.argsort()[:, :size]


@pytest.mark.parametrize(
    ("words", "values", "size", "count", "test"),
    [
        ("A coin that fell on one side", 2, 1, 60, "frequency"),
        ("A die that gave one face", 6, 1, 60, "frequency"),
        ("A die that gave one face", 6, 1, 1000, "frequency"),
        ("A source that gave one value", 50, 1, 300, "single-values"),
        ("A source that kept to one half of the range", 10**6, 1, 150, "kolmogorov-smirnov"),
        ("A shuffle that put some item first", 8, 8, 50, "single-values"),
        ("A ball that was drawn", 40, 6, 100, "single-values"),
        ("A ball that was drawn", 120, 20, 30, "single-values"),
    ],
)
def test_the_flaw_that_a_clean_verdict_names_is_caught(words, values, size, count, test):
    def flawed(share):
        if size > 1:
            return rows_with_a_favourite(count, values, size, share)
        if values > 100:
            return ((R.random(count) + (R.random(count) > share)) * values / 2).astype(int)
        return loaded(count, values, share)

    def caught(share):
        (check,) = (check for check in BATTERY if check.name == test)
        grids = (flawed(share).ravel() / values for _ in range(300))
        samples = (Sample(grid, values, unscaled=grid, row_length=size) for grid in grids)
        return np.mean([check.run(sample).alarming for sample in samples])

    sound = (
        R.random((count, values)).argsort()[:, :size]
        if size > 1
        else R.integers(values, size=count)
    )
    summary = randgui.diagnose(sound + 1)["summary"]
    share, fair = (
        float(x) / 100 for x in re.search(rf"{words} (.*)% of.* not (.*)%", summary).groups()
    )
    assert fair == pytest.approx(
        1 / 2 if values > 1000 else (size if size < values else 1) / values, abs=0.005
    )
    assert caught(share) > 0.92
    assert caught(fair + 0.7 * (share - fair)) < 0.85, "a much smaller flaw could have been named"


def test_the_jump_that_a_clean_verdict_names_is_caught():
    shift = least_shift(sample_of(R.normal(size=200), law="ranks"))
    (check,) = (check for check in BATTERY if check.name == "drift")

    def caught(jump):
        lists = (R.normal(size=200) + jump * (np.arange(200) >= 100) for _ in range(300))
        samples = (Sample(x.argsort().argsort() / 200, 2**53, "ranks") for x in lists)
        return np.mean([check.run(sample).alarming for sample in samples])

    assert caught(shift) > 0.92 > 0.75 > caught(0.7 * shift)


@pytest.mark.parametrize("values", [R.random(19), R.integers(2, size=12)], ids=range(2))
def test_too_few_numbers_are_said_to_be_too_few(values):
    assert randgui.diagnose(values)["summary"].endswith(
        "but a huge flaw. Collect more, and try again."
    )


def test_numbers_whose_cause_is_known_get_no_hint_on_their_generator():
    assert randgui.diagnose(np.sort(R.random(50)))["notes"] == []


def test_a_finding_says_how_sure_it_is_and_what_too_even_means():
    even = randgui.diagnose(R.permutation(np.tile([1, 2, 3, 4, 5, 6], 40)))
    (finding,) = even["findings"]
    assert (even["verdict"], finding["kind"], finding["cause"]) == ("suspect", "uneven", None)
    assert finding["text"].startswith(
        "The numbers are more regular than chance allows. Each of the 6"
    )
    assert (
        "Chance rarely does this, and more numbers would settle it. If the flaw is real, "
        "a simulation would vary" in finding["text"]
    )
    assert finding["advice"].endswith("do not even them out.")


def test_dice_in_columns_are_still_tested_as_dice():
    dice = np.random.default_rng(2**72).integers(1, 7, (40, 3))
    assert "Nothing found in 120 numbers. A die that gave" in randgui.diagnose(dice)["summary"]
