"""Where randgui finds its resources and keeps its own files for this user."""

import tempfile
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parents[1]


def resource(*parts: str) -> Path:
    """A shipped file: inside the package once installed, at the top of a checkout before."""
    installed = _PACKAGE / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parents[1] / "resources").joinpath(*parts)


def cache_folder() -> Path:
    return platformdirs.user_cache_path("randgui", appauthor=False)


def make_writable(folder: Path) -> bool:
    """Create `folder` if need be, and tell whether files can be written in it."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
