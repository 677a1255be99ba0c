"""Where a table's data begin: below titles, banners and headings, but never below a damaged row."""

import numpy as np
import pytest

from randgui.engine.reading.table.heading import laid_out
from randgui.engine.reading.table.layout import first_rows
from randgui.engine.sources.contract import OneTimeNotice
from tests.engine.reading.samples import K, U, rows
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


def test_repeated_headings_are_counted():
    notices = table_of(("Title\na,b\n" + PAIRS) * 2).notices
    assert notices[1] == "2 lines of repeated heading passed over, from 'Title'."
    assert [isinstance(notice, OneTimeNotice) for notice in notices] == [True, False]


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


def test_a_promised_count_is_not_held_against_a_part_of_the_file():
    text = "count: 99\nnumbit: 8\n" + lines(A) + "NaN\n"
    assert "promises" not in notices_of(text, first="5")


def test_a_table_side_by_side_ends_at_its_own_last_column():
    text = "Title,,b\na,,1\n" + rows("{},,{}", A, B)
    table = table_of(text)
    assert (table.take([0]).tolist(), table.take([2]).tolist()) == (A, [1, *B])
    assert (len(table.opening), table.opening[0]) == (40, ["a", "", "1"])
