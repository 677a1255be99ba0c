"""Time from starting a process to pixels on a virtual screen."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from benchmarks.timing import Row
from tests.pixels import warm
from tests.xvfb import VirtualScreen

_ROUNDS = 7
_BARE_WINDOW = """
from PySide6.QtWidgets import QApplication
import pyqtgraph.opengl as gl
application = QApplication([])
view = gl.GLViewWidget()
view.setBackgroundColor("w")
view.setGeometry(0, 0, 1366, 768)
view.show()
application.exec()
"""


def _times(screen: Any, arguments: list[str], *conditions: Callable[[], bool]) -> list[float]:
    environment = {**os.environ, "DISPLAY": screen.name, "QT_QPA_PLATFORM": "xcb"}
    environment["XDG_CONFIG_HOME"] = os.devnull  # so that no remembered theme or size applies
    began, times = time.perf_counter(), []
    with subprocess.Popen([sys.executable, *arguments], env=environment) as process:
        for condition in conditions:
            while not condition():
                if process.poll() is not None:
                    raise RuntimeError("the window did not open")
                time.sleep(0.005)
            times.append(time.perf_counter() - began)
        process.terminate()
    while screen.pixels()[300, 400].any():
        time.sleep(0.01)
    return times


def startup() -> Iterator[Row]:
    if sys.platform != "linux":
        return
    screen = VirtualScreen()
    pixels = screen.pixels()

    def visible() -> bool:
        return bool(pixels[300, 400].any())

    def has_points() -> bool:
        return bool(warm(pixels[200:400:2, 300:500:2]).any())

    rounds = [
        _times(screen, ["-m", "randgui"], visible, has_points)
        + _times(screen, ["-c", _BARE_WINDOW], visible)
        for _ in range(1 + _ROUNDS)
    ]
    window, points, bare = map(statistics.median, zip(*rounds[1:], strict=True))
    yield Row("Window visible", window, "bare pyqtgraph.opengl", bare, "s", 1.5, at_most=True)
    yield Row("First points", points, "bare pyqtgraph.opengl", bare, "s", 2.5, at_most=True)
