"""From bytes in any encoding to pieces of plain text."""

import gzip

import numpy as np
import pytest

from randgui.engine.reading.inflow import PIECE
from tests.engine.reading.samples import DICE
from tests.reading import lines, read
from tests.tables import cells_of, draws, table_of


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


@pytest.mark.parametrize("separator", ["\n", "\r\n", ", ", ",", " "])
def test_numbers_are_whole_across_the_pieces_of_a_long_file(separator):
    values = np.random.default_rng(3).random(50_000).tolist()
    for encoding in ("utf-8", "utf-16"):
        assert read(separator.join(map(repr, values)).encode(encoding))[0] == values
