"""Beside the diagram: the shares of each path, the fast share against n, and the sections."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from randgui.engine.support.notation import fixed
from randgui.engine.variates.sections import Sections
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.figures import Cell, FigureTable, expected, muted, observed
from randgui.gui.widgets.table import Table
from randgui.screens.ziggurat.experiment import ZigguratSnapshot


def section_name(sections: Sections, index: int) -> str:
    """A rectangle is named after its right edge, as in Moler's chapter."""
    return "base" if index == sections.n - 1 else str(index + 2)


class SidePanel(QWidget):
    selected = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.shares = FigureTable(4)
        self.plot = Plot("sections n", "fast, %")
        self.plot.x_axis.log = True
        ticks = (2, 8, 32, 128, 1024)
        self.plot.x_axis.mark(dict(zip(self.plot.place(ticks, 0)[0], map(str, ticks), strict=True)))
        self.plot.show_range((1.7, 1300), (0, 106))
        self._curve, self._here = self.plot.line("theory", 1.2), self.plot.dots("accepted", 10)
        self.table = Table("Sections table", "Select a section to see it in the diagram.")
        self.table.chosen.connect(self.selected)
        self._sections: Sections | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(Card(self.shares))
        column.addWidget(Card(self.plot), 5)
        column.addWidget(Card(self.table), 7)

    def clear(self) -> None:
        self.shares.show_rows([])
        self.plot.wipe()

    def draw(self, snapshot: ZigguratSnapshot, section: int) -> None:
        sections = snapshot.sections
        paths = {
            "fast path": snapshot.fast,
            "slow path": snapshot.slow,
            "rejected": snapshot.rejected,
        }
        self.shares.show_rows(
            [
                muted("", "darts", "theory"),
                *(
                    [
                        Cell(name),
                        Cell(observed(share, 100, "%")),
                        Cell(expected(share, 100, "%"), "muted"),
                    ]
                    for name, share in paths.items()
                ),
            ]
        )
        self._curve.draw(snapshot.fast_curve[:, 0], 100 * snapshot.fast_curve[:, 1])
        self._here.draw([sections.n], [100 * snapshot.fast.observed if snapshot.darts else -50])
        if sections is not self._sections:
            self._sections = sections
            heights, shares = sections.heights, sections.core_shares
            self.table.show_rows(
                ["k", "zₖ", "f(zₖ)", "σₖ"],
                sections.n,
                lambda index: [
                    section_name(sections, index),
                    *(
                        (fixed(sections.outer[index], 4), fixed(heights[index + 1], 4))
                        if index < sections.n - 1
                        else ("tail", "")
                    ),
                    fixed(shares[index], 3),
                ],
            )
        self.table.select(section - 1)
