"""Numbers from CPython, NumPy, the C library and plain integers, through the public function."""

import ctypes
import math
import platform
import random
import re

import numpy as np
import pytest

import randgui
from randgui.cli import main
from randgui.engine.recognition import search
from randgui.engine.recognition.historic import HISTORIC
from randgui.engine.recognition.known_lcgs import KNOWN, identify
from randgui.engine.recognition.search import recognise
from randgui.engine.theory.recurrence import Recurrence

LARGE = 2**70 + 5
glibc_only = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs glibc")


def lcg(a, c, m, x, count):
    return [x := (a * x + c) % m for _ in range(count)]


def rounded(numbers, decimals):
    return [round(float(number), decimals) for number in numbers]


def foretold(numbers, within=0):
    """The identity of all but the last ten, which must be what it predicts."""
    result = randgui.diagnose(numbers[:-10])
    assert result["next"] is not None
    worst = max(abs(a - b) for a, b in zip(result["next"], numbers[-10:], strict=True))
    assert worst <= min(within, result["identity"]["error"])
    assert result["identity"]["exact"] is (within == 0)
    return result["identity"]


def test_any_lcg_from_thirty_integers():
    chance = random.Random(1)
    for bits in (*range(16, 65, 4), 64):
        for m in (2**bits, chance.randrange(2 ** (bits - 1), 2**bits)):
            numbers = lcg(chance.randrange(m) | 1, chance.randrange(m), m, chance.randrange(m), 40)
            found = recognise(np.array(numbers[:30], dtype=np.uint64))
            assert found.following == numbers[30:]


@pytest.mark.parametrize(
    ("m", "divisor"),
    [(4294967291,) * 2, (2**32,) * 2, (2**24,) * 2, (10**6,) * 2, (1664501, 1664500)],
)
def test_any_lcg_from_thirty_doubles(m, divisor):
    identity = foretold([x / divisor for x in lcg(1229, 351751, m, 99, 40)])
    assert [identity[key] for key in ("a", "c", "m", "seed")] == [1229, 351751, m, 99]


@pytest.mark.parametrize(
    ("name", "a", "c", "m"),
    [
        ("Park–Miller", 16807, 0, 2**31 - 1),
        ("Numerical Recipes", 1664525, 1013904223, 2**32),
        ("Numerical Recipes", 9301, 49297, 233280),
        ("Borland", 22695477, 1, 2**32),
        ("VBA", 1140671485, 12820163, 2**24),
        ("MMIX", 6364136223846793005, 1442695040888963407, 2**64),
    ],
)
def test_a_known_lcg_from_four_decimals(name, a, c, m):
    numbers = rounded([x / m for x in lcg(a, c, m, 7, 1040)[1000:]], 4)
    assert name in foretold(numbers)["description"]


def test_leading_bits_of_microsoft_and_java():
    shown = [x >> 16 & 32767 for x in lcg(214013, 2531011, 2**32, 987654329, 40)]
    assert foretold(shown)["description"] == "C's rand() on Windows, after srand(987654329)"
    assert "on Windows" in foretold(rounded([x / 32767 for x in shown], 4))["description"]
    states = lcg(0x5DEECE66D, 11, 2**48, 5 ^ 0x5DEECE66D, 80)
    identity = foretold([(x >> 16) - (x >> 47 << 32) for x in states[:40]])
    assert (identity["description"], identity["seed"]) == (
        "Java's r.nextInt() after r = new Random(5)",
        5,
    )
    assert foretold(rounded([x / 2**48 for x in states[::2]], 4))["source"] == "java:seed=5"


