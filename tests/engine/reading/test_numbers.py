"""From a table's series to a source: what is used, how it is scaled, and which law it is given."""

import numpy as np
import pytest

from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.scale import laws
from randgui.engine.reading.scale.fitting import fit
from randgui.engine.reading.scale.infer import infer_scale
from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.scale import Grid, RankScale, RealScale, WholeScale
from randgui.engine.reading.series import draws
from randgui.engine.reading.table.table import Table
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES, Moments
from tests.engine.reading.samples import DICE, DRAWS, WORDS, U, V, rows
from tests.reading import lines, numbers_of, read

R = np.random.default_rng(8)
EVEN = R.permutation(np.arange(0.5, 400) / 400)
NORMAL, CAUCHY = R.normal(size=400), R.standard_cauchy(400)
PAIRS = rows("{},{}", DICE, DICE[::-1])


@pytest.mark.parametrize(
    ("scale", "values", "u", "levels"),
    [
        (WholeScale(1, 4), [0, 1, 3, 4, 9], [0, 0, 0.5, 0.75, 0.75], [0, 0, 2, 3, 3]),
        (WholeScale(1, 4), [0.0, 3.0, 9.0], [0, 0.5, 0.75], [0, 2, 3]),
        (WholeScale(-10, 20, 10), [-10, 10], [0, 0.5], [0, 2]),
        (WholeScale(-10, 20, 10), [-10.0, 10.0], [0, 0.5], [0, 2]),
        (WholeScale(0, 999, printed_step=100), [300, 999], [0.3, 0.999], [3, 0]),
        (WholeScale(-(2**63), 2**63 - 1), [0, 2**62], [0.5, 0.75], [2**63, 3 * 2**62]),
        (WholeScale(0, 2**66 - 1), [2**62], [1 / 16], [2**60]),
        (RealScale(2, 6, Grid(4, "")), [1, 2.6, 5, 7], [0, 0.15, 0.75, 1], [0, 1, 3, 0]),
        (RealScale(0, 2, Grid(5, "", "ends")), [0, 1, 2], [0, 0.5, 1], [0, 2, 4]),
        (RealScale(0, 1, Grid(4, "", "within")), [0.2, 0.7, 1], [0.2, 0.7, 1], [0, 2, 3]),
        (RealScale(0, 1, Grid(4, "", "within", True)), [0.499999999], [0.499999999], [2]),
        (RankScale.of(np.array([7, 3, 9, 5])), [7, 3], [0.625, 0.125], [5 << 29, 1 << 29]),
    ],
    ids=range(12),
)
def test_a_scale_gives_each_number_its_place_and_its_level(scale, values, u, levels):
    assert scale.apply(np.array(values)).tolist() == pytest.approx(u)
    assert scale.levels(np.array(u, float)).tolist() == levels


@pytest.mark.parametrize(
    ("scale", "words"),
    [
        (WholeScale(0, 20, 2), "0…20, steps of 2"),
        (WholeScale(0, 255), "0…255, 8 bits"),
        (RealScale(-1 / 3, 1 / 3, Grid(4, "2 bits")), "−0.333333…0.333333, 2 bits"),
        (RealScale(1000 + 1 / 3, 1003, Grid(4, "2 bits")), "1000.33333…1003, 2 bits"),
        (RealScale(0, 1, Grid(4, "2 bits")), "2 bits"),
    ],
)
def test_a_scale_in_words(scale, words):
    assert str(scale) == words


