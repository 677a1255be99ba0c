"""A screen with its settings: what a saved file, a lesson's step and a link all describe."""

import os
from dataclasses import dataclass, replace
from typing import Any

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.run.settings import Settings
from randgui.engine.support.errors import InputError, quoted
from randgui.screens.common.entry import ScreenEntry


@dataclass(frozen=True)
class Scene:
    entry: ScreenEntry
    settings: Settings
    paused_at: int | None = None  # items drawn, if it is to wait there
    pace: float | None = None

    def missing_files(self) -> dict[str, FileSpec | FunctionSpec]:
        """The sources whose files are missing, by the names of their settings."""
        own = {
            n: s for n, s in self.settings.specs.items() if isinstance(s, FileSpec | FunctionSpec)
        }
        return {name: spec for name, spec in own.items() if is_missing(spec)}

    def unapproved_functions(self) -> dict[str, FunctionSpec]:
        specs = self.settings.specs.items()
        return {n: s for n, s in specs if isinstance(s, FunctionSpec) and not s.approved}

    def changed(self, **changes: Any) -> "Scene":
        return replace(self, settings=self.settings.changed(**changes))

    def check_files(self) -> None:
        for spec in self.missing_files().values():
            raise InputError(f"its data file {quoted(spec.path[-60:])} is missing")


def is_missing(spec: FileSpec | FunctionSpec) -> bool:
    on_disk = not isinstance(spec, FileSpec) or spec.on_disk
    return on_disk and not os.access(spec.path, os.F_OK)
