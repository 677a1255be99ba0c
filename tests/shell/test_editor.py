"""Putting a lesson's steps in order, and giving them their words."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from randgui.documents.drafts import kept_drafts
from randgui.documents.lessons import Lesson
from tests.layouts import words
from tests.shell.test_dialogs import front_dialog
from tests.shell.test_documents import pick_file
from tests.shell.test_tutor import step
from tests.toy import TOY


@pytest.fixture
def user(open_toy, monkeypatch):
    monkeypatch.setattr("randgui.documents.stored.find_screen", lambda name: TOY)
    return open_toy()


def state(user):
    """The steps' texts with the chosen one in brackets, which the list must agree with."""
    editor, steps = user.window.author.show(), user.window.author.draft.steps
    rows = [editor.list.item(k).text() for k in range(editor.list.count())]
    assert rows == [f"{k}.  Toy: {one.text}" for k, one in enumerate(steps, 1)]
    chosen = editor.list.currentRow()
    assert editor.words.toPlainText() == (steps[chosen].text if steps else "")
    return "".join(f"[{one.text}]" if k == chosen else one.text for k, one in enumerate(steps))


def test_an_empty_editor_offers_only_to_add_a_view(user):
    user.menu("Your lesson")
    editor = front_dialog(user, (500, 400))
    assert words(editor) == [
        *("Your lesson", "Lesson title", "Steps of the lesson", "Words of the step"),
        *("Predict", "Caption", "Up", "Down", "Remove"),
        *("Add this view", "Try it", "Save…", "Close"),
    ]
    assert 1 < editor.list.height() / editor.words.height() < 2
    assert not any(user.control(name).isEnabled() for name in ("Predict", "Up", "Save…"))
    assert not any(switch.box.isChecked() for switch in editor.switches.values())
    user.type("Lesson title", "Mine")
    assert (user.window.author.draft.title, state(user)) == ("Mine", ""), "Enter presses nothing"
    user.click("Add this view")
    assert editor.focusWidget() is editor.words
    user.qtbot.keyClicks(editor.words, "a  b")
    assert user.window.author.draft == Lesson("Mine", (step("a b"),))
    assert editor.switches["caption"].box.isChecked()
    editor.words.setPlainText("x" * 500)
    assert editor.outcome.text() == ""
    editor.words.setPlainText("x" * 501)
    assert "501 characters" in words(editor)[-5]
    editor.append([step("y" * 501)])
    user.catch_up()
    assert not editor.list.horizontalScrollBar().isVisible()
    user.click("Remove")
    editor.words.clear()
    assert (user.window.author.draft.steps[0].text, editor.outcome.text()) == (TOY.question, "")


def test_steps_are_moved_and_removed_and_the_choice_stays_near(user):
    author = user.window.author
    author.take_in(Lesson("First", (step("a"), step("b"))))
    author.take_in(Lesson("Second", (step("c"), step("d"))))
    assert (author.draft.title, state(user)) == ("First", "ab[c]d")
    for name, expected in (
        *(("Down", "abd[c]"), ("Down", "abd[c]"), ("Up", "ab[c]d"), ("Up", "a[c]bd")),
        *(("Up", "[c]abd"), ("Up", "[c]abd"), ("Down", "a[c]bd"), ("Remove", "a[b]d")),
        *(("Remove", "a[d]"), ("Remove", "[a]")),
    ):
        user.click(name)
        assert state(user) == expected
    user.click("Close")
    assert state(user) == "[a]"
    author.keep_draft()
    user.click("Remove")
    author.keep_draft()
    assert (state(user), kept_drafts()) == ("", [])


def test_predict_holds_the_run_back_and_can_be_taken_off_again(user):
    author = user.window.author
    author.take_in(Lesson("", tuple(step("?", pause=pause) for pause in (None, 20, 21))))
    editor = author.show()
    for row, (before, asking, said) in enumerate(
        [(None, 0, "at the start"), (20, 20, "after 20 items"), (21, 0, "at the start")]
    ):
        editor.list.setCurrentRow(row)
        assert not user.control("Predict").isChecked()
        user.click("Predict")
        assert author.draft.steps[row] == step("?", predict=True, pause=asking)
        assert said in editor.outcome.text()
        user.click("Predict")
        editor.switches["caption"].box.click()
        assert author.draft.steps[row] == step("?", pause=before, caption=False)
    for pause, after in ((0, None), (5, 5)):
        author.take_in(Lesson("", (step("?", predict=True, pause=pause),)))
        user.click("Predict")
        assert author.draft.steps[-1] == step("?", pause=after)


def test_a_lesson_is_tried_from_the_chosen_step_and_saved(user, tmp_path):
    window = user.window
    window.tutor.begin(Lesson("Mine", (step("a"), step("b"))))
    user.menu("Edit a copy")
    (editor := window.author.show()).list.setCurrentRow(1)
    user.click("Try it")
    assert (window.tutor.bar.text.text(), editor.isVisible()) == ("b", False)
    user.menu("Your lesson")
    user.click("Save…")
    assert window.findChild(QFileDialog).selectedFiles()[0].endswith("lesson.toml")
    pick_file(user, path := tmp_path / "mine.toml")
    window.author.keep_draft()
    assert (window.preferences.recent, kept_drafts()) == ([str(path)], [])
    user.qtbot.keyClick(user.control("Lesson title"), Qt.Key.Key_X)
    window.author.keep_draft()
    window.files.open(*kept_drafts())
    assert window.tutor.lesson.title == "Minex"
