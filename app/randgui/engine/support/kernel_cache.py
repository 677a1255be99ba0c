"""The folder of compiled kernels, checked before use.

Numba would load damaged machine code and crash, so every file has a checksum beside it, and a file
that does not match is removed and compiled again.
"""

import contextlib
import functools
import hashlib
from collections.abc import Iterator
from pathlib import Path

from randgui import __version__
from randgui.engine.support.folders import cache_folder


@functools.cache
def kernel_folder() -> Path | None:
    """None if there is nowhere to keep kernels; they are then compiled at every start."""
    # Numba misses a change to a callee in another file, so any edit starts a new folder.
    sources = sorted(Path(__file__).parents[2].rglob("*.py"))
    texts = [text for path in sources if b"@kernel" in (text := path.read_bytes())]
    folder = cache_folder(f"kernels-{__version__}-{_checksum(b''.join(texts))[:10]}")
    try:
        for path in _cached_files(folder):
            if not _is_sound(path):
                path.unlink(missing_ok=True)
    except OSError:
        return None
    return folder


def seal_new_files() -> None:
    with contextlib.suppress(OSError):  # an unsealed file is only compiled again
        for path in _cached_files(kernel_folder()):
            if not _is_sound(path):
                _seal_of(path).write_text(_checksum(path.read_bytes()))


def _cached_files(folder: Path | None) -> Iterator[Path]:
    return folder.rglob("*.nb[ci]") if folder else iter(())


def _is_sound(path: Path) -> bool:
    try:
        return _seal_of(path).read_bytes() == _checksum(path.read_bytes()).encode()
    except OSError:
        return False


def _seal_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.sha256")


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
