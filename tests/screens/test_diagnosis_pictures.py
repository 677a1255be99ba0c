"""Each flaw, and each kind of sound numbers, gets the pictures that suit it."""

import numpy as np
import pytest
from scipy import stats

from randgui.engine.diagnosis.entries import entries_of
from randgui.engine.diagnosis.examination import Examination
from randgui.engine.reading.files import hold_pasted
from randgui.screens.diagnosis.caption import advice
from randgui.screens.diagnosis.experiment import PicturedExamination
from tests.engine.diagnosis.test_causes import DICE, ORDERS, U, chance, logistic, with_counts
from tests.reading import lines

Z = chance(3).normal(size=600).round(4)
LOTTERY = np.sort(chance(4).random((60, 49)).argsort()[:, :6] + 1)
LIST, FOLLOWS, PAIRS = "The list in order", "What follows what", "Each against the one before"


def case_of(values, **options):
    rows = [" ".join(map(str, np.ravel(row))) for row in values]
    (entry,) = entries_of(hold_pasted(lines(rows)).with_options(**options), 1)
    (examination := Examination(source := entry.spec.open(), 1)).finish()
    return PicturedExamination(entry, source, examination).case()


def figures_of(values, **options):
    return case_of(values, **options).pictures[0]


@pytest.mark.parametrize(
    ("values", "titles"),
    [
        (DICE[:60] % 2, ["The tosses in order", "How often", FOLLOWS, "Runs of the same"]),
        (DICE[:150], ["The first 120 numbers", "How often", FOLLOWS, "Runs of the same"]),
        (DICE[:10], ["The numbers in order", FOLLOWS]),
        (U[:100], [LIST, "How often", PAIRS, "Changes along"]),
        (U[:200], [LIST, "How often", PAIRS, "Links with earlier"]),
        (Z[:150], [LIST, "Against the normal", PAIRS, "Q–Q"]),
        (ORDERS, ["The first 8 rows", "Items by place", "Items left", "Neighbours kept"]),
        (LOTTERY, [LIST, "How often", "Balls drawn again", "Changes along"]),
        (with_counts([50, 100, 100, 100, 100, 50]), ["Rounding halves"]),
        ([1] * 30 + [0] * 30, ["The tosses in order"]),
        (np.sort(U[:50]), [LIST]),
        (np.sort(DICE), [LIST]),
        (np.cumsum(U[:150] < 0.8) % 2, ["The tosses in order", "Invented by"]),
        (np.cumsum(DICE[DICE < 6][:150]) % 6 + 1, [FOLLOWS, "Invented by"]),
        (np.repeat(DICE[:15], 10), ["The numbers in order", "Seeded again"]),
        (np.repeat(U[:50], 10), ["The first 400 numbers"]),
        ([1, 2, 3, 4, 5, 6] * 9, ["The numbers in order"]),
        (logistic(100), [PAIRS]),
        (np.cumsum(Z[:150]), [PAIRS, "Neighbours depend"]),
        (ORDERS[(np.arange(1, 7) != ORDERS).all(axis=1)], ["Items by place", "A biased shuffle"]),
        (np.repeat(ORDERS[:8], 5, axis=0), ["The first 16 rows"]),
    ],
    ids=range(21),
)
def test_the_pictures_suit_the_numbers(values, titles):
    shown = [figure.title for figure in figures_of(values)]
    assert [title[: len(start)] for title, start in zip(shown, titles, strict=True)] == titles


def test_a_copy_is_marked_and_laid_over_its_original():
    listed, laps = figures_of([*U[:100], *U[20:70], *U[100:140]])
    assert listed.marked == (range(20, 70), range(100, 150))
    assert (listed.x[100], listed.y[100]) == (101, U[20])
    assert (laps.apart, laps.stretches[0].tolist()) == (80, laps.stretches[1].tolist())
    assert laps.stretches[0] == pytest.approx(U[20:60])


def test_a_drift_has_its_fitted_level_or_spread_over_the_list():
    values = Z[:180] + 4 * (np.arange(180) >= 60)
    listed, _ = figures_of(values)
    assert listed.model[1][[0, 179]] == pytest.approx(
        [values[:60].mean(), values[60:].mean()], abs=0.1
    )
    assert listed.fair[1] == pytest.approx([values.mean()] * 2)
    values = Z[:180] * np.where(np.arange(180) < 90, 1, 10)
    lower, upper = figures_of(values)[0].model[1].reshape(2, 181)
    assert (upper - lower)[[0, 179]] / 2 == pytest.approx([0.8, 8], rel=0.4)


