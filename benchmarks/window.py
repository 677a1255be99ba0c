"""The real window: counting at full pace, and turning a cloud."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.engine import count_pi
from benchmarks.timing import Row, race

_SIZE = (900, 800)


def start() -> None:
    from randgui.gui.application import (
        share_with_workers,
        start_application,
        stop_reading_imported_sources,
    )

    stop_reading_imported_sources()
    share_with_workers(start_application())


def wait(seconds: float = 0.0, until: Callable[[], object] = lambda: True) -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    loop, deadline = QEventLoop(), time.perf_counter() + seconds
    while (left := deadline - time.perf_counter()) > 0 or not until():
        QTimer.singleShot(max(1, round(1000 * left)), loop.quit)
        loop.exec()


def open_window(**changes: Any) -> Any:
    from randgui.gui.display import Drawing
    from randgui.screens.catalogue import find_screen
    from randgui.screens.common.scene import Scene
    from randgui.shell.window.main import MainWindow

    start()
    cube = find_screen("cube")
    window = MainWindow(Scene(cube, cube.default_settings().changed(**changes)), Drawing.OPENGL)
    window.setGeometry(0, 0, 1366, 768)
    window.show()
    return window


def window_pace() -> Iterator[Row]:
    window = open_window(source="park-miller", compare=False, points=None)
    runner = window.current.player.runner
    wait(1, lambda: runner.report.done > 10**8)
    window.current.player.toggle()

    def in_window() -> int:
        before = runner.report.done
        window.current.player.toggle()
        wait(1)
        window.current.player.toggle()
        wait(until=lambda: not runner.busy)
        return runner.report.done - before

    peer = partial(count_pi, 3 * 10**8, threads=1)
    row = race("π in the window", in_window, "randgui pi, one thread", peer, 0.7)
    window.close()
    yield row


def _our_frames(points: Any, opengl: bool) -> tuple[Any, Callable[[], int]]:
    from PySide6.QtWidgets import QApplication

    from randgui.gui.cloud.rig import CameraRig
    from randgui.gui.cloud.shot import Layer
    from randgui.gui.cloud.view import CloudView
    from randgui.gui.display import Drawing

    application = QApplication.instance()
    assert application is not None
    rig = CameraRig(application, animated=True)
    view = CloudView(rig, Drawing.OPENGL if opengl else Drawing.SOFTWARE)
    view.thinning.learn = lambda points, seconds: None  # type: ignore[method-assign]
    inside = (points**2).sum(axis=1) <= 1
    view.show_layers(
        [Layer(points[inside], "inside", 1.1), Layer(points[~inside], "outside", 0.85)]
    )
    view.resize(*_SIZE)
    view.show()
    wait(2)
    drawn: list[None] = []
    view.renderer.drawn.connect(lambda count, _: drawn.extend([None] * (count == len(points))))

    def frame() -> int:
        """As in a drag: the camera keeps moving, and only frames with every point are counted."""
        drawn.clear()
        while not drawn:
            rig.jump(rig.camera.turned(1, 0))
            wait(until=lambda: drawn)
        return len(drawn)

    return view, frame


def _matplotlib_frames(points: Any) -> Callable[[], int]:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    canvas: Any = FigureCanvasAgg(figure := Figure((_SIZE[0] / 100, _SIZE[1] / 100), 100))
    axes: Any = figure.add_subplot(projection="3d")
    axes.plot(*points.T, ".", markersize=1)  # its quickest way; scatter is far slower

    def frame() -> int:
        axes.view_init(22, axes.azim + 1)
        canvas.draw()
        return 1

    return frame


def turning() -> Iterator[Row]:
    start()
    for name, count in (("10⁵", 10**5), ("10⁶", 10**6)):
        points = np.random.default_rng(0).uniform(-1, 1, (count, 3)).astype(np.float32)
        for renderer, target in (("OpenGL", None), ("software", 10)):
            view, frame = _our_frames(points, renderer == "OpenGL")
            peer = _matplotlib_frames(points)
            row = race(
                f"Turning {name}, {renderer}", frame, "matplotlib mplot3d", peer, target, "fps"
            )
            view.close()
            yield row
