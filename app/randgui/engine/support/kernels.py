"""The `kernel` decorator: Numba compilation, put off until the first call.

Importing Numba takes about half a second, so it happens on whichever worker first needs a kernel
and never while the window is opening.
"""

import functools
import threading
from collections.abc import Callable
from typing import Any, Generic, ParamSpec, TypeVar

from randgui.engine.support.kernel_cache import Locator, folder_for, seal_new_files

P = ParamSpec("P")
R = TypeVar("R")

# Up to so many numbers, what the opening screen needs is done by NumPy and waits for no compiler.
FEW = 1024

_lock = threading.Lock()
_under_way: list[object] = []  # compilations, which nest when a kernel calls another
_in_use: list["kernel[..., Any]"] = []
_cache_failed = threading.Event()


def compiling() -> bool:
    return bool(_under_way)


class kernel(Generic[P, R]):
    """Compile a function on first use. It runs without the GIL and may call other kernels."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function = function
        self._compiled: Callable[P, R] | None = None

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        cached = not _cache_failed.is_set()
        try:
            result = (self._compiled or self._dispatcher())(*args, **kwargs)
        except (MemoryError, SystemError):  # only these can come once a kernel has begun
            raise
        except Exception:  # a full disk, say, or a Numba whose cache has changed
            if not cached:
                raise
            _do_without_the_cache()
            result = self._dispatcher()(*args, **kwargs)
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
                _in_use.append(self)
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
    numba = _numba()
    compile_with = functools.partial(
        numba.njit, nogil=True, error_model="numpy", no_cfunc_wrapper=True
    )
    if _cache_failed.is_set() or folder_for(function.__module__) is None:
        return compile_with()(function)
    # Numba reads this setting just here; a host program's own choice is put back after.
    hosts = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{Locator.__module__}.{Locator.__name__}"
    try:
        return compile_with(cache=True)(function)
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = hosts


def _do_without_the_cache() -> None:
    with _lock:
        _cache_failed.set()
        while _in_use:
            _in_use.pop()._compiled = None
