"""Where one panel or two are shown alone."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from randgui.gui import theme
from randgui.screens.common.view.panel import Panel


class Spotlight(QWidget):
    """A panel is borrowed from its place, where an empty widget waits for it."""

    def __init__(self) -> None:
        super().__init__()
        self._box = QBoxLayout(QBoxLayout.Direction.LeftToRight, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._places: dict[Panel[Any, Any], QWidget] = {}
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def hold(self, panels: Sequence[Panel[Any, Any]], zoom: float) -> None:
        if list(panels) != list(self._places):
            self._give_back()
            stacked = any(panel.wide for panel in panels)
            ways = QBoxLayout.Direction
            self._box.setDirection(ways.TopToBottom if stacked else ways.LeftToRight)
            for panel in panels:
                self._places[panel] = place = QWidget()
                _exchange(panel, place)
                self._box.addWidget(panel, panel.share if stacked else 1)
        for panel in panels:
            panel.show()
            theme.set_zoom(panel, zoom)
        self.setVisible(bool(panels))

    def _give_back(self) -> None:
        for panel, place in self._places.items():
            _exchange(place, panel)
            theme.set_zoom(panel, 0)
            place.deleteLater()
        self._places = {}


def _exchange(leaving: QWidget, coming: QWidget) -> None:
    parent = leaving.parentWidget()
    layout = parent.layout() if parent else None
    assert layout is not None
    hidden = leaving.isHidden() and leaving.testAttribute(
        Qt.WidgetAttribute.WA_WState_ExplicitShowHide
    )
    layout.replaceWidget(leaving, coming)
    coming.setHidden(hidden)
    leaving.hide()
