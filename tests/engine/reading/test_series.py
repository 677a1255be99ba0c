"""A table is a list of series: which columns go together, which are left out, and why."""

import json

import numpy as np
import pytest

import randgui
from randgui.cli import main
from randgui.engine.reading.problems import UnclearColumns, for_the_window
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import DICE, DRAWS, interleaved, rows
from tests.reading import lines, numbers_of, read, surveyed

R = np.random.default_rng(2**70)
N = 240
A, B, C, D, E = R.integers(1, 7, (5, N))
U, V, W = R.random((3, N)).round(6)
COIN, OTHER = R.integers(0, 2, (2, N))
K = np.arange(1, N + 1)
POCKET = R.integers(0, 37, N)
BALLS = np.array([R.choice(45, 7, replace=False) + 1 for _ in K])
DRAW = np.sort(BALLS[:, :6]).T
WARMTH = R.normal(15, 1.5, N).round().clip(12, 18).astype(int)


def table(count=N, **columns):
    form = ",".join(["{}"] * len(columns))
    return rows(form, *(c[:count] for c in columns.values()), head=",".join(columns) + "\n")


def lottery(**more):
    return table(**dict(zip("abcdef", DRAW, strict=True)), **more)


@pytest.fixture
def entries(tmp_path, capsys):
    def diagnose(content, *words):
        (path := tmp_path / "t.csv").write_text(content)
        assert main(["diagnose", str(path), "--json", *words]) == 0
        return json.loads(capsys.readouterr().out)["sources"]

    return diagnose


@pytest.mark.parametrize(
    ("content", "series"),
    [
        (table(first=A, second=B), ["first second"]),
        (table(die=A, u=U, big=POCKET), ["die", "u", "big"]),
        (table(p=A, q=POCKET, r=B), ["p r", "q"]),
        (table(p=U, q=10 * V), ["p", "q"]),
        (table(p=U, q=V**8), ["p", "q?"]),
        (table(p=U, q=V**2), ["p q"]),
        (table(p=A, q=np.where(COIN, 6, B)), ["p q"]),
        (table(p=A, q=np.minimum(B, 5)), ["p", "q?"]),
        (table(3, p=A, q=10**5 * POCKET + 7), ["p?", "q?"]),
        (
            table(a=np.array(["Heads", "Tails"])[COIN], b=np.array(["No", "Yes"])[OTHER]),
            ["a", "b?"],
        ),
        (table(flag=COIN, u=U), ["u", "flag?"]),
        (table(coin=COIN, u=U), ["coin", "u"]),
        (table(p=COIN, q=OTHER, u=U), ["p q", "u"]),
        (table(x=WARMTH, y=A), ["y", "x?"]),
        (table(prize=POCKET, y=U), ["y", "prize?"]),
        (table(key=[f"{x:08x}" for x in POCKET * 99_999_989], y=U), ["y", "key?"]),
        (table(n=K, value=WARMTH), ["value"]),
        (table(n=K, temperature=WARMTH), ["temperature?"]),
        (lottery(extra=BALLS[:, 6]), ["a b c d e f extra"]),
        (lottery(extra=np.roll(BALLS[:, 6], 1)), ["a b c d e f", "extra"]),
        (lottery(prize=10**6 * POCKET + 10**6), ["a b c d e f", "prize?"]),
        (table(low=U, high=U + V + 0.1), ["low", "high"]),
    ],
    ids=lambda value: " | ".join(value) if isinstance(value, list) else "",
)
def test_alike_columns_make_one_series_and_a_doubtful_one_comes_last(content, series):
    assert surveyed(content)[0] == series


