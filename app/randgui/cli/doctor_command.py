"""`randgui doctor`: versions, OpenGL, folders, text, and a short run of every screen."""

import importlib
import platform
from argparse import Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from randgui import __version__
from randgui.cli.arguments import Parser
from randgui.cli.output import show, table
from randgui.gui.display import OpenGLProbe, OpenGLReport, has_display

if TYPE_CHECKING:
    from randgui.screens.common.entry import ScreenEntry

_LIBRARIES = (
    "numpy",
    "numba",
    "scipy",
    "flint",
    "python_calamine",
    "PIL",
    "PySide6",
    "pyqtgraph",
    "OpenGL",
)
_FAILED = "failed: "


def configure(parser: Parser) -> None:
    """It has no options of its own."""


def run(arguments: Namespace) -> None:
    from randgui.engine.support.folders import resource, settings_folder
    from randgui.engine.support.kernel_cache import kernel_folder
    from randgui.engine.support.log import log_path
    from randgui.screens.catalogue import SCREENS

    opengl = OpenGLProbe().report() if has_display() else OpenGLReport(False, "there is no display")
    versions = {"randgui": __version__, "python": platform.python_version()}
    versions |= {name: _attempt(_version, name) for name in _LIBRARIES}
    paths = {"resources": resource(), "kernels": kernel_folder(), "log": log_path()}
    paths["preferences"] = settings_folder()
    folders = {name: str(path) if path else None for name, path in paths.items()}
    screens = {entry.name: _attempt(_draw, entry) for entry in SCREENS}
    text = _attempt(_write, 24)
    outcomes = *versions.values(), text, *screens.values()
    ok = not any(outcome.startswith(_FAILED) for outcome in outcomes)
    rows = [
        *versions.items(),
        ("system", platform.platform()),
        ("3D", f"OpenGL {opengl.detail}" if opengl.works else f"in software: {opengl.detail}"),
        *((name, path or "nowhere writable") for name, path in folders.items()),
        ("text", text),
        *((f"{name} screen", outcome) for name, outcome in screens.items()),
    ]
    result = {
        "ok": ok,
        "versions": versions,
        "system": platform.platform(),
        "opengl": {"works": opengl.works, "detail": opengl.detail},
        "folders": folders,
        "text": text,
        "screens": screens,
    }
    show(arguments, result, [*table(rows), "ok" if ok else "not ok"])


def _attempt(check: Callable[..., str], subject: object) -> str:
    try:
        return check(subject)
    except Exception as error:
        return f"{_FAILED}{error!r}"


def _version(library: str) -> str:
    return str(getattr(importlib.import_module(library), "__version__", "present"))


def _write(size: int) -> str:
    from randgui.gui import theme
    from randgui.gui.application import start_application
    from randgui.gui.theme.typeface import draws_text

    start_application(offscreen=True)
    return "ok" if draws_text(theme.font(size)) else f"{_FAILED}letters are drawn as boxes"


def _draw(entry: "ScreenEntry") -> str:
    from randgui.gui.application import start_application
    from randgui.screens.common.scene import Scene
    from randgui.shell.export.picture import finished_picture

    start_application(offscreen=True)
    image = finished_picture(Scene(entry, entry.default_settings().shortened(20_000)), (1000, 640))
    # Qt swallows errors in painting, so look for the colour that only data brings.
    coloured = sum(
        image.pixelColor(x, y).saturation() > 80
        for x in range(0, image.width(), 5)
        for y in range(60, image.height(), 5)
    )
    return "ok" if coloured > 150 else f"{_FAILED}the picture is blank"
