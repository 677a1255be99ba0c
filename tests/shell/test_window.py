import sys

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLabel

import randgui
from randgui.gui.display import OpenGLProbe
from randgui.screens.catalogue import SCREENS
from randgui.screens.common.scene import Scene
from tests.moments import QUICK
from tests.pixels import coloured


def every_screen(user):
    """Brings each into view, finished."""
    for entry in SCREENS:
        settings = entry.default_settings().changed(**QUICK[entry.name])
        user.window.workspace.show_scene(Scene(entry, settings))
        user.finish()
        yield entry.name


def test_a_bad_entry_is_marked_and_the_picture_stays(open_window):
    user = open_window()
    user.finish()
    cloud = user.screen.cubes.panes[0].cloud
    picture = user.pixels(cloud)
    for name, field, text, reason in (
        ("Points", user.screen.fields["points"], "9^9^9", "too large"),
        ("Source: Seed", user.screen.fields["source"].options["seed"], "0", "only zeros"),
    ):
        user.type(name, text)
        assert field.problem.isVisible()
        assert reason in field.problem.text()
    assert np.array_equal(user.pixels(cloud), picture)
    user.type("Points", "500")
    assert not user.screen.fields["points"].problem.isVisible()


def test_a_small_modulus_can_be_typed_before_its_seed(open_window):
    user = open_window()
    user.choose("Source", "Your LCG")
    user.type("Source: m", "31")
    user.type("Source: Seed", "1")
    assert user.screen.settings.source == "lcg:a=65539,c=0,m=31,seed=1"
    assert not any(f.problem.isVisible() for f in user.screen.fields["source"].options.values())


def test_a_source_can_be_typed(open_window):
    user = open_window()
    user.choose("Source", "Type a source…")
    user.type("Source, typed", "twister:seed=42")
    assert user.control("Source").currentText() == "Mersenne Twister"
    assert user.control("Source: Seed").text() == "42"


def test_new_seed_is_shown_and_used(open_window):
    user = open_window(points=100)
    user.click("New seed")
    user.finish()
    seed = int(user.control("Source: Seed").text())
    points = 2 * randgui.generator("randu", seed).random(300).reshape(-1, 3) - 1
    assert seed != 123456789
    assert (
        user.screen.cubes.panes[0].count.text() == f"{((points**2).sum(axis=1) <= 1).sum()} inside"
    )


def test_space_pauses_even_after_an_entry(open_window):
    user = open_window()
    user.type("Points", "endless")
    assert user.window.transport.pace_text.text() == "full speed"
    user.press(Qt.Key.Key_Space)
    user.settle()
    assert user.window.transport.play.text() == "Play"
    assert user.control("Points").text() == "endless"


def test_closing_in_mid_run_stops_the_work(open_window, drawing):
    user = open_window(drawing=drawing, points=None, spin=True)
    user.wait(lambda: user.screen.player.runner.report.done > 10**6)
    user.window.close()
    assert not user.screen.player.runner.busy


def test_the_dark_theme_reaches_every_part(open_window, opengl):
    user = open_window(drawing=opengl)
    for name in every_screen(user):
        assert np.median(user.pixels()) > 230, name
    user.menu("Dark theme")
    for name in every_screen(user):
        pixels = user.pixels()
        assert (pixels.min(axis=2) > 240).mean() < 0.003, name
        assert coloured(pixels).mean() > 0.008, name


def test_a_hidden_screen_does_no_work_and_resumes(open_window):
    user = open_window(points=None)
    cube = user.screen
    user.wait(lambda: cube.player.runner.report.done)
    user.press(Qt.Key.Key_6, Qt.KeyboardModifier.ControlModifier)
    assert user.screen is not cube
    user.wait(lambda: not cube.player.runner.busy)
    done = cube.player.runner.report.done
    user.press(Qt.Key.Key_1, Qt.KeyboardModifier.ControlModifier)
    user.wait(lambda: cube.player.runner.report.done > done)


def test_about_names_the_version(open_window):
    user = open_window()
    user.menu("About")
    dialog = user.window.findChild(QDialog)
    assert f"randgui {randgui.__version__}" in [part.text() for part in dialog.findChildren(QLabel)]
    dialog.reject()


@pytest.mark.parametrize(
    "fault", [("QT_XCB_GL_INTEGRATION", "none"), ("MESA_GL_VERSION_OVERRIDE", "1.4")]
)
def test_the_probe_notices_missing_or_broken_opengl(opengl, monkeypatch, fault):
    if sys.platform != "linux" or "llvmpipe" not in OpenGLProbe().report().detail:
        pytest.skip("these switches are those of Mesa on Linux")
    monkeypatch.setenv(*fault)
    report = OpenGLProbe().report()
    assert not report.works
    assert report.detail
