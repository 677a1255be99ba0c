"""From a beginner's numbers to the call and the seed, through the public function."""

import json
import os
import random
import time

import numpy as np
import pytest

import randgui
from randgui.cli import main
from randgui.engine.recognition import seeds
from randgui.engine.recognition.calls import languages
from randgui.engine.recognition.calls.table import CALLS
from randgui.engine.recognition.tracing.faces import Faces, likely_faces
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.engine.support.errors import InputError
from tests.calls import made_by

all_seeds = pytest.mark.all_seeds
NOON = 1_798_000_000  # 2026-12-23 at 04:26:40 UTC


def python(draw, count, seed=42):
    chance = random.Random(seed)
    return [draw(chance) for _ in range(count)]


def dice(seed, count=60):
    return python(lambda chance: chance.randint(1, 6), count, seed)


def traced(numbers):
    """The diagnosis of all but the last five, which must be what it predicts."""
    result = randgui.diagnose(numbers[:-5])
    assert result["next"][:5] == list(numbers[-5:])
    assert result["identity"]["exact"]
    return result


def saved(path, numbers, written=NOON):
    path.write_text("\n".join(map(str, numbers)))
    os.utime(path, (written, written))
    return path


def diagnosed(capsys, *words):
    assert main(["diagnose", *map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["sources"][0]


def test_sixty_dice_from_python(tmp_path, capsys):
    result = traced(dice(42, 65))
    assert result["summary"] == (
        "These are Python's random.randint(1, 6) after random.seed(42). "
        "No test finds a flaw, yet they can be predicted."
    )
    assert result["identity"] == {
        "description": "Python's random.randint(1, 6) after random.seed(42)",
        "source": None,
        "seed": 42,
        "exact": True,
        "error": 0,
        "call": "Python's random.randint(1, 6)",
        "code": "import random\n\nrandom.seed(42)\nfor _ in range(60):\n"
        "    print(random.randint(1, 6))\n",
    }
    assert result["notes"] == []
    assert main(["diagnose", str(saved(tmp_path / "dice.txt", dice(42)))]) == 0
    assert capsys.readouterr().out.endswith("        print(random.randint(1, 6))\n")


@pytest.mark.parametrize(
    ("draw", "count", "call"),
    [
        (lambda r: r.randrange(100), 60, "random.randint(0, 99)"),
        (lambda r: r.randint(100, 999), 60, "random.randint(100, 999)"),
        (lambda r: r.randint(-12, 28), 60, "random.randint(-12, 28)"),
        (lambda r: r.randrange(10, 101, 5), 60, "5 * random.randint(0, 18) + 10"),
        (lambda r: r.choice([-1, 1]), 80, "random.choice([-1, 1])"),
        (lambda r: r.choice([1, 0]), 80, "random.choice([1, 0])"),
        (lambda r: int(r.random() * 6) + 1, 60, "int(6 * random.random()) + 1"),
        (lambda r: round(r.random(), 1), 60, "random.random()"),
        (lambda r: r.uniform(-3.5, 7.2), 30, "random.uniform(-3.5, 7.2)"),
        (lambda r: round(r.uniform(0.25, 0.75), 4), 30, "random.uniform(0.25, 0.75)"),
        (lambda r: r.gauss(0, 1), 30, "random.gauss(0, 1)"),
        (lambda r: r.gauss(-1e6, 0.003), 30, "random.gauss(-1000000, 0.003)"),
        (lambda r: round(r.gauss(0.5, 0.1), 3), 30, "random.gauss(0.5, 0.1)"),
        (lambda r: round(r.gauss(100, 15)), 30, "random.gauss(100, 15)"),
        (lambda r: int(r.gauss(170, 10)), 30, "random.gauss(170, 10)"),
    ],
)
def test_whatever_the_range_or_the_mean_and_spread(draw, count, call):
    result = randgui.diagnose((numbers := python(draw, count + 1))[:-1])
    assert (result["identity"]["call"], result["next"][0]) == (f"Python's {call}", numbers[-1])
    assert type(result["next"][0]) is type(numbers[-1])
    assert result["identity"]["exact"]


def test_figures_that_are_not_round_give_close_predictions():
    numbers = python(lambda r: round(r.gauss(1 / 3, 2**0.5), 2), 40)
    result = randgui.diagnose(numbers[:30])
    assert result["identity"]["exact"] is False
    assert result["next"] == pytest.approx(numbers[30:], abs=result["identity"]["error"])
    assert result["identity"]["error"] < 0.03


@pytest.mark.parametrize("missing", [17, 43])
def test_a_range_that_is_one_wider_than_the_values_seen(missing):
    lists = (np.random.default_rng(seed).integers(17, 44, 60) for seed in range(2000))
    numbers = next(one for one in lists if {17, 43} - set(one) == {missing})
    assert randgui.diagnose(numbers)["identity"]["call"] == "NumPy's rng.integers(17, 44)"


def test_a_list_that_starts_monotonously_is_given_up_at_once(monkeypatch):
    monkeypatch.setattr("randgui.engine.recognition.tracing.trials.LineTrial.fit", pytest.fail)
    assert Tracer(np.repeat(np.random.default_rng(1).normal(size=20), 30)).trace() is None


def test_only_what_every_fitting_range_agrees_on_is_predicted():
    """Until a draw of 21 is met, randint(1, 20) cannot be told from randint(1, 21)."""

    def lists(seed):
        return [python(lambda r, top=top: r.randint(1, top), 70, seed) for top in (20, 21)]

    one, other = next(
        pair
        for pair in map(lists, range(2000))
        if pair[0][:63] == pair[1][:63] and pair[0][63] != pair[1][63]
    )
    result = randgui.diagnose(one[:60])
    assert result["next"] == other[60:63]
    assert result["identity"]["call"] == "Python's random.randint(1, 20)"
    assert result["notes"][0].startswith("The range is a guess: the same numbers would come if")
    assert "ended at 21" in result["notes"][0]


def test_the_likeliest_ranges():
    assert likely_faces(np.array(dice(1, 1000))) == [Faces(1, 6)]
    assert likely_faces(np.array(dice(1))) == [Faces(1, 6), Faces(0, 7), Faces(1, 7)]
    wide = likely_faces(np.array(python(lambda r: r.randint(1, 1000), 60)))
    assert {Faces(1, 1000), Faces(0, 1000), Faces(0, 1001)} <= set(wide)
    assert len(wide) <= 24
    assert Faces(-500, 401) in likely_faces(np.array(python(lambda r: r.randint(-500, -100), 60)))


def test_letters_for_coins(tmp_path):
    for sides in ("HT", "TH"):
        tosses = python(lambda r, sides=sides: r.choice(sides), 80)
        identity = randgui.diagnose(saved(tmp_path / f"{sides}.txt", tosses))["identity"]
        assert identity["call"] == f"Python's random.choice({list(sides)})"
    tosses = python(lambda r: "H" if r.random() < 0.5 else "T", 80)
    description = randgui.diagnose(saved(tmp_path / "coins.txt", tosses))["identity"]["description"]
    assert description.endswith("after random.seed(42), with 0 for H and 1 for T")


def by(language, text, seed, count=65, faces=(1, 6)):
    call = next(call for call in CALLS if call.language is language and text in call.text)
    return made_by(call, seed, count, faces)


def test_a_program_that_was_never_seeded():
    result = traced(by(languages.LINUX_C, "%", 1))
    assert result["identity"]["description"] == "C's rand() % 6 + 1 on Linux, with the default seed"
    assert "srand" not in result["identity"]["code"]
    (note,) = result["notes"]
    assert note.startswith(
        "With the default seed, the program prints the same numbers on every run"
    )
    assert note.endswith("as with srand(time(NULL)).")
    assert result["summary"].endswith("No test finds a flaw, but every run gives the same numbers.")


def test_every_language_that_gives_the_stream_is_named():
    assert traced(np.random.RandomState(7).rand(35).tolist())["identity"]["description"] == (
        "NumPy's np.random.rand() after np.random.seed(7), or MATLAB's rand after rng(7)"
    )
    assert "MATLAB" not in traced(np.random.RandomState(0).rand(35).tolist())["summary"]
    identity = traced(by(languages.ARDUINO, "random", 1))["identity"]
    assert identity["call"] == "Arduino's random(6) + 1, or C++'s g() % 6 + 1"
    assert "Serial.println(random(6) + 1);" in identity["code"]


@all_seeds
def test_matlabs_default_comes_before_numpys_seed_5489():
    identity = traced(by(languages.MATLAB, "randi", 5489))["identity"]
    assert identity["description"].startswith("MATLAB's randi([1, 6]) after rng('default'), with")
    assert identity["code"].startswith("rng('default')\nfor i = 1:60\n")
    assert identity["source"] == "mt19937:seed=5489"


def test_a_remainders_bias_keeps_its_cause():
    result = traced(by(languages.WINDOWS_C, "%", 7, 3005, (0, 20_000)))
    assert result["summary"].startswith("These are C's rand() % 20000 on Windows, after srand(7). ")
    assert [finding["cause"] for finding in result["findings"]] == ["modulo"]


@all_seeds
@pytest.mark.parametrize(
    ("seed", "found"),
    [(99_999, True), (314159, True), (NOON, True), (NOON - 172_799, True), (NOON - 172_800, False)],
)
def test_the_seeds_that_are_tried_unasked(seed, found, tmp_path):
    result = randgui.diagnose(saved(tmp_path / "dice.txt", dice(seed)))
    assert (result["identity"] or {}).get("seed") == (seed if found else None)
    when = (
        "The seed is the clock's reading on 2026-12-23 at 04:26:40 UTC, so anyone could guess it."
    )
    assert (when in result["notes"]) is (seed == NOON)


@all_seeds
def test_numbers_with_no_file_are_taken_to_be_new():
    assert traced(dice(seed := int(time.time()) - 3600, 65))["identity"]["seed"] == seed


def test_seeds_widens_the_search(tmp_path, capsys):
    path = saved(tmp_path / "dice.txt", dice(3_000_000_000))
    assert diagnosed(capsys, path)["identity"] is None
    assert diagnosed(capsys, path, "--seeds", "2999950000:3e9")["identity"]["seed"] == 3 * 10**9
    assert diagnosed(capsys, path, "--seeds", "2999999000:2999999999")["notes"] == [
        "No random function that randgui knows gives these numbers with the seeds from "
        "2,999,999,000 to 2,999,999,999."
    ]
    few = saved(tmp_path / "few.txt", dice(5, 22))
    assert "too few numbers to be sure" in diagnosed(capsys, few, "--seeds", "0:2^32")["notes"][0]
    signed = saved(tmp_path / "r.txt", by(languages.R, "sample", 2**32 - 7))
    identity = diagnosed(capsys, signed, "--seeds", "4294967000:2^32")["identity"]
    assert identity["description"].endswith("after set.seed(-7)")


@pytest.mark.parametrize("text", ["7", "9:3", "-1:5", "0:2^33", "2^32:2^32", "a:b"])
def test_a_bad_range_of_seeds(text):
    with pytest.raises(InputError):
        seeds.parse_seeds(text)


def test_small_seeds_and_recent_times_are_searched_first():
    size = seeds.STRETCH
    stretches = list(seeds.stretches_of(range(7 * size - 5), 5 * size + 10))
    assert [int(one[0]) // size for one in stretches] == [0, 5, 1, 4, 2, 3, 6]
    assert sorted(np.concatenate(stretches).tolist()) == list(range(7 * size - 5))


@all_seeds
def test_the_bits_to_spare_count_all_that_was_tried():
    """273,000 seeds and some 50 calls and ranges take 24 bits, and a die gives 2.58."""
    assert Tracer(np.array(dice(42, 24))).trace() is None
    assert Tracer(np.array(dice(42, 27))).trace().identity.facts == {"seed": 42}
    assert not Tracer(np.array(dice(42, 29))).can_confirm(seeds.ALL_SEEDS)
    assert Tracer(np.array(dice(42, 32))).can_confirm(seeds.ALL_SEEDS)


@pytest.mark.parametrize("place", [0, 30, 250, -1])
def test_one_wrong_number_anywhere_prevents_a_name(place):
    for numbers in (dice(42, 300), python(lambda r: round(r.gauss(0, 1), 2), 300)):
        numbers[place] = 2 if numbers[place] == 1 else 1
        assert Tracer(np.array(numbers)).trace() is None


@pytest.mark.parametrize("count", [6, 25, 60, 300])
def test_sound_lists_get_no_name(count):
    chance = np.random.Generator(np.random.Philox(count))
    u, z = chance.random(count), chance.normal(size=count)
    for numbers in (u.round(1), u, z.round(1), (10 * z).round(), u // 0.5, u // 0.01):
        assert Tracer(numbers).trace() is None
