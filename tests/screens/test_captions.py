"""Captions, warnings and tables, word for word. None of this needs Qt."""

import math

import numpy as np
import pytest
from scipy import stats

from randgui.screens.histograms.table import figure_rows
from randgui.screens.lehmer.table import period_rows
from randgui.screens.ziggurat.caption import describe_section
from randgui.screens.ziggurat.table import section_row
from tests.moments import finished_player

RAND = np.random.RandomState(5489).random_sample(300)  # the twister's first numbers
UNIFORM = {"method": "uniform", "compare": False}
CAVEAT = (
    "A pass proves nothing: it only means that no flaw was found. "
    "Truly random numbers are called suspect in at most one run of 500."
)
CAPTIONS = [
    (
        "cube",
        {},
        "The sphere fills π/6 of the cube, so 6 × inside ÷ points estimates π. After 10,000 "
        "points, RANDU is 0.6 and Park–Miller 0.8 standard errors from π. "
        "A miss of one standard error is usual, and over two is rare.",
    ),
    ("cube", {"after": 0}, "Three numbers make a point. Press Step to draw one, or Play."),
    (
        "cube",
        {"after": 1, "source": "toy-10", "compare": False},
        "Toy 10 draws u = 0.300, 0.700, 0.500, so p = 2u − 1 = (−0.400, 0.400, 0.000) and |p|² "
        "= 0.320 ≤ 1: inside.",
    ),
    (
        "cube",
        {"planes": True},
        "RANDU obeys 9xₖ − 6xₖ₊₁ + xₖ₊₂ ≡ 0 (mod 2³¹), so its points lie on 15 planes, 0.092 of"
        " the cube's side apart. Park–Miller has 764 planes, too fine to see here.",
    ),
    (
        "cube",
        {"points": 10000000},
        "RANDU is heading for 3.154, not π: it is 13 standard errors too high. Park–Miller is "
        "0.7 standard errors from π. The picture keeps the first 30,000 points.",
    ),
    (
        "cube",
        {"source": "minstd", "compare": False, "planes": True},
        "Park–Miller obeys 90xₖ − 44xₖ₊₁ + 631xₖ₊₂ ≡ 0 (mod 2³¹−1), so its points lie on 764 "
        "planes, 0.0016 of the cube's side apart: too fine to see here. Magnify the planes to "
        "see them 48 times larger.",
    ),
    (
        "cube",
        {
            "source": "marsaglia",
            "second": "pcg64",
            "lag_a": 15,
            "lag_b": 27,
            "slab": 1,
            "points": 40000,
        },
        "At lags 15 and 27, with uₖ in its lowest quarter: Marsaglia leaves 5 of the 16 squares"
        " all but empty. PCG64 leaves no square empty.",
    ),
    (
        "cube",
        {"source": "pcg64", "compare": False, "planes": True},
        "PCG64 shows no planes in 600 points.",
    ),
    (
        "convergence",
        {"samples": 1000000},
        "With truly random numbers, 100 times as many samples give one more correct digit. "
        "The error of RANDU stops falling at 0.012: it is biased. "
        "The error of Toy 10 stops falling at 2.9: its numbers repeat.",
    ),
    ("convergence", {"samples": 100, "concealed": True}, ""),
    (
        "lehmer",
        {"after": 2},
        "Step 2: 13·13 = 169 = 5·31 + 14, so x becomes 14.\nFrom seed 1 the sequence repeats "
        "every 30 steps, which is the longest possible.",
    ),
    ("lehmer", {"after": 1, "concealed": True}, "Step 1: 13·1 = 13 = 0·31 + 13, so x becomes 13."),
    (
        "lehmer",
        {"source": "lcg:a=6,c=1,m=40,seed=2", "after": 1},
        "Step 1: 6·2 + 1 = 13 = 0·40 + 13, so x becomes 13.\nFrom seed 2 the sequence repeats "
        "every 5 steps, after its first 3 steps.",
    ),
    (
        "marsaglia",
        {"after": 1},
        "z₂₀ − z₅ − b is negative, so 1 is added and z₀ becomes 0.692317. "
        "An xor then scrambles its last bits, which gives the output, 0.950129.",
    ),
    (
        "marsaglia",
        {"after": 1, "xor": False},
        "z₂₀ − z₅ − b is negative, so 1 is added and z₀ becomes 0.692317. With the xor off, "
        "that is the output.",
    ),
    (
        "marsaglia",
        {},
        "In 4,000,000 numbers, Marsaglia has 1,532 runs of length 26, where chance gives 2,631 "
        "± 51: 0.58 times as many. Mersenne Twister shows nothing unusual.",
    ),
    (
        "marsaglia",
        {"xor": False},
        "In 4,000,000 numbers, Marsaglia has 1,388 runs of length 26, where chance gives 2,631 "
        "± 51: 0.53 times as many. Mersenne Twister shows nothing unusual.",
    ),
    (
        "histograms",
        {"after": 1, "method": "exponential", "compare": False},
        "Exponential: u = 0.8147 is carried across to F and down to x = 1.686.",
    ),
    (
        "histograms",
        {"samples": 1000000},
        "After 1,000,000 samples, Polar passes the test for the normal distribution (p = 0.37), "
        "and Sum "
        "of 12 does not follow the normal distribution (p = 3×10⁻⁶⁰).",
    ),
    (
        "ziggurat",
        {"after": 1},
        "u = 0.81472 picks section 7, and x = 0.083. Since |x| < z₇ = 1.982 it is in the core: "
        "accepted at once.",
    ),
    (
        "ziggurat",
        {"after": 3},
        "u = 0.12699 picks section 2, and x = −0.995. Since |x| ≥ z₂ = 0.738 it is past the "
        "core. u = 0.913 gives the height 0.7465, over f(x) = 0.6097: rejected, and the next "
        "dart starts afresh.",
    ),
    (
        "ziggurat",
        {},
        "The checks keep only the darts that land under the curve, so the result "
        "is exact with any number of sections. After 200,000 darts, "
        "the histogram passes the test for the normal distribution (p = 0.27).",
    ),
    (
        "ziggurat",
        {"checks": False},
        "With no checks every dart is kept, so the histogram takes the shape of the steps. "
        "After 200,000 darts, the histogram does not follow the normal distribution (p < 10⁻³⁰⁰).",
    ),
    (
        "pegboard",
        {"after": 1, "rows": 6},
        "Ball 1 goes RRLRRL: 4 bounces to the right, which is its bin.",
    ),
    (
        "pegboard",
        {},
        "A ball's bin is a sum of independent bounces, and such sums approach the normal curve."
        " After 10,000 balls, the pile passes the test for the binomial distribution (p = 0.43).",
    ),
    (
        "patterns",
        {"bit": 2},
        "Each square shows one bit of one number. Random bits make no pattern. "
        "BSD rand() repeats this "
        "bit every 8 numbers. Mersenne Twister shows no repeat in 41,230 numbers.",
    ),
    (
        "patterns",
        {"view": "pairs", "lag": 3},
        "Each dot is a number and the one 3 places later. "
        "The dots may lie on lines that are too close to see. Magnify to look for them.",
    ),
    (
        "patterns",
        {"view": "autocorrelation", "source": "toy-31"},
        "Each bar shows how far numbers resemble those a few places (the lag) later. By "
        "chance, about 3 of 64 bars leave the band. Toy 31 has 55 outside, and its largest is "
        "1.0, at lag 15. Mersenne Twister has 1 outside, and its largest is 0.021, at lag 37.",
    ),
    (
        "patterns",
        {"view": "seeds", "source": "java"},
        "From one seed to the next, the first number should change by about 0.33 on average. "
        "Java changes by 0.00050. Mersenne "
        "Twister changes by 0.33.",
    ),
    (
        "tests",
        {"numbers": 3000, "classics": False},
        "RANDU fails 5 of 18 tests that apply. " + CAVEAT,
    ),
    (
        "tests",
        {"numbers": 3000, "classics": False, "sources": 2},
        "1 of 2 sources fail a test. " + CAVEAT,
    ),
]


