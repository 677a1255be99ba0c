"""A display, one Qt application and repeatable property tests for the whole suite."""

import os
import shutil
import subprocess
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    if sys.platform != "linux" or os.environ.get("DISPLAY"):
        return
    if not shutil.which("Xvfb"):
        raise pytest.UsageError("the tests need a display or Xvfb; ./run test installs it")
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    with server.stdout:
        os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
    os.environ.update(QT_QPA_PLATFORM="xcb", RANDGUI_TEST_XVFB="1")
    # A watcher stops the server once this process has gone, however it goes: any sooner, and Qt
    # would lose its display while shutting down.
    watched, _held_until_exit = os.pipe()
    watcher = subprocess.Popen(
        ["sh", "-c", f"read line; kill {server.pid}"],
        stdin=watched,
        stdout=subprocess.DEVNULL,
        start_new_session=True,
    )
    server.returncode = watcher.returncode = 0  # both are meant to outlive us


@pytest.fixture(scope="session")
def qapp():
    from randgui.gui.application import start_application

    return start_application()
