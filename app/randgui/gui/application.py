"""Starts Qt, with a message instead of an abort when it cannot start."""

import gc
import os
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QMessageLogContext, QtMsgType, Signal, qInstallMessageHandler
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from randgui.engine.support.memory import limit_hoarding
from randgui.engine.support.version import __version__
from randgui.gui.display import NO_DISPLAY
from randgui.gui.theme.style import apply_theme, icon
from randgui.gui.theme.typeface import load_typeface

# Python's usual count of new objects between collections. The command line raises it for loading.
_NEW_OBJECTS_ONCE_LOADED = 700


class Application(QApplication):
    file_opened = Signal(object)  # macOS sends a double-clicked file this way, not as an argument

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def stop_reading_imported_sources() -> None:
    """PySide reads and keeps the source of every module that is imported, to offer it snake_case.

    We have no use for that, and it costs a twelfth of the start and 13 MB.
    """
    if features := sys.modules.get("shibokensupport.feature"):
        vars(features)["feature_imported"] = lambda module: None


def start_application(*, theme: str = "light", offscreen: bool = False) -> QApplication:
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    warnings: list[str] = []

    def leave_if_fatal(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
        warnings.append(" ".join(message.split()))
        if kind == QtMsgType.QtFatalMsg:
            print(f"randgui: {NO_DISPLAY} (Qt: {warnings[0]})", file=sys.stderr, flush=True)
            os._exit(2)  # Qt aborts as soon as this returns

    qInstallMessageHandler(leave_if_fatal)
    application = Application(["randgui", *(["-platform", "offscreen"] if offscreen else [])])
    qInstallMessageHandler(None)
    # A collection that starts inside Qt, or on a worker, can free a widget while Qt holds a lock.
    gc.disable()
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("randgui")
    application.setWindowIcon(icon("randgui", gap=0))
    load_typeface()
    application.setStyle("Fusion")
    apply_theme(theme)
    return application


def share_with_workers(application: QApplication) -> None:
    from pyqtgraph.util.garbage_collector import GarbageCollector

    gc.set_threshold(_NEW_OBJECTS_ONCE_LOADED)
    # It collects from a timer instead, which is on this thread and outside any call to Qt.
    application.setProperty("collector", GarbageCollector())
    gc.freeze()  # the libraries are there to stay, and walking them would be felt as a stutter
    # A worker that is running Python, as it does while compiling, hands over to the GUI sooner.
    sys.setswitchinterval(0.0005)
    limit_hoarding()
