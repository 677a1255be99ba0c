import dataclasses

from PySide6.QtCore import Qt

from randgui.documents.preferences import Preferences
from tests.pixels import count_bands
from tests.user import step_from_the_start


def test_the_first_start_offers_a_lesson_that_a_clicker_can_work(open_window):
    user = open_window(preferences=Preferences(lesson_offered=False))
    assert user.screen.player.runner.playing
    user.click("Start")
    user.finish()
    bar, cloud = user.window.tutor.bar, user.screen.cubes.panes[0].cloud
    assert (bar.next.text(), count_bands(user.pixels(cloud))) == ("Reveal", 0)
    user.press(Qt.Key.Key_PageDown)
    user.settle()
    assert count_bands(user.pixels(cloud)) == 15
    user.menu("Peg board")
    user.click("Back to this step")
    user.settle()
    assert count_bands(user.pixels(cloud)) == 15
    assert not bar.resume.isVisible()
    user.press(Qt.Key.Key_PageUp)
    user.settle()
    assert count_bands(user.pixels(cloud)) == 0
    assert user.window.preferences.lesson_offered


def test_a_prediction_keeps_its_answer_back(open_window):
    user = open_window()
    user.menu("by hand")
    user.settle()
    assert "30" not in user.caption
    assert not user.screen.panels["period"].isVisible()
    user.press(Qt.Key.Key_PageDown)
    user.settle()
    assert "every 30 steps" in user.caption


def test_a_step_can_wait_after_a_few_draws(open_window):
    user = open_window()
    user.menu("Why MATLAB")
    user.press(Qt.Key.Key_PageDown)
    user.settle()
    assert "u = 0.9058" in user.caption
    user.click("Leave the lesson")
    assert not user.window.tutor.bar.isVisible()


def test_a_lesson_leaves_every_screen_as_it_found_it(open_window):
    user = open_window(points=5000)
    step_from_the_start(user, 2)
    caption, settings = user.caption, dataclasses.asdict(user.screen.settings)
    user.menu("generator and its flaw")
    for _ in range(4):
        user.press(Qt.Key.Key_PageDown)
    assert user.control("Lag 1").text() == "15"
    user.press(Qt.Key.Key_PageDown)
    user.settle()
    assert (user.caption, dataclasses.asdict(user.screen.settings)) == (caption, settings)
    user.click("Show planes")
    user.click("Play or pause")
    user.finish()
    assert count_bands(user.pixels(user.screen.cubes.panes[0].cloud)) == 15
    marsaglia = user.window.workspace.views["marsaglia"]
    assert dataclasses.asdict(marsaglia.settings) == dataclasses.asdict(
        marsaglia.entry.default_settings()
    )


def test_numbers_opened_during_a_lesson_stay_open(open_window, tmp_path):
    (path := tmp_path / "mine.txt").write_text("0.5 0.25 0.125")
    user = open_window()
    user.menu("RANDU's planes")
    user.screen.change(source=str(path), lag_b=9)
    user.click("Leave the lesson")
    assert (user.screen.settings.source, user.screen.settings.lag_b) == (str(path), 2)
