import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from randgui.gui.cloud.thinning import Thinning
from randgui.gui.display import Drawing
from tests.known import INSIDE_COUNTS
from tests.pixels import coloured, cool, count_bands, warm


def clouds(user):
    return [user.pixels(pane.cloud) for pane in user.screen.cubes.panes if pane.isVisible()]


def test_it_opens_running_randu_beside_park_miller(open_window):
    user = open_window()
    assert user.screen.player.runner.playing
    user.finish()
    assert [(pane.name.text(), pane.estimate.text()) for pane in user.screen.cubes.panes] == [
        ("RANDU", "π ≈ 3.159 ± 0.030"),
        ("Park–Miller", "π ≈ 3.165 ± 0.030"),
    ]
    assert user.window.transport.count.text() == "10,000 of 10,000 points"


@pytest.mark.parametrize(("source", "points", "inside"), INSIDE_COUNTS[:-1])
def test_the_known_counts_are_displayed(open_window, source, points, inside):
    user = open_window(source=source, compare=False)
    user.type("Points", str(points))
    user.finish()
    assert user.screen.cubes.panes[0].count.text() == f"{inside:,} inside"
    assert not user.screen.cubes.panes[1].isVisible()
    assert not user.screen.notice.isVisible()


def test_show_planes_turns_randu_alone_into_15_bands(open_window, drawing):
    user = open_window(drawing=drawing)
    user.finish()
    before = clouds(user)
    assert [count_bands(cloud) for cloud in before] == [0, 0]
    user.click("Show planes")
    user.settle()
    after = clouds(user)
    assert [count_bands(cloud) for cloud in after] == [15, 0]
    assert (warm(before[1]) != warm(after[1])).sum() > 8000, "the second cloud must turn too"
    assert "9xₖ − 6xₖ₊₁ + xₖ₊₂ ≡ 0 (mod 2³¹)" in user.caption
    assert "15 planes, 0.092 of the cube's side apart." in user.caption
    assert "764 planes, too fine" in user.caption
    user.click("Reset view")
    user.settle()
    assert np.array_equal(clouds(user)[0], before[0])


def test_the_view_is_worked_out_for_a_typed_generator(open_window):
    user = open_window(planes=True)
    user.choose("Source", "Your LCG")
    user.type("Source: a", "2^16+2")  # (a − 2)² ≡ 0: an even multiplier collapses to zero
    user.finish()
    assert "sticks at one number" in user.caption
    user.type("Source: m", "2^31-1")  # now (a − 2)² ≡ 2, so 2x − 4y + z ≡ 0
    user.finish()
    assert "2xₖ − 4xₖ₊₁ + xₖ₊₂" in user.caption
    assert "on 6 planes" in user.caption
    assert count_bands(clouds(user)[0]) == 6


@pytest.mark.parametrize(
    ("source", "words"), [("mt19937", "shows no planes"), ("minstd", "apart: too fine to see")]
)
def test_it_says_when_there_is_nothing_to_see(open_window, source, words):
    user = open_window(source=source, compare=False)
    user.click("Show planes")
    user.finish()
    assert words in user.caption


def test_both_renderers_draw_the_same_picture(open_window, opengl):
    pictures = []
    for drawing in (opengl, Drawing.SOFTWARE):
        user = open_window(drawing=drawing, azimuth=70.0, elevation=-15.0, zoom=1.1)
        user.finish()
        pictures.append(np.hstack(clouds(user)).astype(int))
        user.window.close()
    data = coloured(pictures[0]) | coloured(pictures[1])
    differing = np.abs(pictures[0] - pictures[1]).max(axis=2) > 12
    assert data.sum() > 50_000
    assert differing.sum() < 0.02 * data.sum()


def test_randus_bias_is_plain_at_ten_million(open_window):
    user = open_window()
    user.type("Points", "1e7")
    user.finish()
    assert "RANDU is heading for 3.154, not π" in user.caption
    assert "Park–Miller is heading" not in user.caption
    assert "keeps the first 30,000 points" in user.caption
    assert [label.toPlainText() for label in user.screen.panels["estimates"].values] == [
        "3.154",
        "3.142",
    ]
    plot = user.pixels(user.screen.panels["estimates"].plot)[:, 500:800].astype(int)
    green, purple = plot[..., 1] - plot[..., 0] > 60, plot[..., 0] - plot[..., 1] > 60
    assert np.nonzero(green)[0].max() + 20 < np.nonzero(purple)[0].min()


