"""The table of verdicts, in which one cell is chosen."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFontMetrics, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from randgui.engine.analysis.verdict import Verdict
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.table import set_heading_size
from randgui.screens.common.figures import VERDICT_ROLES
from randgui.screens.common.view.panel import Panel
from randgui.screens.tests.caption import strength
from randgui.screens.tests.experiment import (
    Column,
    TestsMoment,
    TestsSettings,
    chosen_cell,
    rows_shown,
)

_WORDS = {
    Verdict.PASS: "pass",
    Verdict.SUSPECT: "suspect",
    Verdict.FAIL: "✗ fail",
    Verdict.SKIPPED: "skipped",
}
_TINTS = {Verdict.FAIL: ("error", 0.16), Verdict.SUSPECT: ("path", 0.25)}
_ROW_HEIGHT = 1.25  # times the size of the type
_LEAST_ON_SCREEN = 11  # at scale 1; any less could not be read
_LEAST_HEADING = 0.8  # times the size of the type in the cells
_CELL_MARGINS, _SMALLEST = 6, 6  # pixels


class VerdictsPanel(Panel[TestsSettings, tuple[Column, ...]]):
    wide = True

    def build(self) -> QWidget:
        self.grid = VerdictGrid(still=self.drawing is Drawing.STILL)
        self.grid.chosen.connect(self._choose)
        return Card(self.grid)

    def arrange(self, settings: TestsSettings) -> None:
        self._names = [check.name for check in settings.checks]
        self.grid.name_rows([check.title for check in settings.checks])
        if not self.grid.columnCount():
            self.grid.show_only(rows_shown(settings))

    def clear(self, settings: TestsSettings) -> None:
        self.grid.draw((), 0, 0)

    def draw(self, moment: TestsMoment) -> None:
        self.grid.concealed = moment.concealed
        self.grid.show_only(rows_shown(moment.settings, moment.snapshot))
        self.grid.draw(moment.snapshot, *chosen_cell(moment))

    def _choose(self, row: int, column: int) -> None:
        if min(row, column) >= 0:
            self.asked.emit({"test": self._names[row], "column": column + 1})


class _Framed(QStyledItemDelegate):
    """The chosen cell gets a frame, and keeps its verdict's colours."""

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        plain = QStyleOptionViewItem(option)
        plain.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
        painter.fillRect(option.rect, theme.colour("surface"))
        super().paint(painter, plain, index)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.save()
            painter.setPen(QPen(theme.colour("accent"), 2))
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
            painter.restore()


class VerdictGrid(QTableWidget):
    chosen = Signal(int, int)
    concealed = False

    def __init__(self, *, still: bool) -> None:
        """One that is `still` cannot be scrolled, so all of its rows must fit."""
        super().__init__()
        self._still = still
        self._titles: list[str] = []
        self._type_at: dict[float, int] = {}  # its size at each scale that has been used
        self.setItemDelegate(_Framed(self))
        describe(self, "Verdicts", "Choose a cell to see that test's picture.")
        self.setObjectName("verdicts")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(4)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            header.setSectionsClickable(False)
        self._columns: tuple[Column, ...] = ()
        self.currentCellChanged.connect(lambda row, column, *_: self.chosen.emit(row, column))
        theme.current.changed.connect(self.restyle)

    def name_rows(self, titles: list[str]) -> None:
        if titles != self._titles:
            self._titles, self._columns = titles, ()
            with QSignalBlocker(self):
                self.setRowCount(len(titles))
                self.setVerticalHeaderLabels(titles)

    def show_only(self, rows: list[int]) -> None:
        for row in range(self.rowCount()):
            self.setRowHidden(row, row not in rows)

    def draw(self, columns: tuple[Column, ...], row: int, column: int) -> None:
        self._columns = columns
        with QSignalBlocker(self):
            self.setColumnCount(len(columns))
            self.restyle()
            self.setCurrentCell(row, column)

    def restyle(self) -> None:
        for place, column in enumerate(self._columns):
            for row in range(len(self._titles)):
                if (item := self.item(row, place)) is None:
                    self.setItem(row, place, item := QTableWidgetItem())
                    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                told = row < len(column.outcomes) and not self.concealed
                verdict = column.outcomes[row].verdict if told else None
                role = VERDICT_ROLES[verdict] if verdict else "muted"
                roomy = verdict and len(self._columns) <= 3
                word = _WORDS[verdict] if verdict else "?" if self.concealed else ""
                item.setText(
                    f"{word}   {strength(column.outcomes[row])}".rstrip() if roomy else word
                )
                item.setForeground(theme.colour(role))
                item.setBackground(theme.colour(*_TINTS.get(verdict or Verdict.PASS, (role, 0))))
        self._fit_text()

    def _fit_text(self) -> None:
        """The largest type that fits. Rows scroll rather than shrink as the rest is enlarged."""
        count, margins = max(1, len(self._columns)), theme.px(6) + _CELL_MARGINS
        shown = [row for row in range(self.rowCount()) if not self.isRowHidden(row)]
        names = [self._titles[row] for row in shown]
        fitting = int(self.height() / (len(shown) + 2) / _ROW_HEIGHT)
        before = [size for scale, size in self._type_at.items() if scale < theme.current.scale]
        least = 0 if self._still else max([theme.px(_LEAST_ON_SCREEN), *before])
        largest = min(theme.px(theme.BODY, self), max(fitting, least))
        width = self.contentsRect().width() - self.verticalScrollBar().sizeHint().width()
        cells = [self.item(r, c) for r in shown for c in range(count)]
        texts = {_WORDS[Verdict.SUSPECT], *(cell.text() for cell in cells if cell)}

        def widest(words: Iterable[str], size: int) -> int:
            metrics = QFontMetrics(theme.font(size, scaled=False))
            return margins + max(map(metrics.horizontalAdvance, words), default=0)

        titles = [column.title for column in self._columns]
        folded = [title.replace(" ", "\n", 1).replace("–", "–\n") for title in titles]
        lines = "\n".join(folded).splitlines()

        def fits(size: int) -> bool:
            column = max(widest(texts, size), widest(lines, round(_LEAST_HEADING * size)))
            return widest(names, size) + count * column <= width

        size = self._type_at[theme.current.scale] = _largest(largest, fits)
        self.setFont(theme.font(size, scaled=False))
        set_heading_size(self.verticalHeader(), size)
        self.verticalHeader().setMinimumSectionSize(int(_ROW_HEIGHT * size))
        room = (width - widest(names, size)) / count
        size = _largest(size, lambda s: widest(lines, s) <= room)
        set_heading_size(self.horizontalHeader(), size)
        self.setHorizontalHeaderLabels(
            [
                one if widest([one], size) <= room else two
                for one, two in zip(titles, folded, strict=True)
            ]
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_text()


def _largest(size: int, fits: Callable[[int], bool]) -> int:
    """The largest type that fits, in pixels, from this size down."""
    return next(filter(fits, range(size, _SMALLEST, -1)), _SMALLEST)
