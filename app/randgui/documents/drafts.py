"""The copy of an unsaved lesson that is kept in case the program ends."""

import contextlib
import itertools
import threading
from pathlib import Path

from randgui.documents.lessons import Lesson, save_lesson
from randgui.engine.support.errors import InputError
from randgui.engine.support.folders import settings_folder

_NAME, _MOST_LISTED = "unsaved lesson {}.toml", 5


def kept_drafts() -> list[Path]:
    """The latest copies that are in the settings folder, newest first."""
    folder = settings_folder()
    paths = [path for path in folder.glob(_NAME.format("*")) if path.is_file()] if folder else []
    return sorted(paths, key=lambda path: path.stat().st_mtime_ns, reverse=True)[:_MOST_LISTED]


class DraftFile:
    """One file, which follows the draft. Any thread may call `write`."""

    def __init__(self) -> None:
        self.unsaved: Lesson | None = None
        self.path: Path | None = None
        self._written: Lesson | None = None
        self._lock = threading.RLock()  # a signal's handler may interrupt a write

    def write(self) -> None:
        """Make the file hold `unsaved`, or remove it if there is nothing to keep."""
        with self._lock:
            if (lesson := self.unsaved) is None:
                self._remove()
            elif lesson is not self._written:
                path = self.path or _unused_path()
                save_lesson(lesson, path, as_draft=True)
                self.path = path
            self._written = lesson

    def _remove(self) -> None:
        if self.path:
            with contextlib.suppress(OSError):  # a spare copy does no harm
                self.path.unlink()
        self.path = None


def _unused_path() -> Path:
    if (folder := settings_folder()) is None:
        raise InputError("randgui cannot write in its settings folder")
    paths = (folder / _NAME.format(number) for number in itertools.count(1))
    return next(path for path in paths if not path.exists())