def test_either_colour_can_be_hidden(open_window, drawing):
    user = open_window(drawing=drawing)
    user.finish()
    user.click("More")
    for clicks, expected in (
        (["Points inside"], [False, True]),
        (["Points inside", "Points outside"], [True, False]),
    ):
        for name in clicks:
            user.click(name)
        user.settle()
        assert [hue(clouds(user)[0]).sum() > 300 for hue in (warm, cool)] == expected
    assert user.screen.player.runner.report.done == 10_000, "hiding points must not restart the run"


def test_mouse_and_keys_move_the_shared_camera(open_window, qtbot):
    user = open_window()
    user.finish()
    cloud, rig = user.screen.cubes.panes[1].cloud, user.screen.cubes.rig
    start = rig.camera
    qtbot.mousePress(cloud, Qt.MouseButton.LeftButton, pos=QPoint(100, 100))
    qtbot.mouseMove(cloud, QPoint(150, 125))
    qtbot.mouseRelease(cloud, Qt.MouseButton.LeftButton)
    assert (rig.camera.azimuth, rig.camera.elevation) == (start.azimuth - 20, start.elevation + 10)
    qtbot.keyClick(cloud, Qt.Key.Key_Left)
    assert rig.camera.azimuth == start.azimuth - 17
    user.settle()
    area = coloured(clouds(user)[0]).sum()
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(0, -480), *nothing, False)
    QApplication.sendEvent(cloud, wheel)
    user.settle()
    assert coloured(clouds(user)[0]).sum() < 0.6 * area


def test_a_cloud_is_thinned_only_as_far_as_slow_frames_call_for():
    thinning = Thinning()
    for points, seconds in ((10**6, 0.03), (10**6, 0.5), (10**6, 0.02)):  # one stumble
        thinning.learn(points, seconds)
    assert thinning.most > 10**6
    for _ in range(12):  # a machine that takes 10 ms, and 0.2 µs a point
        points = min(10**6, thinning.most)
        thinning.learn(points, 0.01 + 2e-7 * points)
    assert 1 / 36 < 0.01 + 2e-7 * thinning.most <= 1 / 30


def test_a_large_cloud_is_thinned_only_while_it_moves(open_window, drawing, monkeypatch):
    monkeypatch.setattr(Thinning, "learn", lambda *_: None)
    user = open_window(drawing=drawing, points=200_000, kept=200_000)
    user.finish()
    cloud, before = user.screen.cubes.panes[0].cloud, clouds(user)[0]
    for most, drawn in ((np.inf, 200_000), (10_000, 10_000)):
        cloud.thinning.most = most
        user.screen.cubes.rig.jump(user.screen.cubes.rig.camera)
        assert cloud.shot.count == pytest.approx(drawn, abs=2)
    user.settle()
    assert np.array_equal(clouds(user)[0], before)


def test_spin_turns_until_planes_are_shown(open_window):
    user = open_window(spin=True)
    start = user.screen.cubes.rig.camera.azimuth
    user.wait(lambda: user.screen.cubes.rig.camera.azimuth > start + 2)
    user.click("Show planes")
    user.finish()
    assert not user.screen.settings.spin


def test_a_change_in_mid_run_leaves_nothing_of_the_old_run(open_window, drawing):
    fresh = open_window(drawing=drawing, source="marsaglia")
    fresh.finish()
    expected = clouds(fresh)
    fresh.window.close()
    user = open_window(drawing=drawing, points=None, kept=200_000)
    user.wait(lambda: user.screen.cubes.panes[0].count.text())
    for title in ("Toy 10", "PCG64", "Marsaglia"):
        user.click("Restart")
        user.choose("Source", title)
        assert user.screen.cubes.panes[0].count.text() == user.caption == ""
    user.type("Points", "10 000")
    user.finish()
    assert user.screen.cubes.panes[0].count.text() == "5,143 inside"
    assert all(map(np.array_equal, clouds(user), expected))


def test_a_step_is_explained(open_window):
    user = open_window(source="toy-10", compare=False)
    for key in (Qt.Key.Key_Space, Qt.Key.Key_R, Qt.Key.Key_Right):
        user.press(key)
    user.settle()
    assert "u = 0.300, 0.700, 0.500" in user.caption
    assert "|p|² = 0.320 ≤ 1: inside" in user.caption
