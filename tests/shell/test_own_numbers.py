import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QDialog

import randgui
from randgui.engine.reading.python.functions import stop_functions
from randgui.screens.catalogue import SCREENS, find_screen
from tests.moments import QUICK
from tests.pixels import cool, count_bands


@pytest.fixture
def homework(tmp_path):
    rows = randgui.generator("randu").random(12_000).reshape(-1, 3)
    np.savetxt(path := tmp_path / "home&work.csv", rows, "%.6f", ",", header="x,y,z", comments="")
    return path


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *nothing))


def preview(user):
    user.wait(lambda: any(map(QDialog.isVisible, user.window.findChildren(QDialog))))
    (dialog,) = (found for found in user.window.findChildren(QDialog) if found.isVisible())
    user.wait(lambda: dialog.summary.text() != "Reading…")
    return dialog


def test_a_dropped_file_is_previewed_and_its_planes_found(open_window, homework):
    user = open_window()
    drop(user, homework)
    assert "12,000 numbers: in 0…1 (6 decimals)" in preview(user).summary.text()
    user.type("Column", "z")
    assert "4,000 numbers" in preview(user).summary.text()
    user.type("Column", "")
    preview(user)
    user.click("Use these numbers")
    user.menu("Cube")
    user.click("Show planes")
    user.finish()
    assert count_bands(user.pixels(user.screen.cubes.panes[0].cloud)) == 15
    assert "home&work.csv obeys 9uₖ − 6uₖ₊₁ + uₖ₊₂ ≡ 0 (mod 1)" in user.caption
    assert "runs out after 12,000 numbers" in user.screen.notice.text()


def test_a_bad_paste_names_its_line_and_changes_nothing(open_window):
    user = open_window()
    QApplication.clipboard().setText("0.1\n0.2\n<b>x</b>\n")
    user.menu("Paste numbers")
    assert "Line 3: '<b>x</b>'" in preview(user).problem.text()
    assert not user.control("Use these numbers").isEnabled()
    user.click("Cancel")
    assert user.screen.settings.source.startswith("randu")


@pytest.mark.parametrize("count", [2, 12_000])
def test_a_file_works_on_every_screen(open_window, count):
    user = open_window("convergence", **QUICK["convergence"])
    QApplication.clipboard().setText(
        " ".join(map(repr, randgui.generator("pcg64").random(count).tolist()))
    )
    user.menu("Paste numbers")
    preview(user)
    user.click("Use these numbers")
    user.finish()
    assert user.screen.player.moment.snapshot.cases[0].diagnosis.count == count
    workspace = user.window.workspace
    workspace.view_of(find_screen("tests")).change(classics=False)
    for entry in SCREENS[:-3]:
        workspace.go_to(entry)
        user.finish()
        assert user.screen.player.runner.report.error is None
        if entry.name == "tests":
            first = user.screen.panels["verdicts"].grid.item(0, 0).text()
            assert first.startswith("pass" if count > 2 else "skipped")
        elif user.screen.settings.takes_own_numbers:
            assert "Pasted numbers runs out" in user.screen.notice.text(), entry.name


def test_a_python_file_needs_consent_and_can_be_stopped(open_window, tmp_path):
    (path := tmp_path / "slow.py").write_text("import time\ndef draw():\n    time.sleep(600)\n")
    user = open_window()
    drop(user, path)
    user.click("Run it")
    try:
        user.wait(lambda: user.window.transport.count.text() == "Waiting for slow.py:draw…")
        user.click("Stop function")
        user.wait(lambda: "it was stopped" in user.screen.notice.text())
    finally:
        stop_functions()


def test_find_lags(open_window):
    user = open_window(source="marsaglia", second="pcg64")
    user.click("Find lags")
    user.wait(lambda: user.screen.settings.slab)
    user.finish()
    assert "At lags 15 and 27" in user.caption
    assert "Marsaglia leaves 5 of the 16" in user.caption
    assert "PCG64 leaves no square empty" in user.caption
    user.choose("Source", "Linux rand()")
    user.click("Find lags")
    user.wait(lambda: user.screen.settings.planes)
    user.finish()
    assert "uₖ + uₖ₊₂₈ − uₖ₊₃₁ ≡ 0" in user.caption
    assert count_bands(user.pixels(user.screen.cubes.panes[0].cloud)) == 2
    user.choose("Source", "PCG64")
    user.click("Find lags")
    user.finish()
    assert "No pair of lags" in user.caption


def test_the_magnifier_shows_planes_that_are_too_fine(open_window):
    user = open_window(source="lcg:a=2^16+13,m=2^31", compare=False, planes=True)
    user.finish()
    user.click("Magnify the planes")
    user.finish()
    assert "Magnified 13 times" in user.caption  # (a − 13)² ≡ 0 gives 195 planes, and 15 in the box
    assert 14 <= count_bands(user.pixels(user.screen.cubes.panes[0].cloud)) <= 17


def test_patterns(open_window, qtbot):
    user = open_window("patterns")
    user.type("Bit", "0")
    user.finish()
    assert "BSD rand() repeats this bit every 2 numbers" in user.caption
    stripes, static = (
        cool(user.pixels(pane.plot))[50:250, 100:300]
        for pane in user.screen.panels["patterns"].panes
    )
    assert set(stripes.mean(axis=0)) == {0, 1}
    assert 0.3 < static.mean(axis=0).min() < static.mean(axis=0).max() < 0.7
    user.screen.change(view="seeds", source="java")
    user.finish()
    assert "Java changes by 0.000" in user.caption
    user.screen.change(view="autocorrelation", source="toy-31")
    user.finish()
    assert "its largest is 1.0" in user.caption
    user.screen.change(view="pairs", source="zx81")
    user.type("Magnify", "8")
    user.finish()
    lines, cloud = (user.pixels(pane.plot) for pane in user.screen.panels["patterns"].panes)
    assert count_bands(lines) >= 9
    assert count_bands(cloud) == 0


def test_a_cell_shows_its_picture_and_leads_to_the_flaw(open_window, qtbot):
    user = open_window("tests", source="glibc", classics=False)
    user.finish()
    grid = user.screen.panels["verdicts"].grid
    cell = grid.visualItemRect(grid.item(11, 0)).center()
    qtbot.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, pos=cell)
    assert user.screen.panels["chart"].verdict.text().startswith("fail")
    assert "least even at 28 and 31" in user.screen.panels["chart"].detail.text()
    assert cool(user.pixels(user.screen.panels["chart"].plot)).sum() > 3000
    assert "A pass proves nothing" in user.caption
    user.click("See it")
    user.finish()
    assert "Linux rand() obeys" in user.caption
