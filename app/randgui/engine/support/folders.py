"""Where randgui finds its resources and keeps its own files for this user."""

import os
import secrets
from collections.abc import Callable
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parents[2]


def resource(*parts: str) -> Path:
    """A shipped file: inside the package once installed, at the top of a checkout before."""
    installed = _PACKAGE / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parents[1] / "resources").joinpath(*parts)


def cache_folder(name: str) -> Path | None:
    return _writable(lambda: _place("RANDGUI_CACHE_DIR", platformdirs.user_cache_path) / name)


def log_folder() -> Path | None:
    return _writable(lambda: _place("RANDGUI_CONFIG_DIR", platformdirs.user_log_path))


def settings_folder() -> Path | None:
    return _writable(lambda: _place("RANDGUI_CONFIG_DIR", platformdirs.user_config_path))


def _place(variable: str, usual: Callable[..., Path]) -> Path:
    chosen = os.environ.get(variable)
    return Path(chosen).absolute() if chosen else usual("randgui", appauthor=False)


def _writable(find: Callable[[], Path]) -> Path | None:
    """The folder, created if need be; None if files cannot be written in it."""
    try:
        folder = find()
        if not folder.is_absolute():  # with no home, "~" would land in the current directory
            return None
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile: on Windows it retries almost for ever in a folder that denies writing.
        trial = folder / f".trial-{secrets.token_hex(4)}"
        trial.touch(exist_ok=False)
        trial.unlink()
    except (OSError, RuntimeError):
        return None
    return folder
