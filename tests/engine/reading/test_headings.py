"""Where a table's data begin and end: titles, headings, footers, and rows that have gone wrong."""

import gzip

import numpy as np
import pytest

from randgui.engine.reading import limits
from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.table import body, scoring
from randgui.engine.reading.table.heading import laid_out
from randgui.engine.reading.table.layout import first_rows
from randgui.engine.reading.table.marks import Marks, possible_marks
from randgui.engine.reading.table.scoring import find_layout
from randgui.engine.reading.table.store import CellStore
from randgui.engine.reading.table.table import Table
from randgui.engine.sources.contract import Remark
from tests.engine.reading.test_kinds import DICE, K, U, rows
from tests.reading import lines
from tests.tables import cells_of, draws, notices_of, table_of

A, B, C = (draws(1, 6, 40, seed) for seed in range(3))
FINE = [f"{u:.6f}" for u in U[:20]]
ROLLS, PAIRS, TRIPLES = rows("roll {}", A), rows("{},{}", A, B), rows("{},{},{}", A, B, C)
SIXES = rows("{},{},{},{},{},{}", A, B, C, A, B, C)


def layout_of(text):
    return laid_out(first_rows(text.encode(), b"," * ("," in text)), b"," * ("," in text))


@pytest.mark.parametrize(
    ("heading", "data"),
    [
        # A title that reads like a labelled row.
        ("Lab 3\n\n", "roll 1\nroll 2\nroll 5\n"),
        ("", "Lab 3\n\nroll 1\nroll 2\n"),
        ("", "Ann 3\n\nBob 1\n\nCy 2\n\nDi 5\n"),
        ("", "Ann 3\nBob 1\nCy 2\nDi 5\n"),
        ("", "roll 3\n\n" + ROLLS),
        ("", "7 3\n\n" + ROLLS),
        ("", "u=3\n\n" + lines(A[:9], "u={}9")),
        ("Lab 3\n", lines(FINE, "Ann {}")),
        ("", "10:00,6\n" + lines(FINE[:9], "10:01,{}") + "Done.\n"),
        ("2024-05-01 3\n", lines(FINE, "Ann {}")),
        ("", "Bob 1\n" + lines(FINE, "Ann {}")),
        ("", "Bob 0\n" + lines(FINE, "Ann {}")),
        ("", "Bob 0.5\n" + lines(FINE, "Ann {}")),
        # Parameters above assignments.
        ("a = 5\n", lines(A[:11], "x = {}")),
        ("", "a = 5\n" + lines(A[:10], "x = {}")),
        ("a: 5\n", lines(A, "x: {}")),
        ("", "a 5\n" + lines(A, "x {}")),
        ("", "a = 5\na = 6\n" + lines(A, "x = {}")),
        ("", lines("ghijk", "{} = 5") + lines(A[:11], "x = {}")),
        ("", "a:,5\n" + lines(A, "x:,{}")),
        # Numbered headings.
        ("0\n", lines(FINE[:2])),
        ("", "0\n" + lines(FINE[:1])),
        ("", "1\n" + lines(FINE)),
        ("", "0\n" + lines(FINE[:9] + A[:11])),
        ("0\n", lines(FINE[:11] + A[:9])),
        ("", "0\n" + lines(np.round(U, 4))),
        ("1,2\n", rows("{},{}", FINE, FINE[::-1])),
        ("1,2\n", rows("{},{},{}", range(5, 25), FINE, FINE[::-1])),
        ("", "1,2\n" + rows("{0},{0},{0},{0}", FINE)),
        ("", "0,1,2,3,4\n" + rows("{},5,3,8,1", FINE)),
        ("0 1\n", rows("{} {} {}", range(40), A, B)),
        ("", "1 2\n" + rows("{} {} {}", range(40), A, B)),
        ("", "0 1\n" + rows("{} {} {}", C, A, B)),
        ("0,1,2\n", TRIPLES),
        ("", "1,2,3\n" + TRIPLES),
        ("", "0,1\n" + PAIRS),
        ("1,2,3,4,5,6\n", SIXES),
        ("", "1,2,3,4,5,6\n" * 2 + SIXES),
        ("", "1,2,3,4,5,6\n" + SIXES + "7,9,1,1,1,1\n"),
        # A row that has gone wrong is data, so that it is blamed.
        ("", "NaN\n" + lines(FINE)),
        ("", "about 0.5\n" + lines(FINE)),
        ("seed 0.5\n", lines(FINE)),
        ("just about 0.5\n", lines(FINE)),
        ("about 123.5\n", lines(FINE)),
        ("", "about 12.5\n" + lines(FINE)),
        ("", "about 12345\n" + lines(draws(10**4, 10**5 - 1, 9))),
        ("about 1234\n", lines(draws(10**3, 10**4 - 1, 9))),
        ("", "3,x\n" + PAIRS),
        ("x,3\n", PAIRS),
        ("3,x\n", TRIPLES),
        ("3,n\n", PAIRS),
        ("", "x,3,4\n" + TRIPLES),
        ("n,3,4\n", TRIPLES),
        ("", "n,3,4,5\n" + SIXES),
        ("", "Ann,3,x\n" + rows("Ann,{},{}", A, B)),
        ("", "3,,x\n" + TRIPLES),
        ("a,b\n", "x,3\n" + PAIRS),
        ("a,b,c\n", "3,,4\n" + TRIPLES),
        ("Title,,\n,,\n", TRIPLES),
        ("", "n,3,4,5\n" + rows("{},{},{},{}", A, B, C, A)),
        ("0,1\n", rows("{},{},{}", range(5, 25), FINE, [7] * 20)),
        ("a,b\nx,y\n", PAIRS),
        ("a,b\nseed,3\n", PAIRS),
        ("a,\nx,3\n", PAIRS),
        ("a,b,c\nx,3\n", PAIRS),
        ("a,2\nx,3\n", PAIRS),
        ("a b\nx 3\n", PAIRS.replace(",", " ")),
    ],
    ids=lambda _: "",
)
def test_where_the_data_begin(heading, data):
    assert layout_of(heading + data).rows[0].line == heading.count("\n") + 1


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("a,b\n" + PAIRS, ["a", "b"]),
        ("a,b\n" + TRIPLES, ["a", "b"]),
        (",b\n" + TRIPLES, ["", "b"]),
        ("a,\n" + lines(A, "{},").replace(",", "", 33), ["a", ""]),
        ("a b\n" + rows("{} {} {}", C, A, B), ["", "", ""]),
        ("Title,,\n" + PAIRS, ["", ""]),
        ("Title\n" + PAIRS, ["", ""]),
        ("u\n" + lines(FINE), ["u"]),
        ("My own numbers\n" + lines(FINE), [""]),
        ("a = b\n" + TRIPLES.replace(",", " "), ["", "", ""]),
        ("a b\n" + rows("{} {} {}", K[:40], A, B), ["", "a", "b"]),
        ("a b\n" + rows("Ann {} {}", A, B), ["", "a", "b"]),
        (rows("u={},v={}", A, B), ["u", "v"]),
        ("a,b,,Title\n1,2,,c\n" + rows("{},{},,{}", A, B, C), ["a", "b", "", "c"]),
        ("a,,Title,\n1,,b,c\n" + rows("{},,{},{}", A, B, C), ["a", "", "b", "c"]),
        ("a,,b,,note\n1,,c,,\n" + rows("{},,{},,", A, B), ["a", "", "c", "", ""]),
    ],
    ids=lambda _: "",
)
def test_the_columns_headings(text, headings):
    assert layout_of(text).headings == headings


