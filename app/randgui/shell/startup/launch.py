"""Opens the window and runs it until it is closed."""

import importlib
import os
import signal
import sys
from pathlib import Path

from randgui.documents.lessons import Lesson
from randgui.documents.preferences import Preferences
from randgui.engine.support.errors import InputError
from randgui.gui.display import NO_DISPLAY, Drawing, OpenGLProbe, has_display
from randgui.screens.common.scene import Scene


def launch(
    scene: Scene,
    theme: str | None,
    *,
    software: bool,
    lesson: Lesson | None,
    folder: Path | None = None,
) -> None:
    if not has_display():
        raise InputError(NO_DISPLAY)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler would wait for Qt's next event
    probe = None if software else OpenGLProbe()

    from randgui.gui.application import (
        Application,
        share_with_workers,
        start_application,
        stop_reading_imported_sources,
    )

    stop_reading_imported_sources()

    from randgui.gui.theme import THEMES
    from randgui.shell.startup.preparer import Preparer
    from randgui.shell.startup.signals import before_ending
    from randgui.shell.window.failures import FailureReporter
    from randgui.shell.window.main import MainWindow
    from randgui.shell.window.placement import Placement
    from randgui.shell.window.presenter import SCALES
    from randgui.shell.workspace.readiness import make_ready

    scene.entry.load_view()  # loaded while the probe runs
    preferences = Preferences.load()
    preferences.scale = preferences.scale if preferences.scale in SCALES else 1.0
    theme = theme or (preferences.theme if preferences.theme in THEMES else THEMES[0])
    drawing = _drawing(probe) if probe else Drawing.SOFTWARE
    if drawing is Drawing.SOFTWARE:
        os.environ["QT_XCB_GL_INTEGRATION"] = "none"  # keeps Qt itself away from a broken driver
    application = start_application(theme=theme)
    share_with_workers(application)
    ready = not (lesson or scene.missing_files() or scene.unapproved_functions())
    opening = scene if ready else Scene(scene.entry, scene.entry.default_settings())
    window = MainWindow(opening, drawing, preferences)
    sys.excepthook = FailureReporter(window)

    def keep_draft() -> None:
        if problem := window.author.keep_draft():
            print(f"randgui: your unsaved lesson is lost: {problem}", file=sys.stderr, flush=True)

    before_ending(window, keep_draft)
    application.commitDataRequest.connect(lambda _: window.author.keep_draft())  # a logout
    Placement(window).show(preferences.geometry)
    window.presenter.arrange()
    if isinstance(application, Application):
        application.file_opened.connect(lambda path: window.files.open(path, dropped=True))
    preparer = Preparer(window.workspace)
    if lesson:
        window.tutor.begin(lesson)
    elif folder:
        window.files.open(folder)
    elif not ready:
        make_ready(window, scene, window.workspace.show_scene)
    application.exec()
    preparer.stop()
    preferences.save()


def _drawing(probe: OpenGLProbe) -> Drawing:
    try:
        importlib.import_module("randgui.gui.cloud.opengl_view")
    except Exception:  # PyOpenGL raises all sorts when its library is missing
        probe.report()
        return Drawing.SOFTWARE
    return Drawing.OPENGL if probe.report().works else Drawing.SOFTWARE