@pytest.mark.parametrize(
    ("column", "reason"),
    [
        (K + 1000, "only numbers the rows"),
        (0 * K + 3, "is constant"),
        (np.cumsum(C), "only rises, like a time"),
        (-np.cumsum(C), "only falls"),
        (K // 50, "only rises, like a time"),
        (K % 3 + 1, "moves in regular steps, like a date"),
        (K // 4 % 12 + 1, "moves in regular steps, like a date"),
        (7 * K // 2 % 31 + 1, "moves in regular steps, like a date"),
        (A, "repeats column 1 ('p')"),
        (np.roll(B, 1), "repeats column 2 ('q')"),
        (A + 10, "is worked out from column 1 ('p')"),
        (np.array([0, 5, 1, 9, 1, 5, 0])[B], "is worked out from column 2 ('q')"),
        (np.cumsum(A - 3.5), "is worked out from column 1 ('p')"),
        ((np.cumsum(B) / K).round(3), "is worked out from column 2 ('q')"),
        *(
            (column, "is worked out from columns 1-2 ('p, q')")
            for column in (A + B, (A + B) / 2, A - B, abs(A - B), A * B, np.minimum(A, B))
        ),
        *(
            (column, "is worked out from columns 1-2 ('p, q')")
            for column in (np.maximum(A, B), A * A + B * B, (A == B) * 1, (A + B) % 3)
        ),
        ([1, 2, 3] + [""] * (N - 3), "has only 3 numbers"),
        (
            [*POCKET[:-1], "B"],
            "cannot be read (line 241: 'B' is not a number; correct it or delete it in the file)",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_column_that_is_no_draw_is_left_out_with_its_reason(column, reason):
    assert surveyed(table(p=A, q=B, r=E, x=column)) == (["p q r"], {"x": reason})


@pytest.mark.parametrize(
    "column", [np.hypot(U, V), (U * U + V * V <= 1) * 1, 5 * np.sin(3 * U), U * V, np.maximum(U, V)]
)
def test_a_function_of_reals_is_left_out_wherever_it_stands(column):
    for content in (table(p=U, q=V, x=column.round(6)), table(p=U, x=column.round(6), q=V)):
        series, left_out = surveyed(content)
        assert (series, list(left_out)) == (["p q"], ["x"])


@pytest.mark.parametrize(
    ("heading", "column", "dated"),
    [
        ("second", POCKET + 20, True),
        ("second", A, False),
        ("Minute", POCKET + 20, True),
        ("minute", POCKET + 30, False),
        ("minute", POCKET // 2, False),
        ("hour", POCKET // 2, True),
        ("hour", POCKET, False),
        ("day", POCKET % 31 + 1, True),
        ("day", POCKET, False),
        ("day", A, False),
        ("month", POCKET % 12 + 1, True),
        ("month", A, False),
        ("month", POCKET, False),
        ("month", 12 - POCKET, False),
        ("year", POCKET + 1980, True),
        ("year", POCKET + 5000, False),
        ("date", POCKET + 2000, True),
        ("timestamp", POCKET + 1_700_000_000, True),
        ("timestamp", POCKET, False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_heading_counts_only_where_the_values_bear_it_out(heading, column, dated):
    left_out = surveyed(table(u=U, **{heading: column}))[1]
    assert left_out == ({heading: "holds dates or times"} if dated else {})


@pytest.mark.parametrize(
    ("heading", "column", "least"),
    [
        ("x", K, 3),
        ("x", K + 4, 5),
        ("x", 0 * K + 20, 12),
        ("x", 0 * K + 21, 3),
        ("x", 0 * K + 0.5, 3),
        ("x", K * K, 9),
        ("time", K * K, 5),
        ("x", (K - 1) % 3 + 1, 22),
    ],
    ids=range(8),
)
def test_a_pattern_needs_enough_rows_to_be_beyond_chance(heading, column, least):
    for count in (least - 1, least):
        left_out = surveyed(table(count, u=U, **{heading: column}))[1]
        assert (heading in left_out) is (count == least)


def test_a_short_table_keeps_its_dice_and_loses_their_sum():
    assert surveyed(table(10, p=A, q=B, x=A + B))[0] == ["p q"]
    assert surveyed(table(10, x=A + B + C, p=A, q=B, r=C))[0] == ["p q r"]
    assert read(rows("{} {}", K[:3] + 2, A[:3]))[0] == interleaved(K[:3] + 2, A[:3])
    for seed in range(10):
        for shape in ((2, 6), (4, 6), (8, 3)):
            values = np.random.default_rng(seed).random(shape).round(2)
            assert read(rows(",".join(["{}"] * shape[1]), *values.T))[0] == values.ravel().tolist()


@pytest.mark.parametrize(("a", "c", "m"), [(13, 0, 31), (2, 1, 10), (3, 0, 7), (65539, 0, 2**31)])
@pytest.mark.parametrize("width", [2, 3, 6])
def test_a_generator_in_rows_loses_no_column(a, c, m, width):
    x = 1
    states = [x := (a * x + c) % m for _ in range(600)]
    assert read(rows(" ".join(["{}"] * width), *np.reshape(states, (-1, width)).T))[0] == states


def test_shuffles_are_one_series_even_if_no_value_keeps_its_place():
    orders = R.permuted(np.tile(np.arange(1, 6), (900, 1)), axis=1)
    orders = orders[(orders != np.arange(1, 6)).all(axis=1)]
    numbers = numbers_of(rows("{} {} {} {} {}", *orders.T))
    assert (numbers.written.tolist(), numbers.draw_size) == (orders.ravel().tolist(), 5)


@pytest.mark.parametrize("order", ["fedcba", "cafbed", "xfbdaec", "abcxdfe"])
@pytest.mark.parametrize("count", [15, N])
def test_a_sorted_lottery_is_one_series_in_any_order_of_its_columns(order, count):
    columns = dict(zip("abcdefx", [*DRAW, BALLS[:, 6]], strict=True))
    numbers = numbers_of(table(count, **{name: columns[name] for name in order}))
    assert (len(numbers.values), numbers.draw_size) == (count * len(order), len(order))
    assert numbers.values.tolist() != numbers.written.tolist()


def test_a_small_number_beside_a_lottery_is_not_its_lowest_ball():
    high = DRAW + 3 * (DRAW[0] < 3)
    content = table(**dict(zip("abcdef", high, strict=True)), x=np.minimum(A % 4 + 1, high[0] - 1))
    assert surveyed(content)[0][0] == "a b c d e f"


def test_a_sticky_coin_is_no_calendar():
    assert surveyed(table(u=U, coin=np.repeat(COIN, 8)))[1] == {}


def test_a_command_takes_the_clear_favourite_or_lists_them_all():
    assert read(table(p=A, q=B, r=C, u=U))[0] == interleaved(A, B, C)
    assert read(table(flag=COIN, u=U))[0] == U.tolist()
    with pytest.raises(UnclearColumns) as refusal:
        read(table(x=POCKET, p=A, q=B))
    listed = "2 series that are not alike (column 1 ('x'): 0 to 36; columns 2-3 ('p, q'): 1 to 6)"
    assert for_the_window(refusal.value) == f"'file': it holds {listed}"
    assert str(refusal.value) == f"'file': it holds {listed}; choose one with --column"
    with pytest.raises(UnclearColumns):
        read(table(age=POCKET, b=np.roll(POCKET, 9), c=np.roll(POCKET, 50), u=U))
    with pytest.raises(UnclearColumns, match=r"12 series .* column 10 \('j'\): [^;]*; …\)"):
        read(table(**{n: np.roll(A, 9 * k) + 10 * k for k, n in enumerate("abcdefghijkl")}))


def test_each_series_has_an_entry_whose_source_gives_it_again(entries):
    found = entries(table(n=K, won=(V < 0.1) * 1, die=A, u=U))
    sources = [entry["source"].partition("t.csv:")[2] for entry in found]
    assert sources == ["column=3", "column=4", "column=2,uneven=allowed"]
    for entry in found:
        assert (entry["count"], entry["verdict"]) == (N, "nothing found")
        assert entry["left_out"] == ["column 1 ('n') only numbers the rows"]
        assert randgui.diagnose(entry["source"]) == {**entry, "left_out": []}
    assert found[2]["summary"].endswith("measurements, which need not be evenly spread.")
    assert entries(table(won=(V < 0.1) * 1, u=U), "--column", "won")[0]["verdict"] == "flawed"


def test_a_fault_in_one_series_does_not_stop_the_other(entries, capsys, tmp_path):
    found = entries(table(n=K, die=[*A[:-1], "x"], u=U))
    assert [entry["verdict"] for entry in found] == ["nothing found", "unreadable"]
    main(["diagnose", str(tmp_path / "t.csv")])
    first, _note, second, left_out = capsys.readouterr().out.splitlines()
    assert "t.csv, column 3 ('u'): Nothing found in 240 numbers." in first
    assert "t.csv, column 2 ('die'): " in second
    assert left_out == "Left out: column 1 ('n') only numbers the rows."


def test_a_doubtful_series_is_still_flawed_for_its_order(entries):
    (entry,) = entries(table(n=K, temperature=np.resize(WARMTH[:30], N)))
    assert entry["findings"][0]["kind"] == "cycle"


@pytest.mark.parametrize("holes", [False, True])
def test_a_loaded_die_is_named_by_its_heading(entries, holes):
    loaded = np.where(V < 0.3, 6, C)
    first = ["", "", *A[2:]] if holes else A
    (entry,) = entries(table(red=first, blue=B, green=loaded, white=D, black=E))
    assert entry["summary"] == (
        f"These {5 * N - 2 * holes:,} numbers are flawed. Column 3 ('green') is unlike the others: "
        f"6 comes {(loaded == 6).sum()} times in 240, where about 40 would be fair."
    )
    assert len(entry["findings"]) == 1


def test_dice_that_are_all_loaded_alike_single_none_out(entries):
    (entry,) = entries(table(p=np.where(U < 0.3, 6, A), q=np.where(V < 0.3, 6, B)))
    assert entry["summary"].startswith("These 480 numbers are flawed: uneven values. Each of")


def test_times_of_events_are_tested_by_their_gaps(entries):
    gaps = (R.exponential(3, 300) + 0.001).round(3)
    times = lines(np.cumsum(gaps), "{:.3f}")
    assert read(times)[0] == gaps[1:].tolist()
    assert read(times, law="exponential")[0] == gaps[1:].tolist()
    assert len(read(times, law="uniform")[0]) == len(read(times, range="0:2000")[0]) == 300
    (entry,) = entries(times)
    assert entry["summary"].startswith(
        "The numbers only rise, like times of events, so the gaps between them were tested. "
        "Nothing found in 299 gaps, taken as exponential"
    )
    assert read(table(trial=K, time=gaps))[0] == gaps[:N].tolist()
    assert read(table(trial=K, x=np.cumsum(A)))[0] == A[1:].tolist()
    nanoseconds = (1_700_000_000 * 10**9 + np.cumsum(POCKET * 10**4 + 1)).tolist()
    assert read(lines(nanoseconds))[0] == (POCKET[1:] * 10**4 + 1).tolist()


@pytest.mark.parametrize(
    "values", [np.sort(U), np.sort(A), K, 5 * K, K[:8] ** 2, np.append(np.arange(6000) ** 2, 3)]
)
def test_other_rising_numbers_stand_as_they_are(values):
    assert read(lines(values))[0] == values.tolist()


def test_a_count_above_the_numbers_is_left_out():
    assert read(lines([N, *A]))[0] == A.tolist()
    for kept in ([19, *A[:19]], [N + 1, *A], [N, *A[1:], 120]):
        assert read(lines(kept))[0] == kept


def test_only_cells_missing_within_a_series_are_counted():
    shorter = table(u=["", *U[1:100], "", *U[101:200], *[""] * 40], prize=POCKET)
    assert "1 empty cell passed over, the first on line 102." in read(shorter, column="u")[1]


def test_the_favourite_is_read_and_others_can_be_chosen():
    bonus = R.integers(1, 21, 120)
    table = rows(
        "{},{},{}",
        [",".join(map(str, d)) for d in DRAWS],
        bonus,
        U[:120],
        head="a,b,c,d,e,bonus,u\n",
    )
    assert "Not used here: column 6 ('bonus'); column 7 ('u')." in read(table)[1]
    assert read(table, column="1-5")[0] == DRAWS.ravel().tolist()
    assert read(table, column="Bonus, a")[0] == interleaved(bonus, DRAWS[:, 0])
    with pytest.raises(InputError, match="no column 8: it has 7 columns"):
        read(table, column="8")


def test_a_sorted_draw_is_one_group_beside_its_bonus_and_can_be_chosen_by_its_cell():
    balls = [" ".join(map(str, draw)) for draw in np.sort(DRAWS)]
    table = rows("1/1/2020,{},{}", balls, DICE, head="Date,Balls,Bonus\n")
    assert read(table)[0] == np.sort(DRAWS).ravel().tolist()
    assert read(table, column="Balls")[0] == np.sort(DRAWS).ravel().tolist()


def test_sorted_draws_stand_as_they_are_and_are_shuffled_for_use():
    numbers = numbers_of(lines(",".join(map(str, d)) for d in np.sort(DRAWS)))
    assert numbers.written.tolist() == np.sort(DRAWS).ravel().tolist() != numbers.values.tolist()
    assert np.array_equal(np.sort(numbers.values.reshape(-1, 5)), np.sort(DRAWS))
    assert "Each row is sorted" in " ".join(numbers.notices)


def test_huge_columns_that_differ_are_listed_without_a_warning():
    with pytest.raises(UnclearColumns, match="not alike"):
        read(rows("{}e230,{}", U[:120], DICE))


def test_a_column_of_notes_is_left_out_from_three_rows_on():
    text = "u,note\n0.31,\n0.72,\n0.55,3x\n"
    assert read(text)[0] == [0.31, 0.72, 0.55]
