"""A lesson that has not been saved is never lost without a word."""

import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from randgui.documents.drafts import DraftFile, kept_drafts
from randgui.documents.lessons import Lesson, Step, load_lesson, save_lesson
from randgui.documents.stored import MOST_BYTES
from randgui.engine.reading.files import hold_pasted
from randgui.engine.support.errors import InputError
from randgui.screens.catalogue import find_screen
from randgui.screens.common.scene import Scene

POSIX_ONLY = pytest.mark.skipif(os.name != "posix", reason="needs devices and signals")


def step(text="Look.", **changes):
    board = find_screen("pegboard")
    return Step(text, Scene(board, board.default_settings().changed(**changes)), False, None, None)


def kept(lesson):
    copy = DraftFile()
    copy.unsaved = lesson
    copy.write()
    return load_lesson(copy.path)


@pytest.mark.parametrize(
    "lesson",
    [
        Lesson("Long", (step("x" * 501), step("y" * 1_100_000))),
        Lesson("", (step(""),)),
        Lesson('"\\\0', tuple(step(f"Step {k}") for k in range(201))),
    ],
    ids=["long", "empty", "many"],
)
def test_a_draft_in_any_state_opens_again_whole(lesson):
    assert replace(kept(lesson), path=None) == lesson


def test_a_draft_keeps_its_pasted_numbers():
    (again,) = kept(Lesson("", (step(source=str(hold_pasted("1 2 3"))),))).steps
    assert Path(again.scene.settings.source).read_text() == "1 2 3"


@POSIX_ONLY
@pytest.mark.parametrize("kind", ["share", "device"])
def test_data_that_cannot_be_kept_is_left_to_be_located(tmp_path, kind):
    # With two slashes in front, a path of this machine is taken for another computer's.
    source = f"/{tmp_path}/gone.txt" if kind == "share" else os.devnull
    lesson = Lesson("Mine", (step(source=source, rows=3),))
    with pytest.raises(InputError, match=r"cannot copy|not an ordinary file"):
        save_lesson(lesson, tmp_path / "mine.toml")
    (again,) = kept(lesson).steps
    assert again.scene.settings.rows == 3
    assert again.scene.missing_files()["source"].title == Path(source).name


def test_a_lesson_that_would_not_open_is_not_written(tmp_path, monkeypatch):
    monkeypatch.setitem(MOST_BYTES, "lesson", 1000)
    for lesson in (step("x" * 1000), replace(step(), pace=0.001)):
        with pytest.raises(InputError):
            save_lesson(Lesson("", (lesson,)), tmp_path / "mine.toml")
    assert not list(tmp_path.iterdir())


def test_one_draft_does_not_take_the_place_of_another():
    assert [kept(Lesson(title, (step(),))).title for title in "ab"] == ["a", "b"]
    assert {load_lesson(path).title for path in kept_drafts()} == {"a", "b"}


def test_the_copy_follows_the_draft_until_it_is_saved(open_window, tmp_path):
    user = open_window("pegboard", balls=1)
    user.menu("Add this view")
    editor = user.window.author.show()
    user.wait(kept_drafts)
    editor.words.setPlainText("x" * 501)
    assert "501 characters" in editor.outcome.text()
    user.wait(lambda: len(load_lesson(*kept_drafts()).steps[0].text) == 501)
    editor.save_asked.emit(tmp_path / "no such folder" / "mine.toml")
    assert editor.outcome.text().startswith("The lesson was not saved: cannot write")
    assert kept_drafts()
    editor.save_asked.emit(path := tmp_path / "mine.toml")
    assert editor.outcome.text() == "Saved mine.toml."
    open_window.discard(window := user.window)
    assert (kept_drafts(), window.preferences.recent) == ([], [str(path)])


def test_a_lesson_that_is_saved_over_its_copy_stays(open_window):
    user = open_window("pegboard", balls=1)
    user.menu("Add this view")
    user.window.author.keep_draft()
    user.window.author.show().save_asked.emit(path := kept_drafts()[0])
    open_window.discard(window := user.window)
    assert (kept_drafts(), window.preferences.recent) == ([path], [str(path)])


def test_the_window_stays_if_no_copy_can_be_kept(open_window, monkeypatch):
    user = open_window("pegboard", balls=1)
    user.menu("Add this view")
    monkeypatch.setattr("randgui.documents.drafts.settings_folder", lambda: None)
    user.menu("Quit")
    assert "No copy is kept" in user.window.author.show().outcome.text()
    user.click("Close")
    user.click("Go back to it")
    assert user.control("Steps of the lesson").count() == 1
    assert user.window.isVisible()
    user.menu("Quit")
    user.click("Quit anyway")
    assert not user.window.isVisible()


WRITES_A_STEP = """
import sys
from PySide6.QtCore import QTimer
from randgui.cli import main
from randgui.shell.lessons import author
from randgui.shell.window.presenter import Presenter

def write(presenter):
    Presenter.arrange = lambda _: None
    presenter.parent().author.add_view()
    QTimer.singleShot(0, lambda: print("typed", flush=True))

author._COPY_MILLISECONDS, Presenter.arrange = 10**9, write
sys.exit(main(["--screen", "pegboard", "--software"]))
"""


@POSIX_ONLY
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT"])
def test_a_signal_ends_the_program_and_keeps_the_draft(name):
    number, environment = getattr(signal, name), {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    command = [sys.executable, "-c", WRITES_A_STEP]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as program:
        assert program.stdout.readline() == b"typed\n"
        program.send_signal(number)
    assert program.returncode == -number
    assert len(load_lesson(*kept_drafts()).steps) == 1
