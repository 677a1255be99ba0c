"""The preview of a user's file, and the watch that is kept on it."""

import numpy as np
import pytest
from PySide6.QtCore import Qt

from randgui.engine.reading.naming import named_by_user
from randgui.engine.reading.python.functions import stop_functions
from randgui.gui.pickers.preview import preview_numbers
from tests.pixels import cool
from tests.reading import lines
from tests.shell.test_own_numbers import preview
from tests.user import as_array, figures

R = np.random.default_rng(4)
DICE, D20 = R.integers(1, 7, (2, 300)), R.integers(1, 21, 300)


@pytest.fixture
def rolls(tmp_path):
    rows = zip(range(300), *DICE, D20, strict=True)
    (path := tmp_path / "rolls.csv").write_text(
        "k,a,b,big\n" + lines(",".join(map(str, row)) for row in rows)
    )
    return path


def click_column(user, dialog, column):
    spot = dialog.table.visualItemRect(dialog.table.item(1, column)).center()
    user.qtbot.mouseClick(dialog.table.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    return preview(user)


def shown_guesses(dialog):
    return {
        name: label.text()
        for name, label in dialog.guesses.items()
        if dialog.fields[name].isVisible()
    }


def test_unclear_columns_are_asked_about_and_chosen_by_clicking(open_window, rolls):
    user = open_window("histograms", source=str(rolls), method="uniform", compare=False)
    user.wait(lambda: "2 series that are not alike" in user.screen.notice.text())
    dialog = preview(user)
    assert dialog.problem.text() == "Which columns hold the random numbers? Click them."
    assert (dialog.use_button.isEnabled(), shown_guesses(dialog)) == (False, {"column": ""})
    for column in (1, 3, 2, 3):
        click_column(user, dialog, column)
    assert dialog.summary.text() == "600 numbers: whole, in 1…6 (6 values)."
    assert shown_guesses(dialog) == {
        "column": "",
        "order": "rows",
        "law": "uniform",
        "range": "1…6",
    }
    pixels = as_array(dialog.table.viewport().grab().toImage()).astype(int)
    corners = [dialog.table.visualItemRect(dialog.table.item(2, k)).topLeft() for k in range(4)]
    assert [np.ptp(pixels[at.y() + 3, at.x() + 3]) > 15 for at in corners] == [
        False,
        True,
        True,
        False,
    ]
    bars = cool(as_array(dialog.plot.grab().toImage())).any(axis=0)
    assert (bars[1:] & ~bars[:-1]).sum() == 6
    user.click("Use these numbers")
    user.finish()
    assert user.caption.startswith(
        "After 600 samples, rolls.csv passes the test for the equilikely"
    )


@pytest.mark.parametrize(
    ("content", "guesses"),
    [
        (lines(R.random(50).round(6)).encode(), {"law": "uniform", "range": "0…1"}),
        (
            lines(R.normal(size=500).round(3)).replace(".", ",").encode(),
            {"decimal": "comma", "law": "normal"},
        ),
        (R.random(50).tobytes(), {"dtype": "f64", "law": "uniform", "range": "0…1"}),
        (b'{"a": [0.5, 0.25, 0.75], "b": [0.5]}', {"sheet": "a", "law": "uniform", "range": "0…1"}),
        (b"12,5\n3,125\n", {"decimal": ""}),
    ],
    ids=range(5),
)
def test_only_the_controls_that_apply_are_shown(open_window, tmp_path, content, guesses):
    (path := tmp_path / "a").write_bytes(content)
    (user := open_window()).window.files.open(path)
    assert shown_guesses(preview(user)) == guesses


@pytest.mark.parametrize(
    ("values", "words", "mean"),
    [
        (R.normal(170, 9, 5000).round(1), "passes the test for the normal distribution", 170),
        (R.exponential(40, 5000), "passes the test for the exponential distribution", 40),
        (R.integers(0, 101, 5000) / 100, "passes the test for the uniform distribution", 0.5),
        (
            R.choice(6, 5000, p=[0.1, 0.1, 0.2, 0.2, 0.2, 0.2]) + 1,
            "does not follow the equilikely distribution",
            3.9,
        ),
        (R.standard_cauchy(size=5000), "Only the order of these numbers is used", 0.5),
    ],
    ids=range(5),
)
def test_histograms_draws_numbers_against_their_own_law(open_window, tmp_path, values, words, mean):
    (path := tmp_path / "a.txt").write_text(lines(values))
    user = open_window("histograms", source=str(path), method="uniform", compare=False)
    user.finish()
    assert words in user.caption
    assert float(figures(user.screen.panels["figures"].table)[1][1]) == pytest.approx(
        mean, rel=0.04
    )


def test_a_file_that_is_saved_runs_again(open_window, tmp_path):
    (path := tmp_path / "a.txt").write_text("0.25 0.75")
    user = open_window("histograms", source=str(path), method="uniform", compare=False)
    user.wait(lambda: "After 2 samples" in user.caption)
    path.write_text("0.25 0.75 0.5")
    user.wait(lambda: "After 3 samples" in user.caption)
    for count in (4, 5):  # as editors do, by replacing it
        (new := tmp_path / "new").write_text("0.5 " * count)
        new.replace(path)
        user.wait(lambda: f"After {count} samples" in user.caption)  # noqa: B023


@pytest.mark.parametrize("approved", [True, False])
def test_a_saved_function_runs_again_only_if_it_was_approved(open_window, tmp_path, approved):
    program = "open(__file__ + '.ran', 'w')\ndef draw():\n    yield from [0.5] * {}"
    (path := tmp_path / "mine.py").write_text(program.format(2))
    source = str(named_by_user(f"{path}:draw")) if approved else f"{path}:draw"
    user = open_window("histograms", source=source, method="uniform", compare=False)
    try:
        user.finish()
        run = user.screen.player.run_number
        path.write_text(program.format(30))
        user.wait(lambda: user.screen.player.run_number > run)
        user.finish()
    finally:
        stop_functions()
    assert ("After 30 samples" in user.caption) is (tmp_path / "mine.py.ran").exists() is approved


def test_enter_accepts_the_columns_that_were_clicked(open_window, rolls):
    user = open_window("histograms", source=str(rolls), method="uniform", compare=False)
    user.wait(lambda: "2 series that are not alike" in user.screen.notice.text())
    dialog = preview(user)
    for column in (1, 2):
        click_column(user, dialog, column)
    user.qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    assert user.screen.settings.source.endswith("column=2-3")


def test_the_column_in_use_is_scrolled_into_sight(open_window, tmp_path):
    (path := tmp_path / "wide.csv").write_text(lines(DICE[0], "some label," * 12 + "{}"))
    user = open_window("histograms")
    preview_numbers(user.screen, path, print)
    table = preview(user).table
    assert table.viewport().rect().contains(table.visualItemRect(table.item(0, 12)).center())
