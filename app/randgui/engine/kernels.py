"""The `kernel` decorator: Numba compilation, put off until the first call.

Importing Numba takes about half a second, so it happens on whichever worker first needs a kernel
and never while the window is opening.
"""

import functools
import hashlib
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar

from randgui import __version__
from randgui.engine.folders import cache_folder, make_writable

P = ParamSpec("P")
R = TypeVar("R")

_lock = threading.Lock()


@functools.cache
def kernel_folder() -> Path | None:
    """Where compiled kernels are kept; None if nothing can be written there."""
    # Numba misses a change to a callee in another file, so any edit starts a new folder.
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    texts = [text for path in sources if b"@kernel" in (text := path.read_bytes())]
    digest = hashlib.sha256(b"".join(texts)).hexdigest()[:10]
    folder = cache_folder() / f"kernels-{__version__}-{digest}"
    return folder if make_writable(folder) else None


class kernel(Generic[P, R]):
    """Compile a function on first use. It runs without the GIL and may call other kernels."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function = function
        self._compiled: Callable[P, R] | None = None

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return (self._compiled or self._dispatcher())(*args, **kwargs)

    @property
    def _numba_type_(self) -> Any:
        """Numba asks for this when one kernel calls another."""
        import numba

        return numba.typeof(self._dispatcher())

    def _dispatcher(self) -> Callable[P, R]:
        with _lock:
            if self._compiled is None:
                self._compiled = _jit(self._function)
            return self._compiled


def _jit(function: Callable[P, R]) -> Callable[P, R]:
    import numba

    folder = kernel_folder()
    # Numba reads the folder while decorating; a host program's own choice is put back after.
    host_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        decorate = numba.njit(nogil=True, cache=folder is not None, error_model="numpy")
        compiled: Callable[P, R] = decorate(function)
    finally:
        numba.config.CACHE_DIR = host_folder
    return compiled
