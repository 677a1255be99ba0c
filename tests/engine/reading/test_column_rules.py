"""The rules that sort a table's columns, each on both sides of its edge."""

import numpy as np
import pytest

from randgui.engine.reading.series.alike import alike_groups
from randgui.engine.reading.series.columns import named_columns
from randgui.engine.reading.series.derived import derived_columns, is_unit
from randgui.engine.reading.series.draws import sorted_runs
from randgui.engine.reading.series.events import gaps_between
from randgui.engine.reading.series.headings import is_part_of_a_date
from randgui.engine.reading.series.ordered import Order, chance_of_order, order_of
from randgui.engine.reading.series.survey import Series, Survey
from randgui.engine.reading.series.totals import opens_with_its_count, summaries_at_the_end
from randgui.engine.support.errors import InputError
from tests.engine.reading.test_series import COIN, POCKET, WARMTH, A, B, C, K, U, V, W, table
from tests.reading import lines, numbers_of, read, surveyed
from tests.tables import table_of

DRAWS = {
    "dice": lambda r, shape: r.integers(1, 21, shape).astype(float),
    "u": lambda r, shape: r.random(shape).round(4),
    "normals": lambda r, shape: r.normal(size=shape).round(4),
}


def found(*columns, loners=()):
    """The sources of each column that is worked out."""
    cells = {k: np.array(column, float) for k, column in enumerate(columns)}
    with np.errstate(all="ignore"):
        return {k: how.sources for k, how in derived_columns(cells, loners).items()}


@pytest.mark.parametrize(
    ("draws", "width", "total"),
    [
        *((draws, width, np.sum) for draws in ("dice", "u") for width in (2, 3, 10)),
        ("normals", 10, np.sum),
        ("normals", 2, np.mean),
        ("dice", 3, np.mean),
        ("u", 5, np.max),
        ("u", 5, np.min),
    ],
)
def test_a_total_of_each_row_is_found_in_eight_rows(draws, width, total):
    for seed in range(3):
        columns = DRAWS[draws](np.random.default_rng(seed), (width, 8))
        totals = total(columns, axis=0).round(4)
        assert list(found(*columns, totals)) == [width]
        assert list(found(totals, *columns)) == [0]


@pytest.mark.parametrize("width", [2, 10])
def test_a_sum_of_coins_is_found_in_ten_rows(width):
    for seed in range(5):
        coins = np.random.default_rng(seed).integers(0, 2, (width, 10))
        assert width in found(*coins, coins.sum(axis=0))


@pytest.mark.parametrize("draws", ["dice", "u"])
def test_a_difference_is_not_taken_for_a_term_of_a_sum(draws):
    for seed in range(8):
        a, b = DRAWS[draws](np.random.default_rng(seed), (2, 10))
        assert found(a, b, a - b) == {2: (0, 1)}
        assert found(a - b, a, b) == {0: (1, 2)}


def holed(column, kept):
    return np.where(kept >= K, column, np.nan)


