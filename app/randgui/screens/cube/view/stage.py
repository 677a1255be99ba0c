"""Puts the running estimates under the cubes, or beside them if that leaves larger cubes."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from randgui.gui import theme
from randgui.screens.cube.view.cubes import CubesPanel
from randgui.screens.cube.view.pane import NARROW

_SHARES = {QBoxLayout.Direction.TopToBottom: (7, 3), QBoxLayout.Direction.LeftToRight: (3, 2)}


class Stage(QWidget):
    def __init__(self, cubes: CubesPanel, trace: QWidget) -> None:
        super().__init__()
        self._panes, self._box = cubes.panes, QBoxLayout(QBoxLayout.Direction.TopToBottom, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.addWidget(cubes)
        self._box.addWidget(trace)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            each = self.width() / max(1, sum(not pane.isHidden() for pane in self._panes))
            labels, heading = theme.px(74), theme.px(50)
            under = min(each - labels, 0.7 * self.height() - heading)
            beside = min(0.6 * each - labels, self.height() - heading)
            wide_enough = 0.6 * each >= theme.px(NARROW)
            direction, shares = list(_SHARES.items())[beside > 1.1 * under and wide_enough]
            self._box.setDirection(direction)
            for place, share in enumerate(shares):
                self._box.setStretch(place, share)
        return super().event(event)
