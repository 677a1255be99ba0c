import gc
import sys
import threading

import pytest
from PySide6.QtWidgets import QApplication, QDialog

from randgui.engine.support import kernels
from randgui.engine.support.log import log_path
from randgui.screens.cube.experiment import CubeExperiment
from randgui.screens.cube.view.cubes import CubesPanel
from randgui.shell.window.failures import FailureReporter


@pytest.mark.parametrize("part", [(CubeExperiment, "advance"), (CubesPanel, "draw")])
def test_an_unexpected_error_is_shown_logged_and_survived(open_window, monkeypatch, part):
    user = open_window()
    monkeypatch.setattr(sys, "excepthook", FailureReporter(user.window))
    monkeypatch.setattr(*part, lambda *_: {}["<b>surprise</b>"])
    user.click("Restart")
    user.wait(lambda: user.window.findChild(QDialog))
    user.click("Copy details")
    assert "KeyError: '<b>surprise</b>'" in QApplication.clipboard().text()
    assert "surprise" in log_path().read_text(encoding="utf-8")
    user.click("Close")
    user.menu("Ziggurat")
    user.finish()
    assert "passes the test" in user.caption


def test_the_window_says_when_it_is_compiling(open_window, monkeypatch):
    from numba.core import event

    release = threading.Event()

    def compile_slowly(*_):
        kernels._numba()
        with event.trigger_event("numba:compile"):
            release.wait(30)

    monkeypatch.setattr(CubeExperiment, "advance", compile_slowly)
    user = open_window()
    user.wait(lambda: "Compiling" in user.screen.spinner.accessibleName())
    user.wait(user.screen.spinner.isVisible)
    monkeypatch.undo()
    release.set()
    user.finish()
    assert user.window.transport.count.text() == "10,000 of 10,000 points"


def test_no_collection_can_start_inside_qt(qapp):
    assert not gc.isenabled()
