"""Tells when a file has changed."""

import stat
from pathlib import Path


def file_version(path: str) -> tuple[int, int] | None:
    """Its size and time of change; None unless it is an ordinary file."""
    try:
        status = Path(path).stat()
    except (OSError, ValueError):
        return None
    return (status.st_size, status.st_mtime_ns) if stat.S_ISREG(status.st_mode) else None
