"""One source's cube, under its name and its estimate of π."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from randgui.engine.analysis.box import Box
from randgui.engine.analysis.lag_search import CELLS
from randgui.engine.support.notation import decimals_for, fixed, plus_minus
from randgui.gui import theme
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.cloud.shot import Layer, Outline
from randgui.gui.cloud.view import CloudView
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.labels import FitLabel
from randgui.screens.cube.experiment import CubeSettings, SourceResult

_RIGHT = Qt.AlignmentFlag.AlignRight
NARROW = 280  # a narrower pane has room for only one thing on each line


class Pane(Card):
    def __init__(self, role: str, rig: CameraRig, drawing: Drawing) -> None:
        super().__init__()
        self.name = FitLabel(theme.HEADING, role, bold=True)
        self.estimate = FitLabel(theme.HEADING, bold=True, align=_RIGHT)
        self.formula = FitLabel(theme.SMALL, "muted")
        self.count = FitLabel(theme.SMALL, "muted", align=_RIGHT)
        self.cloud = CloudView(rig, drawing)
        self._heading = self.add_row(self.name, self.estimate)
        self.add_row(self.formula, self.count)
        self.column.addWidget(self.cloud, 1)

    def hide_estimate(self) -> None:
        self.estimate.hide()
        self.count.hide()

    def restyle(self) -> None:
        """Hide the second line in focus, where its larger type would crowd the cube."""
        alone, narrow = theme.is_zoomed(self), self.width() < theme.px(NARROW, self)
        self._heading.stack(narrow)
        self.formula.setHidden(alone)
        self.count.setHidden(alone or self.estimate.isHidden() or narrow)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.restyle()

    def clear(self, title: str, settings: CubeSettings) -> None:
        self.name.setText(title)
        self.formula.clear()
        self.cloud.setAccessibleName(f"Cube of {title}'s points")
        self.estimate.clear()
        self.count.clear()
        self.cloud.clear()
        self.cloud.show_outline(_outline(settings, ()))

    def draw(self, result: SourceResult, settings: CubeSettings) -> None:
        self.formula.setText(result.formula)
        self.cloud.show_outline(_outline(settings, result.voids))
        if estimate := result.estimate:
            self.estimate.setText(f"π ≈ {plus_minus(estimate.value, estimate.standard_error)}")
            self.count.setText(f"{estimate.inside:,} inside")
        self.cloud.show_layers(
            [
                Layer(result.inside, "inside", 1.1, settings.show_inside),
                Layer(result.outside, "outside", 0.85, settings.show_outside),
            ]
        )


def _outline(settings: CubeSettings, voids: tuple[tuple[int, int], ...]) -> Outline:
    cells = [np.array([settings.slab - 1, *void]) for void in voids]
    marked = tuple(Box(tuple(cell / CELLS), tuple((cell + 1) / CELLS)) for cell in cells)
    if settings.magnify == 1 and not settings.slab:
        return Outline(settings.axis_names())
    # Off the whole cube the sphere means little, and places are better given as u.
    box, digits = settings.box, decimals_for(1 / settings.magnify, 2) if settings.magnify > 1 else 0
    ends = tuple(
        (fixed(a, digits), fixed(b, digits)) for a, b in zip(box.low, box.high, strict=True)
    )
    return Outline(settings.axis_names("u"), ends, sphere=False, marked=marked)
