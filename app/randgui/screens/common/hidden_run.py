"""A run that is kept out of sight until it has something to show, so that no frame is blank."""

import time
from dataclasses import dataclass
from functools import partial
from typing import Any

from randgui.engine.run.runner import Runner
from randgui.screens.common.entry import ScreenEntry

_PATIENCE_SECONDS = 0.12  # after this, a long run is shown as far as it has come


@dataclass(frozen=True)
class Wish:
    settings: Any
    pace: float
    until: int | None = None  # it is to be shown paused here


class Rehearsal:
    """While one wish is being run, only the newest other is kept. So a drag never starves it."""

    def __init__(self, entry: ScreenEntry) -> None:
        self._entry, self._began = entry, 0.0
        self._runner: Runner[Any] = Runner()
        self._wishes: list[Wish] = []

    @property
    def latest(self) -> Wish | None:
        return self._wishes[-1] if self._wishes else None

    @property
    def ready(self) -> bool:
        if not self._wishes:
            return False
        if self._wishes[0].until is not None:
            return not self._runner.busy  # it has paused there
        report, waited = self._runner.report, time.monotonic() - self._began
        return report.ended or (report.done > 0 and waited > _PATIENCE_SECONDS)

    @property
    def overdue(self) -> bool:
        return bool(self._wishes) and time.monotonic() - self._began > 2 * _PATIENCE_SECONDS

    def ask(self, wish: Wish) -> None:
        self._wishes = [*self._wishes[:1], wish]
        if len(self._wishes) == 1:
            self._begin()

    def take(self, in_exchange: Runner[Any]) -> tuple[Wish, Runner[Any]]:
        """The run that is ready. The runner that it replaces is used for the next."""
        taken, self._runner = (self._wishes.pop(0), self._runner), in_exchange
        in_exchange.cancel()
        if self._wishes:
            self._begin()
        return taken

    def drop(self) -> None:
        self._wishes = []
        self._runner.cancel()

    def close(self) -> None:
        self._runner.close()

    def _begin(self) -> None:
        wish, self._began = self._wishes[0], time.monotonic()
        self._runner.pace = wish.pace
        self._runner.start(partial(self._entry.experiment, wish.settings), until=wish.until)
