"""Shows how a user's numbers are understood, and lets each guess be changed."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QWidget

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.options import DECIMALS, DTYPES, ORDERS
from randgui.engine.reading.preview import Preview
from randgui.engine.reading.problems import LAW_TITLES
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.reading.series.columns import as_ranges
from randgui.engine.run.experiment import Answer
from randgui.engine.sources.spec import Spec
from randgui.engine.variates.families import LAWS
from randgui.gui import theme
from randgui.gui.job import Job
from randgui.gui.pickers.consent import confirm_function
from randgui.gui.pickers.file_table import FileTable
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import Choice, Field, TextField, button
from randgui.gui.widgets.labels import FitLabel, plain_label

_AS_GUESSED = "as guessed"


_PATIENCE_MILLISECONDS = 400  # after this, a slow reading is shown, and can be cancelled


def preview_numbers(
    parent: QWidget,
    what: Spec | Path,
    use: Callable[[Spec], object],
    *,
    eager: bool = False,
    all_series: bool = False,
) -> None:
    """A Python file that has just been opened is asked about, and not run for a preview.

    With `eager`, numbers whose reading calls for no remark are used without asking.
    With `all_series`, the user need not choose among a table's series.
    """
    if isinstance(what, Path) and what.suffix == ".py":
        confirm_function(parent.window(), str(what.absolute()), use)
        return
    spec = FileSpec(str(what)) if isinstance(what, Path) else what
    assert isinstance(spec, FileSpec | FunctionSpec)
    preview = FilePreview(parent.window(), spec, use, eager, all_series)
    if eager:
        QTimer.singleShot(_PATIENCE_MILLISECONDS, preview, preview.reveal)
    else:
        preview.open()


class FilePreview(Dialog):
    def __init__(
        self,
        parent: QWidget,
        spec: FileSpec | FunctionSpec,
        use: Callable[[Spec], object],
        eager: bool = False,
        all_series: bool = False,
    ) -> None:
        from randgui.gui.plots.plot import Plot  # slow to load, so not at the start

        super().__init__(parent, spec.title[:60], "Cancel")
        self._spec, self._use, self._changed = spec, use, False
        self._eager, self._read = eager, partial(Preview.of, all_series=all_series)
        self._preview, self._has_table = Preview(""), True
        self.summary, self.problem = plain_label(wrap=True), plain_label(style="problem", wrap=True)
        self.notices, self.table = plain_label(style="muted", wrap=True), FileTable()
        self.table.toggled.connect(self._toggle)
        self.plot = Plot("value", "count")
        self.plot.y_axis.whole = True
        self._bars = self.plot.area("accepted", 0.8)
        self._cards = Card(self.table), Card(self.plot)
        pictures = QHBoxLayout()
        for card, share in zip(self._cards, (2, 1), strict=True):
            card.setMinimumHeight(theme.px(150))
            pictures.addWidget(card, share)
        self.body.addWidget(self.summary)
        self.body.addWidget(self.problem)
        self.body.addLayout(pictures, 1)
        self.body.addWidget(self.notices)
        self._controls = QGridLayout()
        self.body.addLayout(self._controls)
        self._make_fields()
        self.use_button = button(
            "Use these numbers", "Show them on the screen.", self._done, "primary"
        )
        self.buttons.addWidget(self.use_button)
        self._full_size = QSize(theme.px(900), theme.px(570)).boundedTo(
            parent.size() - QSize(30, 30)
        )
        self.resize(self._full_size)
        self._job = Job(self)
        self._job.progressed.connect(self._show)
        self.finished.connect(self._job.reset)
        self._job.start(partial(Answer, self._read, spec))

    def _make_fields(self) -> None:
        def choice(label: str, tip: str, values: tuple[str, ...]) -> Choice:
            titles = {value: LAW_TITLES.get(value, value) for value in values}
            return Choice(label, tip, {"": _AS_GUESSED, **titles})

        def text(label: str, tip: str) -> TextField:
            field = TextField(label, tip, str.strip, str)
            field.entry.setPlaceholderText(_AS_GUESSED)
            return field

        options = self._spec.options
        dtypes = (
            *DTYPES,
            *(f"{name}be" for name in DTYPES if not name.endswith("8")),
            options.dtype,
        )
        laws = (*LAWS, options.law) if options.law else LAWS  # it may state figures
        self._parts = choice(
            "Part",
            "The sheet, variable or file to read.",
            (options.sheet,) if options.sheet else (),
        )
        self.fields: dict[str, Field] = {
            "sheet": self._parts,
            "dtype": choice("Words", "The type of each binary word.", tuple(filter(None, dtypes))),
            "decimal": choice("Decimal", "The decimal mark.", DECIMALS),
            "column": text("Column", "By number from 1 or by heading: 2, 5-9 or a,b."),
            "order": choice("Order", "Read along the rows, or down the columns.", ORDERS),
            "law": choice("Distribution", "What the numbers are meant to follow.", laws),
            "range": text("Range", "What the numbers were drawn from, such as 1:6."),
            "first": text("First", "Read only this many numbers, such as 1e6."),
        }
        self.guesses = {name: FitLabel(role="muted") for name in self.fields}
        for name, field in self.fields.items():
            field.show_value(getattr(options, name))
            field.accept = partial(self._change, name)
            for part in (field, self.guesses[name]):
                part.setParent(self)
                part.hide()
        for column, share in enumerate((5, 4, 5, 4)):
            self._controls.setColumnStretch(column, share)
        self._controls.setHorizontalSpacing(10)

    def _toggle(self, column: int) -> None:
        chosen = as_ranges(self._preview.after_click(column))
        self.fields["column"].show_value(chosen)
        self._change("column", chosen)

    def _change(self, name: str, value: str) -> None:
        changes = {name: value}
        if name == "law" and value not in ("", "uniform"):
            changes["range"] = ""
        if name == "sheet":  # another sheet has other columns
            changes["column"] = ""
        self._spec = replace(self._spec, options=replace(self._spec.options, **changes))
        for other in changes.keys() - {name}:
            self.fields[other].show_value("")
        self._changed = True
        self._job.start(partial(Answer, self._read, self._spec))

    def _show(self) -> None:
        preview: Preview | None = self._job.report.snapshot
        if self.use_button.hasFocus():  # once disabled, it would pass the focus on to Cancel
            self.setFocus()
        self.use_button.setEnabled(preview is not None and preview.usable)
        if preview is None:  # the last table stays, so that nothing jumps
            self.summary.setText("Reading…")
            return
        if self._eager and preview.usable and not (preview.notices or self._changed):
            self._done()
            return
        self.reveal()
        self._preview = preview
        self.summary.setText(preview.summary)
        self.problem.setText(preview.problem)
        self.notices.setText("\n".join(preview.notices[:8]))
        for label in (self.summary, self.problem, self.notices):
            label.setVisible(bool(label.text()))
        self._cards[0].setVisible(bool(preview.rows))
        self._cards[1].setVisible(preview.bins is not None)
        self._show_bins(preview)
        self._show_controls(preview)
        if layout := self.layout():
            layout.activate()
        if bool(preview.rows) != self._has_table:  # a bare message needs little room
            self._has_table = bool(preview.rows)
            self.resize(self.width(), self._full_size.height() if preview.rows else 1)
        self.table.show_preview(preview)
        if not self._changed or self.hasFocus():  # so that Enter accepts what is shown
            (self.use_button if preview.usable else self).setFocus()

    def _show_bins(self, preview: Preview) -> None:
        if preview.bins:
            edges, counts = preview.bins
            width = edges[1] - edges[0]
            self.plot.x_axis.whole = width >= 1
            self.plot.show_range((edges[0], edges[-1]), (0, 1.08 * counts.max()))
            self._bars.draw_bars(edges[:-1] + width / 2, 0.88 * width, counts)
            one_value_each = width == 1 and edges[0] % 1 == 0.5
            self._bars.stand_for_bars(
                edges[:-1] + width / 2, width, counts, binned=not one_value_each
            )

    def _show_controls(self, preview: Preview) -> None:
        """Show only the controls that apply to this file, or are set."""
        self._parts.offer({part: part for part in preview.parts})
        place = 0
        for name, field in self.fields.items():
            given, guess = getattr(self._spec.options, name), self.guesses[name]
            applies = bool(given) or name in preview.guesses
            guess.setText("" if given else preview.guesses.get(name, ""))
            for offset, part in enumerate((field, guess)):
                self._controls.removeWidget(part)
                if applies:
                    self._controls.addWidget(part, place // 2, 2 * (place % 2) + offset)
                part.setVisible(applies)
            place += applies

    def done(self, result: int) -> None:
        self._eager = False
        super().done(result)

    def reveal(self) -> None:
        if self._eager and not self.isVisible():
            self.open()

    def _done(self) -> None:
        self.accept()
        self._use(self._spec)
