"""Which delimiter and which decimal mark a text is read with, on both sides of each edge."""

import numpy as np
import pytest

from randgui.engine.reading.table import scoring
from randgui.engine.reading.table.marks import Marks, possible_marks
from randgui.engine.reading.table.scoring import find_layout
from tests.engine.reading.samples import rows
from tests.tables import cells_of, draws, notices_of, table_of

A, B, C = (draws(1, 6, 40, seed) for seed in range(3))


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("1 2; 3 4\n5 6; 7 8\n", b""),
        ("a;b\n1 2; 3 4\n5 6; 7 8\n", b";"),
        ("1 2;10:30\n5 6;10:31\n", b";"),
        (rows("2020-01-01 {},{}", A, B), b""),
        ("when,b\n" + rows("2020-01-01 {},{}", A, B), b","),
        (rows("2020-01-01 {},{}", sorted(A), B), b","),
        (rows("2020-01-01 {},{},x", A, B), b","),
        (rows("2020-01-01 {},{}", [*A[:35], *"xxxxx"], B), b","),
        (rows("got {},{},{}", A, B, C), b""),
        (rows("got {},{}", A, B), b","),
        (rows("got {},{},{}", np.add(A, 1), B, C), b","),
        (rows("got {},{},{}", [*A[:-1], 7], B, C), b","),
        (rows("got {},{},{}", np.add(A, 100), np.add(B, 100), np.add(C, 100)), b""),
        (rows("got {},{},{}", np.add(A, 99), np.add(B, 100), np.add(C, 100)), b","),
        (rows("got {},{},{}", np.minimum(A, 4), B, C), b","),
        (rows("got {},{},{}", np.minimum(A, 5), B, C), b""),
        (rows("got {},{},{}", [1, 2, 3, 4, 5] * 8, B, C), b","),
        ("1,2\n3,4\n5\n6\n", b","),
        ("1,2\n5\n6\n", b""),
        ("1;2\n3;4\n5;6\n", b";"),
    ],
    ids=lambda _: "",
)
def test_the_delimiter(text, delimiter):
    assert find_layout(text.encode(), "point")[1].delimiter == delimiter


def test_the_decimal_mark_is_stated_and_can_be_overruled():
    assert table_of("0,5\n0,25\n").guesses == {"decimal": "comma"}
    assert table_of("3,5\n4,2\n").guesses == {"decimal": "point"}
    assert table_of("0.5\n0.25\n").guesses == {}
    assert cells_of("1,034\n5,678\n", decimal="point") == [1, 34, 5, 678]
    assert cells_of("0,8147,0,9058\n", decimal="point") == [0, 8147, 0, 9058]
    assert cells_of("0.5\n0.25\n", decimal="comma") == [0.5, 0.25]
    assert notices_of("1,034.5\n5,678.5\n") == "',' is read as a thousands separator."
    assert notices_of("0.5 \\\\\n0.25 \\\\\n") == "LaTeX's own marks are passed over."
    assert "LaTeX" in notices_of("\\begin{tabular}\n0.5\n0.25\n")


@pytest.mark.parametrize(
    ("text", "score"),
    [
        ("1;2\n3;4\n5\n", 1),
        ("1;2\n3;4;5\n6;7\n8;9\n1;2\n", 7 / 8),
        ("run 12;\n1;2\n3;4\n5;6\n7;8\n", 8 / 10),
        ("x1;2\nx3;4\n", 0.95),
        ("10:30;2\n10:31;0.5x\n10:32;4\n", 1),
        ("H;1\nT;2\nH;3\nT;4\nH;x5\n", 0.9),
        ("a;b\n", 0),
    ],
)
def test_a_layouts_score_is_its_regularity_times_the_share_of_digits_read(text, score):
    assert next(scoring._candidates(text.encode(), Marks())).score == pytest.approx(score)


def test_a_number_that_the_sample_cuts_short_is_not_judged():
    assert possible_marks(b"1,234,567 " * 4000, "")[0].thousands == b","


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("1,5\n2,25\n3,125\n", 1),
        ("1,5\n2,255\n", "line 1: '1,5' could be"),
        ("5,1\n7,22\n9,333\n", "line 1: '5,1' could be"),
        (rows("{},{}", np.cumsum(A[:10]), range(100, 110)), A[0]),
        (rows("{},{}", np.cumsum(A[:9]), range(100, 109)), "line 1"),
        (rows("{},{}", [2, *np.cumsum([2, *A[:9]])], range(100, 111)), "line 1"),
        (rows("{},{}", range(20, 0, -2), range(100, 110)), "line 1"),
        ("a,b\n5,12\n7,34\n2,56\n", 5),
        ("5,1e-3\n7,2\n", 0.0051),
        (",5\n,25\n", 0.5),
        ("5,1 x\n7,2 y\n", 5),
        ("5,1 7,2\n3,4 6,5\n", 5.1),
        ('"5,1"\n"7,2"\n', 5.1),
        ('a,b\n"5,1","7,2"\n"3,4","6,5"\n', 5.1),
        ('"1,234"\n"12,345,678"\n', 1234),
        ("5,1;7,2\n3,4;6,5\n", 5.1),
        ("Draws, sorted\n5,07\n4,2\n", 5),
        ("Draws,sorted\n0,7\n1,2\n", 0),
        ("1,234;5,678\n2,345;6,789\n", 1.234),
        ("1,234.5;5,678.5\n2,345.5;6,789.5\n", 1234.5),
        ("1,234\n1,234,567\n5,678\n", 1234),
        ("1.234.567\n5.678\n", 1234567),
        ("1 234 567\n5 678\n2 345\n", 1234567),
        ("1 001" + " 234" * 5 + "\n", 1001234234234234234),
        ("1 001" + " 234" * 6 + "\n", 1),
        ("1,001" + ",234" * 12 + "\n", 1),
        ("0,8147,0,9058\n", "line 1: commas seem to be both"),
        ("0,81,0,90\n", 0),
        ("0,8147,1,9058,1,1270\n", 0),
        ("0,8147,0,9058,0.5,1\n", 0),
        ("p,q,r,s\n0,8147,0,9058\n", 0),
        ("0 8147 0 9058\n", 0),
        ("0,8147,0\n", "line 1: commas seem to be both"),
        ("0,125,0,905\n0,125,0,905\n", "line 1: commas seem to be both"),
    ],
    ids=lambda _: "",
)
def test_the_decimal_mark(text, first):
    cells = cells_of(text)
    assert cells.startswith(first) if isinstance(first, str) else cells[0] == first


@pytest.mark.parametrize(
    ("text", "first"),
    [("1,234.5\t5,678.5\n2,345.5\t6,789.5\n", 1234.5), ("1,234 1,234,567\n5,678 2,345\n", 1234)],
)
def test_one_sign_of_thousands_is_enough(text, first):
    assert cells_of(text)[0] == first
