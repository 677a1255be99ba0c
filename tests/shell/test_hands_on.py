"""Focus, sliders, pointing, zooming, undo, stepping back and the list of numbers."""

import csv
import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QFileDialog

from randgui.cli import main
from randgui.gui import theme
from tests.pixels import cool, warm
from tests.user import scroll, spot, step_from_the_start

LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier


def visible_panels(user):
    return [name for name, panel in user.screen.panels.items() if panel.isVisible()]


def test_a_double_click_or_a_key_lets_a_panel_fill_the_screen(open_window):
    user = open_window("lehmer", steps=5)
    user.finish()
    usual, before = visible_panels(user), user.pixels(user.screen)
    pairs = user.screen.panels["pairs"]
    user.qtbot.mouseDClick(pairs.plot.viewport(), LEFT)
    user.wait(lambda: pairs.width() > 0.7 * user.window.width())
    assert visible_panels(user) == ["pairs"]
    assert pairs.plot.x_axis.style["tickFont"].pixelSize() >= 768 / 40
    for name in user.screen.settings.panel_names[2:]:
        user.press(Qt.Key.Key_F)
        assert visible_panels(user) == [name]
    user.press(Qt.Key.Key_Escape)
    user.settle()
    assert visible_panels(user) == usual
    user.wait(lambda: (user.pixels(user.screen) != before).mean() < 0.002)


def test_the_sources_are_named_once_the_controls_are_hidden(open_window):
    user = open_window("pegboard", source="lcg:a=5,m=31,seed=7", rows=3, balls=1)
    assert not user.screen.sources.isVisible()
    user.menu("&Presentation")
    assert user.control("Sources").text() == (
        "x ← 5·x mod 31, seed 7  ·  3 rows  ·  chance of going right 0.5"
    )


def test_the_picture_follows_a_drag_with_no_blank_frame_and_one_undo(open_window):
    user = open_window("patterns")
    user.finish()
    slider, screen, shown = user.control("Width slider"), user.screen, []
    screen.progressed.connect(lambda: shown.append((screen.player.report.done, user.caption)))
    start, end = (QPoint(round(share * slider.width()), 9) for share in (0.3, 0.5))
    user.qtbot.mousePress(slider, LEFT, pos=start)
    user.qtbot.mouseMove(slider, end)
    user.wait(lambda: 120 < screen.player.settings.width < 140)
    slider.setValue(128 - 40)
    user.qtbot.mouseRelease(slider, LEFT, pos=end)
    user.finish()
    assert all(done and caption for done, caption in shown)
    assert user.control("Width").text() == "128"
    plot = screen.panels["patterns"].panes[0].plot
    top, low = spot(plot, 5, 10), spot(plot, 120, 100)
    columns = cool(user.pixels(plot)[top.y() : low.y(), top.x() : low.x()]).mean(axis=0)
    assert set(columns) == {0, 1}  # every stripe stands upright
    user.press(Qt.Key.Key_Z, CONTROL)
    assert user.control("Width").text() == "190"
    user.press(Qt.Key.Key_Y, CONTROL)
    assert screen.player.settings.width == 128


def test_a_methods_slider_moves_its_law_and_a_refusal_is_marked(open_window):
    user = open_window("histograms", method="uniform", compare=False, samples=2000)
    user.control("Method: From slider").setValue(30)
    user.wait(lambda: user.screen.player.settings.method == "uniform:a=-2")
    user.finish()
    assert user.screen.player.moment.snapshot.series[0].summary.mean.expected == -0.5
    user.control("Method: From slider").setValue(90)
    assert user.control("Method: From").property("invalid")


def test_pointing_gives_a_value_and_zooming_has_a_way_back(open_window):
    user = open_window("lehmer")
    user.finish()
    plot = user.screen.panels["pairs"].plot
    at, whole = spot(plot, 13 / 31, 14 / 31), plot.viewRange()
    user.qtbot.mouseMove(plot.viewport(), at + QPoint(3, -2))
    user.wait(plot.readout.isVisible)
    assert plot.readout.text() == "xₖ / m: 0.4194\nxₖ₊₁ / m: 0.4516"
    scroll(plot, at, 4)
    assert np.diff(plot.viewRange()[0]) == pytest.approx(1.06 / 1.4**4)
    user.qtbot.mousePress(plot.viewport(), LEFT, pos=at)
    user.qtbot.mouseMove(plot.viewport(), at + QPoint(40, 0))
    user.qtbot.mouseRelease(plot.viewport(), LEFT, pos=at + QPoint(40, 0))
    user.wait(lambda: abs(spot(plot, 13 / 31, 14 / 31).x() - at.x() - 40) <= 4)
    user.click("Reset zoom")
    assert plot.viewRange() == whole


def test_zooming_pairs_magnifies(open_window):
    user = open_window("patterns", view="pairs", compare=False)
    user.finish()
    plot = user.screen.panels["patterns"].panes[0].plot
    scroll(plot, spot(plot, 0.2, 0.7), 4)
    user.wait(lambda: user.screen.player.settings.magnify == 4)
    user.finish()
    settings = user.screen.settings
    assert (settings.centre_x, settings.centre_y) == pytest.approx((0.28, 0.65), abs=0.01)
    assert len(user.screen.player.moment.snapshot.patterns[0].values) > 2500
    user.click("Reset zoom")
    user.wait(lambda: user.screen.player.settings.magnify == 1)


