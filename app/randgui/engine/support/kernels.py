"""The `kernel` decorator: Numba compilation, put off until the first call.

Importing Numba takes about half a second, so it happens on whichever worker first needs a kernel
and never while the window is opening.
"""

import contextlib
import functools
import threading
from collections.abc import Callable
from typing import Any, Generic, ParamSpec, TypeVar

from randgui.engine.support.kernel_cache import folder_for, seal_new_files

P = ParamSpec("P")
R = TypeVar("R")

_lock = threading.Lock()
_under_way: list[object] = []  # compilations, which nest when a kernel calls another
_unsealed = threading.Event()


def compiling() -> bool:
    return bool(_under_way)


class kernel(Generic[P, R]):
    """Compile a function on first use. It runs without the GIL and may call other kernels."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function = function
        self._compiled: Callable[P, R] | None = None

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        result = (self._compiled or self._dispatcher())(*args, **kwargs)
        if _unsealed.is_set():
            _unsealed.clear()
            seal_new_files()
        return result

    @property
    def _numba_type_(self) -> Any:
        """Numba asks for this when one kernel calls another."""
        return _numba().typeof(self._dispatcher())

    def _dispatcher(self) -> Callable[P, R]:
        with _lock:
            if self._compiled is None:
                self._compiled = _jit(self._function)
            return self._compiled


@functools.cache
def _numba() -> Any:
    import numba
    from numba.core import event

    class Watcher(event.Listener):  # type: ignore[misc]
        def on_start(self, started: object) -> None:
            _under_way.append(started)

        def on_end(self, ended: object) -> None:
            _under_way.pop()

    event.register("numba:compile", Watcher())
    return numba


def _jit(function: Callable[P, R]) -> Callable[P, R]:
    numba, folder = _numba(), folder_for(function.__module__)
    compiled = numba.njit(nogil=True, error_model="numpy")(function)
    if folder is not None:
        # Numba reads the folder just here; a host program's own choice is put back after.
        host_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        with contextlib.suppress(RuntimeError):  # it can no longer be written
            compiled.enable_caching()
        numba.config.CACHE_DIR = host_folder
        compiled._cache.save_overload = _saving(compiled._cache.save_overload)
    return compiled


def _saving(save: Callable[..., None]) -> Callable[..., None]:
    def save_if_possible(*args: object) -> None:
        with contextlib.suppress(OSError):  # a full disk must not stop a kernel that is ready
            save(*args)
            _unsealed.set()

    return save_if_possible
