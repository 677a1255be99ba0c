import gc
import os
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtWidgets import QApplication

from randgui.gui import theme
from randgui.gui.display import Drawing, OpenGLProbe
from randgui.gui.theme.style import apply_theme
from randgui.screens.catalogue import find_screen
from randgui.screens.common.scene import Scene
from randgui.shell.window.main import MainWindow
from tests.toy import GATE, OTHER, TOY
from tests.user import User


@pytest.fixture(scope="session")
def opengl():
    report = OpenGLProbe().report()
    if not report.works and "RANDGUI_TEST_XVFB" not in os.environ:
        pytest.skip(report.detail)
    assert report.works, report.detail
    return Drawing.OPENGL


@pytest.fixture(params=["opengl", "software"])
def drawing(request):
    return request.getfixturevalue("opengl") if request.param == "opengl" else Drawing.SOFTWARE


@pytest.fixture
def open_window(qtbot, monkeypatch):
    """Opens real windows, and checks afterwards that no widget, thread or timer is left."""
    monkeypatch.setattr("randgui.screens.diagnosis.view.words.REVEAL_MILLISECONDS", 30)
    windows, threads = [], threading.active_count()

    def discard(window):
        windows.remove(window)
        window.close()
        qtbot.waitUntil(lambda: not any(map(QTimer.isActive, window.findChildren(QTimer))))
        window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def open_one(
        screen="cube", drawing=Drawing.SOFTWARE, size=(1366, 768), preferences=None, **changes
    ):
        """With no `size`, the window is left for the test to show."""
        entry = find_screen(screen) if isinstance(screen, str) else screen
        window = MainWindow(
            Scene(entry, entry.default_settings().changed(**changes)), drawing, preferences
        )
        windows.append(window)
        if size is None:
            return User(qtbot, window)
        smallest = window.minimumSize()
        window.setGeometry(10, 40, *size)
        window.setMinimumSize(*size)  # or Windows would cut it down to a smaller screen
        with qtbot.waitExposed(window):
            window.show()
        with qtbot.waitActive(window):
            window.activateWindow()
        window.setMinimumSize(smallest)
        return User(qtbot, window)

    open_one.discard = discard
    yield open_one
    while windows:
        discard(windows[0])
    gc.collect()
    gc.freeze()  # so that the next collection need not walk the libraries again
    if (theme.current.name, theme.current.scale) != ("light", 1):
        apply_theme("light", 1.0)
    qtbot.waitUntil(lambda: threading.active_count() <= threads)
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
    assert not [widget for widget in QApplication.allWidgets() if isinstance(widget, MainWindow)]


@pytest.fixture
def open_toy(open_window, monkeypatch):
    """Opens the window with two screens that only count, and lets the first finish."""
    monkeypatch.setattr("randgui.shell.window.main.SCREENS", (TOY, OTHER))
    monkeypatch.setattr("randgui.shell.window.main.GROUPS", {"Toys": (TOY, OTHER)})

    def open_one(**changes):
        user = open_window(TOY, **changes)
        user.finish()
        return user

    GATE.clear()
    yield open_one
    GATE.set()
