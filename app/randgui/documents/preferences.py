"""What is remembered between starts. Losing it is harmless, so no failure here is reported."""

import contextlib
import dataclasses
import json
from dataclasses import dataclass, field
from pathlib import Path

from randgui.engine.support.errors import InputError
from randgui.engine.support.files import whole_file
from randgui.engine.support.folders import settings_folder

_MOST_RECENT = 8


@dataclass
class Preferences:
    theme: str = "light"
    scale: float = 1.0
    geometry: str = ""  # Qt's own record of the window, in base 64
    folder: str = ""  # where the last file dialog ended
    lesson_offered: bool = True
    recent: list[str] = field(default_factory=list)

    @classmethod
    def load(cls) -> "Preferences":
        preferences = cls(lesson_offered=False)
        with contextlib.suppress(OSError, ValueError, AttributeError, RecursionError):
            stored = json.loads(path.read_bytes()) if (path := _path()) else {}
            for name, default in dataclasses.asdict(preferences).items():
                if type(stored.get(name)) is type(default):
                    setattr(preferences, name, stored[name])
        preferences.recent = [name for name in preferences.recent if isinstance(name, str)]
        return preferences

    def save(self) -> None:
        if path := _path():
            with contextlib.suppress(InputError), whole_file(path) as stream:
                stream.write(json.dumps(dataclasses.asdict(self), indent=2).encode())

    def remember(self, path: Path) -> None:
        self.recent = list(dict.fromkeys([str(path.absolute()), *self.recent]))[:_MOST_RECENT]


def _path() -> Path | None:
    folder = settings_folder()
    return folder / "preferences.json" if folder else None