def test_enter_leaves_a_field_and_a_step_can_be_taken_back(open_window):
    user = open_window("lehmer")
    user.type("Steps", "nonsense")
    assert user.control("Steps").hasFocus()
    user.type("Steps", "20")
    assert user.screen.hasFocus()
    step_from_the_start(user, 2)
    caption = user.caption
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right):
        user.press(key)
    user.settle()
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Left):
        user.press(key)
    user.settle()
    assert user.caption == caption
    assert caption.startswith("Step 2: 13·13")


def test_the_numbers_are_listed_marked_and_copied(open_window):
    user = open_window(source="randu:seed=1")
    step_from_the_start(user, 2)
    user.press(Qt.Key.Key_L)
    user.settle()
    user.click("Copy")
    states = [pow(65539, k, 2**31) for k in range(1, 7)]
    assert QApplication.clipboard().text().splitlines() == [
        f"{k}\t{x}\t{x / 2**31!r}" for k, x in enumerate(states, 1)
    ]
    table = user.control("The numbers")
    pixels = user.pixels(table.viewport()).astype(int)
    middles = [table.rowViewportPosition(row) + 3 for row in range(6)]
    assert (pixels[middles, 2, 2] < 200).tolist() == [False] * 3 + [True] * 3


def rendered_rows(tmp_path, *words):
    assert main(["render", *words, "-o", str(tmp_path / "a.csv")]) == 0
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as stream:
        return list(csv.reader(stream))[1:]


@pytest.mark.usefixtures("qapp")
def test_samples_and_numbers_are_exported(tmp_path):
    u = np.random.RandomState(5489).random_sample(12)
    few = ["histograms", "--set=compare=false", "--set=samples=12", "--set=method=uniform:a=2,b=5"]
    assert [float(row[2]) for row in rendered_rows(tmp_path, *few, "--samples")] == list(2 + 3 * u)
    rows = rendered_rows(tmp_path, *few, "--set=focus=numbers")
    assert [(int(row[2]), float(row[3])) for row in rows] == [(x * 2**53, x) for x in u]
    rows = rendered_rows(tmp_path, "pegboard", "--set=rows=4", "--set=balls=3", "--samples")
    assert [int(row[1]) for row in rows] == (u >= 0.5).reshape(3, 4).sum(axis=1).tolist()


def test_a_scene_saved_while_paused_reopens_at_that_draw_and_pace(open_window, tmp_path):
    user = open_window("ziggurat")
    step_from_the_start(user, 7)
    user.screen.player.set_pace(2)
    caption = user.caption
    user.window.files.save(path := tmp_path / "a.json")
    assert json.loads(path.read_text())["paused_at"] == 7
    user.screen.reset()
    user.menu("Cube")
    user.window.files.open(path)
    user.settle()
    assert (user.caption, user.window.transport.pace_text.text()) == (caption, "2 a second")
    assert user.window.transport.play.text() == "Play"


def test_file_dialogs_remember_their_folder(open_window, tmp_path):
    user = open_window(points=10)
    user.menu("Save scene")
    (dialog,) = user.window.findChildren(QFileDialog)
    dialog.reject()
    dialog.fileSelected.emit(str(tmp_path / "a.json"))
    user.menu("&Open…")
    (dialog,) = (found for found in user.window.findChildren(QFileDialog) if found.isVisible())
    assert dialog.directory().absolutePath() == tmp_path.as_posix()
    open_window.discard(window := user.window)
    assert window.preferences.folder == str(tmp_path)


def test_with_few_rows_the_balls_are_large_and_pile_up(open_window):
    user = open_window("pegboard", rows=6, balls=30)
    user.finish()
    panel = user.screen.panels["board"]
    diameter = panel.heaps.balls.diameter * theme.current.scale
    assert diameter > 18
    assert warm(user.pixels(panel.bins)).sum() == pytest.approx(
        30 * np.pi / 4 * diameter**2, rel=0.2
    )
    bins = np.bincount(panel.heaps.balls.points[:, 0].round().astype(int), minlength=7)
    assert bins.tolist() == user.screen.player.moment.snapshot.bins.counts.tolist()


def test_the_twister_steps_on_saves_and_restores(open_window):
    user = open_window("twister")
    user.finish()
    assert user.caption.endswith("number 1: 0.814723686393179.")
    user.screen.change(topic="replay")
    user.finish()
    for name in ("Save the state", "Draw on", "Draw on", "Restore it", "Draw on"):
        user.click(name)
        user.settle()
    assert user.caption.endswith("Of 2 numbers drawn both times, 2 are the same.")
    assert user.screen.panels["replay"].table.rows[1][2].text == "0.9057919371 ✓"


def test_the_list_takes_the_place_of_panels_that_it_would_crowd(open_window):
    user = open_window("ziggurat", darts=20_000)

    def shown():
        user.finish()
        return [name for name, panel in user.screen.panels.items() if panel.isVisible()]

    user.click("List the numbers")
    assert shown() == ["darts", "numbers"]
    table = user.screen.panels["numbers"].table
    user.wait(table.as_text)
    assert table.as_text().splitlines()[-1].startswith("10000\t")
    user.click("List the numbers")
    assert shown() == ["darts", "paths", "speed", "sections"]
