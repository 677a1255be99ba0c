"""A class's table in place of the screen, and the bar that leads back to it from a diagnosis."""

import collections
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QVBoxLayout

from randgui.documents.tables import write_answers
from randgui.engine.diagnosis.batch import Item
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import counted, with_full_stop
from randgui.gui import theme
from randgui.gui.job import Job
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.dialogs import ask_where_to_save, tell
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel
from randgui.screens import diagnosis
from randgui.screens.common.scene import Scene
from randgui.screens.diagnosis.answers import Answer, Answerer, ClassExperiment
from randgui.shell.export.report_dialog import ReportDialog
from randgui.shell.marking.table import ClassTable
from randgui.shell.workspace.workspace import Workspace


class Marker(QObject):
    table_shown = Signal(bool)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._items, self._name = workspace, tuple[Item, ...](), "class"
        self._job, self._stopped, self._open = Job(self), False, False
        self._job.progressed.connect(self._follow)
        self._chosen: Answer | None = None
        self.table = ClassTable()
        self.table.chosen.connect(self._show_chosen)
        self.page, self.bar = self._make_page(), self._make_bar()
        workspace.opened.connect(partial(self._show, table=False))
        workspace.progressed.connect(self._name_the_chosen)

    def begin(self, paths: Sequence[Path]) -> None:
        self._name = paths[0].stem if len(paths) == 1 else "class"
        self.title.setText(paths[0].name if len(paths) == 1 else counted(len(paths), "file"))
        self.table.forget()
        self._items, self._stopped, self._open = (), False, True
        self._job.start(partial(ClassExperiment, list(paths)))
        self.show_table()

    @property
    def working(self) -> bool:
        return not (self._stopped or self._job.report.ended)

    def show_table(self) -> None:
        self._workspace.current.player.leave()
        self._show(table=True)
        self.table.setFocus()

    def stop(self) -> None:
        self._stopped = True
        self._job.reset()
        self._follow()

    def ask_for_a_report(self) -> None:
        def write(path: Path) -> None:
            ReportDialog(self.page.window(), self._items, Answerer(pictured=True), path).open()

        ask_where_to_save(self.page, f"{self._name}.pdf", write)

    def _ask_for_a_table(self) -> None:
        def write(path: Path) -> None:
            try:
                write_answers(self.table.in_order, path)
            except InputError as error:
                tell(self.page, "The table was not saved", with_full_stop(error))

        ask_where_to_save(self.page, f"{self._name}.csv", write)

    def _close(self) -> None:
        self.stop()
        self._open = False
        self._workspace.open_screen(self._workspace.current.entry)

    def _show(self, *, table: bool) -> None:
        self._workspace.setHidden(table)
        self.page.setVisible(table)
        on_diagnosis = self._workspace.current.entry is diagnosis.ENTRY
        self.bar.setVisible(self._open and on_diagnosis and not table)
        self.table_shown.emit(table)

    def _follow(self) -> None:
        report = self._job.report
        if report.snapshot:
            self._items, answers = report.snapshot
            for answer in answers[len(self.table.answers) :]:
                self.table.add(answer)
        self._progress.setRange(0, report.total or 0)
        self._progress.setValue(report.done)
        for part in (self._progress, self._stop):
            part.setVisible(self.working)
        for export in self._exports:
            export.setEnabled(bool(self.table.answers))
        self.status.setText(self._in_words())

    def _in_words(self) -> str:
        report, answers = self._job.report, self.table.answers
        verdicts = collections.Counter(answer.result["verdict"] for answer in answers)
        verdicts["with another's numbers"] = sum(bool(one.result["same_as"]) for one in answers)
        counts = ", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.items() if count)
        if self.working:
            of = (
                f"{report.done:,} of {counted(report.total, 'file')}" if report.total else "Looking"
            )
            return f"{of}…  {counts}"
        if self._stopped:
            return f"Stopped after {counted(len(self._items), 'file')}.  {counts}"
        return (
            f"{counts}. Click a row to see its diagnosis." if counts else "There are no files here."
        )

    def _show_chosen(self) -> None:
        answer = self.table.answer_at(row := self.table.currentIndex().row())
        if not answer.diagnosed:
            tell(self.page, "This has no diagnosis", f"{answer.name}: {answer.note}")
            return
        self._chosen = answer
        for step, move in self._moves.items():
            move.setEnabled(self._row_after(row, step) is not None)
        settings = diagnosis.ENTRY.default_settings().with_own_numbers(answer.result["source"])
        self._workspace.look_at(Scene(diagnosis.ENTRY, settings))
        self._workspace.current.pass_over_a_second_click()

    def _name_the_chosen(self) -> None:
        """Name the chosen row, for as long as its numbers are the ones on show."""
        answer, shown = self._chosen, self._workspace.current.player.intended.own_sources
        on_show = answer is not None and answer.result["source"] in shown
        for move in self._moves.values():
            move.setVisible(on_show)
        if answer and on_show:
            same = (
                f", with the same numbers as {same}" if (same := answer.result["same_as"]) else ""
            )
            self.place.setText(answer.name + same)
        else:
            self.place.clear()

    def _row_after(self, row: int, step: int) -> int | None:
        rows = range(row + step, len(self.table.answers) if step > 0 else -1, step)
        return next((one for one in rows if self.table.answer_at(one).diagnosed), None)

    def _move(self, step: int) -> None:
        if (row := self._row_after(self.table.currentIndex().row(), step)) is not None:
            self.table.selectRow(row)
            self._show_chosen()

    def _make_page(self) -> QFrame:
        self.title, self.status = FitLabel(theme.TITLE, bold=True), FitLabel(theme.CAPTION)
        self._progress = QProgressBar(textVisible=False)
        self._stop = button("Stop", "Keep the rows so far, and diagnose no more.", self.stop)
        self._exports = [
            button("Save as CSV…", "Save this table for a spreadsheet.", self._ask_for_a_table),
            button(
                "Report…", "Save one PDF with every diagnosis.", self.ask_for_a_report, "primary"
            ),
        ]
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.title, 1)
        for part in (*self._exports, button("Close", "Close this table.", self._close)):
            top.addWidget(part)
        bottom.addWidget(self.status, 3)
        bottom.addWidget(self._progress, 1)
        bottom.addWidget(self._stop)
        column = QVBoxLayout(page := QFrame())
        column.setContentsMargins(16, 12, 16, 10)
        column.addLayout(top)
        column.addWidget(Card(self.table), 1)
        column.addLayout(bottom)
        return page

    def _make_bar(self) -> QFrame:
        self.place = FitLabel(theme.CAPTION)
        self._moves = {
            step: button(
                text, f"See the {text.lower()} diagnosis in the table.", partial(self._move, step)
            )
            for text, step in (("Previous", -1), ("Next", 1))
        }
        row = QHBoxLayout(bar := QFrame())
        bar.setObjectName("lesson")
        row.setContentsMargins(12, 5, 12, 5)
        row.addWidget(button("Back to the class", "See the table again.", self.show_table))
        row.addWidget(self.place, 1)
        for move in self._moves.values():
            row.addWidget(move)
        return bar
