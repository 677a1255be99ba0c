"""Opens the window and runs it until it is closed."""

import importlib
import os
import signal
import sys

from randgui.engine.errors import InputError
from randgui.engine.settings import Settings
from randgui.gui.display import NO_DISPLAY, Drawing, OpenGLProbe, has_display
from randgui.gui.screens import ScreenEntry


def launch(entry: ScreenEntry, settings: Settings, theme: str, *, software: bool) -> None:
    if not has_display():
        raise InputError(NO_DISPLAY)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler would wait for Qt's next event
    probe = None if software else OpenGLProbe()

    from pyqtgraph.util.garbage_collector import GarbageCollector

    from randgui.gui.application import start_application
    from randgui.gui.failures import FailureReporter
    from randgui.gui.window import MainWindow

    entry.screen_type()  # loaded while the probe runs
    drawing = _drawing(probe) if probe else Drawing.SOFTWARE
    if drawing is Drawing.SOFTWARE:
        os.environ["QT_XCB_GL_INTEGRATION"] = "none"  # keeps Qt itself away from a broken driver
    application = start_application(theme=theme)
    # Qt objects must be freed on this thread, never by a collection that a worker sets off.
    collector = GarbageCollector()
    # A worker that is running Python, as it does while compiling, hands over to the GUI sooner.
    sys.setswitchinterval(0.001)
    window = MainWindow(entry, settings, drawing)
    sys.excepthook = FailureReporter(window)
    room = window.screen().availableSize()
    window.resize(room * 0.85 if room.width() > 1600 else room)
    window.show()
    application.exec()
    collector.timer.stop()


def _drawing(probe: OpenGLProbe) -> Drawing:
    try:
        importlib.import_module("randgui.gui.cloud.opengl_view")
    except Exception:  # PyOpenGL raises all sorts when its library is missing
        probe.report()
        return Drawing.SOFTWARE
    return Drawing.OPENGL if probe.report().works else Drawing.SOFTWARE
