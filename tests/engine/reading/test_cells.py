"""What one cell means, and the type of a column of cells."""

import math

import pytest

from randgui.engine.reading.table import words
from randgui.engine.reading.table.columns import PLAIN, ColumnType, column_type
from randgui.engine.reading.table.layout import Row
from randgui.engine.reading.table.row_types import types_of
from randgui.engine.reading.table.scanner import Scanner
from randgui.engine.reading.table.table import Label
from tests.tables import cells_of, draws

BINARY, OCTAL, HEX = (ColumnType(base=base) for base in (2, 8, 16))
WORDS, DATES, MONEY, UNREADABLE = map(
    ColumnType, (Label.WORDS, Label.DATES, Label.MONEY, Label.UNREADABLE)
)
COIN = ColumnType(symbols=(b"h", b"t"))


def spaced(values, form):
    return " ".join(map(form.format, values))


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("12", 12),
        ("12:", 12),
        ("12L", 12),
        ("0x1f", 31),
        ("12e2", 1200.0),
        ("12%", 0.12),
        ("1.5e1%", 0.15),
        ("1.5-", -1.5),
        ("9" * 300, int("9" * 300)),
        ("9" * 301, None),
        ("1e999", None),
    ],
    ids=range(11),
)
def test_a_cells_number(cell, number):
    assert repr(words.number_in(cell.encode())) == repr(number)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (b"u 12=0.5", (b"u=", 0.5)),
        (b"at 10:30", None),
        (b"at 10:30 = 5", (b"at:=", 5)),
        (b"t=10:30", None),
        (b"u: 30", (b"u:", 30)),
        (b"u=1x", None),
    ],
)
def test_a_label_before_a_number(cell, expected):
    assert words.tagged(cell) == expected


@pytest.mark.parametrize(
    ("judge", "yes", "no"),
    [
        (words.is_list, [b"1 2", b"1,2,3"], [b"1", b"3,5", b"1 x"]),
        (words.is_fault, [b"NaN", b"0.5x", b"..."], [b"0.5", b"0.5%", b"x", b"1.5T10:30"]),
        (words.is_date, [b"1.2.2020", b"10:30"], [b"0.12.13", b"x", b"10:30" + b" " * 55]),
        (words.has_numbers, [b"1", b"u=1", b"1 2"], [b"x", b"1 x"]),
    ],
)
def test_kinds_of_cell(judge, yes, no):
    assert list(filter(judge, yes + no)) == yes


def test_a_cell_is_shown_with_its_closing_bracket():
    assert list(map(words.readable, [b"u (m", b"u (m) x", b'a""b'])) == ["u (m)", "u (m) x", 'a"b']


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        ("0 1 10 11 100", BINARY),
        ("0 1 10 11 11", PLAIN),
        ("0 1 10 100 100", PLAIN),
        ("0 1 10 11 100 011", PLAIN),
        ("100 101 110 111 100", PLAIN),
        ("1000 1001 1010 1011 1100", PLAIN),
        ("0b1 0b10 0b11", PLAIN),
        ("1a 2b 3c", HEX),
        ("1a 2b 3c x", HEX),
        ("1a 2b 3c x y", WORDS),
        ("1a 2b", WORDS),
        ("1a 2b 33", WORDS),
        ("1a 2b 3c" + " 11" * 8, HEX),
        ("1a 2b 3c" + " 11" * 9, PLAIN),
        ("d6 d20 2d6 A", WORDS),
        ("1a 2b " + "3c" * 8, HEX),
        ("1a 2b 0" + "3c" * 8, WORDS),
        (spaced(draws(0, 255, 50), "{:03o}"), OCTAL),
        (spaced(draws(0, 255, 49), "{:03o}"), PLAIN),
        (spaced(draws(0, 511, 60), "{:03o}"), PLAIN),
        (spaced(draws(0, 199, 60), "{:03}"), PLAIN),
        *(
            (spaced(draws(0, 2 ** (bits - 1) - 1, 40), "{:o}") + f" {2**bits - 1:o}", OCTAL)
            for bits in (16, 32, 64)
        ),
        ("x y 1 2", PLAIN),
        ("x y z 1 2", WORDS),
        ("NaN NaN NaN 1", PLAIN),
        ("u=1 u=2 v=3", ColumnType(tag=b"u=")),
        ("u=1 u=2 v=3 w=4", WORDS),
        ("s=2f x=1a x=2b x=3c x=4d", ColumnType(base=16, tag=b"x=")),
        ("s=H x=H x=T", ColumnType(symbols=(b"h", b"t"), tag=b"x=")),
        ("x=H x=T y z", WORDS),
        ("1/32 2/32 3/32", ColumnType(over=32)),
        ("1/31 2/31 3/31", WORDS),
        ("1/32 2/32", WORDS),
        ("1/32 2/32 3/64", WORDS),
        ("1/32 2/32 3/32 x", WORDS),
        ("1/32 " * 9 + "x", ColumnType(over=32)),
        ("H T", COIN),
        ("H H", WORDS),
        ("H T H x", COIN),
        ("H T x", WORDS),
        ("1-2 " * 9 + "x", ColumnType(Label.LISTS, several=2)),
        ("1-2 " * 8 + "x", WORDS),
        ("10:30 10:31 x", DATES),
        ("10:30 10:31 x y", WORDS),
        ("$1 $2 x", MONEY),
        ("$1 $2 x y", WORDS),
        ("1.5kg 2,5kg 3,5kg x", UNREADABLE),
        ("2,5kg 3,5kg x y", WORDS),
        ("red black " * 15, WORDS),
    ],
    ids=lambda _: "",
)
def test_a_columns_type(cells, kind):
    assert column_type(cells.encode().split(), any_symbols=False) == kind


