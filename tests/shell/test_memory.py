"""Hidden screens give back what they can make again."""

import gc
import tracemalloc
import weakref
from threading import Event

import numpy as np
import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QApplication

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY
from randgui.engine.run.runner import Runner, run_to_end
from randgui.engine.support.cancel import check_cancelled
from randgui.gui.plots.items import Dots
from randgui.gui.plots.plot import Plot
from randgui.screens.catalogue import find_screen
from tests.moments import QUICK
from tests.pixels import coloured


def samples_alive():
    gc.collect()
    return sum(isinstance(thing, Sample) and len(thing) == 4321 for thing in gc.get_objects())


@pytest.mark.parametrize("screen", ["tests", "diagnosis"])
def test_an_unfinished_examination_is_dropped_when_hidden_and_made_again(open_window, screen):
    user = open_window(screen, source="pcg64", numbers=4321)
    player, workspace = user.screen.player, user.window.workspace
    player.set_pace(0.5)
    player.restart(playing=True)
    user.wait(lambda: player.report.done)
    assert samples_alive()
    workspace.go_to(find_screen("coins"))
    user.wait(lambda: not samples_alive())
    workspace.go_to(player.entry)
    user.finish()
    finished = player.run_number
    workspace.go_to(find_screen("coins"))
    workspace.go_to(player.entry)
    assert (player.report.ended, player.run_number) == (True, finished)


@pytest.mark.parametrize("screen", ["tests", "diagnosis"])
@pytest.mark.parametrize("steps", [0, 3])
def test_a_paused_examination_is_dropped_too_and_comes_back_to_its_place(
    open_window, screen, steps
):
    user = open_window(screen, source="pcg64", numbers=4321)
    player, workspace = user.screen.player, user.window.workspace
    player.apply(player.settings.with_sources(["pcg64"]))
    player.restart(playing=False)
    for _ in range(steps):
        player.step()
    user.wait(lambda: player.paused_at == steps)
    workspace.go_to(find_screen("coins"))
    user.wait(lambda: not samples_alive())
    workspace.go_to(player.entry)
    user.wait(lambda: not player.busy)
    assert player.paused_at == steps
    player.toggle()
    user.wait(lambda: player.report.ended)
    assert player.report.done == player.report.total


def test_a_cancelled_run_frees_its_numbers_without_a_collection():
    entry, runner = find_screen("tests"), Runner()
    settings, begun, made = entry.default_settings().changed(numbers=4321), Event(), []

    def build():
        made.append(weakref.ref(experiment := entry.experiment(settings)))
        experiment.advance(3)
        begun.set()
        while True:
            check_cancelled()

    was_collecting = gc.isenabled()
    gc.disable()
    runner.start(build)
    begun.wait()
    runner.close()
    alive = made[0]() is not None
    if was_collecting:
        gc.enable()
    assert not alive


def test_a_long_run_of_nists_tests_is_kept():
    settings = find_screen("tests").default_settings()
    assert (settings.kept_while_hidden, settings.changed(battery="nist").kept_while_hidden) == (
        0,
        1,
    )


def test_the_tests_hold_one_source_at_a_time():
    entry, held = find_screen("tests"), []
    experiment = entry.experiment(entry.default_settings().changed(numbers=4321))
    for _ in range(2):
        run_to_end(experiment, until=experiment.done + len(BATTERY) + 1)
        gc.collect()
        grids = (s.grid for s in gc.get_objects() if isinstance(s, Sample) and len(s) == 4321)
        held.append(len({grid[0] for grid in grids}))
    run_to_end(experiment)
    assert held == [1, 1]


@pytest.mark.parametrize("name", ["drift", "birthday-spacings"])
def test_a_test_takes_about_one_more_copy_of_its_numbers(name):
    (check,) = (check for check in BATTERY if check.name == name)
    sample = Sample(np.random.default_rng(1).random(2**21), 2**53)
    check.run(sample)
    tracemalloc.start()
    check.run(sample)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.2 * sample.grid.nbytes


def test_a_hidden_cube_gives_up_its_opengl_context(open_window, opengl):
    def contexts():
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return sum(type(part).__name__ == "OpenGLView" for part in QApplication.allWidgets())

    user = open_window(drawing=opengl, points=2000)
    user.finish()
    cube = user.screen
    before = user.pixels(cube.panels["cubes"])
    assert contexts() == 2
    user.window.workspace.go_to(find_screen("coins"))
    assert contexts() == 0
    user.window.workspace.go_to(cube.entry)
    assert (user.pixels(cube.panels["cubes"]) == before).all()
    cube.change(azimuth=70.0)
    user.settle()
    turned = user.pixels(cube.panels["cubes"])
    assert ((turned != before).any(), coloured(turned).sum() > 5000) == (True, True)


def test_a_hidden_plot_gives_up_its_image_of_dots_and_draws_it_again(open_window):
    def held():
        dots = (item for plot in screen.findChildren(Plot) for item in plot.scene().items())
        return sum(item._pixels.nbytes for item in dots if isinstance(item, Dots))

    user = open_window("ziggurat", **QUICK["ziggurat"])
    user.finish()
    screen = user.screen
    before = user.pixels(screen)
    assert held() > 10**5
    user.window.workspace.go_to(find_screen("coins"))
    assert held() == 0
    user.window.workspace.go_to(screen.entry)
    user.settle()
    assert coloured(user.pixels(screen)).sum() == coloured(before).sum()
