"""Our streams against numbers that other programs printed."""

import ctypes
import platform
import random

import numpy as np
import pytest

import randgui

# name, seed, who printed it, the first outputs, the 10,000th
PRINTED = [
    ("randu", 1, "GSL 2.7.1", [3.051897510886192e-05, 0.00018310965970158577], 0.7560123507864773),
    (
        "randu",
        123456789,
        "GSL 2.7.1",
        [0.7746705110184848, 0.1306216404773295],
        0.27244011545553803,
    ),
    (
        "park-miller",
        1,
        "GSL 2.7.1",
        [7.826369259425611e-06, 0.13153778814316625],
        0.4859725318318105,
    ),
    (
        "park-miller",
        123456789,
        "GSL 2.7.1",
        [0.2184182969939049, 0.9563175765594084],
        0.32215561220522765,
    ),
    ("minstd-48271", 1, "libstdc++ of g++ 12.2.0", [48271, 182605794], 399268537),
    ("minstd-48271", 123456789, "libstdc++ of g++ 12.2.0", [115541394, 283598515], 1753928844),
    ("mt19937", 0, "numpy 2.4.6", [0.5488135039273248, 0.7151893663724195], 0.8135750799512289),
    ("mt19937", 1, "numpy 2.4.6", [0.417022004702574, 0.7203244934421581], 0.7627937776432221),
    (
        "mt19937",
        123456789,
        "numpy 2.4.6",
        [0.532833024789759, 0.5341366008904166],
        0.8571033864294195,
    ),
    ("pcg64", 0, "numpy 2.4.6", [0.6369616873214543, 0.2697867137638703], 0.021936555124154045),
    ("pcg64", 1, "numpy 2.4.6", [0.5118216247002567, 0.9504636963259353], 0.4814536950051336),
    (
        "pcg64",
        123456789,
        "numpy 2.4.6",
        [0.02771273928251694, 0.9067000554840227],
        0.5389521421763875,
    ),
    ("bsd-rand", 0, "GSL 2.7.1", [5.748588591814041e-06, 0.6551540484651923], 0.4127023443579674),
    ("bsd-rand", 1, "GSL 2.7.1", [0.5138700781390071, 0.1757413032464683], 0.8894324828870595),
    (
        "bsd-rand",
        123456789,
        "GSL 2.7.1",
        [0.10793783236294985, 0.5247752792201936],
        0.5350292348302901,
    ),
    ("glibc", 0, "glibc 2.36", [1804289383, 846930886], 1908609430),
    ("glibc", 1, "glibc 2.36", [1804289383, 846930886], 1908609430),
    ("glibc", 123456789, "glibc 2.36", [1965102536, 1639725855], 1251622208),
    ("java", 0, "OpenJDK 17.0.15", [0.730967787376657, 0.24053641567148587], 0.8440817772259168),
    ("java", 1, "OpenJDK 17.0.15", [0.7308781907032909, 0.41008081149220166], 0.11120927191077379),
    (
        "java",
        123456789,
        "OpenJDK 17.0.15",
        [0.664038103272266, 0.45695178590520646],
        0.1263546727755107,
    ),
    ("python", 0, "CPython 3.11.7", [0.8444218515250481, 0.7579544029403025], 0.5882681495191968),
    ("python", 1, "CPython 3.11.7", [0.13436424411240122, 0.8474337369372327], 0.9874776281441546),
    (
        "python",
        123456789,
        "CPython 3.11.7",
        [0.6414006161858726, 0.5421892680969495],
        0.6222932178951108,
    ),
]


@pytest.mark.parametrize(("name", "seed", "origin", "first", "ten_thousandth"), PRINTED)
def test_stream_equals_the_printed_one(name, seed, origin, first, ten_thousandth):
    source = randgui.generator(name, seed)
    draw = source.integers if isinstance(first[0], int) else source.random
    stream = draw(10_000).tolist()
    assert stream[: len(first)] == first, origin
    assert stream[-1] == ten_thousandth, origin


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("toy-31", [13, 14, 27, 10, 6, 16, 22, 7, 29, 5, 3, 8]),
        ("toy-10", [3, 7, 5, 1, 3]),
        ("msvc", [41, 18467, 6334, 26500, 19169]),
        ("zx81", [149, 11249, 57305]),
        ("middle-square", [5227, 3215, 3362]),
    ],
)
def test_well_known_openings(name, expected):
    assert randgui.generator(name).integers(len(expected)).tolist() == expected


def test_marsaglia_equals_matlab_5():
    # Printed by rand('state', 0) and rand('state', 1); positions 33 on have been round the ring.
    zero = randgui.generator("marsaglia").random(63)
    printed = [0.950129285147175, 0.231138513574288, 0.445096432287947, 0.821629160735343]
    assert zero[[0, 1, 32, 62]] == pytest.approx(printed, abs=6e-16, rel=0)
    one = randgui.generator("marsaglia", 1).random(9)
    assert one[[0, 8]] == pytest.approx([0.9527821496566151, 0.02220977857260138], abs=2e-16, rel=0)


def test_twister_starts_as_matlab_does():
    assert f"{randgui.generator('rand').random():.15f}" == "0.814723686393179"


def test_twister_words_pass_the_cpp_standards_check():
    assert randgui.generator("mt19937").integers(10_000)[-1] == 4123659995


@pytest.mark.parametrize("seed", [0, 5489, 2**32 - 1])
def test_twister_and_pcg64_equal_numpy(seed):
    for name, theirs in (
        ("mt19937", np.random.RandomState(seed).random_sample),
        ("pcg64", np.random.default_rng(seed).random),
    ):
        assert np.array_equal(randgui.generator(name, seed).random(5000), theirs(5000))


@pytest.mark.parametrize("seed", [0, 2**32, 2**100 + 7])
def test_python_equals_this_interpreter(seed):
    theirs = random.Random(seed)
    assert randgui.generator("python", seed).random(700).tolist() == [
        theirs.random() for _ in range(700)
    ]


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs the GNU C library")
@pytest.mark.parametrize("seed", [7, 2**31 - 1, 2**31, 2**32 - 1])
def test_glibc_equals_this_c_library(seed):
    libc = ctypes.CDLL(None)
    libc.srand(ctypes.c_uint(seed))
    assert randgui.generator("glibc", seed).integers(3000).tolist() == [
        libc.rand() for _ in range(3000)
    ]


def test_the_middle_square_dies_after_56_steps():
    assert randgui.generator("middle-square").integers(60).tolist().index(0) == 55


@pytest.mark.parametrize("name", ["java", "msvc"])
def test_truncated_generators_follow_their_lattice(name):
    source = randgui.generator(name)
    step, x = source.lattice()
    assert source.random(100) == pytest.approx(
        [(x := step(x)) / step.m for _ in range(100)], abs=2**-15
    )


def test_marsaglias_short_draws_continue_its_compiled_stream():
    whole, pieces = randgui.generator("marsaglia"), randgui.generator("marsaglia")
    drawn = np.concatenate([pieces.random(count) for count in [1, 64, 65, 7, 200, 33] * 10])
    assert drawn.tolist() == whole.random(len(drawn)).tolist()
    assert pieces.state == whole.state
