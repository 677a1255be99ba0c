import dataclasses

from PySide6.QtCore import Qt

from randgui.documents.drafts import kept_drafts
from randgui.documents.lessons import built_in, find_lesson, load_lesson
from randgui.documents.preferences import Preferences
from randgui.engine.run.runner import FULL_SPEED
from tests.pixels import count_bands, warm
from tests.user import as_array, figures, step_from_the_start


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


def test_a_step_shows_one_panel_and_waits_after_a_few_draws(open_window):
    user = open_window()
    user.menu("by hand")
    user.settle()
    assert [name for name, panel in user.screen.panels.items() if panel.isVisible()] == ["sequence"]
    assert not user.screen.caption.isVisible()
    user.press(Qt.Key.Key_PageDown)
    user.settle()
    assert [row[2] for row in figures(user.screen.panels["sequence"].table)[1:8]] == [
        *("1", "13", "14", "27", "10", "6", "")
    ]
    user.click("Leave the lesson")
    assert not user.window.tutor.bar.isVisible()


def test_a_lesson_ends_on_a_card_from_which_page_up_returns(open_window):
    user = open_window(points=10)
    tutor = user.window.tutor
    tutor.begin(lesson := find_lesson("matlab"), len(lesson.steps) - 1)
    user.press(Qt.Key.Key_PageDown)
    assert tutor.ending.isVisible()
    assert tutor.ending.offer.text() == "Next: A generator by hand, and its period"
    user.press(Qt.Key.Key_PageDown)
    assert tutor.bar.heading.text().startswith("A generator by hand")
    for _ in range(2):
        user.press(Qt.Key.Key_PageUp)
    user.settle()
    assert tutor.bar.heading.text().endswith("first number  ·  5 of 5")
    assert user.screen.panels["number"].isVisible()
    assert f"{user.screen.panels['number'].diagram.working.value:.4f}" == "0.3745"


def test_the_chooser_has_a_line_and_a_picture_for_each(open_window):
    user = open_window(points=10)
    user.menu("Choose a lesson")
    tile = user.control("Two clouds of points")
    assert tile.accessibleDescription() == "A famous generator, caught in the act."
    assert warm(as_array(tile.grab().toImage())).sum() > 100
    tile.click()
    assert user.window.tutor.lesson.title == "Two clouds of points"


def test_a_teacher_makes_a_lesson_without_a_text_editor(open_window, tmp_path):
    user = open_window("pegboard", rows=5)
    step_from_the_start(user, 3)
    user.menu("Add this view")
    editor = user.window.author.show()
    user.qtbot.keyClicks(editor.words, 'Where will "it" land? <b>')
    editor.switches["predict"].box.click()
    user.menu("Ziggurat")
    user.screen.focus_on("darts")
    user.control("Add this view").click()
    user.qtbot.keyClicks(editor.words, "Darts.")
    user.control("Up").click()
    editor.save_asked.emit(path := tmp_path / "mine.toml")
    darts, board = load_lesson(path).steps
    assert (darts.text, darts.scene.settings.focus, darts.caption) == ("Darts.", "darts", False)
    assert (board.text, board.predict) == ('Where will "it" land? <b>', True)
    assert (board.pause_after, board.scene.settings.rows) == (3, 5)

    user.control("Remove").click()
    open_window.discard(user.window)
    (kept,) = load_lesson(*kept_drafts()).steps
    assert kept == board


def test_a_lesson_leaves_every_screen_as_it_found_it(open_window):
    user = open_window(points=5000)
    step_from_the_start(user, 2)
    caption, settings = user.caption, dataclasses.asdict(user.screen.settings)
    user.menu("generator and its flaw")
    for _ in range(5):
        user.press(Qt.Key.Key_PageDown)
    assert user.control("Lag 1").text() == "15"
    user.press(Qt.Key.Key_PageDown)
    user.click("Leave the lesson")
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
    user.menu("Two clouds")
    user.screen.change(source=str(path), lag_b=9)
    user.click("Leave the lesson")
    assert (user.screen.settings.source, user.screen.settings.lag_b) == (str(path), 2)


def test_one_step_made_by_clicking_both_asks_and_reveals(open_window):
    user = open_window("pegboard", rows=6, balls=40)
    user.finish()
    board, bar = user.screen, user.window.tutor.bar
    user.menu("Add this view")
    user.click("Predict")
    board.change(bias=0.9)
    user.click("Add this view")
    user.control("Steps of the lesson").setCurrentRow(0)
    user.click("Try it")

    def after(name):
        user.click(name)
        if board.player.runner.playing:
            board.player.set_pace(FULL_SPEED)
            user.wait(lambda: board.player.report.ended)
            board.panels["board"].hideEvent(None)  # lands the balls that are still falling
        user.settle()
        place = bar.heading.text().removeprefix("My lesson  ·  ")
        return place, bar.next.text(), len(board.panels["board"].heaps.balls.points)

    assert after("Next") == ("1 of 2  ·  Answer", "Next", 40)
    assert "After 40 balls" in user.caption
    board.change(rows=3)
    assert after("Back to this step") == ("1 of 2  ·  Answer", "Next", 40)
    assert after("Back") == ("1 of 2  ·  Predict", "Reveal", 0)
    assert (board.player.concealed, bar.back.isEnabled()) == (True, False)
    user.click("Next")
    assert after("Next") == ("2 of 2", "Next", 40)
    assert after("Back") == ("1 of 2  ·  Predict", "Reveal", 0)


def test_each_built_in_question_is_answered_by_the_next_step():
    for lesson in map(find_lesson, built_in()):
        assert not any(map(lesson.answers_itself, range(len(lesson.steps)))), lesson.title


def test_a_question_in_the_last_step_is_revealed_before_the_end(open_window):
    user, lesson = open_window(), find_lesson("predicting")
    tutor = user.window.tutor
    tutor.begin(dataclasses.replace(lesson, steps=lesson.steps[3:4]))
    user.finish()
    assert user.screen.player.concealed
    user.press(Qt.Key.Key_PageDown)
    assert (user.screen.player.concealed, tutor.ending.isVisible()) == (False, False)
    user.press(Qt.Key.Key_PageDown)
    assert tutor.ending.isVisible()