@pytest.mark.parametrize(
    ("values", "options", "stated", "law", "notices"),
    [
        (NORMAL, {}, None, "normal", 1),
        (NORMAL, {"range": "-9:9"}, None, "uniform", 1),
        (NORMAL, {"law": "uniform"}, None, "uniform", 1),
        (NORMAL[:19], {}, None, "uniform", 1),
        (CAUCHY, {}, None, "ranks", 1),
        (EVEN, {}, None, "uniform", 0),
        (EVEN * 10, {}, None, "uniform", 1),
        (EVEN**3, {}, None, "uniform", 1),
        ((EVEN**3).round(1), {}, None, "uniform", 0),
        (EVEN**3, {"range": "0:1"}, None, "uniform", 0),
        (np.r_[EVEN, 30], {}, None, "uniform", 1),
        (np.r_[EVEN, 30], {"range": "0:30"}, None, "uniform", 1),
        (np.r_[EVEN, 30], {"law": "ranks"}, None, "ranks", 1),
        (np.r_[DICE, 44], {}, None, "uniform", 1),
        (np.r_[DICE, 44], {"law": "ranks"}, None, "ranks", 1),
        (np.array(DICE), {"range": "0.5:6.5"}, None, "uniform", 1),
        (np.array(DICE), {"range": "1:6"}, None, "uniform", 0),
        ((128 + 20 * NORMAL).round(), {}, (0, 255), "normal", 1),
        ((128 + 20 * NORMAL).round(), {}, (0, 2**32 - 1), "uniform", 0),
        ((128 + 20 * NORMAL).round(), {"law": "normal"}, (0, 2**32 - 1), "normal", 1),
        ((128 + 3 * CAUCHY).round().clip(0, 255), {}, (0, 255), "uniform", 0),
        (EVEN * 2.0**70, {}, None, "uniform", 2),
        (1e6 + NORMAL / 1e9, {}, None, "uniform", 1),
        (np.resize((1e6 + 1e4 * NORMAL[:100]).round(), 400), {}, None, "uniform", 0),
        ((1e6 + 1e4 * NORMAL).round(), {}, None, "normal", 1),
    ],
    ids=range(25),
)
def test_the_law_that_numbers_are_given(values, options, stated, law, notices):
    scale, said = infer_scale(values, ReadOptions(**options), stated)
    assert (scale.law, len(said)) == (law, notices)


def test_the_distance_from_uniform_is_kolmogorovs():
    assert laws.distance_from_uniform(np.array([0.2, 0.1])) == pytest.approx(0.8)
    assert laws.distance_from_uniform(np.array([0.7, 0.9])) == pytest.approx(0.7)


@pytest.mark.parametrize(
    ("counts", "shaped"),
    [
        ([10, 20], False),
        ([8, 22], False),
        ([7, 23], True),
        ([330, 670], False),
        ([310, 690], True),
        ([100] * 30, False),
    ],
)
def test_a_shape_is_both_large_and_beyond_chance(counts, shaped):
    assert laws.has_a_shape(np.repeat(np.arange(len(counts)) + 5.0, counts), True) is shaped


@pytest.mark.parametrize(
    ("first", "counts", "may_be"),
    [
        (1, [2, *[40] * 5], True),
        (1, [1, *[99] * 5], False),
        (0, [2, *[40] * 5], False),
        (1, [2, *[40] * 6], False),
        (1, [2, 40, 40, 40, 40, 2], False),
        (0, [15, *[40] * 4, 15], True),
        (0, [11, *[40] * 5], False),
    ],
)
def test_all_of_a_loaded_dies_faces_come_up(first, counts, may_be):
    sample = np.repeat(first + np.arange(len(counts), dtype=float), counts)
    assert laws.may_be_a_loaded_die(sample, sample.min(), sample.max()) == may_be


@pytest.mark.parametrize(
    ("chances", "biased"),
    [
        ([0.6] * 16, True),
        ([0.6] * 60, True),
        ([0.3] * 7, True),
        ([0.3] * 6, False),
        ([0.5] * 16, False),
        ([*[0.6] * 15, 0.1], False),
    ],
)
def test_words_are_biased_only_if_all_their_bits_lean_alike(chances, biased):
    bits = np.random.default_rng(1).random((1000, len(chances))) < chances
    assert laws._has_biased_bits(bits @ 2.0 ** np.arange(len(chances))) is biased


@pytest.mark.parametrize(
    ("law", "mean", "variance", "stated", "figures"),
    [
        ("binomial", 5.1, 2.6, {}, {"n": 10, "p": 0.5}),
        ("binomial", 5.2, 2.6, {}, {"n": 10, "p": 0.52}),
        ("binomial", 5, 3, {}, {"n": 12, "p": 5 / 12}),
        ("binomial", 6, 4.2, {}, {"n": 20, "p": 0.3}),
        ("binomial", 6, 9, {}, {"n": 600, "p": 0.01}),
        ("binomial", 6, 9, {"n": 12}, {"n": 12, "p": 0.5}),
        ("binomial", 6, 9, {"p": 0.25}, {"n": 24, "p": 0.25}),
        ("geometric", 4, 12, {}, {"p": 0.25, "first": 1}),
        ("geometric", 4, 12, {"first": 0}, {"p": 0.2, "first": 0}),
        *(
            ("dice-sum", n * (s + 1) / 2, n * (s * s - 1) / 12, {}, {"dice": n, "sides": s})
            for n, s in ((2, 4), (3, 6), (9, 8), (2, 20))
        ),
    ],
)
def test_figures_are_fitted_to_the_moments(law, mean, variance, stated, figures):
    seen = Moments(1000, mean, variance**0.5, 1, 9)
    assert FAMILIES[law].fit(seen, stated) == pytest.approx(figures)


