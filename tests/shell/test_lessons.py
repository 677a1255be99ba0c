import dataclasses
import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

import randgui
from randgui.documents.lessons import built_in, find_lesson
from randgui.documents.preferences import Preferences
from randgui.gui.widgets.figures import FigureTable
from randgui.shell.picture import Page, finished
from tests.pixels import count_bands

# Figures that a step quotes but its own screen does not show, by lesson and step.
OFF_SCREEN = {
    ("matlab", 2): lambda: [f"{randgui.generator('rand').random():.4f}"],
    ("monte-carlo", 5): lambda: [randgui.generator("minstd").cycle().period],
    ("streams", 1): lambda: [1, 2, 3],  # seeds to imagine
    ("streams", 3): lambda: [find_lesson("streams").steps[3].scene.settings.draws],
    ("matlab", 3): lambda: [0, 1],  # the unit interval
}


def numbers_in(text):
    return {
        number.replace(",", "")
        for number in re.findall(r"(?<![A-Z\d])\d+(?:,\d{3})*(?:\.\d+)?", text)
    }


def on_show(screen):
    """Every figure that the finished screen displays, with its settings."""
    labels = [label.text() for label in screen.findChildren(QLabel)]
    tables = [table.accessibleName() for table in screen.findChildren(FigureTable)]
    values = map(str, dataclasses.asdict(screen.settings).values())
    return numbers_in(" ".join([*labels, *tables, *values]))


@pytest.mark.parametrize("name", built_in())
def test_every_figure_in_a_lesson_is_the_engines(qtbot, name):
    steps = find_lesson(name).steps
    assert any(step.predict for step in steps)
    assert not steps[-1].predict
    for number, step in enumerate(steps, 1):
        with finished(Page.of(step.scene, (1366, 768)), steps=step.pause_after) as page:
            computed = on_show(page.screen)
        computed |= set(map(str, OFF_SCREEN.get((name, number), list)()))
        assert numbers_in(step.text) <= computed, (
            f"step {number}: {numbers_in(step.text) - computed}"
        )


def test_the_first_start_offers_a_lesson_that_a_clicker_can_work(open_window):
    user = open_window(preferences=Preferences(lesson_offered=False))
    assert user.screen.runner.playing
    user.click("Start")
    user.finish()
    bar, cloud = user.window.tutor.bar, user.screen.panes[0].cloud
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
    assert not user.screen.topics["period"].isVisible()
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