def test_a_long_list_is_thinned_and_says_so():
    values = chance().random(7000).round(6)
    listed = figures_of(values)[0]
    assert (listed.title, listed.y.tolist()) == (f"{LIST} (one in 3)", values[::3].tolist())


def test_a_wrong_distribution_gets_a_histogram_and_a_q_q_plot():
    histogram, plot = figures_of(0.5 * Z[:150], law="normal:mean=0,sd=1")
    assert histogram.chart.observed.sum() == 150
    assert plot.y.tolist() == sorted(0.5 * Z[:150])
    assert plot.x == pytest.approx(stats.norm.ppf((np.arange(150) + 0.5) / 150))


def test_tables_count_the_numbers_and_shade_what_is_beyond_chance():
    never_the_same = np.cumsum(DICE[DICE < 6][:400]) % 6 + 1
    follows = figures_of(never_the_same)[0]
    times = np.count_nonzero((never_the_same[:-1] == 2) & (never_the_same[1:] == 5))
    assert (follows.text(1, 4), follows.title) == (f"{times}", f"{FOLLOWS} (fair: about 11 each)")
    assert np.diag(follows.shades).tolist() == [-1] * 6
    assert abs(follows.shades[~np.eye(6, dtype=bool)]).mean() < 0.2
    places = figures_of(10 * ORDERS)[1]
    times = np.count_nonzero(ORDERS[:, 3] == 2)
    assert places.reading(1, 3) == f"20 in place 4: {times} times\nfair: about 17"


def test_the_advice_on_sound_numbers():
    diagnosis = case_of(DICE[DICE < 6][:150]).diagnosis
    assert advice(diagnosis, 0, brief=True) == [
        ("How far this result goes", diagnosis.power),
        ("Tests", "Passed: 8. Need more numbers: 13."),
    ]
    assert "150 numbers. The value 6 never occurs, which is a flaw if" in diagnosis.headline


def test_a_finding_gets_its_chart_or_its_subject_whichever_is_clearer():
    assert [one.title for one in figures_of(2 * (U[:100] * 2**30).astype(int))] == ["Faulty bits"]
    u = U.copy()
    for k in range(31, 600):
        u[k] = (u[k - 31] + u[k - 13] + U[k] / 100) % 1
    assert figures_of(u.round(6)).settings.planes


def test_a_q_q_plots_line_spans_it_and_keeps_the_tails_of_a_long_list():
    plot = figures_of(values := chance(5).normal(size=3000).round(5))[3]
    assert [ends.tolist() for ends in plot.fair] == [[plot.x[0], plot.x[-1]]] * 2
    assert plot.y[:200].tolist() == sorted(values)[:200]
    assert plot.y[-200:].tolist() == sorted(values)[-200:]
    assert 500 < len(plot.x) <= 600


@pytest.mark.parametrize(("count", "width"), [(1000, 32), (4000, 64)])
def test_a_faulty_bit_is_drawn_about_square(count, width):
    words = chance(6).integers(2**20, size=count)
    words[1::2] = words[1::2] & ~4 | words[::2] & 4
    case = case_of(words)
    (picture,) = (one for one in case.pictures if not isinstance(one, tuple))
    assert (picture.settings.width, picture.settings.bit) == (width, 2)


def test_the_laps_of_a_cycle_and_the_pairs_of_a_list():
    (laps,) = figures_of(np.tile(U[:90], 6)[:500])
    assert (laps.title, len(laps.stretches)) == ("Stretches that are 90 numbers apart", 4)
    assert all(stretch == pytest.approx(U[10:50]) for stretch in laps.stretches)
    pairs = figures_of(U[:100])[2]
    assert (pairs.x.tolist(), pairs.y.tolist()) == (U[:99].tolist(), U[1:100].tolist())
    listed = figures_of(U[:100])[0]
    assert listed.fair[0].tolist() == [1, 100]


def test_tiles_are_read_like_a_page():
    tiles = figures_of(DICE[:47])[0]
    assert (tiles.shades.shape, tiles.y_names) == ((5, 10), ["1", "11", "21", "31", "41"])
    assert tiles.shades.ravel()[:47] == pytest.approx((DICE[:47] - 3.5) / 2.5)
    assert np.isnan(tiles.shades[4, 7:]).all()
    assert (tiles.text(2, 3), tiles.reading(2, 3)) == (f"{DICE[23]}", f"number 24: {DICE[23]}")
    assert (tiles.meanings, tiles.round) == (("1", "6"), False)
    rows = figures_of(ORDERS)[0]
    assert (rows.y_names[1], rows.x_names[-1], rows.text(1, 2)) == ("2", "6", f"{ORDERS[1, 2]}")