@pytest.mark.parametrize(
    ("columns", "sources"),
    [
        ((U, U.round(1)), {1: (0,)}),
        ((U.round(1), U), {0: (1,)}),
        (((6 * U).astype(int), U), {0: (1,)}),
        (((1e6 * U).round(), U.round(1)), {0: (1,)}),
        ((POCKET // 10, POCKET), {0: (1,)}),
        ((U, np.roll(5 * U**3, -1)), {1: (0,)}),
        ((U, np.roll(5 * U**3, 1)), {1: (0,)}),
        ((U, np.r_[[np.nan] * 5, U[:-5]]), {1: (0,)}),
        ((U[:3], U[:3]), {1: (0,)}),
        ((U[:2], U[:2]), {}),
        ((U[:8], 2 + U[:8] ** 9), {}),
        ((U[:9], 2 + U[:9] ** 9), {1: (0,)}),
        ((U[:9], V[:9], 2 + U[:9] ** 9), {}),
        ((U[:10], V[:10], 2 + U[:10] ** 9), {2: (0,)}),
        ((U, V, 2 * U + 3 * V + 1), {2: (0, 1)}),
        ((U[:5], V[:5], (2 * U + 3 * V)[:5]), {2: (0, 1)}),
        ((U[:3], V[:3], (2 * U + 3 * V)[:3]), {}),
        ((U, V, 2 * U + 3 * V + W / 50), {2: (0, 1)}),
        ((U, V, 2 * U + 3 * V + W / 5), {}),
        ((U, V, U + V + W / 50), {}),
        ((U, W, V, U + V), {3: (0, 2)}),
        ((W, U, V, U + V), {3: (1, 2)}),
        ((W, U, V, U * V + 1), {3: (1, 2)}),
        ((U, V, holed(W, 9), 2 * U + 3 * V), {3: (0, 1)}),
        ((holed(U, 130), V, 2 * U + 3 * V), {2: (0, 1)}),
        ((U[:8], V[:8], (U * V)[:8] + 1), {2: (0, 1)}),
        ((U[:7], V[:7], (U * V)[:7] + 1), {}),
        (
            ([3, 6, 4, 3, 1, 1, 2, 4], [6, 1, 3, 4, 1, 6, 1, 1], [9, 7, 7, 7, 2, 7, 3, 5]),
            {2: (0, 1)},
        ),
        ((A[:4], B[:4], (A + B)[:4]), {2: (0, 1)}),
        (([1, 2, 1], [1, 1, 2], [2, 3, 3]), {}),
        ((U[:10], (6 * U[:10]).astype(int)), {1: (0,)}),
        ((U[:6], (6 * U[:6]).astype(int)), {}),
        ((U[:10] + 1, (6 * U[:10]).astype(int)), {}),
        ((A[:9], C[:9], B[:9], (A + B)[:9]), {3: (0, 2)}),
        ((A[:9], C[:9], B[:9], (A + B)[:9] / 2), {3: (0, 2)}),
        ((A, B, 21 - A - B), {2: (0, 1)}),
        ((U, V, 0 * U), {}),
        ((U, V * 1e-200), {}),
        ((U, V * 1e200), {}),
        ((U, V, abs(U - V)), {2: (0, 1)}),
        ((U[:12], V[:12], (U * U + V * V)[:12]), {2: (0, 1)}),
        ((holed(U, 110), V, 2 * U + 3 * V), {}),
    ],
    ids=lambda _: "",
)
def test_what_follows_from_other_columns_beyond_chance(columns, sources):
    assert found(*columns) == sources


def test_a_wide_grid_is_not_searched():
    grid = np.random.default_rng(1).random((24, 14))
    assert found(*grid[:23], grid[0]) == {23: (0,)}
    assert found(*grid, grid[0]) == {}


@pytest.mark.parametrize(
    ("column", "rows", "sources"),
    [
        (POCKET % 2, 240, {3: (0,)}),
        (POCKET % 2, 60, {3: (0,)}),
        (POCKET % 2, 19, {}),
        (A == B, 240, {3: (1, 2)}),
        ((A == 6) & (B == 6), 120, {}),
        (np.where(K % 3, POCKET % 2, COIN), 240, {}),
        (np.where(K % 30, POCKET % 2, COIN), 240, {3: (0,)}),
        (COIN, 240, {}),
    ],
    ids=range(8),
)
def test_a_loner_may_be_any_function_of_others(column, rows, sources):
    columns = [one[:rows] for one in (POCKET, A, B, column)]
    assert (found(*columns, loners=[3]), found(*columns)) == (sources, {})


def test_only_fractions_in_the_unit_interval_are_u():
    columns = ([0, 0.5, 1], [np.nan, 0.5], [0, 1], [0.5, 1.5], [-0.5, 0.5], [np.nan])
    assert [is_unit(np.array(one, float)) for one in columns] == [True] * 2 + [False] * 4


@pytest.mark.parametrize(
    ("columns", "groups"),
    [
        ((U[:4], [0, 1, 1, 0]), [[0, 1]]),
        ((U[:5], [0, 1, 1, 0, 1]), [[0], [1]]),
        ((U[:4], [0, 1, 2, 0]), [[0], [1]]),
        ((U[:4], [0, 1, -1, 0]), [[0], [1]]),
        ((U, V / 1.3), [[0, 1]]),
        ((U, V / 2), [[0], [1]]),
        ((U[:20], V[:20] / 2), [[0, 1]]),
        ((U + 1, V / 1.3 + 1), [[0], [1]]),
        ((U / 1.3 + 1, V + 1), [[0], [1]]),
        ((U - 1, V / 1.3 - 1), [[0], [1]]),
        ((U + 1, V**1.4 + 1), [[0, 1]]),
        ((U + 1, V**4 + 1), [[0], [1]]),
        ((U[:30] + 1, V[:30] ** 2 + 1), [[0, 1]]),
        (([1, 2, 3], [1001, 1003, 1002]), [[0], [1]]),
        (([1, 2, 3], [801, 803, 802]), [[0, 1]]),
        (([1, 2], [1001, 1003]), [[0, 1]]),
        (([1, 2, 3], [1001, 1003, 2]), [[0, 1]]),
        ((K % 20, np.where(K > 40, 19, K % 20)), [[0, 1]]),
        ((K % 21, np.where(K > 42, 20, K % 21)), [[0], [1]]),
        ((A, np.where(COIN, 6, np.maximum(B, 2))), [[0], [1]]),
        ((*np.sort([U, V, W], axis=0),), [[0, 1, 2]]),
        ((*np.sort([U, V], axis=0), A), [[0], [1], [2]]),
        ((*np.sort([POCKET, np.roll(POCKET, 1)], axis=0), U), [[0, 1], [2]]),
        ((*np.sort([POCKET, np.roll(POCKET, 1)], axis=0),), [[0], [1]]),
        ((U, V + 1, W + 2), [[0], [1], [2]]),
        ((*np.sort([A, B, C], axis=0), np.roll(A, 9)), [[0, 1, 2, 3]]),
    ],
    ids=lambda _: "",
)
def test_which_columns_are_alike(columns, groups):
    assert alike_groups({k: np.array(one, float) for k, one in enumerate(columns)}, {}) == groups


@pytest.mark.parametrize(
    ("column", "order"),
    [
        ([0, 1, 2], Order.COUNTER),
        ([2, 3, 4], None),
        (range(2, 8), Order.COUNTER),
        (np.arange(6) + 0.5, Order.RISING),
        ([0, 2, 4, 6], None),
        ([0, 2, 4, 6, 8], Order.RISING),
        ([8, 6, 4, 2, 0], Order.FALLING),
        ([1102, 1204, 1303, 1402, 1501], Order.RISING),
        ([1102, 1204, 1303, 1402, 1521], None),
        (K / 100, Order.RISING),
        (-(K // 9), Order.FALLING),
        (K % 2, None),
        (K % 3 / 2, None),
        (np.cumsum(np.where(K % 2, 3, 4)) % 30, Order.CALENDAR),
        (np.cumsum(A % 4 + 1) % 30, None),
        (np.cumsum(np.where(K % 2, 3, 4))[:24] % 30, Order.CALENDAR),
        (np.cumsum(np.where(K % 2, 3, 4))[:7] % 20, None),
    ],
    ids=range(17),
)
def test_a_columns_own_order(column, order):
    assert order_of(np.array(column, float), counter_expected=True) is order


def test_the_chance_of_standing_in_order():
    assert chance_of_order(np.array([1, 2, 3, 4])) == pytest.approx(2 / 24)
    assert chance_of_order(np.array([1, 1, 2, 2, 2])) == pytest.approx(2 / 10)


@pytest.mark.parametrize(
    ("times", "gaps"),
    [
        (np.cumsum(A[:9]), A[1:9]),
        (np.cumsum(A[:8]), None),
        (np.cumsum(A) / 10, A[1:] / 10),
        (np.cumsum(A) / 1000, None),
        (np.cumsum(A) / 500, A[1:] / 500),
        (np.cumsum([0, *A]) / 1000, None),
        (np.cumsum([-1, *A]) / 1000, A / 1000),
        (np.cumsum(A - 1), None),
        (np.cumsum([0, 0, *A]), [0, *A]),
        (3 * K, None),
        (np.array([*np.cumsum(np.resize(A, 5000)), 0]), None),
        (np.array([-120, 100, *range(101, 120)], "i1"), [220, *[1] * 19]),
        (np.array([5.0]), None),
    ],
    ids=range(13),
)
def test_only_uneven_rising_times_have_gaps(times, gaps):
    result = gaps_between(times)
    assert result is None if gaps is None else result.tolist() == list(gaps)


@pytest.mark.parametrize(
    ("values", "counted"),
    [
        ([20, *A[:20]], True),
        ([19, *A[:19]], False),
        ([21, *A[:20]], False),
        ([20, 10, *A[:19]], False),
        ([20, 9, *A[:19]], True),
    ],
    ids=range(5),
)
def test_a_count_stands_far_above_its_numbers(values, counted):
    assert opens_with_its_count(np.array(values)) is counted


@pytest.mark.parametrize(
    ("above", "below", "summaries"),
    [
        (A[:20], [A[:20].sum()], ["sum"]),
        (A[:19], [A[:19].sum()], []),
        (A[:20], [A[:20].sum() + 1], []),
        (A, [A.sum(), A.mean().round(2)], ["mean", "sum"]),
        (A, [A.mean().round(1)], ["mean"]),
        (U, [U.mean().round(7)], ["mean"]),
        (U, [U.mean().round(5)], []),
        (U, [U.sum().round(1)], ["sum"]),
        ([1] * 4 + [0] * 16, [4], ["sum"]),
        ([1] * 3 + [0] * 17, [3], []),
        ([5] * 3 + [0] * 17, [15], []),
        (np.c_[U, V], [[U.mean().round(4), V.mean().round(4)]], ["mean"]),
        (np.c_[U, V], [[U.mean().round(2), V.mean().round(2)]], []),
    ],
    ids=range(13),
)
def test_a_last_row_is_a_summary_only_beyond_chance(above, below, summaries):
    cells = np.array([*above, *below], float)
    assert summaries_at_the_end(cells.reshape(len(cells), -1)) == summaries


@pytest.mark.parametrize(
    ("heading", "least", "most"),
    [
        ("year", 1000, 3000),
        ("month", 7, 12),
        ("day", 21, 31),
        ("hour", 13, 24),
        ("minute", 31, 60),
        ("second", 31, 60),
        ("date", 1000, 10**15),
        ("timestamp", 10**9, 10**20),
    ],
)
def test_each_part_of_a_date_has_its_own_reach(heading, least, most):
    def dated(low, high):
        return is_part_of_a_date(heading, np.array([low, high], float))

    assert all([dated(0, least), dated(0, most)])
    assert not any([dated(0, least - 1), dated(0, 2 * most), dated(-1, most)])
    assert not is_part_of_a_date("coin", np.array([0, 1]))


def short(values):
    return [*values, *[""] * (len(K) - len(values))]


@pytest.mark.parametrize(
    ("content", "series", "left_out"),
    [
        (table(p=A, x=short(B[:24])), ["p"], ["x"]),
        (table(p=A, x=short(B[:25])), ["p x"], []),
        (table(p=A, x=["note", *[""] * 239]), ["p"], ["x"]),
        (table(p=A, x=[""] * 240), ["p"], []),
        (table(k=K, c=0 * K, t=K * K), ["t"], ["k", "c"]),
        (table(k=K, c=0 * K), ["c"], ["k"]),
        (table(k=K, j=K + 1), ["k"], ["j"]),
        (table(name=["x"] * 240, t=K * K), ["t"], ["name"]),
        (table(p=A % 3, y=U), ["y", "p?"], []),
        (table(p=POCKET % 4, y=U), ["p", "y"], []),
        (table(roll=WARMTH, y=U), ["roll", "y"], []),
        (table(p=WARMTH, q=WARMTH[::-1], y=U), ["y", "p q?"], []),
        (table(p=U**8, q=V**8, y=A), ["p q", "y"], []),
        (table(p=np.where(COIN, 6, A), y=U), ["p", "y"], []),
        (table(die_score=A), ["die_score"], []),
        (table(trial=K, time=-np.log(U)), ["time?"], ["trial"]),
    ],
    ids=range(16),
)
def test_the_series_of_a_table(content, series, left_out):
    names, reasons = surveyed(content)
    assert (names, list(reasons)) == (series, left_out)


@pytest.mark.parametrize(
    ("beside", "count"), [([3, 4], 242), ([3, 40], 242), ([30, 40], 240), ([0, 0, 3], 240)]
)
def test_a_short_column_with_no_heading_is_left_out_only_if_it_is_foreign(beside, count):
    assert len(read(table(p=A, x=short(beside)).replace(",", ";")[4:])[0]) == count


def test_a_wide_table_keeps_the_columns_beyond_those_judged():
    grid = np.random.default_rng(1).random((3, 205)).round(3)
    assert read(lines(",".join(map(str, row)) for row in grid))[0] == grid.ravel().tolist()


def test_a_long_list_of_series_is_cut_short():
    with pytest.raises(InputError, match=r"11 series .* column 10 \('j'\): [^;]*; …\)"):
        numbers_of(
            table(40, **{name: np.roll(U, 17 * k) + 9 * k for k, name in enumerate("abcdefghijk")})
        )


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("p,2", [0, 1]),
        ("1 - 2, 1", [0, 1]),
        ("a, b", [3]),
        ("0", "there is no column 0"),
        ("2-1", "there is no column 2-1"),
        ("3", r"column 3 \('name'\) holds labels"),
        ("p,", "unknown column"),
        ("zz", "unknown column"),
    ],
)
def test_columns_are_named_by_number_or_heading(column, expected):
    found = table_of('p,q,name,"a, b",\n1,2,x,3,4\n5,6,y,7,8\n')
    if isinstance(expected, list):
        assert named_columns(found, column) == expected
    else:
        with pytest.raises(InputError, match=expected):
            named_columns(found, column)


@pytest.mark.parametrize(
    ("first", "other", "clear"),
    [
        ((30, False), (10, False), True),
        ((29, False), (10, False), False),
        ((10, False), (29, True), True),
        ((10, False), (30, True), False),
        ((29, True), (10, True), False),
    ],
)
def test_a_favourite_needs_three_times_the_numbers_or_no_sure_rival(first, other, clear):
    assert bool(Survey([Series([0], *first), Series([1], *other)]).favourite) is clear


def test_far_columns_are_no_sorted_draw_even_in_a_few_rows():
    columns = {k: one[:18] + 9 * k for k, one in enumerate((U, V, W))}
    assert alike_groups(columns, {}) == [[0], [1], [2]]


@pytest.mark.parametrize(
    ("width", "count", "found"), [(40, 30, 1), (41, 30, 0), (6, 4, 0), (6, 6, 1)]
)
def test_a_sorted_draw_is_sought_backwards_only_in_a_narrow_and_long_table(width, count, found):
    rows = np.arange(count)[:, None] + np.arange(width, 0, -1.0)
    assert sorted_runs(rows) == [list(range(width))[::-1]] * found


def test_a_column_of_another_spread_joins_no_chain():
    rows = np.sort(np.c_[U, V, W])
    assert sorted_runs(np.c_[rows[:, ::-1], rows[:, 0] / 5]) == [[2, 1, 0]]
    assert sorted_runs(np.array([[1, np.nan], [np.nan, 2]])) == []
