"""One picture or table. It needs nothing but settings and a moment, so it can be drawn alone."""

from collections.abc import Callable, Sequence
from typing import Any, Generic

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from randgui.engine.support.cells import Row
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.figures import FigureTable
from randgui.screens.common.moment import Moment, SettingsT, SnapshotT


class Panel(QWidget, Generic[SettingsT, SnapshotT]):
    """A subclass fills in `build`, `clear` and `draw`."""

    asked = Signal(object)  # for these changes to the settings, as a dictionary
    slid = Signal(object)  # the same, for changes that follow the mouse
    referred = Signal(object)  # to this scene
    needs_redraw = Signal()
    wide = False  # in focus with another panel, the two are one above the other
    share = 3  # of the height, if they are

    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self.drawing = drawing
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.build())

    def build(self) -> QWidget:
        """Make its parts, and return the one that holds them."""
        raise NotImplementedError

    def arrange(self, settings: SettingsT) -> None:
        """Show whatever depends on the settings alone, if anything does."""

    def clear(self, settings: SettingsT) -> None:
        """Remove every trace of the last run."""
        raise NotImplementedError

    def draw(self, moment: Moment[SettingsT, SnapshotT]) -> None:
        raise NotImplementedError

    def as_viewed(self, settings: SettingsT) -> SettingsT:
        """The settings, with whatever the user has changed by handling the picture."""
        return settings

    def forget_view(self) -> None:
        """Drop whatever it remembers beyond the settings, if anything."""

    def show_alone(self, moment: Moment[SettingsT, SnapshotT]) -> None:
        """All the steps that a screen would take it through."""
        self.forget_view()
        self.arrange(moment.settings)
        self.clear(moment.settings)
        self.draw(moment)


class FiguresPanel(Panel[Any, Any]):
    """A table whose rows are a function of the moment."""

    def __init__(
        self,
        drawing: Drawing,
        *,
        rows: Callable[[Moment[Any, Any]], Sequence[Row]],
        height: int,
        grows: bool = False,
        left: int = 1,
    ) -> None:
        self.wide, self.share = not grows, 1
        self._rows, self.table = rows, FigureTable(height, grows=grows, left=left)
        super().__init__(drawing)

    def build(self) -> QWidget:
        return Card(self.table)

    def clear(self, settings: Any) -> None:
        self.table.show_rows([])

    def draw(self, moment: Moment[Any, Any]) -> None:
        self.table.show_rows(self._rows(moment))
