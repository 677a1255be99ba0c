"""Time from starting a process to pixels on a virtual screen."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

import randgui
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


_PEER = [sys.executable, "-c", _BARE_WINDOW]
_EXECUTABLE = Path(__file__).parents[1] / "dist" / "randgui" / "randgui"
# A child's ru_maxrss starts at its parent's size, so it would hide a smaller peak.
_WITH_ITS_PEAK = """
import atexit, runpy
atexit.register(lambda: print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0]))
runpy.run_module("randgui", run_name="__main__")
"""


def _times(
    screen: Any, command: list[str], *conditions: Callable[[], bool], cache: str = ""
) -> list[float]:
    environment = {**os.environ, "DISPLAY": screen.name, "QT_QPA_PLATFORM": "xcb"}
    environment["RANDGUI_CONFIG_DIR"] = os.devnull  # so that no remembered theme or size applies
    if cache:  # the graphics driver's too
        environment["RANDGUI_CACHE_DIR"] = environment["XDG_CACHE_HOME"] = cache
    began, times = time.perf_counter(), []
    with subprocess.Popen(command, env=environment) as process:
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

    def from_nothing(command: list[str]) -> list[float]:
        with tempfile.TemporaryDirectory() as empty:
            return _times(screen, command, has_points, cache=empty)

    commands = {"": [sys.executable, "-m", "randgui"]}
    if _EXECUTABLE.exists():
        commands["Executable: "] = [str(_EXECUTABLE)]
    for name, command in commands.items():
        rounds = [
            _times(screen, command, visible, has_points)
            + from_nothing(command)
            + _times(screen, _PEER, visible)
            for _ in range(1 + _ROUNDS)
        ]
        *times, bare = map(statistics.median, zip(*rounds[1:], strict=True))
        targets = {"window visible": 1.5, "first points": 2, "first points, empty cache": 3}
        for (work, target), seconds in zip(targets.items(), times, strict=True):
            title = f"{name}{work}".capitalize()
            yield Row(title, seconds, "bare pyqtgraph.opengl", bare, "s", target, at_most=True)


def diagnosis() -> Iterator[Row]:
    """A whole command, from its start to its end."""
    if sys.platform != "linux":
        return
    screen = VirtualScreen()
    pixels = screen.pixels()

    def timed(path: Path, **environment: str) -> float:
        began, words = time.perf_counter(), [sys.executable, "-m", "randgui", "diagnose", str(path)]
        subprocess.run(words, check=True, capture_output=True, env=os.environ | environment)
        return time.perf_counter() - began

    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.txt") for number in range(4)]
        for path, name, count in zip(
            paths, ("pcg64", "mt19937", "pcg64", "pcg64"), (10**4, 10**4, 10**5, 10**6), strict=True
        ):
            np.savetxt(path, randgui.generator(name, seed=987654329).random(count), "%.6f")
        rounds = [
            [
                *map(timed, paths),
                *_times(screen, _PEER, lambda: bool(pixels[300, 400].any())),
            ]
            for _ in range(4)
        ]
        first_time = timed(paths[0], RANDGUI_CACHE_DIR=str(Path(folder, "empty")))
    sound, twister, more, most, bare = map(statistics.median, zip(*rounds[1:], strict=True))
    yield Row("Diagnosing 10⁴, sound", sound, "bare pyqtgraph.opengl", bare, "s", 3, at_most=True)
    yield Row(
        "Diagnosing 10⁴, twister", twister, "bare pyqtgraph.opengl", bare, "s", 3, at_most=True
    )
    yield Row(
        "Diagnosing 10⁴, empty cache", first_time, "with its cache", sound, "s", 3, at_most=True
    )
    yield Row("Diagnosing 10⁶", most, "diagnosing 10⁵", more, "s", 12, at_most=True)


def a_class() -> Iterator[Row]:
    """Folders of 1, 30 and 300 files, each of 1,000 numbers: dice, reals and RANDU's in turn."""
    if sys.platform != "linux":
        return

    def cost(folder: Path) -> tuple[float, float]:
        began = time.perf_counter()
        words = [sys.executable, "-c", _WITH_ITS_PEAK, "diagnose", str(folder)]
        printed = subprocess.run(words, capture_output=True, check=True).stdout
        return time.perf_counter() - began, int(printed.split()[-1]) / 1024

    with tempfile.TemporaryDirectory() as top:
        folders = [Path(top, str(count)) for count in (1, 30, 300)]
        for folder in folders:
            folder.mkdir()
            for k in range(int(folder.name)):
                u = randgui.generator("randu" if k % 3 == 2 else "pcg64", 987654329 + 2 * k).random(
                    1000
                )
                np.savetxt(
                    folder / f"{k}.txt", *((u * 6 // 1 + 1, "%d") if k % 3 == 1 else (u, "%.6f"))
                )
        rounds = [[cost(folder) for folder in folders[:2]] for _ in range(4)]
        one, thirty = (statistics.median(run[k][0] for run in rounds[1:]) for k in range(2))
        memory = cost(folders[2])[1]
    yield Row("Diagnosing 30 files", thirty, "diagnosing one", one, "s", 8, at_most=True)
    yield Row("Memory for 300 files", memory, "for 30", rounds[-1][1][1], "MB", 1.2, at_most=True)
