"""Shows how a user's numbers are understood, and lets each guess be changed."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QGridLayout, QWidget

from randgui.engine.run.experiment import Answer
from randgui.engine.sources.readers.files import FileSpec
from randgui.engine.sources.readers.numbers import Numbers
from randgui.engine.sources.readers.options import DECIMALS, DTYPES, ORDERS
from randgui.engine.sources.readers.python.functions import FunctionSpec
from randgui.engine.sources.spec import Spec
from randgui.engine.support.cells import muted
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import counted, fixed
from randgui.gui.job import Job
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import Choice, Field, TextField, button
from randgui.gui.widgets.figures import FigureTable
from randgui.gui.widgets.labels import plain_label

_SHOWN = 5


def preview_numbers(parent: QWidget, what: Spec | Path, use: Callable[[Spec], object]) -> None:
    if isinstance(what, Path):
        python = what.suffix == ".py"
        what = FunctionSpec(str(what), "draw") if python else FileSpec(str(what))
    assert isinstance(what, FileSpec | FunctionSpec)
    if isinstance(what, FileSpec):
        FilePreview(parent.window(), what, use).open()
    else:
        confirm_function(parent.window(), what, use)


def confirm_function(parent: QWidget, spec: FunctionSpec, use: Callable[[Spec], object]) -> None:
    dialog = Dialog(parent, "Run this Python file?", "Cancel")
    dialog.say(spec.path)
    dialog.say("It can do anything that you can do on this computer. Run it only if you trust it.")
    tip = "It gives one number, or n when called with n, or yields them."
    name = TextField("Function", tip, str.strip, str)
    name.show_value(spec.function)
    dialog.body.addWidget(name)

    def run() -> None:
        if not name.read().isidentifier():
            name.mark("Give the name of a function, such as draw.")
            return
        chosen = replace(spec, function=name.read())
        chosen.approve()
        dialog.accept()
        use(chosen)

    dialog.buttons.addWidget(button("Run it", "Use this function as a source.", run, "primary"))
    dialog.open()


class FilePreview(Dialog):
    def __init__(self, parent: QWidget, spec: FileSpec, use: Callable[[Spec], object]) -> None:
        super().__init__(parent, spec.title[:60], "Cancel")
        self._spec, self._use, self._changed = spec, use, False
        self.summary, self.problem = plain_label(wrap=True), plain_label(style="problem", wrap=True)
        self.notices, self.table = plain_label(style="muted", wrap=True), FigureTable(2)
        for part in (self.summary, self.problem, self.table, self.notices):
            self.body.addWidget(part)
        self.body.addStretch()
        self.body.addLayout(self._guesses())
        self.use_button = button(
            "Use these numbers", "Show them on the screen.", self._done, "primary"
        )
        self.buttons.addWidget(self.use_button)
        self.resize(680, 380)
        self._job = Job(self)
        self._job.progressed.connect(self._show)
        self.finished.connect(self._job.reset)
        self._job.start(partial(Answer, spec.load))

    def _guesses(self) -> QGridLayout:
        def choice(label: str, tip: str, values: tuple[str, ...]) -> Choice:
            return Choice(label, tip, {"": "as guessed", **{value: value for value in values}})

        def text(label: str, tip: str, hint: str) -> TextField:
            field = TextField(label, tip, str.strip, str)
            field.entry.setPlaceholderText(hint)
            return field

        dtypes = tuple(dict.fromkeys([*DTYPES, *filter(None, [self._spec.options.dtype])]))
        fields: dict[str, Field] = {
            "column": text("Column", "One column, by its number from 1 or its heading.", "all"),
            "order": choice("Order", "Read along the rows, or down the columns.", ORDERS),
            "range": text("Range", "What the numbers were drawn from, such as 1:6.", "as guessed"),
            "decimal": choice("Decimal", "The decimal mark.", DECIMALS),
            "sheet": text("Sheet", "In a spreadsheet, the sheet's name.", "the fullest"),
            "dtype": choice("Words", "In a binary file, the type of each word.", dtypes),
        }
        grid = QGridLayout()
        grid.setHorizontalSpacing(24)
        for place, (name, field) in enumerate(fields.items()):
            field.show_value(getattr(self._spec.options, name))
            field.accept = partial(self._change, name)
            grid.addWidget(field, *divmod(place, 2))
            grid.setColumnStretch(place % 2, 1)
        return grid

    def _change(self, name: str, value: str) -> None:
        self._spec = replace(self._spec, options=replace(self._spec.options, **{name: value}))
        self._changed = True
        self._job.start(partial(Answer, self._spec.load))

    def _show(self) -> None:
        report = self._job.report
        numbers: Numbers | None = report.snapshot
        self.problem.setText(str(report.error or ""))
        self.problem.setVisible(isinstance(report.error, InputError))
        self.use_button.setEnabled(numbers is not None)
        self.notices.setText("\n".join(numbers.notices) if numbers else "")
        if numbers is None:
            self.summary.setText(
                "These numbers cannot be read yet." if report.error else "Reading…"
            )
            self.table.show_rows([])
            return
        kind = "whole, in" if numbers.scale.whole else "in"
        self.summary.setText(
            f"{counted(numbers.length, 'number')}, {kind} {numbers.scale}, with a resolution of "
            f"{numbers.scale.fineness}."
        )
        self.table.show_rows(
            [
                [*muted("read as"), *(f"{value:.10g}" for value in numbers.opening[:_SHOWN])],
                [*muted("used as"), *(fixed(value, 6) for value in numbers.first(_SHOWN))],
            ]
        )
        if not self._changed:  # so that Enter accepts the guesses
            self.use_button.setFocus()

    def _done(self) -> None:
        self.accept()
        self._use(self._spec)