@glibc_only
@pytest.mark.all_seeds
def test_the_c_library():
    c = ctypes.CDLL("libc.so.6")
    c.drand48.restype = ctypes.c_double
    c.srand48(987654329)
    identity = foretold(rounded([c.drand48() for _ in range(40)], 4))
    assert ("drand48" in identity["description"], identity["seed"]) == (True, 987654329)
    c.srand(987654329)
    numbers = [c.rand() for _ in range(1510)]
    assert "x(n−3) + x(n−31)" in foretold(numbers)["description"]
    foretold(rounded([x / (2**31 - 1) for x in numbers], 6), within=4e-6)
    c.srand(12345)  # whose first eight all fall in the lower half
    assert foretold([c.rand() for _ in range(18)])["source"] == "glibc:seed=12345"
    c.srand(777)
    assert foretold(rounded([c.rand() / 2**31 for _ in range(18)], 4))["source"] == "glibc:seed=777"


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (lambda a, b: a ^ b, "x(n−418) xor x(n−1024)"),
        (lambda a, b: (a - b) % 2**32, "x(n−418) − x(n−1024)"),
    ],
)
def test_long_lags(rule, words):
    numbers = np.random.default_rng(LARGE).integers(2**32, size=1024).tolist()
    for _ in range(1510):
        numbers.append(rule(numbers[-418], numbers[-1024]))
    assert words in foretold(numbers[1024:])["description"]


def test_an_xor_from_decimals_is_foretold_to_its_last_place():
    for seed in range(8):
        numbers = np.random.default_rng(seed).integers(2**32, size=250).tolist()
        for _ in range(1510):
            numbers.append(numbers[-103] ^ numbers[-250])
        foretold(rounded([x / 2**32 for x in numbers[250:]], 6), within=9e-6)


@pytest.mark.parametrize(
    ("count", "draw"),
    [
        (700, lambda python: python.random()),
        (700, lambda python: python.getrandbits(32)),
        (700, lambda python: python.getrandbits(32) / 2**32),  # as R does
        (700, lambda python: python.getrandbits(64) / 2**64),  # as C++ does
        (2500, lambda python: round(python.random(), 6)),
    ],
)
def test_the_twister_anywhere(count, draw):
    python = random.Random(LARGE)
    python.getrandbits(32 * 777)
    assert "Twister" in foretold([draw(python) for _ in range(count + 10)])["description"]


def test_fifteen_digits_as_spreadsheets_write_them():
    python = random.Random(LARGE)
    foretold([float(f"{python.random():.15g}") for _ in range(810)])
    foretold([float(f"{x / 1664501:.15g}") for x in lcg(1229, 351750, 1664501, 1, 40)])


def test_numpys_twister_anywhere():
    numbers = np.random.RandomState(987654329).random(1000)[290:].tolist()
    assert "NumPy" in foretold(numbers)["description"]


