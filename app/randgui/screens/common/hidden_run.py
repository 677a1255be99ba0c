"""A run that is kept out of sight until it has something to show, so that no frame is blank."""

import time
from dataclasses import dataclass
from functools import partial
from typing import Any

from randgui.engine.run.runner import Runner
from randgui.screens.common.entry import ScreenEntry

_PATIENCE_SECONDS = 0.12  # after this, a long run is shown as far as it has come


@dataclass(frozen=True)
class PendingChange:
    settings: Any
    pace: float
    until: int | None = None  # it is to be shown paused here


class HiddenRun:
    """While one run is being prepared, only the latest change of settings is kept."""

    def __init__(self, entry: ScreenEntry) -> None:
        self._entry, self._began = entry, 0.0
        self._runner: Runner[Any] = Runner()
        self._changes: list[PendingChange] = []

    @property
    def latest(self) -> PendingChange | None:
        return self._changes[-1] if self._changes else None

    @property
    def ready(self) -> bool:
        if not self._changes:
            return False
        if self._changes[0].until is not None:
            return not self._runner.busy  # it has paused there
        report, waited = self._runner.report, time.monotonic() - self._began
        return report.ended or (report.done > 0 and waited > _PATIENCE_SECONDS)

    @property
    def overdue(self) -> bool:
        return bool(self._changes) and time.monotonic() - self._began > 2 * _PATIENCE_SECONDS

    def ask(self, change: PendingChange) -> None:
        self._changes = [*self._changes[:1], change]
        if len(self._changes) == 1:
            self._begin()

    def take(self, in_exchange: Runner[Any]) -> tuple[PendingChange, Runner[Any]]:
        """The run that is ready. The runner that it replaces is used for the next."""
        taken, self._runner = (self._changes.pop(0), self._runner), in_exchange
        in_exchange.cancel()
        if self._changes:
            self._begin()
        return taken

    def drop(self) -> None:
        self._changes = []
        self._runner.cancel()

    def close(self) -> None:
        self._runner.close()

    def _begin(self) -> None:
        change, self._began = self._changes[0], time.monotonic()
        self._runner.pace = change.pace
        self._runner.start(partial(self._entry.experiment, change.settings), until=change.until)