@pytest.mark.parametrize(("screen", "settings", "words"), CAPTIONS, ids=range(len(CAPTIONS)))
def test_caption(screen, settings, words):
    player = finished_player(screen, **settings)
    assert player.entry.caption(player.moment).replace("\u00a0", " ") == words


@pytest.mark.parametrize(
    ("screen", "settings", "words"),
    [
        (
            "cube",
            {"source": "toy-31", "points": 11},
            "The run has gone past a generator's period. The numbers repeat for Toy 31 after 30.",
        ),
        ("cube", {"source": "toy-31", "points": 10}, ""),
        ("lehmer", {"source": "lcg:a=65539,m=31"}, "Modulo 31, a = 65539 acts as 5."),
        ("patterns", {"bit": 31}, "BSD rand() has no bit 31, so its highest is shown."),
        ("patterns", {"bit": 30}, ""),
    ],
)
def test_warning(screen, settings, words):
    assert finished_player(screen, **settings).notice == words


def texts(rows):
    return [[getattr(cell, "text", cell) for cell in row] for row in rows]


@pytest.mark.parametrize(
    ("after", "variance"), [(0, "0.0833"), (2, "0.0833 ± 0.1"), (3, "0.0833 ± 0.06")]
)
def test_theory_keeps_its_digits_however_few_the_samples(after, variance):
    theory = texts(figure_rows(finished_player("histograms", after, **UNIFORM).moment))[2]
    assert (theory[1].split()[0], theory[2]) == ("0.5", variance)


