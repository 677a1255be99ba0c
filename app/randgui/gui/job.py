"""Long work for a dialog, which can be dropped at any time."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from randgui.engine.run.runner import Experiment, Report, Runner
from randgui.engine.support.errors import announce_if_unexpected


class Job(QObject):
    progressed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._runner: Runner[Any] = Runner()
        self.report: Report[Any] = Report()
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._poll)

    def start(self, build: Callable[[], Experiment[Any]]) -> None:
        self._runner.start(build)
        self._timer.start()
        self._poll()

    def reset(self) -> None:
        self._runner.cancel()
        self._timer.stop()
        self.report = Report()

    def _poll(self) -> None:
        if not self._runner.busy:
            self._timer.stop()
        self.report = self._runner.report
        self.progressed.emit()
        announce_if_unexpected(self.report.error)
