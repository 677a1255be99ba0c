"""Texts that could be cut into a table in more than one way."""

import numpy as np
import pytest

from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import DICE, WORDS, K, U, V, interleaved, rows
from tests.reading import lines, numbers_of, read, surveyed
from tests.tables import cells_of, table_of

R = np.random.default_rng(3)
MONEY = R.uniform(0, 10**5, 60).round(2).tolist()
NORMALS = R.normal(size=60).round(3).tolist()
COMMAS = str.maketrans(",.", ".,")
OTHERS = DICE[::-1]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (lines(MONEY, "{:,.2f}"), MONEY),
        (lines(MONEY, "{:,.2f}").translate(COMMAS), MONEY),
        (lines(MONEY, '"{:,.2f}"').translate(COMMAS), MONEY),
        (lines(MONEY, "{:,.2f}").replace(",", "'"), MONEY),
        (lines(MONEY, "{:,.2f}").replace(",", " ").replace(".", ","), MONEY),
        ("1.234,5\n", [1234.5]),
        ("8,771.25\t64,304.5\n59,832.25\t67,356.5\n", [8771.25, 64304.5, 59832.25, 67356.5]),
        (lines(WORDS, "{:,}").replace(",", "."), WORDS),
        ("1.234\n5.678\n2.345\n", [1.234, 5.678, 2.345]),
        ("234,567\n891,234\n456,789\n", [234, 567, 891, 234, 456, 789]),
        ("234,567\n891,034\n456,789\n", [234567, 891034, 456789]),
        ("798,124,150\n349,645\n", [798, 124, 150, 349, 645]),
        ("12,05\n3,125\n", [12.05, 3.125]),
        ("-0,5\n12,125\n", [-0.5, 12.125]),
        ("0,1\n1,1\n1,0\n", [0, 1, 1, 1, 1, 0]),
        ("0,7\n1,2\n0,3\n", [0.7, 1.2, 0.3]),
        ("1,507\n2,31\n3,2\n", [507, 31, 2]),
        ("a,b\n0,7\n1,2\n0,3\n", [0, 7, 1, 2, 0, 3]),
        ("Draws, sorted\n0,7\n1,2\n0,3\n", [0.7, 1.2, 0.3]),
        ("Homework 3, run 2\n5,07\n4,2\n6,3\n", [5.07, 4.2, 6.3]),
        ("Homework 3, run 2\n76,68\n36,100\n", [76, 68, 36, 100]),
        ("2,3\n5,4\n1,\n3,\n6,\n", [2, 3, 5, 4, 1, 3, 6]),
        ("3,5 2,5\n1,25 4,5\n", [3.5, 2.5, 1.25, 4.5]),
        (rows("{},{}", np.cumsum(DICE) + 1000, OTHERS), OTHERS),
        (rows("u={},12345,u={}", DICE, OTHERS), interleaved(DICE, OTHERS)),
        (rows("Team {},{}", OTHERS, DICE), DICE),
        (
            rows("room {},{},{}", np.add(np.roll(DICE, 5), 50), DICE, OTHERS),
            interleaved(DICE, OTHERS),
        ),
        (rows("{}\t\t{}", U[:9], V[:9]) + rows("{}\t{}", U[9:], V[9:]), None),
        (lines(f"{abs(x):.3f}{'-' * (x < 0)}".lstrip("0") for x in NORMALS), NORMALS),
        (lines(f"{d}e-{w % 80 + 10}" for d, w in zip(DICE, WORDS, strict=True)), None),
        ("Homework 3\n" + rows("Ann {}", U), U),
        ("Lab 3\n\n" + rows("roll {}", DICE), DICE),
        ("Week 3\n" + rows("roll {} {}", DICE, OTHERS), interleaved(DICE, OTHERS)),
        (rows("2024-05-01 10:{:02};{};u={}", range(60), K[:60], NORMALS), NORMALS),
        ("seed 0.25\n" + lines(U), U),
        ("Run 2024\n" + lines([1000 + d for d in DICE]), [1000 + d for d in DICE]),
        ("0 1\n" + rows("{} {}", U, V), interleaved(U, V)),
        (lines([1, *U]), [1, *U]),
        ("1,2,3\n" + rows("{},{},{}", DICE, OTHERS, np.roll(DICE, 5)), None),
    ],
    ids=lambda _: "",
)
def test_the_best_layout_is_taken(content, expected):
    plain = expected or [float(cell) for cell in content.replace(",", " ").split()]
    assert read(content)[0] == plain


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("479,5\n-710,2\n851,2\n", "line 1: '479,5' could be one number or two; say which"),
        (lines(["3e158", "7e121", "5e203", "2e177"] * 5), "too large or too small"),
        (rows("7, ann, {}d6 ({})", [2] * 9, [7] * 9) + "8, bo, 1d20 (13)\n", r"dice \(d6, d20\)"),
        (rows("d{},{}", [6, 20] * 60, DICE, head="die,result\n"), r"dice \(d6, d20\)"),
        (
            rows("step {} of the run", range(90)) + lines(U[:40]),
            "first 90 lines have numbers among",
        ),
    ],
    ids=range(5),
)
def test_a_doubt_is_a_message(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("first", "word"),
    [("1,about 3,Heads", "about 3"), ("1,3,Heads.", "Heads."), ("1,x,Tails", "x")],
)
def test_a_damaged_row_under_the_heading_is_no_second_heading(first, word):
    sides = [("Heads", "Tails")[die % 2] for die in OTHERS]
    content = rows("{},{},{}", K[1:], DICE[1:], sides[1:], head=f"k,die,side\n{first}\n")
    with pytest.raises(InputError, match=f"line 2: '{word}' is not a number"):
        read(content, column="2-3")


