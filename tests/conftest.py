"""A display, one Qt application and repeatable property tests for the whole suite."""

import compileall
import gc
import os
import shutil
import sys

import numpy as np
import pytest
from hypothesis import settings

from tests.xvfb import VirtualScreen

pytest_plugins = ["tests.windows"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test processes have a core each
    only_deals_out_work = config.option.numprocesses and not hasattr(config, "workerinput")
    if not hasattr(config, "workerinput"):  # or, with bytecode turned off, each child compiles it
        compileall.compile_dir(config.rootpath / "app", quiet=2)
    if sys.platform != "linux" or only_deals_out_work:
        return
    if not (shutil.which("Xvfb") and shutil.which("openbox")):
        raise pytest.UsageError("the tests need Xvfb and openbox; ./run test installs them")
    screen = VirtualScreen((1440, 860))  # room for a window of 1366×768, and its frame
    os.environ.update(DISPLAY=screen.name, QT_QPA_PLATFORM="xcb", RANDGUI_TEST_XVFB="1")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Windows on one display would cover each other, and release tests share one unpacking."""
    for item in items:
        shares_a_display = (
            "open_window" in item.fixturenames and "RANDGUI_TEST_XVFB" not in os.environ
        )
        if shares_a_display or "installed" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("alone"))


@pytest.fixture(scope="session")
def qapp():
    from PySide6.QtCore import QCoreApplication, Qt

    from randgui.gui.application import start_application

    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    return start_application()


@pytest.fixture(autouse=True)
def _own_log_and_preferences(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("RANDGUI_CONFIG_DIR", str(tmp_path_factory.mktemp("home")))


@pytest.fixture(autouse=True)
def _few_seeds(request, monkeypatch):
    """The whole search would add a third of a second to each of hundreds of diagnoses."""
    if not request.node.get_closest_marker("all_seeds"):
        monkeypatch.setattr("randgui.engine.recognition.seeds.RECENT", 0)
        monkeypatch.setattr("randgui.engine.recognition.seeds.SMALL_SEEDS", 2500)
        monkeypatch.setattr("randgui.engine.recognition.tracing.tracer._RANGES_SOLVED", 0)


@pytest.fixture(autouse=True)
def _collected_between_tests():
    """Starting Qt turns automatic collection off."""
    yield
    gc.collect(1)


@pytest.fixture(autouse=True)
def _same_numbers_in_any_order(request):
    """A module's generators start each test in one state, whichever tests ran before it."""
    shared = [one for one in vars(request.module).values() if isinstance(one, np.random.Generator)]
    states = [one.bit_generator.state for one in shared]
    yield
    for one, state in zip(shared, states, strict=True):
        one.bit_generator.state = state
