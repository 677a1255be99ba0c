"""A lineup is a fair test, and nothing gives its answer away."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from scipy import stats

import randgui
from randgui.engine.analysis.sample import Sample
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.errors import InputError
from randgui.screens.catalogue import find_screen
from randgui.screens.common.numbers import Listing, number_rows
from randgui.screens.lineup.caption import caption, chance_by_luck, tally_words
from randgui.screens.lineup.decoys import suspect_from
from randgui.screens.lineup.experiment import LineupExperiment
from randgui.screens.lineup.settings import PICTURES, LineupSettings
from randgui.screens.lineup.table import draws, table
from tests.moments import finished_player
from tests.user import step_from_the_start

G = np.random.default_rng(7)
KINDS = {
    "dice": (G.integers(1, 7, 300), "%d"),
    "coins": (G.integers(2, size=300), "%d"),
    "rounded": (G.random(300), "%.2f"),
    "normal": (G.normal(50, 10, 300), "%.1f"),
    "poisson": (G.poisson(4, 300), "%d"),
    "cauchy": (G.standard_cauchy(300), "%.3f"),
    "lottery": (np.sort(G.random((50, 49)).argsort()[:, :6]) + 1, "%d"),
}


def saved(folder, kind):
    np.savetxt(path := folder / f"{kind}.txt", *KINDS[kind])
    return str(path)


def dealt(**changes):
    return run_to_end(LineupExperiment(LineupSettings(**changes)))


def real(**changes):
    return dealt(**changes).pictures[LineupSettings(**changes).place - 1]


def suspect_of(source):
    return suspect_from(Sample.of(parse_source(source).open(), 300), doubtful=False)


def test_each_picture_shows_the_sources_own_numbers():
    u, twister = np.random.RandomState(5489).random_sample(47)[7:], {"source": "mt19937"}
    twister |= {"count": 40, "skipped": 7}
    assert real(**twister) == pytest.approx(np.column_stack([u[:-1], u[1:]]))
    in_order = np.column_stack([(np.arange(40) + 0.5) / 40, u])
    assert real(picture="order", **twister) == pytest.approx(in_order)
    bitmap = real(picture="bitmap", **twister)
    assert (bitmap.shape, bitmap.ravel().tolist()) == ((5, 8), (u > 0.5).tolist())
    walk, walks = real(picture="walk", **twister), dealt(picture="walk", **twister).pictures
    assert walk[:, 0] == pytest.approx(np.arange(41) / 40)
    assert np.corrcoef(walk[:, 1], np.cumsum([0, *u - 0.5]))[0, 1] == pytest.approx(1)
    assert (walks[..., 1].min(), walks[..., 1].max(), np.ptp(walks[:, 0, 1])) == (0, 1, 0)
    assert len(real(picture="walk", count=5000)) == 400


def test_a_run_that_is_paused_shows_its_start():
    whole = dealt(picture="bitmap", count=50).pictures.reshape(12, -1)
    part = finished_player("lineup", 20, picture="bitmap", count=50).moment.snapshot.pictures
    assert np.isnan(whole[:, 50:]).all()
    assert (part.reshape(12, -1)[:, :20] == whole[:, :20]).all()
    assert np.isnan(part.reshape(12, -1)[:, 20:]).all()


def test_every_place_is_as_likely():
    places = [LineupSettings(deal=deal).place for deal in range(1200)]
    assert set(places) == set(range(1, 13))
    assert stats.chisquare(np.bincount(places)[1:]).pvalue > 0.01


@pytest.mark.parametrize("kind", KINDS)
def test_decoys_have_the_same_kind_and_rounding(kind, tmp_path):
    suspect = suspect_of(saved(tmp_path, kind))
    decoy = suspect.decoy(np.random.default_rng(1), 300)
    assert stats.ks_2samp(decoy, suspect.values).pvalue > 0.01
    assert suspect.decoy(np.random.default_rng(1), 45).tolist() == decoy[:45].tolist()
    unit = {"dice": 1 / 6, "coins": 1 / 2, "lottery": 1 / 49, "normal": 0.1, "cauchy": 0.001}
    steps = np.concatenate([decoy, suspect.values]) / (unit | {"rounded": 0.01}).get(kind, 1)
    assert steps == pytest.approx(steps.round())
    if kind == "cauchy":
        assert sorted(decoy) == sorted(suspect.values)
    if kind == "lottery":
        assert {len(set(row)) for row in decoy.reshape(-1, 6)} == {6}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("picture", PICTURES)
def test_sound_numbers_of_every_kind_stay_within_their_frames(kind, picture, tmp_path):
    pictures = dealt(source=saved(tmp_path, kind), picture=picture, count=300).pictures
    assert 0 <= np.nanmin(pictures) < 0.1
    assert 0.9 < np.nanmax(pictures) <= 1
    if picture == "bitmap":
        assert kind == "cauchy" or 0.35 < np.nanmean(pictures) < 0.55


def test_dice_are_scattered_within_their_cells_and_reals_are_not(tmp_path):
    heights = 6 * real(source=saved(tmp_path, "dice"), picture="order", count=300)[:, 1]
    offsets = heights - (KINDS["dice"][0] - 0.5)
    assert (offsets.min(), offsets.max()) == pytest.approx((-0.35, 0.35), abs=0.02)
    counts = real(source=saved(tmp_path, "poisson"), picture="order", count=300)[:, 1]
    assert len(set(counts)) == 300
    assert len(set(real(source=saved(tmp_path, "rounded"), count=300)[:, 1])) <= 100


def test_a_fitted_mean_does_not_bring_only_the_real_walk_home(tmp_path):
    source = saved(tmp_path, "normal")
    fitted = dealt(source=source, picture="walk", count=300).pictures[..., 1]
    assert fitted[:, -1] == pytest.approx(fitted[:, 0])
    stated = dealt(
        source=str(parse_source(source).with_options(law="normal:mean=40,sd=10")),
        picture="walk",
        count=300,
    )
    assert stated.pictures[LineupSettings().place - 1, -1, 1] == 1


def test_no_control_changes_only_the_real_picture():
    first, more = dealt(source="mt19937"), dealt(source="mt19937", count=200)
    assert (more.pictures[:, :119] == first.pictures).all()
    assert len({picture.tobytes() for picture in first.pictures}) == 12
    for changes in ({"source": "pcg64"}, {"source": "mt19937", "skipped": 1}):
        assert (dealt(**changes).pictures != first.pictures).any(axis=(1, 2)).all()
    decoys = {picture.tobytes() for picture in dealt(source="mt19937", deal=2).pictures}
    assert len(decoys & {picture.tobytes() for picture in first.pictures}) == 1


@pytest.mark.parametrize("hidden", [{}, {"revealed": True, "concealed": True}])
def test_nothing_that_is_exported_tells_the_place_before_the_reveal(hidden):
    one, other = (finished_player("lineup", deal=deal, **hidden).moment for deal in (1, 7))
    assert one.settings.place != other.settings.place
    assert list(table(one)) == [("place",), *((place,) for place in range(1, 13))]
    assert (caption(one), len(list(number_rows(draws(one))))) == (caption(other), 1)
    with pytest.raises(InputError, match="give the answer away"):
        Listing.of(draws(one), 0)


def test_after_the_reveal_the_table_and_the_list_tell_all():
    moment = finished_player("lineup", source="randu", skipped=30, revealed=True).moment
    place, (headings, *rows) = moment.settings.place, table(moment)
    assert headings == ("place", "real")
    assert rows == [(k, "true" if k == place else "false") for k in range(1, 13)]
    listing = Listing.of(draws(moment), 0)
    last = randgui.generator("randu").random(150)[-1].item()
    assert (listing.marked, listing.row(len(listing) - 1)[::2]) == (120, ("150", repr(last)))


def test_each_round_takes_numbers_that_no_slider_has_shown():
    first = LineupSettings(pick=2).edited(count=900).edited(count=500).edited(count=50)
    second = first.scored(fresh=True).dealt_again()
    assert (second.skipped, second.revealed, second.pick, second.rounds) == (900, False, 0, 1)
    assert second.edited(count=70).dealt_again().skipped == 970
    assert len({first.dealt_again().deal for _ in range(5)}) == 5


@pytest.mark.parametrize(
    ("source", "count", "skipped", "first", "fresh"),
    [
        ("dice", 100, 200, 200, True),
        ("dice", 100, 201, 200, False),
        ("dice", 400, 0, 0, True),
        ("dice", 400, 400, 0, False),
        ("lottery", 100, 100, 102, True),
        ("lottery", 100, 250, 198, False),
        ("toy-31", 100, 0, 0, True),
        ("toy-31", 15, 15, 15, True),
        ("toy-31", 15, 16, 16, False),
    ],
)
def test_old_numbers_are_known_for_old(source, count, skipped, first, fresh, tmp_path):
    source = saved(tmp_path, source) if source in KINDS else source
    moment = finished_player("lineup", source=source, count=count, skipped=skipped).moment
    assert (moment.snapshot.first, moment.snapshot.fresh) == (first, fresh)
    assert ("An earlier round" in caption(moment), moment.total) == (not fresh, min(count, 300))


def test_the_tally_counts_picks_and_starts_again_with_another_source():
    start = LineupSettings()
    won = start.changed(pick=start.place).scored(fresh=True)
    lost = won.changed(pick=start.place % 12 + 1).scored(fresh=False)
    tallies = [(s.rounds, s.right, s.reused) for s in (start.scored(fresh=False), won, lost)]
    assert tallies == [(0, 0, 0), (1, 1, 0), (2, 1, 1)]
    played = lost.changed(skipped=9)
    for new in (played.edited(source="randu"), played.reseeded(), won.with_own_numbers("randu")):
        assert (new.rounds, new.right, new.reused, new.skipped, new.revealed) == (0, 0, 0, 0, False)
    assert start.with_own_numbers("randu") == start.changed(source="randu")
    assert won.changed(revealed=False).with_own_numbers("randu").rounds == 0
    assert start.changed(skipped=5).with_own_numbers("randu").skipped == 0
    assert start.changed(revealed=True).with_own_numbers("randu").revealed is False
    assert won.edited(picture="walk").rounds == 1


@pytest.mark.parametrize(("right", "rounds"), [(0, 3), (1, 1), (2, 5), (7, 40), (9, 9)])
def test_the_luck_is_binomial(right, rounds):
    assert chance_by_luck(right, rounds) == pytest.approx(stats.binom.sf(right - 1, rounds, 1 / 12))


@pytest.mark.parametrize(
    ("tally", "score", "meaning"),
    [
        ((0, 0, 0), "Pick one", "A blind guess is right 1 time in 12."),
        ((0, 2, 0), "0 right out of 2", "That is no better than guessing."),
        ((1, 2, 0), "1 right out of 2", "Guessing does this well 16% of the time."),
        ((2, 2, 0), "2 right out of 2", "Guessing does this well 1 time in 144."),
        (
            (20, 20, 0),
            "20 right out of 20",
            "Guessing does this well at most 1 time in 1 trillion.",
        ),
        (
            (2, 2, 1),
            "2 right out of 2",
            "But 1 round showed old numbers again, so this is not a fair test.",
        ),
    ],
)
def test_the_tally_in_words(tally, score, meaning):
    words = tally_words(
        LineupSettings(**dict(zip(("right", "rounds", "reused"), tally, strict=True)))
    )
    assert words[0] == score
    assert words[1].endswith(meaning)


def test_the_caption_says_what_is_shown_and_then_who_was_right(tmp_path):
    def words(**changes):
        return caption(finished_player("lineup", **{"source": "randu", **changes}).moment)

    assert words() == (
        "One picture shows 120 numbers from RANDU, each plotted against the next. "
        "The other 11 are made by chance alone."
    )
    assert words(source=saved(tmp_path, "cauchy")).endswith("the same numbers, shuffled.")
    assert words(revealed=True) == "Picture 4 shows the source: RANDU."
    assert "You found it" in words(revealed=True, pick=4)
    assert "You picked 5, and whatever stood out there was chance" in words(revealed=True, pick=5)


def test_halton_is_given_the_pictures_dimensions():
    assert real(source="halton")[0] == pytest.approx([1 / 2, 1 / 3])
    assert real(source="halton", picture="order")[:2, 1] == pytest.approx([1 / 2, 1 / 4])
    assert LineupSettings().description.endswith("pairs  ·  120 numbers")


@pytest.mark.parametrize(
    "changes",
    [
        {"count": 9},
        {"count": 5001},
        {"picture": "cube"},
        {"deal": -1},
        {"skipped": -1},
        {"pick": 13},
        {"most_shown": 5001},
        {"rounds": 10_001},
        {"right": 1},
        {"reused": 1},
    ],
)
def test_bad_settings_are_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        LineupSettings(**changes)


def test_too_few_numbers_are_refused(tmp_path):
    np.savetxt(path := tmp_path / "few.txt", G.random(9))
    with pytest.raises(InputError, match="at least 10 numbers"):
        dealt(source=str(path))


def test_undo_gives_no_second_pick_once_the_answer_is_known(open_window):
    user = open_window("lineup", pick=1)
    user.finish()
    user.press(Qt.Key.Key_2)
    user.press(Qt.Key.Key_Return)
    user.press(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    settings = user.screen.settings
    assert (settings.revealed, settings.rounds) == (True, 1)


def test_the_first_place_cannot_be_learnt_by_heart(open_window, monkeypatch, tmp_path):
    deals, entry = iter(range(100, 200)), find_screen("lineup")
    monkeypatch.setattr("secrets.randbelow", lambda _: next(deals))
    user = open_window("coins")
    user.window.workspace.go_to(entry)
    seen = [user.screen.settings.deal]
    np.savetxt(path := tmp_path / "mine.txt", np.random.default_rng(1).random(200))
    user.screen.player.bring_in(user.screen.settings, str(path))
    seen.append(user.screen.settings.deal)
    user.click("Reset")
    assert [*seen, user.screen.settings.deal] == [100, 101, 102]


def test_luck_is_mentioned_only_while_the_tally_may_be_luck():
    found = {"revealed": True, "pick": LineupSettings().place}
    once, twice = (finished_player("lineup", rounds=n, right=n, **found).moment for n in (1, 2))
    assert caption(once).endswith("You found it. That can be luck, so play another round.")
    assert caption(twice).endswith("You found it.")


@pytest.mark.parametrize("picture", ["pairs", "order", "walk", "bitmap"])
def test_a_round_can_be_drawn_from_its_very_first_numbers(open_window, picture):
    user = open_window("lineup", picture=picture)
    for steps in range(3):
        step_from_the_start(user, 0)
        for _ in range(steps):
            user.screen.player.step()
        user.wait(lambda steps=steps: user.screen.player.paused_at == steps)
        assert user.pixels(user.screen.panels["pictures"]).std() > 0
