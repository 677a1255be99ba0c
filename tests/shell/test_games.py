"""Coins and Lineup, played in the real window."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from randgui.documents.lessons import find_lesson
from randgui.documents.scenes import load_scene
from randgui.gui import theme
from randgui.screens.catalogue import SCREENS, find_screen
from randgui.screens.coins.evidence import half_width
from tests.clipping import clipped
from tests.layouts import share
from tests.moments import finished_player, panel_alone, pixels_of
from tests.pixels import cool, warm
from tests.user import spot

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


def toss(user, tosses):
    """As fast as keys can come, without waiting for the picture."""
    for side in tosses:
        user.press(getattr(Key, f"Key_{side}"))
    user.settle()


def hold(user, key):
    repeat = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, "", True)
    QApplication.sendEvent(user.screen, repeat)


def is_painted(pixels, role):
    return abs(pixels.astype(int) - theme.colour(role).getRgb()[:3]).max(axis=2) < 6


def test_a_game_of_coins_is_played_undone_saved_and_diagnosed(open_window, tmp_path):
    user = open_window("coins")
    user.settle()
    game, words = user.screen.panels["game"], user.screen.panels["learnt"].words
    assert not any(user.control(name).isEnabled() for name in ("Diagnose", "Undo a toss"))
    assert "Who plays" in [label.text() for label in user.screen.controls.findChildren(QLabel)]
    assert not user.screen.fields["count"].isVisible()
    assert min(share(panel, user.screen) for panel in (game, words)) > 0.1
    toss(user, "HT" * 19)
    user.click("Heads")
    user.click("Tails")
    hold(user, Key.Key_H)
    user.press(Key.Key_H, CONTROL)
    user.settle()
    assert (game.board.score, game.board.counts) == ("100%", "40 right out of 40")
    assert words.text().startswith("After H you chose T 20 times in 20.\nAfter T")
    assert user.caption.startswith("This is no coin.")
    assert user.window.transport.count.text() == "40 of 40 tosses"
    assert cool(user.pixels(user.control("Heads"))).mean() > 0.8
    assert warm(user.pixels(user.control("Tails"))).mean() > 0.8
    user.press(Key.Key_Backspace)
    user.click("Undo a toss")
    user.settle()
    user.press(Key.Key_Left)
    user.settle()
    toss(user, "H")
    assert game.board.tosses == (played := "HT" * 18 + "HH")
    user.click("New game")
    user.settle()
    assert game.board.tosses == ""
    user.press(Key.Key_Z, CONTROL)
    user.window.files.save(path := tmp_path / "game.json")
    assert (load_scene(path).settings.tosses, load_scene(path).settings.source) == (played, "")
    user.click("Diagnose")
    user.finish()
    case = user.screen.player.moment.snapshot.cases[0]
    assert (case.diagnosis.count, case.diagnosis.verdict != "nothing found") == (38, True)
    assert case.entry.spec.title == "Your tosses"
    user.window.workspace.go_to(find_screen("coins"))
    user.window.screen_list.setFocus()
    toss(user, "T")
    assert (user.screen.settings.source, game.board.tosses) == ("", played + "T")


def test_a_generator_plays_and_gives_the_game_back(open_window):
    user = open_window("coins", tosses="HHT")
    user.choose("Player", "Toy 31")
    assert user.screen.player.runner.pace < 1000
    user.type("Tosses", "300")
    user.finish()
    toss(user, "H")
    game = user.screen.panels["game"]
    assert (game.board.player, len(game.board.tosses)) == ("Source", 300)
    shown = {
        part.accessibleName() for part in user.screen.findChildren(QWidget) if part.isVisible()
    }
    assert not {"Heads", "New game", "Undo a toss"} & shown
    assert user.control("Diagnose").text() == "Diagnose it"
    user.choose("Player", "You")
    user.finish()
    assert (game.board.player, game.board.tosses) == ("You", "HHT")
    user.choose("Player", "RANDU")
    user.click("Diagnose")
    assert user.screen.settings.source.startswith("randu")


def test_the_scoreboard_shows_the_latest_tosses_over_their_guesses(qtbot):
    with panel_alone(finished_player("coins", tosses="HT" * 9 + "T"), "game", (1000, 260)) as panel:
        pixels = pixels_of(panel.board)
    height, width = pixels.shape[:2]

    def sides(row):
        line = pixels[round(height * (0.5 + row / 190))][None]
        colours = (2 * is_painted(line, "outside") + is_painted(line, "inside"))[0]
        starts = np.flatnonzero((np.diff(colours, prepend=0) != 0) & (colours > 0))
        return "".join(" TH"[colours[x]] for x in starts)

    assert (sides(-58 + 15)[-9:-1], sides(12 + 15)[-9:-1]) == ("HTHTHTHT",) * 2
    latest = [is_painted(pixels[: height // 3], "inside"), is_painted(pixels, "outside")]
    assert np.nonzero(latest[0])[1].max() == pytest.approx(np.nonzero(latest[1])[1].max(), abs=2)
    assert is_painted(pixels[3 * height // 4 :], "good").sum() > 200
    envelope = np.nonzero(is_painted(pixels, "warning_soft"))[1]
    assert np.nonzero(latest[0])[1].max() < envelope.min() < envelope.max() < width - 2
    assert envelope.max() > 0.93 * width
    assert is_painted(pixels[:, envelope.min() :], "muted").mean() < 0.05  # the “?” is in its ring
    digits = np.nonzero(is_painted(pixels[:, : width // 4], "text"))[0]
    assert np.ptp(digits) > height / 4
    assert np.nonzero(is_painted(pixels, "text"))[1].min() < 0.1 * width


def test_the_tallys_words_have_more_room_than_its_button(qtbot):
    with panel_alone(finished_player("lineup"), "tally", (1000, 80)) as panel:
        pixels_of(panel)
        assert panel.go_on.width() < panel.score.width() < panel.meaning.width()


@pytest.mark.parametrize(("changes", "end"), [({"tosses": "HT" * 30}, 100), ({"source": "r"}, 500)])
def test_the_score_is_plotted_against_its_band(qtbot, changes, end):
    player = finished_player("coins", **changes)
    with panel_alone(player, "score") as panel:
        pixels, plot, scores = pixels_of(panel.plot), panel.plot, player.moment.snapshot.scores
        assert plot.plotItem.vb.viewRange() == [[0, end], [-2, 102]]
        edge = 100 * half_width(np.array([55.0]))[0]
        heights = (50 + edge - 2, 50 - edge + 2, 50 + edge + 2, 50 - edge - 2)
        at = [spot(plot, 55, y) for y in heights]
        assert [is_painted(pixels, "chance")[p.y(), p.x()] for p in at] == [1, 1, 0, 0]
        on_the_line = spot(plot, 40, 100 * scores[39])
        assert is_painted(pixels, "second")[on_the_line.y(), on_the_line.x()]


def test_a_lineup_is_played_by_keys_and_clicks_in_full_screen(open_window):
    user = open_window("lineup")
    user.press(Key.Key_F11)
    user.finish()
    grid, tally = user.screen.panels["pictures"].grid, user.screen.panels["tally"]
    assert (share(grid, user.window) > 0.55, clipped(user.window)) == (True, [])
    assert not warm(user.pixels(grid)).any()
    assert not grid.toolTip()
    picks = []
    for key in ("Left", "Left", "Right", "Down", "Up", "Up", "7", "1", "2", "2", "1", "0", "4"):
        user.press(getattr(Key, f"Key_{key}"))
        picks.append(grid.pick)
    assert picks == [1, 12, 1, 5, 1, 9, 7, 1, 12, 2, 1, 10, 4]
    user.press(Key.Key_Return)
    hold(user, Key.Key_Return)
    user.press(Key.Key_7)
    rows, columns = np.nonzero(warm(user.pixels(grid)))
    marked = columns.min(), rows.min(), columns.max() + 1, rows.max() + 1
    assert marked == pytest.approx(grid.box_of(4).getCoords(), abs=1)
    assert (grid.pick, tally.score.text(), tally.go_on.text()) == (
        4,
        "1 right out of 1",
        "Next round",
    )
    user.click("Reveal, or go on")
    user.finish()
    assert (grid.real, grid.pick, user.screen.settings.skipped) == (0, 0, 120)
    wrong = user.screen.settings.place % 12 + 1
    user.qtbot.mouseClick(
        grid, Qt.MouseButton.LeftButton, pos=grid.box_of(wrong).center().toPoint()
    )
    user.press(Key.Key_P)
    assert tally.meaning.text() == "Guessing does this well 16% of the time."
    user.press(Key.Key_F11)
    user.click("New game")
    user.finish()
    assert (tally.score.text(), user.control("New game").isEnabled()) == ("Pick one", False)
    slider = user.control("Numbers slider")
    slider.setValue(slider.maximum())
    user.choose("Picture", "Random walk")
    user.finish()
    assert (user.screen.settings.count, grid.kind) == (5000, "walk")
    slider.setValue(0)
    assert user.screen.settings.count == 10


@pytest.mark.parametrize("picture", ["pairs", "order", "walk", "bitmap"])
def test_each_picture_is_drawn_in_its_own_frame(qtbot, picture):
    player = finished_player(
        "lineup", source="u = k / 5001", picture=picture, count=3000, revealed=True
    )
    with panel_alone(player, "pictures", (1000, 500)) as panel:
        pixels, grid = pixels_of(panel.grid), panel.grid
        boxes = [grid.box_of(place).toRect() for place in range(1, 13)]
        columns = [grid.columns]
        for size in ((400, 500), (1300, 260)):
            grid.resize(*size)
            columns.append(grid.columns)
    assert columns == [4, 3, 6]
    assert (boxes[11].right(), boxes[11].bottom()) == pytest.approx((999, 499), abs=4)
    inner = [pixels[b.top() + 6 : b.bottom() - 5, b.left() + 34 : b.right() - 5] for b in boxes]
    assert [cool(part).sum() > 150 for part in inner] == [place != 3 for place in range(12)]
    rows, columns = np.nonzero(warm(inner[3]))
    height, width = inner[3].shape[:2]
    if picture == "bitmap":  # only the last sixth is above a half
        assert 0.75 * height < rows.min() < rows.max() > 0.93 * height
    elif picture == "walk":
        assert (columns.min(), columns.max()) == pytest.approx((0, width), abs=8)
        assert rows.max() > 0.93 * height
    else:  # a rising line, to three fifths of the height
        assert np.corrcoef(columns, rows)[0, 1] < -0.98
        assert (rows.min(), rows.max()) == pytest.approx((0.4 * height, height), abs=8)


def test_a_lesson_keeps_the_answer_back_and_its_words_are_large_on_a_slide(open_window):
    user = open_window("lineup")
    tutor, window = user.window.tutor, user.window
    tutor.begin(find_lesson("games"), 3)
    user.finish()
    grid, small = user.screen.panels["pictures"].grid, tutor.bar.text.fitted()[0].pixelSize()
    user.press(Key.Key_F11)
    user.wait(lambda: window.size() == window.screen().size())
    user.settle()
    assert small < window.height() / 30 <= tutor.bar.text.fitted()[0].pixelSize()
    user.press(Key.Key_3)
    assert (grid.real, grid.pick, tutor.bar.resume.isVisible()) == (0, 3, False)
    user.press(Key.Key_Return)
    assert grid.real == user.screen.settings.place
    user.screen.player.conceal(True)
    assert (grid.real, grid.pick) == (0, 0)
    user.press(Key.Key_Return)
    assert grid.real == find_lesson("games").steps[4].scene.settings.place


def test_every_screen_is_in_sight_under_its_heading_in_a_small_window(open_window):
    user = open_window("coins", size=(1024, 700))
    user.window.presenter.arrange()
    user.window.tutor.offer.show()
    user.catch_up()
    screens = user.window.screen_list
    items = [screens.item(row) for row in range(screens.count())]
    headings = [item.text() for item in items if not item.flags()]
    assert headings == ["Estimating", "Generators", "Distributions", "Finding flaws", "Games"]
    listed = [(item.text(), item.toolTip()) for item in items if item.flags()]
    assert listed == [(entry.title, entry.question) for entry in SCREENS]
    assert screens.viewport().rect().contains(screens.visualItemRect(items[-1]))
    assert (screens.verticalScrollBar().isVisible(), items[0].font().bold()) == (False, True)
    screens.setFocus()
    user.press(Key.Key_Up)
    assert user.screen.entry.name == "diagnosis"
    user.press(Key.Key_4, Qt.KeyboardModifier.AltModifier)
    assert (user.screen.entry.name, screens.currentItem().text()) == ("lineup", "Lineup")


def test_lehmers_constants_are_dragged_while_m_is_small(open_window):
    user = open_window("lehmer")
    a, c, m = (user.control(f"Source: {name} slider") for name in "acm")
    assert [slider.maximum() for slider in (a, c, m)] == [30, 30, 126]
    a.setValue(11)
    c.setValue(4)
    user.finish()
    assert str(user.screen.player.moment.snapshot.facts.step) == "x ← (11·x + 4) mod 31"
    m.setSliderDown(True)
    for modulus, multiplier in ((7, "6"), (128, "11")):
        m.setValue(modulus - 2)
        user.finish()
        assert (user.control("Source: a").text(), a.maximum()) == (multiplier, modulus - 1)
        assert user.screen.player.moment.snapshot.facts.step.m == modulus
    assert m.maximum() == 126
    m.setSliderDown(False)
    user.press(Key.Key_Z, CONTROL)
    assert user.control("Source: m").text() == "31"
    for modulus, shown in (("1024", True), ("1025", False)):
        user.type("Source: m", modulus)
        assert [slider.isVisible() for slider in (a, c, m)] == [shown] * 3
        assert not shown or m.maximum() == 1022


def test_frames_labels_and_dots_are_where_they_belong(qtbot):
    with panel_alone(finished_player("lineup"), "pictures", (1000, 500)) as panel:
        grid, corners = panel.grid, np.array([[[0.0, 0.0], [1.0, 1.0]]] * 12)
        labels = []
        for pick, real in ((5, 0), (4, 4), (0, 4), (5, 4)):
            grid.show_pictures(corners, "pairs", pick, real)
            labels.append([grid.label_of(place) for place in (3, 4, 5)])
        pixels, boxes = pixels_of(grid), [grid.box_of(place).toRect() for place in (1, 5, 2)]
        grid.show_pictures(np.random.default_rng(1).random((12, 400, 2)), "pairs", 0, 0)
        crowded = pixels_of(grid)
    assert labels == [
        ["3", "4", "5"],
        ["3", "4\n✓", "5"],
        ["3", "4\n★", "5"],
        ["3", "4\n★", "5\n✗"],
    ]
    assert (boxes[2].left() - boxes[0].right(), boxes[1].top() - boxes[0].bottom()) == (7, 7)
    plain, picked = (pixels[b.top() : b.bottom() + 1, b.left() : b.right() + 1] for b in boxes[:2])
    assert is_painted(plain[80, :3][None], "border").tolist() == [[True, False, False]]
    assert is_painted(picked[80, :6][None], "accent").tolist() == [[True] * 4 + [False] * 2]
    assert is_painted(plain, "surface").mean() > 0.95
    assert is_painted(plain, "window")[0, [0, 9]].tolist() == [True, False]
    rows, columns = np.nonzero(is_painted(plain, "text"))
    assert (9 < columns.min() < 14, 10 < rows.min() < 16, np.ptp(rows) > 10) == (True,) * 3
    rows, columns = np.nonzero(cool(plain))
    height, width = plain.shape[:2]
    ends = rows.min(), rows.max() + 1, columns.max() + 1
    assert ends == pytest.approx((9, height - 9, width - 9), abs=1)
    assert (38 < columns.min() < 44, len(rows)) == (True, pytest.approx(2 * 55, abs=15))
    assert 0.09 < cool(crowded[: boxes[0].bottom(), : boxes[0].right()]).mean() < 0.14


def test_the_list_of_screens_closes_up_only_as_far_as_it_must(open_window):
    user = open_window("coins")
    screens, heights = user.window.screen_list, []
    for height in (768, 560, 410):
        user.window.resize(1366, height)
        user.wait(lambda height=height: user.window.height() == height)
        user.window.presenter.stop()
        user.catch_up()
        heights.append(screens.visualItemRect(screens.item(1)).height())
        assert screens.item(0).font().pixelSize() == 12
    assert (heights[0], 22 < heights[1] < 28, heights[2]) == (32, True, 19)


def test_the_lesson_keeps_the_volunteers_game_and_the_classs_vote(open_window):
    user = open_window("coins")
    tutor = user.window.tutor
    tutor.begin(find_lesson("games"))
    toss(user, "HTTH")
    assert not tutor.bar.resume.isVisible()
    assert user.caption.startswith("After 4 tosses")
    user.click("Diagnose")
    user.click("Back to this step")
    assert user.screen.settings.tosses == "HTTH"
    toss(user, "H")
    for steps, tosses in ((1, ""), (-1, "HTTHH")):
        tutor.move(steps)
        assert user.screen.settings.tosses == tosses
    tutor.move(3)
    user.screen.change(pick=2)
    for steps, pick in ((1, 2), (1, 0), (1, 0), (-3, 2)):
        tutor.move(steps)
        assert user.screen.settings.pick == pick
    user.screen.change(deal=99, pick=5)
    tutor.move(0)
    assert (user.screen.settings.deal, user.screen.settings.pick) == (7, 0)
    tutor.begin(find_lesson("games"))
    assert user.screen.settings.tosses == ""


def test_diagnosed_tosses_do_not_follow_to_other_screens(open_window):
    user = open_window("coins", tosses="HTTH")
    user.settle()
    user.click("Diagnose")
    user.window.workspace.go_to(find_screen("pegboard"))
    assert user.screen.settings.own_sources == []