@pytest.mark.parametrize(
    ("law", "possible", "impossible"),
    [
        ("normal", [(0, 0.5)], [(0, 0)]),
        ("exponential", [(0.5,)], [(0,)]),
        ("lognormal", [(0, 0.5)], [(0, 0), (0, 8)]),
        ("poisson", [(0.5,)], [(0,), (10**6 + 1,)]),
        ("binomial", [(1, 0.5)], [(0, 0.5), (1.5, 0.5), (2, 0), (2, 1)]),
        ("geometric", [(0.5, 0), (0.5, 1)], [(1, 0), (0.5, 2), (0.00005, 0)]),
        ("dice-sum", [(1, 2)], [(0, 6), (101, 6), (2, 1), (2, 101), (1.5, 6), (2, 6.5)]),
    ],
)
def test_only_possible_figures_make_a_law(law, possible, impossible):
    assert [x for x in possible + impossible if FAMILIES[law].law(*x)] == possible


def test_a_fitted_spread_allows_for_rounding():
    scale = fit("normal", np.array([-0.2, 0, 0.2]), Precision(1, 15, False), {})
    assert scale.figures == pytest.approx({"mean": 0, "sd": (0.04 + 0.01 / 12) ** 0.5})
    assert scale.apply(np.array([-0.2])) < 0.5


def test_a_source_walks_through_its_numbers():
    source = OwnNumbers(numbers_of(lines(DICE)))
    assert (source.original(2).tolist(), source.remaining, source.available(999)) == (
        DICE[:2],
        118,
        118,
    )
    assert source.peek_unscaled(3).tolist() == DICE[2:5]
    assert (source.formula, source.integral) == ("120 numbers, 1…6, 6 values", True)
    assert source.original(1).dtype.kind == "i"
    with pytest.raises(InputError, match="runs out after 120 numbers"):
        source.random(118)
    assert OwnNumbers(numbers_of(lines(DICE), range="0.5:6.5")).original(1).dtype.kind == "f"


@pytest.mark.parametrize(
    ("first", "more", "cut"),
    [
        ("", {}, False),
        ("120", {}, False),
        ("119", {}, True),
        ("120", {"complete": False}, True),
        ("119", {"endless": True}, False),
    ],
)
def test_numbers_are_cut_short_only_if_a_file_has_more(first, more, cut):
    numbers = Reading.of("a", Table(np.array(U)[:, None], **more), ReadOptions(first=first)).numbers
    assert (numbers.cut_short, any("Only the first" in n for n in numbers.notices)) == (cut, cut)


def test_only_a_whole_text_has_a_count_or_a_total():
    total, counted = np.array([*DICE, sum(DICE)])[:, None], np.array([120, *DICE])[:, None]
    for table in (Table(total), Table(counted), Table(total, complete=False, line_of=str)):
        assert Reading.of("a", table, ReadOptions()).numbers.length == 121
    both = read(PAIRS + f"{sum(DICE)},{sum(DICE)}\n")
    assert (len(both[0]), "line 121 is the sum" in both[1]) == (240, True)
    assert "at line 62" in read(lines([120, *U[:60], 1.01, *U[61:]]))[1]


@pytest.mark.parametrize(
    ("content", "options", "names"),
    [
        (PAIRS, {}, ("1", "2")),
        (PAIRS, {"order": "columns"}, None),
        (PAIRS, {"column": "1"}, None),
        (" ".join(map(str, DICE[:9])), {}, None),
        (lines(",".join(map(str, draw)) for draw in DRAWS), {}, None),
        (lines(" ".join(map(str, row)) for row in EVEN[:122].reshape(2, 61)), {}, None),
    ],
    ids=range(6),
)
def test_columns_are_compared_only_where_each_number_keeps_its_place(content, options, names):
    columns = numbers_of(content, **options).columns
    assert (columns and columns.names) == names


def test_a_reading_with_no_table_has_nothing_to_choose():
    for reading in (Reading(), Reading(Table(np.ones((1, 1))))):
        assert (reading.choices, reading.left_out_notice) == ([("", {})], [])


def test_the_states_beside_a_u_are_kept():
    u = np.divide(WORDS, 2**32).round(6)
    assert numbers_of(rows("{},{},{}", (6 * u).astype(int), WORDS, u)).states.tolist() == WORDS
    assert numbers_of(rows("{},{}", V, 5 * np.array(V))).states is None
    assert numbers_of(rows("{};{}", DICE, np.add(DICE, 9))).states is None


