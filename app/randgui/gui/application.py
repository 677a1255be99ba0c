"""Starts Qt, with a message instead of an abort when it cannot start."""

import os
import sys

from PySide6.QtCore import QMessageLogContext, Qt, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from randgui import __version__
from randgui.engine.folders import resource
from randgui.gui.display import NO_DISPLAY
from randgui.gui.style import apply_theme, icon


def start_application(
    *, theme: str = "light", scale: float = 1.0, offscreen: bool = False
) -> QApplication:
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    # Without this a second window's OpenGL view is blank.
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    warnings: list[str] = []

    def leave_if_fatal(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
        warnings.append(" ".join(message.split()))
        if kind == QtMsgType.QtFatalMsg:
            print(f"randgui: {NO_DISPLAY} (Qt: {warnings[0]})", file=sys.stderr, flush=True)
            os._exit(2)  # Qt aborts as soon as this returns

    qInstallMessageHandler(leave_if_fatal)
    application = QApplication(["randgui", *(["-platform", "offscreen"] if offscreen else [])])
    qInstallMessageHandler(None)
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("randgui")
    application.setWindowIcon(icon("randgui", gap=0))
    # The Linux executable carries a font, for systems that have none with our symbols.
    for font in resource("fonts").glob("*.ttf"):
        QFontDatabase.addApplicationFont(str(font))
    application.setStyle("Fusion")
    apply_theme(theme, scale)
    return application
