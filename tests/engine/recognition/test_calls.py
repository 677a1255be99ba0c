"""Each language's calls, against what the real runtimes print."""

import platform
import shutil

import numpy as np
import pytest

from randgui.engine.recognition.calls import engines, languages, reals
from randgui.engine.recognition.calls.table import CALLS
from randgui.engine.recognition.calls.wholes import Whole
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.engine.sources.generators.twister import Twister
from tests import calls
from tests.calls import made_by

ENGINES = {call.language.engine.name: call.language.engine for call in CALLS}
# From seed 123456789, the first numbers and those from the 1,001st on. Printed by OpenJDK 17,
# glibc 2.36, libstdc++ 12 and R 4.2.2.
PRINTED = [
    (languages.JAVA, "r.nextInt()", None, "-1442945365 -1016548095", "-281238068"),
    (languages.JAVA, "r.nextInt($n)$plus", (0, 100), "65 0 83 44 90 54 33 7", "14 39 63 28"),
    (languages.JAVA, "r.nextInt($n)$plus", (1, 6), "2 1 6 5 1 5 4 2", "5 4 2 3"),
    (
        languages.JAVA,
        "r.nextDouble()",
        None,
        "0.664038103272266 0.45695178590520646",
        "0.7760935042683502",
    ),
    (
        languages.JAVA,
        "r.nextLong()",
        None,
        "-6197403153606331135 8429272609719263920",
        "-4130345767546002129",
    ),
    (
        languages.JAVA,
        "r.nextGaussian()",
        None,
        "2.011512265750413 -0.5278774195932023",
        "0.6722561807648266",
    ),
    (languages.LINUX_C, "rand() % $n$plus", (1, 6), "3 4 1 6 5 1 5 3", "1 1 6 2"),
    (languages.LINUX_C, "rand() / (double) RAND_MAX", None, "0.915072 0.763557", "0.173321"),
    (languages.CPP_TWISTER, "uniform_real", None, "0.990649 0.0131545", "0.364939"),
    (languages.CPP_TWISTER, "uniform_int", (1, 6), "4 6 4 1 4 5 5 1", "4 6 2 3"),
    (languages.CPP_DEFAULT, "uniform_real", None, "0.956318 0.561695", "0.870418"),
    (languages.CPP_DEFAULT, "uniform_int", (1, 6), "2 6 5 4 3 1 2 1", "6 3 3 1"),
    (languages.R, "runif(n)", None, "0.6931757 0.672881", "0.6036259"),
    (languages.R, "sample(", (1, 6), "4 2 3 4 5 6 4 3", "5 3 3 2"),
    (languages.R, "rnorm(", None, "0.5048723 0.3958758", "-0.6128143"),
]


def call_of(language, text):
    return next(call for call in CALLS if call.language is language and text in call.text)


@pytest.mark.parametrize(("language", "text", "faces", "first", "later"), PRINTED)
def test_numbers_that_runtimes_printed(language, text, faces, first, later):
    made = made_by(call_of(language, text), 123456789, 1004, faces)
    for printed, number in (
        *zip(first.split(), made, strict=False),
        *zip(later.split(), made[1000:], strict=False),
    ):
        decimals = len(printed.partition(".")[2])
        if decimals:
            assert number == pytest.approx(float(printed), abs=max(0.5 * 10**-decimals, 1e-15))
        else:
            assert number == int(printed)


def test_numbers_that_are_well_known_where_no_runtime_is_at_hand():
    """From MathWorks' documentation of randi and randn, and Microsoft's and Park and Miller's."""
    randi = call_of(languages.MATLAB, "randi")
    assert made_by(randi, 5489, 10, (1, 10)) == [9, 10, 2, 10, 7, 1, 3, 6, 10, 10]
    normal = made_by(call_of(languages.MATLAB, "randn"), 5489, 3)
    assert np.round(normal, 4).tolist() == [0.5377, 1.8339, -2.2588]
    assert made_by(call_of(languages.WINDOWS_C, "%"), 1, 4, (0, 100)) == [41, 67, 34, 0]
    assert made_by(call_of(languages.ARDUINO, "random"), 1, 4, (0, 100)) == [7, 49, 73, 58]


@pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)
def test_many_seeds_at_once_give_each_seeds_own_words(engine):
    seeds = np.array([0, 2**31 - 1, 2**31 + 5, 2**32 - 1, *range(1, 1100)], np.uint32)
    words = engine.first_words(seeds, 224)
    for column in (0, 1, 2, 3, 4, 1023, 1024, -1):
        assert words[:, column].tolist() == engine.stream(int(seeds[column]))(224).tolist()


@pytest.mark.parametrize("language", [languages.NUMPY, languages.MATLAB], ids=["numpy", "matlab"])
def test_a_ziggurat_on_many_seeds_at_once(language):
    """Some of these seeds meet a wedge or the tail within their first numbers."""
    method = call_of(language, "rng.normal" if language is languages.NUMPY else "randn").method
    made = method.of(language.engine.first_words(np.arange(1, 301, dtype=np.uint32), 224))
    in_the_tail = 0
    for seed, column in enumerate(made.T, 1):
        ours = column[~np.isnan(column)]
        assert ours == pytest.approx(method.library(seed, len(ours)), abs=1e-9)
        in_the_tail += (abs(ours) > 3.66).sum()
    assert in_the_tail > 3
    assert np.isnan(made).mean() < 0.03


def test_rejections_that_only_wide_ranges_meet():
    n = 1_500_000_000
    wide = made_by(call_of(languages.NUMPY, "integers"), 5, 300, (0, n))
    assert wide == np.random.default_rng(5).integers(n, size=300).tolist()


def test_a_long_list_is_drawn_in_blocks():
    numbers = reals.drawn(engines.TWISTER.stream(9), reals.TWISTER_DOUBLE.of, 70_000)
    assert (numbers == Twister(9).random(70_000)).all()


def samples_of(call):
    """Lists as programs would print them, each with the seed 2121."""
    if isinstance(call.method, Whole):
        ranges = [(1, 6), (-40, 64), (0, 30_000), (0, 100_000), (0, 1_500_000_000)]
        fitting = [faces for faces in ranges if faces[1] <= call.method.most]
        wide = [] if call.method.near else fitting[2:]
        for faces in [None] if call.method.only else fitting[:2] + wide:
            yield made_by(call, 2121, 60, faces)
        return
    made = np.array(made_by(call, 2121, 30))
    yield [float(f"{x:.12g}") for x in made]
    yield [round(x, 3) for x in (2.5 + 20 * made).tolist()]
    yield (np.floor((200 + 40 * made) * 100) / 100).tolist()


RUNTIMES = {
    "Python": (None, calls.run_python),
    "NumPy": (None, calls.run_python),
    "C": ("gcc", calls.run_c),
    "C++": ("g++", calls.run_cpp),
    "Java": ("java", calls.run_java),
    "R": ("Rscript", calls.run_r),
}


@pytest.mark.parametrize("name", RUNTIMES)
def test_each_program_prints_the_numbers_that_it_was_written_for(name, tmp_path, monkeypatch):
    command, run = RUNTIMES[name]
    if command and not shutil.which(command):
        pytest.skip(f"{command} is not installed")
    if name in ("C", "C++") and platform.libc_ver()[0] != "glibc":
        pytest.skip("needs GCC's libraries")
    programs, numbers = [], []
    for call in CALLS:
        if call.language.name == name and call.language is not languages.WINDOWS_C:
            monkeypatch.setattr("randgui.engine.recognition.tracing.trials.CALLS", [call])
            for sample in samples_of(call):
                found = Tracer(np.array(sample)).trace()
                assert found, (call.text, sample[:3])
                programs.append(found.identity.code)
                numbers += sample
    printed = run(programs, tmp_path).split()
    assert [float(text) if "." in text else int(text) for text in printed] == numbers