def test_only_the_start_of_a_text_is_judged():
    assert len(first_rows(b"1\n" * 500, b"")) == 400
    assert len(first_rows((b"1 " * 50 + b"\n") * 100, b"")) == 81
    wide = first_rows((b"1 " * 201 + b"\n") * 62, b"")
    assert (len(wide), len(wide[0].cells)) == (61, 200)


def test_columns_beyond_those_judged_are_like_the_rest():
    values = draws(0, 255, 220)
    assert table_of("x " + " ".join(f"{v:02x}" for v in values)).cells[0, 1:].tolist() == values
    assert cells_of("1a 2b\n3c 4d\n" * 3 + "5e 6f 10\n")[-1] == 16
    assert table_of("u=1,5\n" * 9 + "u=1,5,7\n").cells[-1].tolist() == [1, 5, 7]
    assert table_of("a,b\n" + "1-2,3-4\n" * 9 + "1-2,3-4,7\n").cells[-1, 2] == 7


@pytest.mark.parametrize(
    ("data", "footer"),
    [
        (lines(FINE[:3]), "Done\n"),
        (" ".join(FINE) + "\n", "Done\n"),
        (lines(FINE), "Done\n" * 200),
        (lines(FINE), "word " * 100 + "\n"),
        (lines(FINE), "20 numbers drawn\n"),
        (lines(FINE), "took 20\n"),
        (PAIRS, "sum,20\n"),
        (TRIPLES, "took,20\n"),
        (rows("Ann,{}", A), "mean,3\nsum,120\n"),
        (rows("Ann,{}", A), "Bye,now\n"),
        (lines(A, "x = {}"), "period = 7\n"),
    ],
    ids=lambda _: "",
)
def test_a_footer_is_passed_over_with_a_warning(data, footer):
    table = table_of(data + footer)
    assert np.array_equal(table.cells, table_of(data).cells, equal_nan=True)
    assert f"{footer.count(chr(10))} line" in table.notices[-1]
    assert not isinstance(table.notices[-1], Remark)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lines(FINE[:2]) + "Done\n", "line 3: 'Done'"),
        (" ".join(FINE[:19]) + "\nDone\n", "line 2: 'Done'"),
        (lines(FINE * 20) + "word " * 101, "line 401: 'word'"),
        (lines(FINE) + "NaN\n", "line 21: 'NaN'"),
        (lines(FINE) + "Done\n" * 201, "line 21: 'Done'"),
        (lines(FINE) + "20 numbers\n", "line 21: 'numbers'"),
        (lines(FINE) + "so\n0.5\nthen\n", "line 21: 'so'"),
        (PAIRS + "so\n1,x\n", "line 41: 'so'"),
        (PAIRS + "took,20\n", "line 41: 'took'"),
        (TRIPLES + "20,numbers\n", "line 41: 'numbers'"),
        (PAIRS + "1,x\n1,y\n", "line 41: 'x'"),
        (rows("Ann,{}", A) + "Ann,x\n", "line 41: 'x'"),
        (PAIRS + '"' + "1,2\n" * (PIECE + PIECE // 2), "line 41: a quote is never closed"),
        (rows("x,{}-{}", A, B) + "x,1-2-3\n", "line 41: '1-2-3' is not 2 numbers"),
        ("1\n" * 2000 + "1 " * 600 + "\nNaN\n", "line 2002: 'NaN'"),
    ],
    ids=range(15),
)
def test_other_words_are_faults(text, message):
    assert cells_of(text).startswith(message)


