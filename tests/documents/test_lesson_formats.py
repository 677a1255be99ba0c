"""Lessons as teachers have saved them. Never edit these texts: they stand for users' files."""

from dataclasses import asdict

import pytest

from randgui.documents.lessons import load_lesson, save_lesson

VERSION_1 = """
format = "randgui-lesson"
version = 1
title = "Old"
[[steps]]
text = "Look."
predict = true
pause_after = 3
pace = 2
screen = "histograms"
settings = { method = "sum:terms=3", samples = "1e6" }
"""
VERSION_2 = """
format = "randgui-lesson"
version = 2
title = "New"
[[steps]]
text = "Look."
pause_after = 5000
pace = "full"
screen = "histograms"
settings = { method = "sum:terms=3,sd=2", samples = "endless", focus = "bars,method" }
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (VERSION_1, (True, True, 3, 2, "sum:terms=3", 10**6, "")),
        (VERSION_2, (False, False, 5000, float("inf"), "sum:terms=3,sd=2", None, "bars,method")),
    ],
    ids=["1", "2"],
)
def test_a_lesson_opens_whole_and_is_saved_whole(tmp_path, text, expected):
    (path := tmp_path / "mine.toml").write_text(text)
    (step,) = (lesson := load_lesson(path)).steps
    settings = step.scene.settings
    assert (step.predict, step.caption, step.pause_after, step.pace) == expected[:4]
    assert (settings.method, settings.samples, settings.focus) == expected[4:]
    save_lesson(lesson, path)
    (again,) = load_lesson(path).steps
    assert (again, asdict(again.scene.settings)) == (step, asdict(settings))
