"""The list of numbers that every screen has."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTabBar, QWidget

from randgui.engine.support.errors import InputError
from randgui.gui import theme
from randgui.gui.background import Background, attempt
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card, side_by_side
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label
from randgui.gui.widgets.table import Table
from randgui.screens.common.moment import Moment
from randgui.screens.common.numbers import FIRST_LISTED, Draws, Listing
from randgui.screens.common.view.panel import Panel


class NumbersPanel(Panel[Any, Any]):
    def __init__(self, drawing: Drawing, draws: Callable[[Moment[Any, Any]], Draws]) -> None:
        self._draws_of = draws
        super().__init__(drawing)

    def build(self) -> QWidget:
        self.table = Table("The numbers", "Those that have been drawn. The latest are marked.")
        self.table.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.table.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.table.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.table.setWordWrap(False)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.tabs = describe(QTabBar(drawBase=False, expanding=False), "Listed source", "Whose.")
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.tabs.currentChanged.connect(self.needs_redraw)
        tip = f"Copy the selected rows, or else the first {FIRST_LISTED:,}. Export gives more."
        copy = button("Copy", tip, self.table.copy, "quiet")
        copy.setHidden(self.drawing is Drawing.STILL)
        self._worker = Background(self)
        self._worker.finished.connect(lambda outcome: self._show(*outcome))
        self._asked: object = None
        self._widest: list[str] = []
        card = Card()
        card.add_row((side_by_side(self.tabs), 1), (copy, 0))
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
        self._name_tabs([spec.title.replace("&", "&&") for spec in draws.specs])
        self.tabs.setHidden(theme.is_zoomed(self) and len(draws.specs) == 1)
        asked = (draws.specs, draws.count, draws.latest, self.tabs.currentIndex())
        if asked != self._asked:
            self._asked = asked
            work = partial(attempt, partial(Listing.of, draws, self.tabs.currentIndex()))
            if self.drawing is Drawing.STILL:
                self._show(*work())
            else:
                self._worker.request(work)
        elif self.drawing is Drawing.STILL:
            self._fit_columns()
            self.table.scrollToBottom()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def _name_tabs(self, titles: list[str]) -> None:
        if titles != [self.tabs.tabText(k) for k in range(self.tabs.count())]:
            with QSignalBlocker(self.tabs):
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in titles:
                    self.tabs.addTab(title)

    def _show(self, listing: Listing | None, problem: InputError | None = None) -> None:
        """It follows the latest number, unless the user has scrolled away from it."""
        self.problem.setText(f"The numbers cannot be listed: {problem}." if problem else "")
        self.problem.setVisible(problem is not None)
        bar = self.table.verticalScrollBar()
        place, following = bar.value(), bar.value() == bar.maximum()
        if listing is None:
            self.table.show_rows((), 0, lambda row: ())
            return
        self.table.show_rows(listing.headings, len(listing), listing.row)
        self.table.mark_last(listing.marked)
        latest = map(listing.row, range(max(0, len(listing) - 40), len(listing)))
        self._widest = [
            max(cells, key=len) for cells in zip(listing.headings, *latest, strict=True)
        ]
        self._fit_columns()
        self.table.scrollToBottom()
        if not following:
            bar.setValue(place)

    def _fit_columns(self) -> None:
        """In the largest type that leaves every digit in sight."""
        if self._widest:
            room = self.width() - 44
            size = theme.TITLE if theme.is_zoomed(self) else theme.BODY
            while True:
                font = theme.font(size := size - 1, on=self)
                widths = [QFontMetrics(font).horizontalAdvance(f"{t}0") for t in self._widest]
                if sum(widths) <= room or size <= 7:
                    break
            self.table.setFont(font)
            # A heading that the style sheet draws takes its size only from a style sheet.
            header, rule = self.table.horizontalHeader(), f"font-size: {font.pixelSize()}px"
            if header.styleSheet() != rule:
                header.setStyleSheet(rule)
            self.table.verticalHeader().setDefaultSectionSize(round(1.8 * font.pixelSize()))
            for column, width in enumerate(widths):
                self.table.setColumnWidth(column, width * room // sum(widths))
