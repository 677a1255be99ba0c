"""Giving a lesson: its bar, its chooser, its ending, and the screens that it borrows."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from randgui.documents import lessons
from randgui.documents.lessons import Lesson, Step
from randgui.documents.preferences import Preferences
from randgui.gui import theme
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.common.scene import Scene
from tests.clipping import clipped
from tests.layouts import box, check_tidy, share, tiles, words
from tests.pixels import coloured
from tests.shell.test_dialogs import front_dialog
from tests.shell.test_documents import pick_file
from tests.toy import OTHER, TOY, ToySettings
from tests.user import as_array

NEXT, BACK = Qt.Key.Key_PageDown, Qt.Key.Key_PageUp


def step(text, entry=TOY, predict=False, pause=None, caption=True, **changes):
    return Step(text, Scene(entry, ToySettings(**changes)), predict, pause, None, caption)


LESSON = Lesson(
    "Counting",
    (
        step("One.", least=1, pause=2, caption=False),
        step("Two? " + "word " * 70, OTHER, predict=True, pause=0),
        step("Three.", least=3, focus="left"),
    ),
)


def test_a_lesson_is_walked_with_a_clicker(open_toy):
    user = open_toy(preferences=Preferences(lesson_offered=False))
    window, tutor, bar = user.window, user.window.tutor, user.window.tutor.bar
    assert (bar.isVisible(), window.preferences.lesson_offered) == (False, True)
    tutor.move(1)
    tutor.begin(LESSON)
    user.settle()
    assert words(bar) == ["Counting  ·  1 of 3", "Back", "Next", "✕", "One."]
    assert (user.screen.player.paused_at, user.screen.caption.isVisible()) == (2, False)
    assert not (bar.back.isEnabled())
    assert not (tutor.offer.isVisible())
    side = window.screen_list.parentWidget()
    assert tiles(window.centralWidget(), side, window.workspace, bar, window.transport)
    assert box(bar).bottom() < box(window.transport).top()
    assert user.control("Lesson text") is bar.text
    assert box(bar.text).top() == box(bar.next).bottom() + 1
    assert bar.heading.width() > bar.width() / 2
    colour = as_array(window.grab(box(bar)).toImage())[-2, 2]
    assert tuple(colour) == theme.colour("accent_soft").getRgb()[:3]
    height, seen = bar.height(), []
    for key in (BACK, NEXT, NEXT, NEXT, BACK, NEXT, BACK):
        user.press(key)
        user.catch_up()
        player = user.screen.player
        seen.append((bar.heading.text()[13:], bar.next.text(), player.entry.name, player.concealed))
        assert (bar.height(), bar.resume.isVisible()) == (height, False)
        assert bar.back.isEnabled() == (len(seen) > 1)
    asking = ("2 of 3  ·  Predict", "Reveal", "other", True)
    told = ("2 of 3  ·  Answer", "Next", "other", False)
    first, last = ("1 of 3", "Next", "toy", False), ("3 of 3", "Next", "toy", False)
    assert seen == [first, asking, told, last, asking, told, asking]
    check_tidy(bar)
    size = bar.text.fitted()[0].pixelSize()
    assert 1 / 40 <= size / window.height() < 1 / 34, "to be read from the back row"
    assert 1 / 52 < bar.heading.fitted()[0].pixelSize() / window.height() < 1 / 42
    assert bar.text.height() < 4.5 * 1.17 * size
    user.press(Qt.Key.Key_Minus, Qt.KeyboardModifier.ControlModifier)
    assert bar.text.fitted()[0].pixelSize() == size
    window.resize(900, 768)
    user.wait(lambda: bar.height() > height)
    assert bar.text.height() < 5.5 * 1.17 * size
    bar.next.setFocus()
    user.press(Qt.Key.Key_Space)
    assert (bar.next.hasFocus(), bar.next.text()) == (True, "Next")
    user.click("Leave the lesson")
    user.press(NEXT)
    assert not bar.isVisible()
    assert not any(item.isEnabled() for item in window.actions() if item.text()[-4:] == "step")


@pytest.mark.parametrize(
    ("question", "following", "stays"),
    [
        ({"pause": 0}, {"least": 1}, True),
        ({"pause": 0}, {"predict": True}, True),
        ({"pause": 0}, {"shade": 1}, True),
        ({"pause": 0, "focus": "right"}, {"focus": "left"}, True),
        ({"pause": 0, "focus": "right"}, {"focus": "left,right"}, False),
        ({"pause": 0, "focus": "right"}, {}, False),
        ({"pause": 0}, {"focus": "left"}, False),
        ({}, {"least": 1}, False),
    ],
)
def test_a_question_answers_itself_unless_the_next_step_does(question, following, stays):
    lesson = Lesson("", (step("?", predict=True, **question), step("!", **following)))
    assert (lesson.answers_itself(0), lesson.answers_itself(1)) == (stays, "predict" in following)


def test_wandering_from_a_step_ends_its_secret_and_offers_a_way_back(open_toy):
    user = open_toy()
    tutor, bar = user.window.tutor, user.window.tutor.bar
    tutor.begin(LESSON, 1)
    for wander in (lambda: user.screen.change(least=5), lambda: user.menu("Toy")):
        wander()
        assert (words(bar)[1], user.screen.player.concealed) == ("Back to this step", False)
        user.click("Back to this step")
        assert (user.screen.entry, user.screen.settings.least) == (OTHER, 0)
        assert (user.screen.player.concealed, bar.resume.isVisible()) == (True, False)
    user.press(NEXT)
    tutor.begin(LESSON, 1)
    assert bar.next.text() == "Reveal"


def test_a_file_is_located_once_for_a_question_and_its_answer(open_toy, tmp_path):
    user = open_toy()
    (found := tmp_path / "found.txt").touch()
    lost = step("?", predict=True, source=str(tmp_path / "gone.txt"))
    user.window.tutor.begin(Lesson("", (lost,)))
    user.click("Locate it…")
    pick_file(user, found)
    user.window.tutor.move(1)
    assert (user.screen.settings.source, user.screen.player.concealed) == (str(found), False)
    user.click("Leave the lesson")
    assert user.screen.settings == ToySettings()


def test_borrowed_screens_come_back_with_only_what_the_user_brought(open_toy, tmp_path):
    own, new = (tmp_path / "own.txt", tmp_path / "new.txt")
    user = open_toy(least=2, second=str(own))
    tutor, toy = user.window.tutor, user.screen
    before = toy.settings
    for source, expected in ((own, before), (new, before.changed(source=str(new)))):
        tutor.begin(LESSON)
        toy.change(source=str(source), items=99)
        tutor.begin(LESSON, 1)
        assert toy.settings == expected
    user.window.workspace.show_scene(Scene(OTHER, ToySettings(shade=4)))
    assert not user.screen.player.concealed
    tutor.leave()
    assert user.screen.settings.shade == 4
    tutor.begin(LESSON)
    toy.change(source=str(tmp_path / "c.txt"), second=str(tmp_path / "d.txt"))
    tutor.leave()
    assert toy.settings == before.changed(source=str(tmp_path / "c.txt"))


def test_the_ending_offers_the_next_lesson_and_the_way_back(open_toy, monkeypatch):
    user, (first, second, *_, last) = open_toy(), lessons.built_in().values()
    window, tutor, ending = user.window, user.window.tutor, user.window.tutor.ending
    monkeypatch.setattr(
        "randgui.shell.lessons.tutor.load_lesson", lambda path: replace(LESSON, path=path)
    )
    tutor.begin(replace(LESSON, path=first), 2)
    user.screen.change(least=5)
    user.press(NEXT)
    window.presenter.arrange()  # as a change of size does
    user.catch_up()
    cover = lessons.cover_of(second)
    offer = [f"Next: {cover.title}", cover.summary, "All lessons…"]
    assert words(ending) == ["That was “Counting”.", *offer]
    assert words(tutor.bar)[:-1] == ["Counting", "Back", "Next lesson", "✕"]
    assert tutor.bar.text.text().startswith("Page Down starts")
    assert not (user.screen.isVisible())
    assert not (user.screen.player.in_view)
    side = window.screen_list.parentWidget()
    assert tiles(window.centralWidget(), side, ending, tutor.bar, window.transport)
    assert (ending.hasFocus(), box(ending).left()) == (True, side.width())
    check_tidy(window)
    assert ending.offer.x() == ending.width() - ending.offer.geometry().right() - 1 > 30
    assert theme.TITLE < ending.offer.fitted()[0].pixelSize() < 2 * theme.TITLE
    assert user.control("All lessons…").width() < ending.width() / 4
    assert ending.offer.y() - ending.ended.geometry().bottom() > 8, "large type needs air"
    picture = ending._picture
    assert share(picture, ending) > 0.5
    drawn = np.flatnonzero((as_array(picture.grab().toImage()).min(axis=2) == 255).any(axis=0))
    assert (drawn[0] + drawn[-1]) / 2 == pytest.approx(picture.width() / 2, abs=20)
    assert 1.2 < (drawn[-1] - drawn[0]) / picture.height() < 2
    user.press(NEXT)
    assert (tutor.lesson.path, tutor.bar.back.isEnabled()) == (second, True)
    assert (user.screen.isVisible(), ending.isVisible()) == (True, False)
    user.press(BACK)
    assert (tutor.lesson.path, ending.isVisible()) == (first, True)
    tutor.begin(replace(LESSON, path=last), 3)
    user.press(NEXT)
    assert words(ending)[1:] == ["The end", "All lessons…"]
    assert words(tutor.bar)[1:] == ["Back", "✕", "Page Up goes back to the last step."]
    assert not coloured(as_array(picture.grab().toImage())).any()
    user.click("Leave the lesson")
    assert (user.screen.isVisible(), user.screen.player.in_view) == (True, True)
    tutor.begin(LESSON, 3)
    user.menu("Other")
    assert (tutor.lesson, ending.isVisible(), user.screen.isVisible()) == (None, False, True)

    tutor.begin(LESSON, 3)
    user.click("All lessons…")
    dialog = front_dialog(user, (1000, 600))
    titles = [lessons.cover_of(path).title for path in lessons.built_in().values()]
    choices = dialog.findChildren(QPushButton, "tile")
    assert [tile.accessibleName() for tile in choices] == titles
    assert dialog.focusWidget() is choices[0]
    assert dialog.height() < window.height() - 50
    assert words(choices[1]) == [titles[1], titles[1], cover.summary, "5 minutes"]
    assert all(1.5 < tile.width() / tile.height() < 2.6 for tile in choices)
    headings = [label for label in dialog.findChildren(FitLabel) if label.parent() is dialog]
    assert [label.text() for label in headings] == list(lessons.grouped())
    assert [tile.x() for tile in choices] == [label.x() for label in headings for _ in range(4)]
    assert not clipped(dialog)
    assert share(choices[1].findChild(QWidget), choices[1]) > 0.15
    assert choices[1].childAt(choices[1].rect().center()) is None, "a click reaches the button"
    choices[1].click()
    assert (tutor.lesson.path, dialog.isVisible()) == (second, False)


def test_a_lessons_words_stay_legible_when_the_rest_is_made_smaller(open_toy):
    user = open_toy()
    window, bar = user.window, user.window.tutor.bar
    window.tutor.begin(Lesson("Short", (step("One."),)))
    user.catch_up()
    bar.setFixedSize(bar.width(), 200)  # so that no resizing does the work
    user.catch_up()
    theme.current.scale = 0.7
    theme.current.changed.emit()
    assert bar.text.fitted()[0].pixelSize() >= window.height() / 40
