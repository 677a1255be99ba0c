"""A text's rows are kept whole from piece to piece, and no more are read than are needed."""

import numpy as np
import pytest

from randgui.engine.reading import limits
from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.table import body
from randgui.engine.reading.table.store import CellStore
from tests.engine.reading.samples import K, rows
from tests.tables import cells_of, draws, table_of

A, B = (draws(1, 6, 40, seed) for seed in range(2))
PAIRS = rows("{},{}", A, B)


def test_columns_beyond_those_judged_are_like_the_rest():
    values = draws(0, 255, 220)
    assert table_of("x " + " ".join(f"{v:02x}" for v in values)).cells[0, 1:].tolist() == values
    assert cells_of("1a 2b\n3c 4d\n" * 3 + "5e 6f 10\n")[-1] == 16
    assert table_of("u=1,5\n" * 9 + "u=1,5,7\n").cells[-1].tolist() == [1, 5, 7]
    assert table_of("a,b\n" + "1-2,3-4\n" * 9 + "1-2,3-4,7\n").cells[-1, 2] == 7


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
    assert (table.cells.shape, "differ too much" in table.notices[0]) == ((2600, 1), True)
    assert "line 2002: 'NaN'" in cells_of("1;2\n" * 2000 + "2;" * 600 + "2\nNaN;1\n")


def test_numbers_that_share_a_cell_get_columns_and_names_of_their_own(monkeypatch):
    text = "k,dice\n" + rows("{},{}-{}", K[:40], A, B) + "sum,3-4\n"
    table = table_of(text)
    assert (table.headings, table.listed) == (["k", "dice", "dice 1", "dice 2"], {1: range(2, 4)})
    assert table.cells[:, 3].tolist() == B
    assert table_of(rows("x,{}-{}", A, B)).headings[2:] == ["column 2 1", "column 2 2"]
    monkeypatch.setitem(vars(limits.TABLE), "most", 159)
    assert "more than the limit" in cells_of(text)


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


def test_only_rows_and_columns_count_as_a_table():
    def table_cells(columns):
        store, places = CellStore(), np.array(columns)
        store.add(
            np.ones(len(places)), np.zeros(len(places), np.int16), places, np.cumsum(places == 0)
        )
        return store.table_cells, store.long_integers

    assert table_cells([0, 1, 2, 0]) == (6, 0)
    assert table_cells([0, 0, 0]) == table_cells([0, 1, 2]) == (0, 0)
    assert table_cells([0] * 2000 + [*range(600)]) == (0, 0)


def test_a_label_before_a_block_of_symbols_may_have_a_colon_of_its_own():
    table = table_of("by:Ann H T H\nby:Bob T T H\nby:Cy H H T\nby:Di T H H\n")
    assert (list(table.labels), table.take([1]).tolist()) == ([0], [0, 1, 0, 1])
