"""Where randgui finds its resources and keeps its own files for this user."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parents[2]


def resource(*parts: str) -> Path:
    """A shipped file: inside the package once installed, at the top of a checkout before."""
    installed = _PACKAGE / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parents[1] / "resources").joinpath(*parts)


def cache_folder(name: str) -> Path | None:
    return _writable(lambda: platformdirs.user_cache_path("randgui", appauthor=False) / name)


def log_folder() -> Path | None:
    return _writable(lambda: platformdirs.user_log_path("randgui", appauthor=False))


def settings_folder() -> Path | None:
    return _writable(lambda: platformdirs.user_config_path("randgui", appauthor=False))


def _writable(find: Callable[[], Path]) -> Path | None:
    """The folder, created if need be; None if files cannot be written in it."""
    try:
        folder = find()
        if not folder.is_absolute():  # with no home, "~" would land in the current directory
            return None
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):
        return None
    return folder
