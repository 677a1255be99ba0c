"""The list of numbers that every screen has."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSizePolicy, QWidget

from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.gui import theme
from randgui.gui.background import Background, attempt
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.gui.widgets.table import Table
from randgui.screens.common.moment import Moment
from randgui.screens.common.numbers import FIRST_LISTED, Draws, Listing
from randgui.screens.common.view.panel import Panel


class NumbersPanel(Panel[Any, Any]):
    def __init__(self, drawing: Drawing, draws: Callable[[Moment[Any, Any]], Draws]) -> None:
        self._draws_of = draws
        super().__init__(drawing)

    def build(self) -> QWidget:
        self.table = Table("The numbers", "The numbers drawn so far. The latest are marked.")
        self.table.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.table.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.title, self.whose = (
            FitLabel(bold=True),
            describe(QComboBox(), "Listed source", "Whose numbers to list."),
        )
        self.whose.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.whose.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.whose.currentIndexChanged.connect(self.needs_redraw)
        tip = f"Copy the selected rows, or else the first {FIRST_LISTED:,}. Export gives more."
        copy = button("Copy", tip, self.table.copy, "quiet")
        copy.setHidden(self.drawing is Drawing.STILL)
        self._worker = Background(self)
        self._worker.finished.connect(lambda outcome: self._show(*outcome))
        self._asked: object = None
        self._last_row = self.table.verticalScrollBar().maximum()  # as far as it scrolls
        self.table.verticalScrollBar().rangeChanged.connect(self._stay_at_the_end)
        card, row = Card(), QHBoxLayout()
        row.setSpacing(8)
        row.addWidget(self.title, 1)
        row.addWidget(self.whose, 1)
        row.addWidget(copy)
        card.column.addLayout(row)
        self.problem = plain_label(style="problem", wrap=True)
        card.column.addWidget(self.problem)
        card.column.addWidget(self.table, 1)
        return card

    def clear(self, settings: Any) -> None:
        self._worker.discard()
        self._asked = None
        self._show(None)

    def draw(self, moment: Moment[Any, Any]) -> None:
        draws = self._draws_of(moment)
        self._name_sources([spec.title for spec in draws.specs])
        asked = (draws.specs, draws.count, draws.latest, self.whose.currentIndex())
        if asked != self._asked:
            self._asked = asked
            work = partial(attempt, partial(Listing.of, draws, self.whose.currentIndex()))
            if self.drawing is Drawing.STILL:
                self._show(*work())
            else:
                self._worker.request(work)

    def _stay_at_the_end(self, _first: int, last: int) -> None:
        """A change of size must not leave the latest number out of sight."""
        bar, before, self._last_row = self.table.verticalScrollBar(), self._last_row, last
        if bar.value() == before:
            bar.setValue(last)

    def _name_sources(self, titles: list[str]) -> None:
        if titles != [self.whose.itemText(k) for k in range(self.whose.count())]:
            with QSignalBlocker(self.whose):
                self.whose.clear()
                self.whose.addItems(titles)
        several = len(titles) > 1
        self.whose.setVisible(several and self.drawing is not Drawing.STILL)
        self.title.setText(self.whose.currentText())
        self.title.setVisible(self.whose.isHidden() and (several or not theme.is_zoomed(self)))

    def _show(self, listing: Listing | None, problem: InputError | None = None) -> None:
        """It follows the latest number, unless the user has scrolled away from it."""
        self.problem.setText(
            f"The numbers cannot be listed: {with_full_stop(problem)}" if problem else ""
        )
        self.problem.setVisible(problem is not None)
        bar = self.table.verticalScrollBar()
        place, following = bar.value(), bar.value() == bar.maximum()
        if listing is None:
            self.table.show_rows((), 0, lambda row: ())
            return
        self.table.show_rows(listing.headings, len(listing), listing.row)
        self.table.mark_last(listing.marked)
        self.table.scrollToBottom()
        if not following:
            bar.setValue(place)
