"""Writes a report from the window, with progress and a way to stop."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QWidget

from randgui.engine.diagnosis.batch import Item
from randgui.engine.run.experiment import Answer as Result
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.gui.job import Job
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.labels import plain_label
from randgui.screens.diagnosis.answers import Answer, Answerer
from randgui.shell.export.report import Report


class ReportDialog(Dialog):
    """Each source is diagnosed on a worker, and its pages are then drawn here."""

    def __init__(
        self, parent: QWidget, items: Sequence[Item], answerer: Answerer, path: Path
    ) -> None:
        super().__init__(parent, "Report", "Stop")
        self._items, self._answerer, self._path = list(items), answerer, path
        self.status, self._progress = plain_label(wrap=True), QProgressBar(textVisible=False)
        self._progress.setRange(0, len(items))
        self._progress.setValue(0)
        self.body.addWidget(self.status)
        self.body.addWidget(self._progress)
        self._report, self._job, self.ended = Report(), Job(self), False
        self._job.progressed.connect(self._take, Qt.ConnectionType.QueuedConnection)
        self.finished.connect(self._tidy)
        self._go_on()

    def _go_on(self) -> None:
        if (done := self._progress.value()) < len(self._items):
            item = self._items[done]
            self.status.setText(f"Diagnosing {item.name}…")
            self._job.start(partial(Result, _all_answers, self._answerer, item))
            return
        try:
            self._report.save(self._path)
        except InputError as error:
            self._end(f"The report was not saved: {with_full_stop(error)}")
        else:
            self._end(f"Saved as {self._path.name}.")

    def _take(self) -> None:
        report = self._job.report
        if report.error:
            self._end(f"The report was not saved: {report.error}.")
        elif report.snapshot is not None:
            self._job.reset()
            for answer in report.snapshot:
                self._report.add(answer)
            self._progress.setValue(self._progress.value() + 1)
            self._go_on()

    def _end(self, message: str) -> None:
        self.ended = True
        self.status.setText(message)
        self.close_button.setText("Close")

    def _tidy(self) -> None:
        self._job.reset()
        self._report.close()


def _all_answers(answerer: Answerer, item: Item) -> list[Answer]:
    return list(answerer.answers_for(item))