@pytest.mark.parametrize(
    ("text", "word"),
    [("u4", "<u4"), (">f8", ">f8"), ("uint16", "<u2"), ("i64be", ">i8"), ("u8", "<u1"), ("", None)],
)
def test_a_type_of_word_in_any_spelling(text, word):
    assert ReadOptions(dtype=text).word_type() == word


@pytest.mark.parametrize(
    ("width", "count", "runs"), [(2, 37, [range(2)]), (2, 36, []), (6, 4, [range(6)]), (6, 3, [])]
)
def test_rows_are_sorted_only_beyond_chance(width, count, runs):
    assert draws.sorted_runs(np.sort(EVEN[: width * count].reshape(count, width))) == [
        *map(list, runs)
    ]


def test_every_sorted_row_is_shuffled_within_its_run():
    mixed = draws.unsorted(np.tile(np.arange(12), (2, 1)), [[*range(1, 11)]])
    assert (mixed[:, [0, 11]] == [0, 11]).all()
    assert (np.diff(mixed) < 0).any(axis=1).all()


def test_draws_without_replacement_need_enough_rows():
    def judged(balls):
        return draws.are_without_replacement(balls, shown_sorted=False)

    assert [judged(x) for x in (DRAWS[:50], DRAWS[:44], DRAWS + 0.5)] == [True, False, False]
    assert "No row holds a number twice" in read(lines(",".join(map(str, d)) for d in DRAWS))[1]


def test_a_permutation_holds_each_value_of_its_range_once():
    ranks = np.argsort(EVEN[:50]) + 7
    others = (np.argsort(EVEN[:49]), 2 * ranks, ranks + 0.5, np.where(ranks == 9, 8, ranks))
    assert [draws.is_a_permutation(x) for x in (ranks, *others)] == [True] + [False] * 4


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (PAIRS, ["Read from columns 1-2."]),
        (lines(DICE), []),
        (" ".join(map(str, DICE)), []),
        (rows("x,{}", DICE), ["Left out: column 1 holds labels.", "Read from column 2."]),
    ],
    ids=range(4),
)
def test_the_columns_that_are_read_are_named_only_in_a_table(content, said):
    assert list(numbers_of(content).notices) == said


def test_shuffles_have_just_the_range_of_their_items():
    shuffles = np.argsort(EVEN[:396].reshape(-1, 9))
    numbers = numbers_of(lines(",".join(map(str, row)) for row in shuffles[:6] + 1))
    assert (numbers.draw_size, numbers.scale.span) == (9, "1…9")
    assert numbers_of(lines(",".join(map(str, row)) for row in DRAWS[:60])).draw_size == 5
    assert [draws.are_orderings(x) for x in (shuffles[:6], shuffles[:5], DRAWS)] == [
        True,
        False,
        False,
    ]


def test_rising_numbers_in_several_columns_are_no_times_of_events():
    times = np.cumsum(DICE)
    assert read(rows("{};{}", times[::2], times[1::2]), column="1-2")[0] == times.tolist()


def test_only_the_first_dozen_reasons_are_given():
    assert read(rows("x," * 13 + "{}", DICE))[1].count("holds labels") == 12


@pytest.mark.parametrize(
    ("make", "law"),
    [
        (lambda r: r.laplace(size=3000), "ranks"),
        (lambda r: r.standard_t(7, 8000), "ranks"),
        (lambda r: r.triangular(-1, 0, 1, 8000), "ranks"),
        (lambda r: r.gamma(30, size=8000), "ranks"),
        (lambda r: r.gamma(1.3, size=3000), "ranks"),
        (lambda r: r.random((3000, 12)).sum(axis=1), "normal"),
        (lambda r: r.normal(size=40), "normal"),
        (lambda r: r.integers(1, 7, (200, 2)).sum(axis=1), "dice-sum"),
        (lambda r: r.integers(1, 7, (200, 5)).sum(axis=1), "dice-sum"),
        (lambda r: r.binomial(10, 0.5, 200), "binomial"),
        (lambda r: r.binomial(3, 0.3, 2000), "binomial"),
        (lambda r: r.poisson(3, 200), "poisson"),
        (lambda r: r.geometric(0.3, 200), "geometric"),
        (lambda r: np.resize(r.normal(100, 15, 100).round(), 900), "normal"),
        (lambda r: r.choice(6, 900, p=[0.1] * 5 + [0.5]) + 1, "uniform"),
    ],
    ids=range(15),
)
def test_a_law_is_taken_only_if_the_numbers_follow_it(make, law):
    sample = make(np.random.default_rng(2)).astype(float)
    assert laws.guess_law(sample, whole=not (sample % 1).any()) == law
