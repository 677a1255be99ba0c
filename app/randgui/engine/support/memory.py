"""Keeps glibc and FLINT from holding on to memory long after workers have freed it."""

import contextlib
import ctypes
import functools
import platform
import sys
from collections.abc import Iterator

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _MOST_ARENAS = -1, -3, -8  # from its malloc.h


@functools.cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def limit_hoarding() -> None:
    if library := _glibc():
        library.mallopt(_MMAP_THRESHOLD, 2**23)
        library.mallopt(_TRIM_THRESHOLD, 2**24)
        library.mallopt(_MOST_ARENAS, 2)


def give_back() -> None:
    if library := _glibc():
        library.malloc_trim(0)


@contextlib.contextmanager
def tidy_thread() -> Iterator[None]:
    """Wrap a thread's whole work, to free the 0.22 MB that FLINT keeps for each thread."""
    try:
        yield
    finally:
        if context := getattr(sys.modules.get("flint"), "ctx", None):
            context.cleanup()
