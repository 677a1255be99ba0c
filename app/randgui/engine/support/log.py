"""The log of unexpected errors."""

import logging
import logging.handlers
import platform
import traceback
from pathlib import Path

from randgui.engine.support.folders import log_folder
from randgui.engine.support.version import __version__


def log_path() -> Path | None:
    folder = log_folder()
    return folder / "randgui.log" if folder else None


def details(error: BaseException) -> str:
    system = f"randgui {__version__}, Python {platform.python_version()}, {platform.platform()}"
    return f"{system}\n{''.join(traceback.format_exception(error))}"


def record(error: BaseException) -> Path | None:
    """Returns the log's path, or None if there was nowhere to write."""
    if (path := log_path()) is None:
        return None
    try:
        handler = logging.handlers.RotatingFileHandler(path, "a", 10**6, 1, "utf-8")
    except OSError:
        return None
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    handler.emit(logging.makeLogRecord({"msg": details(error)}))
    handler.close()
    return path
