"""Long work beside a screen's main run, with progress, that can be stopped."""

import sys
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from randgui.engine.run.runner import Experiment, Report, Runner
from randgui.engine.support.errors import InputError


class Job(QObject):
    progressed = Signal()

    def __init__(self, parent: QObject, *, at_once: bool = False) -> None:
        """`at_once` does the work on the calling thread, for a picture that is not live."""
        super().__init__(parent)
        self._runner: Runner[Any] = Runner()
        self._at_once = at_once
        self.report: Report[Any] = Report()
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self, build: Callable[[], Experiment[Any]]) -> None:
        if self._at_once:
            self._runner.finish(build())
        else:
            self._runner.start(build)
        self._timer.start()
        self._poll()

    def stop(self) -> None:
        if self.running:
            self._runner.cancel()
            self._timer.stop()
            self.progressed.emit()

    def reset(self) -> None:
        self._runner.cancel()
        self._timer.stop()
        self.report = Report()

    def close(self) -> None:
        self._runner.close()

    def _poll(self) -> None:
        if not self._runner.busy:
            self._timer.stop()
        self.report = self._runner.report
        self.progressed.emit()
        if (error := self.report.error) and not isinstance(error, InputError):
            sys.excepthook(type(error), error, error.__traceback__)