@pytest.mark.parametrize("text", [rows("Ann,{}", A) + "Bob,3\n", rows("max,{}", A), PAIRS])
def test_a_last_row_like_the_others_is_no_summary(text):
    assert len(table_of(text).cells) == text.count("\n")


def test_repeated_headings_are_counted():
    notices = table_of(("Title\na,b\n" + PAIRS) * 2).notices
    assert notices[1] == "2 lines of repeated heading passed over, from 'Title'."
    assert [isinstance(notice, Remark) for notice in notices] == [True, False]


@pytest.mark.parametrize("fault", ["NaN\n", "so\n0.5\n", "so\n0.5\nthen\n", "so\n" * 201])
def test_a_fault_beyond_the_wanted_numbers_does_not_matter(fault):
    text = lines(FINE) + fault + lines(U)
    table = table_of(text, first="20")
    assert (table.cells.ravel().tolist(), table.complete, table.notices) == (U[:20], False, [])
    assert cells_of(text, first="21").startswith("line 21")


@pytest.mark.parametrize(
    ("width", "column", "enough"), [(16, "", 40), (17, "", 340), (17, "2", 40)]
)
def test_a_row_counts_as_one_number_unless_the_table_is_wide(width, column, enough):
    text = (",".join("1" * width) + "\n") * 40 + "NaN\n"
    assert len(cells_of(text, first=str(enough), column=column)) == 40 * width
    assert cells_of(text, first=str(enough + 1), column=column).startswith("line 41")


