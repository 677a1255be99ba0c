"""Output files that appear whole or not at all."""

import contextlib
import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from randgui.engine.support.errors import InputError, quoted

# Half a second outlasts a glance at a file. A program that keeps it open is reported instead.
_TRIES, _SECONDS_BETWEEN_TRIES = 10, 0.05


@contextlib.contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Write beside `path`, and take its place only once all is written."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            with path.open("wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not os.access(target, os.W_OK):  # replacing it would still work
            raise PermissionError(errno.EACCES, "it is read-only")
        partial = target.with_name(f".randgui-{secrets.token_hex(4)}.part")
        try:
            with partial.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, partial)
            _replace(partial, target)
        finally:
            with contextlib.suppress(OSError):
                partial.unlink()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {quoted(str(path))}: {error.strerror or error}") from error


def _replace(new: Path, old: Path) -> None:
    """Windows refuses while another program, such as a virus scanner, glances at either file."""
    for _ in range(_TRIES - 1):
        with contextlib.suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(_SECONDS_BETWEEN_TRIES)
    new.replace(old)