def test_randu_has_the_most_that_its_modulus_allows():
    facts = finished_player("lehmer", 0, source="randu").moment.snapshot.facts
    assert [row[1] for row in texts(period_rows(facts))] == [
        "536,870,912",
        "0",
        "536,870,912",
        "no",
    ]


def test_sections_count_from_1_at_the_top():
    sections = finished_player("ziggurat", 0).moment.snapshot.sections
    assert [section_row(sections, k)[0] for k in range(8)] == [*"1234567", "base"]
    assert section_row(sections, 0) == ("1", "0.7384", "0.7614", "0.000")
    assert (
        describe_section(sections, 0)
        == "Section 1, out to z₂ = 0.7384: core share 0.000, area 0.1762"
    )


def table(screen, **settings):
    player = finished_player(screen, **settings)
    headings, *rows = player.entry.table(player.moment)
    return [dict(zip(headings, row, strict=True)) for row in rows]


FIRST_GAPS = np.bincount(np.diff(np.flatnonzero(RAND < 0.05)) - 1, minlength=51)
ONE_POINT = {"source": "toy-10", "compare": False, "points": 1}
TWO_BINS = {**UNIFORM, "samples": 3, "bins": 2}
ROWS = [
    ("cube", ONE_POINT, 0, {"source": "Toy 10", "u1": 0.3, "u2": 0.7, "u3": 0.5, "inside": 1}),
    (
        "convergence",
        {"sources": 1, "integral": "square", "samples": 1, "replicates": 1},
        0,
        {
            "source": "Mersenne Twister",
            "samples": 1,
            "error": RAND[0] ** 2 - 1 / 3,
            "expected error": math.sqrt(4 / 45),
        },
    ),
    ("lehmer", {}, 2, {"k": 2, "x": 14, "u": 14 / 31}),
    (
        "marsaglia",
        {"numbers": 300},
        51 + 2,
        {
            "source": "Mersenne Twister",
            "run length": 2,
            "count": FIRST_GAPS[2],
            "expected": FIRST_GAPS.sum() * 0.05 * 0.95**2,
        },
    ),
    (
        "histograms",
        TWO_BINS,
        1,
        {
            "method": "Uniform",
            "from": 0.5,
            "to": 1,
            "count": 2,
            "density": 4 / 3,
            "expected density": 1,
        },
    ),
    (
        "ziggurat",
        {"darts": 1},  # the first dart falls at 0.083
        1,
        {
            "from": 1 / 16,
            "to": 1 / 8,
            "count": 1,
            "density": 16,
            "expected density": 16 * np.ptp(stats.halfnorm.cdf([1 / 16, 1 / 8])),
        },
    ),
    (
        "pegboard",
        {"rows": 2, "balls": 3},
        2,
        {"bin": 2, "count": 1, "share": 1 / 3, "binomial": 0.25},
    ),
    (
        "pegboard",
        {"rows": 2, "balls": 3, "concealed": True},
        2,
        {"bin": 2, "count": 1, "share": 1 / 3, "binomial": None},
    ),
    (
        "patterns",
        {"source": "toy-31", "view": "pairs", "lag": 2},
        0,
        {"source": "Toy 31", "u": 13 / 31, "later u": 27 / 31},
    ),
    ("patterns", {"source": "toy-31", "bit": 1}, 1, {"source": "Toy 31", "k": 2, "bit": 1}),
    (
        "patterns",
        {"source": "toy-31", "view": "seeds"},
        1,
        {"source": "Toy 31", "seed": 2, "first number": 26 / 31},
    ),
    (
        "tests",
        {"source": "mt19937", "classics": False, "numbers": 50},
        0,
        {
            "source": "Mersenne Twister",
            "test": "frequency",
            "p": pytest.approx(stats.chisquare(np.bincount(np.int64(5 * RAND[:50]))).pvalue, 0.05),
            "verdict": "pass",
            "detail": "Each of 5 equal parts of the range should hold about 10 numbers; "
            "they hold {} to {}.".format(*np.sort(np.bincount(np.int64(5 * RAND[:50])))[[0, -1]]),
        },
    ),
]


@pytest.mark.parametrize(("screen", "settings", "place", "row"), ROWS, ids=range(len(ROWS)))
def test_each_column_holds_what_its_heading_says(screen, settings, place, row):
    assert table(screen, **settings)[place] == pytest.approx(row)