def test_a_long_text_is_read_only_as_far_as_is_wanted(monkeypatch):
    monkeypatch.setattr(body, "JUDGED_BY", 10)
    text, each = "0.12345\n" * (3 * PIECE // 8), PIECE // 8
    for wanted, pieces in ((5, 1), (each + 1, 2), (2 * each + 1, 3)):
        table = table_of(text, first=str(wanted))
        assert (len(table.cells), table.complete) == (pieces * each, pieces == 3)


def test_a_text_far_past_the_limit_is_refused_from_its_start(monkeypatch):
    text = "0.12345\n" * (PIECE // 8) + "NaN\n" + "0.12345\n" * (PIECE // 2)
    monkeypatch.setitem(vars(limits.NUMBERS), "most", PIECE // 4)
    assert "more than the limit" in cells_of(text)
    monkeypatch.setitem(vars(limits.NUMBERS), "most", PIECE // 2)
    assert "'NaN'" in cells_of(text)


def test_each_row_knows_its_line():
    text = "u,v\n1,2\n3,4\n\n5,6\n7\n\n\n8,9\n1,2\n3,4\n"
    table = table_of(text)
    assert [table.line_of(row) for row in range(7)] == [
        f"line {n}" for n in (2, 3, 5, 6, 9, 10, 11)
    ]
    assert [table.place_of([0, 1], k) for k in (0, 5, 6, 7)] == [f"line {n}" for n in (2, 5, 6, 9)]
    assert table.columns_of([0, 1], 9).tolist() == [0, 1, 0, 1, 0, 1, 0, 0, 1]
    assert table_of(PAIRS.replace("\n", "\n\n", 1)).line_of(1) == "line 3"


def test_long_integers_stay_exact_in_uneven_rows_and_in_later_pieces():
    long = 2**60 + 1
    assert cells_of(f"1 2\n{long}\n3 4\n") == [1, 2, long, 3, 4]
    values = cells_of("1234567\n" * (PIECE // 8) + f"{long}\n" * (PIECE // 16))
    assert set(values) == {1234567, long}
    assert table_of(f"k,a\n{long},1-2\n5,3-4\n7,5-6\n").take([0, 2]).tolist() == [
        long,
        1,
        5,
        3,
        7,
        5,
    ]


def test_rows_that_are_too_uneven_for_columns_are_read_as_a_list():
    assert table_of("1\n" * 1000 + "2 " * 1000).cells.shape == (1001, 1000)
    table = table_of("1\n" * 2000 + "2 " * 600)
    assert (table.cells.shape, "too uneven" in table.notices[0]) == ((2600, 1), True)
    assert "line 2002: 'NaN'" in cells_of("1;2\n" * 2000 + "2;" * 600 + "2\nNaN;1\n")


def test_numbers_that_share_a_cell_get_columns_and_names_of_their_own(monkeypatch):
    text = "k,dice\n" + rows("{},{}-{}", K[:40], A, B) + "sum,3-4\n"
    table = table_of(text)
    assert (table.headings, table.listed) == (["k", "dice", "dice 1", "dice 2"], {1: range(2, 4)})
    assert table.cells[:, 3].tolist() == B
    assert table_of(rows("x,{}-{}", A, B)).headings[2:] == ["column 2 1", "column 2 2"]
    monkeypatch.setitem(vars(limits.UNEVEN_CELLS), "most", 159)
    assert "more than the limit" in cells_of(text)


@pytest.mark.parametrize(
    ("head", "values", "stated", "notice"),
    [
        ("count: 20\nnumbit: 8\n", [128, *[1] * 19], (0, 255), ""),
        ("count: 21\nnumbit: 8\n", [127, *[2] * 19], None, "promises 21"),
        ("type: d\nnumbit: 8\n", [127, *[2] * 18], (0, 255), ""),
        ("type: d\nnumbit: 8\n", [256, *[2] * 18], None, ""),
        ("type: d\nnumbit: 99\n", [5, 2, 7], (0, 2**64 - 1), ""),
    ],
)
def test_dieharders_heading_counts_where_the_numbers_bear_it_out(head, values, stated, notice):
    table = table_of(head + lines(values))
    assert (table.whole_range, len(table.notices)) == (stated, 1 + bool(notice))
    assert notice in table.notices[-1]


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


@pytest.mark.parametrize(
    ("banner", "refused"),
    [
        ("1234567890_123456789\n" * 3, True),
        ("1234567890_123456789\n" * 2, False),
        ("1234567890_12345678\n" * 3, False),
        ("1234567890___1234567\n" * 3, False),
        ("step 1 done\n" * 61, True),
        ("step 1 done\n" * 60, False),
        ("step one done\n" * 61, False),
    ],
    ids=range(7),
)
def test_numbers_in_an_unknown_form_are_no_banner(banner, refused):
    assert (cells_of(banner + lines(U[:40])) != U[:40]) is refused
    assert not refused or " line" in " " + cells_of(banner + lines(U[:40]))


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


@pytest.mark.parametrize("encoding", ["utf-32", "utf-16-le", "utf-16-be", "utf-8-sig", "cp1252"])
def test_a_text_in_any_encoding(encoding):
    table = table_of(("Würfel\r" + lines(DICE).replace("\n", "\r") + "\x1a").encode(encoding))
    assert (table.headings, table.cells.ravel().tolist(), table.line_of(2)) == (
        ["Würfel"],
        DICE,
        "line 4",
    )


def test_wide_digits_and_unbreakable_spaces():
    assert cells_of("u\n１２\n３．５\n1\u00a0234\n" + "7\n" * 9)[:3] == [12, 3.5, 1234]


@pytest.mark.parametrize(
    ("content", "is_text"),
    [
        (b"\1\n" + b"0.125\n" * 8, True),
        (b"\1\n" + b"0.125\n" * 7, False),
        (b"\1" + b"0.125 " * 20 + b"\n\n\n", True),
        (b"\1" + b"0.125 " * 20 + b"\n\n", False),
        (b"\xe9\xe9\xe9\n1\n", True),
        (b"\xe9\xe9\xe9\xe9\n1\n", False),
        (bytes(8), False),
    ],
    ids=range(7),
)
def test_a_little_garbage_does_not_make_a_text_binary(content, is_text):
    assert ("dtype" not in table_of(content).guesses) is is_text


@pytest.mark.parametrize("separator", [";", "\t", "\r\n"])
def test_no_number_is_cut_between_two_pieces(separator):
    values = draws(10**6, 10**7, PIECE // 6)
    text = " " * 7 + separator.join(map(str, values))
    assert cells_of(gzip.compress(text.encode(), 1)) == values


def test_a_matrix_printed_in_blocks():
    text = "A =\n\n 1.0e+02 *\n\n Columns 1 and 2\n\n 0.1 0.2\n 0.4 0.5\n\n Column 3\n\n 0.3\n"
    assert cells_of(text + " 0.6\n") == [10, 20, 30, 40, 50, 60]
    assert cells_of(text.replace("1.0e+02 *", "")).startswith("line 10: these columns have more")
    assert cells_of(" 1.0e+02 *\n\n 0.1 0.2\n") == [10, 20]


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


def test_rows_keep_their_cells_and_lines_from_piece_to_piece():
    store = CellStore()
    for columns, places in (
        ([0, 1, 0, 1], [1, 1, 2, 2]),
        ([0, 0, 1, 0], [3, 5, 5, 6]),
        ([1, 0, 1], [6, 9, 9]),
    ):
        values = store.cells + np.arange(len(columns), dtype=float)
        store.add(
            values,
            np.int16(values == 5) + np.int16(values == 9),
            np.array(columns),
            np.array(places),
        )
    cells, excess = store.rectangle()
    assert np.nan_to_num(cells, nan=-1).tolist() == [
        [0, 1],
        [2, 3],
        [4, -1],
        [5, 6],
        [7, 8],
        [9, 10],
    ]
    assert excess[:, 0].tolist() == [0, 0, 0, 1, 0, 1]
    assert store.line_of(np.arange(6)).tolist() == [1, 2, 3, 5, 6, 9]


def test_a_word_far_along_one_line_is_blamed():
    text = "0.12345 " * (PIECE // 4) + "NaN " + "0.5 " * 9
    assert cells_of(text).startswith("line 1: 'NaN'")


def test_the_place_of_a_nan_in_an_array():
    table = Table.of_array(np.array([[1, 2, 3], [4, 5, 6], [7, np.inf, 9]]))
    assert (table.faults, table.take([0]).tolist()) == (
        {1: "number 8 is NaN or infinite"},
        [1, 4, 7],
    )


def test_a_promised_count_is_not_held_against_a_part_of_the_file():
    text = "count: 99\nnumbit: 8\n" + lines(A) + "NaN\n"
    assert "promises" not in notices_of(text, first="5")


def test_a_table_side_by_side_ends_at_its_own_last_column():
    text = "Title,,b\na,,1\n" + rows("{},,{}", A, B)
    table = table_of(text)
    assert (table.take([0]).tolist(), table.take([2]).tolist()) == (A, [1, *B])
    assert (len(table.opening), table.opening[0]) == (40, ["a", "", "1"])


def test_a_number_that_the_sample_cuts_short_is_not_judged():
    assert possible_marks(b"1,234,567 " * 4000, "")[0].thousands == b","