@pytest.mark.parametrize(
    ("cells", "symbols"),
    [
        ("H H", "h t"),
        ("H", ""),
        ("red blue " * 15, "blue red"),
        ("red blue " * 14, ""),
        ("red " * 30, ""),
        ("r1 r2 " * 15, ""),
        ("red blue " * 15 + "x y z", "blue red"),
        ("red blue " * 15 + "w x y z", ""),
        ("red blue " * 15 + "x x", "blue red x"),
        ("j k l m n o p q " * 4, "j k l m n o p q"),
        ("j k l m n o p q r " * 4, ""),
    ],
    ids=range(11),
)
def test_a_few_words_that_recur_are_symbols(cells, symbols):
    assert (
        b" ".join(column_type(cells.encode().split(), any_symbols=True).symbols) == symbols.encode()
    )


@pytest.mark.parametrize(
    ("kind", "cell", "number"),
    [
        (HEX, b"ff", 255),
        (HEX, b"-ff", None),
        (HEX, b"f" * 65, None),
        (ColumnType(over=32), b"8/32", 0.25),
        (ColumnType(over=32), b"8/64", None),
        (ColumnType(over=32), b"8", None),
        (ColumnType(tag=b"u="), b"v=1", None),
        (ColumnType(tag=b"u="), b"1", 1),
        (PLAIN, b"u=1", None),
    ],
)
def test_a_type_reads_only_its_own_cells(kind, cell, number):
    assert kind.read(cell) == number


