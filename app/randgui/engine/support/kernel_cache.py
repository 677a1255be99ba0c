"""The folder of compiled kernels, checked before use.

Numba would load damaged machine code and crash, so every file has a checksum beside it, and a file
that does not match is removed and compiled again.
"""

import contextlib
import functools
import hashlib
import re
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from randgui.engine.support.folders import cache_folder
from randgui.engine.support.version import __version__

_PACKAGE = Path(__file__).parents[2]
_IMPORT = re.compile(rb"(?m)^ *from (randgui[\w.]*) import (\([^)]*|.*)")
_opened: list[Path] = []
_unsealed = threading.Event()


@functools.cache
def kernel_folder() -> Path | None:
    """The folder for kernels; None if there is none, so that they are compiled at every start."""
    return cache_folder(f"kernels-{__version__}")


@functools.cache
def folder_for(module: str) -> Path | None:
    """Where this module's kernels are kept, with any damaged files gone."""
    if (top := kernel_folder()) is None:
        return None
    folder = top / fingerprint(module)
    try:
        for path in _cached_files(folder):
            if not _is_sound(path):
                path.unlink(missing_ok=True)
    except OSError:
        return None
    _opened.append(folder)
    return folder


class Locator:
    """Tells Numba where a kernel is kept, through its CACHE_LOCATOR_CLASSES setting.

    Its own locators go by the current folder and the launcher's date in an executable, and try
    the folder with `tempfile`.
    """

    def __init__(self, folder: Path, line: int) -> None:
        self._folder, self._line = folder, line

    @classmethod
    def from_function(cls, function: Any, _file: str) -> "Locator | None":
        folder = folder_for(function.__module__)
        return cls(folder, function.__code__.co_firstlineno) if folder else None

    def ensure_cache_path(self) -> None:
        """Numba calls this before it saves."""
        self._folder.mkdir(parents=True, exist_ok=True)
        _unsealed.set()

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return str(self._line)


def fingerprint(module: str, package: Path = _PACKAGE) -> str:
    """Changes with the module, and with any of ours that it imports, directly or not.

    Numba would miss a change to a kernel or a constant that comes from another file.
    """
    texts, waiting = dict[str, bytes](), [module]
    while waiting:
        if (name := waiting.pop()) not in texts:
            texts[name] = _text_of(package.joinpath(*name.split(".")[1:]))
            for origin, names in _IMPORT.findall(texts[name]):
                members = (b"%s.%s" % (origin, word) for word in re.findall(rb"\b[a-z]\w*", names))
                waiting += map(bytes.decode, [origin, *members])
    return _checksum(b"".join(texts[name] for name in sorted(texts)))[:12]


def _text_of(module: Path) -> bytes:
    """The module's source; empty if there is no such module, as when the name is a function's."""
    paths = (module.with_suffix(".py"), module / "__init__.py")
    return b"".join(path.read_bytes() for path in paths if path.is_file())


def seal_new_files() -> None:
    if not _unsealed.is_set():
        return
    _unsealed.clear()
    with contextlib.suppress(OSError):  # an unsealed file is only compiled again
        for path in [path for folder in _opened for path in _cached_files(folder)]:
            if not _is_sound(path):
                _seal_of(path).write_text(_checksum(path.read_bytes()))


def _cached_files(folder: Path) -> Iterator[Path]:
    return folder.rglob("*.nb[ci]")


def _is_sound(path: Path) -> bool:
    try:
        return _seal_of(path).read_bytes() == _checksum(path.read_bytes()).encode()
    except OSError:
        return False


def _seal_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.sha256")


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
