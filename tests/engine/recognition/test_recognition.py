"""Numbers from CPython, NumPy, the C library and plain integers, through the public function."""

import ctypes
import platform
import random

import numpy as np
import pytest

import randgui
from randgui.engine.recognition.first_numbers import FIRST_NUMBERS
from randgui.engine.recognition.search import recognise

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
    assert max(abs(a - b) for a, b in zip(result["next"], numbers[-10:], strict=True)) <= within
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
    assert "Microsoft" in foretold(shown)["description"]
    assert "Microsoft" in foretold(rounded([x / 32767 for x in shown], 4))["description"]
    states = lcg(0x5DEECE66D, 11, 2**48, 5 ^ 0x5DEECE66D, 80)
    assert "java" in foretold([(x >> 16) - (x >> 47 << 32) for x in states[:40]])["description"]
    assert foretold(rounded([x / 2**48 for x in states[::2]], 4))["source"] == "java:seed=5"


@glibc_only
def test_the_c_library():
    c = ctypes.CDLL("libc.so.6")
    c.drand48.restype = ctypes.c_double
    c.srand48(987654329)
    assert "drand48" in foretold(rounded([c.drand48() for _ in range(40)], 4))["description"]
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
    foretold([float(f"{python.random():.15g}") for _ in range(810)], within=1e-15)
    foretold(
        [float(f"{x / 1664501:.15g}") for x in lcg(1229, 351750, 1664501, 1, 40)], within=1e-15
    )


def test_numpys_twister_anywhere():
    numbers = np.random.RandomState(987654329).random(1000)[290:].tolist()
    assert "NumPy" in foretold(numbers)["description"]


@pytest.mark.parametrize(
    ("source", "draw"),
    [
        ("python:seed=42", random.Random(42).random),
        ("python:seed=123456789", random.Random(123456789).random),
        ("mt19937:seed=99999", np.random.RandomState(99999).random),
        ("pcg64:seed=9999", np.random.default_rng(9999).random),
        *(
            (s, randgui.generator(s).random)
            for s in ("r:seed=7", "marsaglia:seed=0", "msvc:seed=3")
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_chosen_seed_from_eight_numbers(source, draw):
    assert foretold(rounded([draw() for _ in range(18)], 4))["source"] == source


@pytest.mark.parametrize("name", FIRST_NUMBERS)
def test_the_tables_of_first_numbers(name):
    seeds = [0, 1, 4321, 9999]
    expected = [randgui.generator(name, seed=seed).random() for seed in seeds]
    assert FIRST_NUMBERS[name](np.array(seeds, np.uint32)) == pytest.approx(expected, abs=2**-26)


@pytest.mark.parametrize("count", [8, 30, 700, 3000])
def test_sound_numbers_are_never_recognised(count):
    u = np.random.default_rng(LARGE + count).random(count)
    for numbers in (u, u.round(4), (u * 2**32).astype(int), (u * 6).astype(int) + 1):
        assert recognise(numbers) is None


def test_numbers_that_are_all_nearly_zero_are_no_evidence():
    assert randgui.diagnose(np.random.default_rng(1).random(2000) * 1e-30)["identity"] is None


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