def test_a_line_break_in_the_first_label_loses_no_row():
    assert read(rows("{},{}", ['"my\nlcg"', *["lcg"] * 119], U))[0] == U


def test_a_point_separates_thousands_in_a_column_that_runs_past_999():
    assert read("749\n1.023\n483\n")[0] == [749, 1023, 483]
    assert read("749;1.023\n483;2.125\n", column="2")[0] == [1.023, 2.125]
    assert read("7\n1.023\n4\n")[0] == [7, 1.023, 4]


def test_the_user_settles_a_doubt():
    assert read("479,5\n-710,2\n", decimal="point", column="1-2")[0] == [479, 5, -710, 2]
    assert read("3,5\n6,2\n", decimal="comma")[0] == [3.5, 6.2]
    assert read(rows("d{},{}", [6, 20] * 60, DICE), column="2")[0] == DICE


def test_tables_side_by_side_each_have_their_own_heading():
    states = [5]
    while len(states) < 64:
        states.append((21 * states[-1] + 7) % 64)
    u = [x / 64 for x in states]
    left = ["Title,,", "times,21,", "plus,7,", ",,", "i,x,u"]
    left += [f"{k},{x},{x / 64}" for k, x in enumerate(states, 1)]
    right = ["check,", "copy,sorted", *(f"{a},{b}" for a, b in zip(u, sorted(u), strict=True))]
    content = rows("{},,{}", left, [*right, ",", ",", ","])
    series, left_out = surveyed(content)
    assert (series, list(left_out)) == (["u"], ["i", "x", "copy", "sorted"])
    assert numbers_of(content).written.tolist() == read(content, column="3")[0] == u
    assert numbers_of(content).states.tolist() == states


@pytest.mark.parametrize(
    ("text", "refused"),
    [
        ("d6 3\nd20 20\n", True),
        ("2d6 12\n1d20 20\n", True),
        ("2d6 13\n1d20 20\n", False),
        ("d6 7\nd20 20\n", False),
        ("d6 3\nd7 5\n", False),
        ("d6 3\nd6 5\n", False),
        ("d6 3\nd20 5\n" * 2 + "x 1\n", True),
        ("d6 3\nd20 5\n" * 2 + "x 1\n" * 2, False),
        *((f"d6 3\nd{size} 2\n", True) for size in (4, 8, 10, 12, 100)),
    ],
)
def test_throws_of_different_dice_are_not_mixed(text, refused):
    assert bool(table_of(text).refusal) is refused


def test_a_matrix_printed_in_blocks():
    text = "A =\n\n 1.0e+02 *\n\n Columns 1 and 2\n\n 0.1 0.2\n 0.4 0.5\n\n Column 3\n\n 0.3\n"
    assert cells_of(text + " 0.6\n") == [10, 20, 30, 40, 50, 60]
    assert cells_of(text.replace("1.0e+02 *", "")).startswith("line 10: these columns have more")
    assert cells_of(" 1.0e+02 *\n\n 0.1 0.2\n") == [10, 20]