@pytest.mark.all_seeds
@pytest.mark.parametrize(
    ("source", "draw"),
    [
        ("python:seed=42", random.Random(42).random),
        ("python:seed=123456789", random.Random(123456789).random),
        ("mt19937:seed=99999", np.random.RandomState(99999).random),
        ("pcg64:seed=9999", np.random.default_rng(9999).random),
        *(
            (s, randgui.generator(s).random)
            for s in ("r:seed=7", "marsaglia:seed=0", "glibc:seed=3")
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_chosen_seed_from_eight_numbers(source, draw):
    assert foretold(rounded([draw() for _ in range(18)], 4))["source"] == source


@pytest.mark.parametrize("name", HISTORIC)
def test_the_tables_of_first_numbers(name):
    seeds = [0, 1, 4321, 9999]
    expected = [randgui.generator(name, seed=seed).random() for seed in seeds]
    assert HISTORIC[name][1](np.array(seeds, np.uint32)) == pytest.approx(expected, abs=2**-26)


@pytest.mark.parametrize("count", [8, 30, 700, 3000])
def test_sound_numbers_are_never_recognised(count):
    u = np.random.default_rng(LARGE + count).random(count)
    for numbers in (u, u.round(4), (u * 2**32).astype(int), (u * 6).astype(int) + 1):
        assert recognise(numbers) is None


def test_numbers_that_are_all_nearly_zero_are_no_evidence():
    assert randgui.diagnose(np.random.default_rng(LARGE).random(2000) * 1e-30)["identity"] is None


@pytest.mark.parametrize("place", [2, 3000, -1])
def test_one_wrong_number_anywhere_prevents_a_claim(place):
    numbers = np.array(lcg(16807, 0, 2**31 - 1, 1, 5000))
    numbers[place] += 1
    assert recognise(numbers) is None


@pytest.mark.parametrize(
    ("seed", "first", "second", "thousandth"),
    [  # from R 4.2.2
        (1, 0.26550866314209998, 0.37212389963679016, 0.2655367199331522),
        (42, 0.91480604349635541, 0.93707541329786181, 0.0074175230693072081),
        (-7, 0.32649485557340086, 0.53986111702397466, 0.78889958187937737),
    ],
)
def test_r(seed, first, second, thousandth):
    assert randgui.generator("r", seed=seed).random(1000)[[0, 1, -1]].tolist() == [
        first,
        second,
        thousandth,
    ]


def lagged(rule, short, long, modulus, count=1510):
    chance = random.Random(LARGE)
    numbers = [chance.randrange(modulus) for _ in range(long)]
    for _ in range(count):
        numbers.append(rule(numbers[-short], numbers[-long]) % modulus)
    return numbers[long:]


@pytest.mark.parametrize("modulus", [2**31 - 1, 10**9, 2**32, 2**64, 2**64 - 59])
@pytest.mark.parametrize("rule", [lambda a, b: b - a, lambda a, b: a + b])
def test_a_lagged_sum_is_exact_whatever_its_modulus(modulus, rule):
    foretold(lagged(rule, 24, 55, modulus))


def test_dot_nets_lags_are_named_and_signed_words_stay_signed():
    assert ".NET" in foretold(lagged(lambda a, b: b - a, 34, 55, 2**31 - 1))["description"]
    foretold([x - (x >> 31 << 32) for x in lagged(lambda a, b: a + b, 24, 55, 2**32)])


@pytest.mark.parametrize("spoilt", [4, 32, 45])
def test_a_fit_that_is_only_close_says_so(spoilt, tmp_path, capsys):
    chance = random.Random(1)
    words = [x ^ chance.getrandbits(spoilt) for x in lagged(lambda a, b: a + b, 24, 55, 2**64)]
    doubt = max(2**spoilt, 2**13)  # the fit is made in doubles
    assert foretold(words, within=3 * doubt)["error"] < 5 * doubt
    (path := tmp_path / "words.txt").write_text("\n".join(map(str, words)))
    assert main(["diagnose", str(path)]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("These numbers closely follow an additive generator")
    assert "Next, each to within " in printed
    assert not re.search(r"\d{17}", printed)


@pytest.mark.parametrize(
    "write",
    [
        lambda u: math.floor(u * 10**4) / 10**4,
        lambda u: float(f"{u:.5g}"),
        lambda u: float(f"{u:.15f}"),
        lambda u: float(str(np.float32(u))),
        lambda u: float(f"{np.float32(u):.8e}"),
    ],
)
def test_predictions_are_written_as_the_file_is(write):
    foretold([write(x / (2**31 - 1)) for x in lcg(48271, 0, 2**31 - 1, 987654329, 70)])


def test_a_product_that_differs_in_its_last_bit_is_not_called_exact():
    foretold([x * (1 / 233280) for x in lcg(9301, 49297, 233280, 5, 70)], within=3e-16)


@pytest.mark.parametrize("place", range(1, 6))
@pytest.mark.parametrize("rule", [lambda a, b: a ^ b, lambda a, b: a + b])
def test_the_numbers_that_are_held_back_have_no_part_in_their_prediction(rule, place):
    numbers = np.round(np.array(lagged(rule, 3, 31, 2**32)) / 2**32, 6)
    before = recognise(numbers)
    numbers[-place] = round(numbers[-place] + 1e-6, 6)
    after = recognise(numbers)
    assert (after.predicted, after.held) == (before.predicted, numbers[-5:].tolist())
    numbers[-place] = round((numbers[-place] + 0.3) % 1, 6)
    assert recognise(numbers) is None


def test_no_method_sees_the_numbers_that_are_held_back(monkeypatch):
    seen = []
    monkeypatch.setattr(search, "_candidates", lambda evidence, _: seen.append(len(evidence)) or ())
    recognise(np.linspace(0, 1, 100))
    recognise(np.linspace(0, 1, 12))
    assert seen == [95, 9]


def test_gfortrans_22_bits_are_not_taken_for_24():
    """Its RAND cuts Park and Miller's numbers to 22 bits, and prints nine digits."""
    cut = [(x - 1 >> 9) / 2**22 for x in lcg(16807, 0, 2**31 - 1, 42, 3000)]
    findings = randgui.diagnose([float(f"{u:.8e}") for u in cut])["findings"]
    assert [finding["kind"] for finding in findings] == ["planes"]


# As their makers, or Knuth, L'Ecuyer, Fishman and Numerical Recipes, give them: a, c and m.
PUBLISHED = {
    "Microsoft's rand()": [(214013, 2531011, 2**31)],
    "drand48 or java.util.Random": [(25214903917, 11, 2**48)],
    "java.util.Random's nextFloat": [(25214903917, 11, 2**48)],
    "the C standard's sample rand()": [(0x41C64E6D, 12345, 2**31)],
    "Borland's rand()": [(0x015A4E35, 1, 2**31)],
    "Borland's generator": [(0x015A4E35, 1, 2**32)],
    "Grogono's Pascal generator": [(25173, 13849, 65536)],
    "Kobayashi's generator": [(314159269, 453806245, 2**31)],
    "a small generator from Numerical Recipes": [
        (106, 1283, 6075),
        (8121, 28411, 134456),
        (9301, 49297, 233280),
        (1366, 150889, 714025),
        (4096, 150889, 714025),
    ],
    "a generator of L'Ecuyer": [
        (39373, 0, 2**31 - 1),
        (40014, 0, 2**31 - 85),
        (40692, 0, 2**31 - 249),
    ],
    "Numerical Recipes' quick generator": [(0x19660D, 0x3C6EF35F, 2**32)],
    "VBA's Rnd": [(0xFD43FD, 0xC39EC3, 2**24)],
    "Delphi's Random": [(0x08088405, 1, 2**32)],
    "the VAX generator": [(69069, 1, 2**32)],
    "Knuth's MMIX generator": [(0x5851F42D4C957F2D, 0x14057B7EF767814F, 2**64)],
    "the NAG generator": [(302875106592253, 0, 2**59)],
    "Cray's RANF": [(0x2875A2E7B175, 0, 2**48)],
    "SAS's RANUNI": [(397204094, 0, 2**31 - 1)],
    "Park and Miller's third multiplier": [(69621, 0, 2**31 - 1)],
    "a multiplier of Fishman and Moore": [(742938285, 0, 2**31 - 1), (950706376, 0, 2**31 - 1)],
}
SHOWN_BITS = {"Microsoft's rand()": 15, "the C standard's sample rand()": 15}
SHOWN_BITS |= {"Borland's rand()": 15, "java.util.Random's nextFloat": 24}


@pytest.mark.parametrize("title", PUBLISHED)
def test_every_known_lcg_is_named_from_its_published_constants(title):
    for a, c, m in PUBLISHED[title]:
        states = lcg(a, c, m, 12345, 60)
        if bits := SHOWN_BITS.get(title):
            numbers = [(x << bits) // m / 2**bits for x in states]
        else:
            numbers = rounded([x / m for x in states], 5)
        assert recognise(np.array(numbers)).identity.description.startswith(title)


def test_no_known_lcg_lacks_its_published_constants():
    listed = [known.title for known in KNOWN if known.name in ("", "msvc")]
    assert sorted(listed) == sorted(title for title in PUBLISHED for _ in PUBLISHED[title])


@pytest.mark.parametrize(
    ("constants", "seed"),
    [((16807, 0, 2**31 - 1), 42), ((1229, 351750, 1664501), 2024), ((106, 1283, 6075), 3)],
)
def test_an_lcg_that_prints_its_seed_first_is_given_that_seed(constants, seed):
    numbers = [seed, *lcg(*constants, seed, 39)]
    identity = foretold(numbers)
    assert identity["description"].endswith(f"with seed {seed}, which is the first number")
    assert identity["seed"] == seed
    assert randgui.generator(identity["source"]).integers(40).tolist() == numbers


def test_a_small_first_number_is_not_taken_for_a_likelier_seed():
    assert foretold(lcg(16807, 0, 2**31 - 1, 1, 40))["seed"] == 1
    assert foretold(lcg(11, 3, 1009, 100, 40))["seed"] == 100  # its first number is 94
    assert foretold(lcg(1229, 5, 2**17, 123456, 40))["seed"] == 123456  # and this one's is 77,125


def test_only_drand48_shifts_a_seed_that_ends_like_its_own():
    step, seed = Recurrence(69069, 1, 2**32), 5 * 2**16 + 0x330E
    assert identify(step, step(seed)).facts["seed"] == seed