@pytest.mark.parametrize(
    ("text", "types"),
    [
        ("x 1|x 2|x 3|x 4|5 6", [WORDS, PLAIN]),
        ("x 1|x 2|x 3|5 6|7 8", [PLAIN, PLAIN]),
        ("x 1|" * 8 + "5 6|7 8", [WORDS, PLAIN]),
        ("x 1|" * 7 + "5 6|7 8", [PLAIN, PLAIN]),
        ("u=1|u=2|u=3|5|7", [PLAIN]),
        ("x 1 2 3 4", [PLAIN]),
        ("x 1 2 3 4 5", [WORDS, *[PLAIN] * 5]),
        ("u=1", [PLAIN]),
        ("x 1a 2b 3c 4d 5e", [WORDS, *[HEX] * 5]),
        ("H|T|H|T|H|T|H|1|2", [COIN]),
        ("red|blue|" * 15 + "1|2", [ColumnType(symbols=(b"blue", b"red"))]),
        ("red|blue|" * 15 + "1|2|3", [PLAIN]),
        ("red 1|blue 2|" * 15 + "name value", [WORDS, PLAIN]),
        ("ab|cd|ef|ba|1a|2b|3c|12|34|56", [HEX]),
        ("1 2|1 2|1 2|1 2|1 2 3", [PLAIN] * 2),
        ("1 2|1 2|1 2|1 2 3", [PLAIN] * 3),
        ("1a 12|2b 34|3c 5", [HEX, PLAIN]),
        ("1a 2b 12|2b 3c 34|3c 4d 5", [HEX] * 3),
        ("1a 2 12|2b 3 34|3c 4 5", [HEX, PLAIN, PLAIN]),
        ("1a 2 3c 4|5e 6 7 8b", [HEX] * 4),
        ("1a 2b 3c 4d 5 6 7 8 9|" * 7, [HEX] * 9),
        ("1a 2b 3c 4d 5 6 7 8 9|" * 8, [*[HEX] * 4, *[PLAIN] * 5]),
        ("red|blue|" * 15 + "x 1|" * 31, [WORDS, PLAIN]),
        ("1a 12|2b 12|3c 12|" * 4, [HEX, PLAIN]),
        ("1a 12|2b 12|3c 12|" * 3, [HEX, HEX]),
        ("1a 12|2b 34|3c 12|" * 4, [HEX, HEX]),
        ("x=1a 2b 3c 4d 5e 6f", [ColumnType(base=16, tag=b"x="), *[HEX] * 5]),
    ],
    ids=lambda _: "",
)
def test_the_types_of_a_tables_columns(text, types):
    assert types_of([Row(1, row.split()) for row in text.encode().split(b"|") if row]) == types


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "0e99",
            "-0.25",
            "+7",
            ".5",
            "5.",
            "1e22",
            "1e-22",
            "1.5D+3",
            "1d-3",
            "9007199254740992e1",
        ),
        *(
            "0.12345678901234567",
            "1234567890123456789e-27",
            "18446744073709551e-1",
            "9007199254740993e-5",
        ),
    ],
)
def test_the_scanner_itself_reads_ordinary_decimals(cell):
    (value,) = Scanner(b",").scan(f' " {cell}" \n'.encode()).values
    assert value == float(cell.lower().replace("d", "e"))


@pytest.mark.parametrize(
    "cell", ["1e", "e5", "1e+", "-", "1.2.3", "1 2", "1e23", "1e-28", "9" * 20, "1e99999"]
)
def test_the_scanner_leaves_any_other_cell(cell):
    assert math.isnan(Scanner(b",").scan(f"{cell}\n".encode()).values[0])


def test_the_scanner_places_each_cell():
    scanner = Scanner(b",")
    found = scanner.scan(b'\n"a\nb""",,c d \n\n,,,,,,,,\n1,"2')
    assert [found.text(k) for k in range(3)] == [b'a\nb""', b"", b"c d"]
    assert found.lines.tolist() == [2, 3, 3, *[5] * 9, 6]
    assert (found.row_starts(), scanner.unfinished) == ([0, 3, 12, 13], b'"2')
    assert scanner.scan(b'5"\n').columns.tolist() == [1]
    loose = Scanner(b"").scan(b'"a b" 1\n"c\n2\n')
    assert [loose.text(k) for k in range(4)] == [b"a b", b"1", b"c", b"2"]


@pytest.mark.parametrize("form", ["{}", "{:+}L"])
@pytest.mark.parametrize(
    "values",
    [[2**53 + 1, 5], [-(2**53) - 1, 5], [2**64 - 1, 0], [2**63 - 1, -(2**63)], [2**63 + 3071, 1]],
)
def test_long_integers_stay_exact(values, form):
    assert cells_of("\n".join(form.format(value).lstrip("+") for value in values)) == values


@pytest.mark.parametrize(
    "values", [[2**64 - 1, -1], [2**63 + 2047, 0.5], [2**64, 1], [-(2**64), 1]]
)
def test_integers_that_fit_no_word_are_rounded(values):
    assert cells_of("\n".join(map(str, values))) == list(map(float, values))
