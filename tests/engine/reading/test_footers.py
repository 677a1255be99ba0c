"""Words among a table's rows or below them: a footer is passed over, and a fault is blamed."""

import gzip

import numpy as np
import pytest

from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.table.table import Table
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import DICE, DIGITS, KINDS, TEXT, K, U, V, rows, wrapped
from tests.reading import lines, read
from tests.tables import cells_of, draws, table_of

A, B, C = (draws(1, 6, 40, seed) for seed in range(3))
FINE = [f"{u:.6f}" for u in U[:20]]
PAIRS, TRIPLES = rows("{},{}", A, B), rows("{},{},{}", A, B, C)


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
    assert not isinstance(table.notices[-1], OneTimeNotice)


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


@pytest.mark.parametrize("fault", ["NaN\n", "so\n0.5\n", "so\n0.5\nthen\n", "so\n" * 201])
def test_a_fault_beyond_the_wanted_numbers_does_not_matter(fault):
    text = lines(FINE) + fault + lines(U)
    table = table_of(text, first="20")
    assert (table.cells.ravel().tolist(), table.complete, table.notices) == (U[:20], False, [])
    assert cells_of(text, first="21").startswith("line 21")


def test_a_word_far_along_one_line_is_blamed():
    text = "0.12345 " * (PIECE // 4) + "NaN " + "0.5 " * 9
    assert cells_of(text).startswith("line 1: 'NaN'")


def test_the_place_of_a_nan_in_an_array():
    table = Table.of_array(np.array([[1, 2, 3], [4, 5, 6], [7, np.inf, 9]]))
    assert (table.faults, table.take([0]).tolist()) == (
        {1: "number 8 is NaN or infinite"},
        [1, 4, 7],
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            rows("alpha,{}", ["about 0.740679", *U], head="name,u\n"),
            "line 2: 'about 0.740679' is not",
        ),
        (rows("{},{}", K, [*U[:-1], "oops"]), "line 120: 'oops' is not"),
        (rows("a b,{}", [*U[:50], "NA", *U]), "line 51: 'NA' marks a missing"),
        (lines(U[:50]) + "rebooting now\n" + lines(U), "line 51: 'rebooting' is not"),
        (
            rows("{},{}", K, ["word"] * 119 + ["other"], head="k,name\n"),
            "only counters, constants and labels",
        ),
        (rows("a,{}", U) + '"b,0.5\n' + rows("a,{}", V), "line 121: a quote is never closed"),
        (wrapped(DIGITS, 50) + "12x45\n" + wrapped(DIGITS, 50), "line 7: '12x45' is not"),
        (rows("{}+{}={}", DICE, DICE, K), r"no plain numbers: '\d\+\d=\d+' is not one"),
        (wrapped(DIGITS, 50).replace("\n", "~\n") + "12\n", "line 1: .* is not a number"),
        ('{"data": [1, 2, 3', "JSON is damaged"),
        ('{"data": [0.5, 0.25, null, 0.75]}', "item 3: 'null' marks a missing"),
        (gzip.compress(TEXT)[:-30], "damaged or cut short"),
        (KINDS["a MAT-file"][0][:-30], "damaged or cut short"),
        (np.array([*U, np.nan]).tobytes(), "number 121 is NaN"),
        ("day,die\n2024-03-01,about 6\n" + lines(DICE, "2024-03-02,{}"), "line 2: 'about 6'"),
        ("a,b,c\nabout 6,2,3\n" + rows("{},{},{}", DICE, DICE[::-1], np.roll(DICE, 5)), "line 2"),
    ],
    ids=range(16),
)
def test_a_message_blames_the_cell_at_fault(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(("width", "field"), [(1, None), (2, "column")])
def test_a_fault_points_to_the_choice_of_column_only_if_there_is_another(width, field):
    with pytest.raises(InputError, match="NaN") as refusal:
        Table.of_array(np.full((3, width), np.nan)).take([0])
    assert refusal.value.field == field
