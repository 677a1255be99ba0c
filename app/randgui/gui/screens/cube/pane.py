"""One source's cube, under its name and its estimate of π."""

from PySide6.QtCore import Qt

from randgui.engine.experiments.cube import CubeSettings, SourceResult
from randgui.engine.notation import plus_minus
from randgui.gui import theme
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.cloud.scene import Layer
from randgui.gui.cloud.view import CloudView
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.labels import FitLabel

_RIGHT = Qt.AlignmentFlag.AlignRight


class Pane(Card):
    def __init__(self, role: str, rig: CameraRig, drawing: Drawing) -> None:
        super().__init__()
        self.name = FitLabel(theme.HEADING, role, bold=True)
        self.estimate = FitLabel(theme.HEADING, bold=True, align=_RIGHT)
        self.formula = FitLabel(theme.SMALL, "muted")
        self.count = FitLabel(theme.SMALL, "muted", align=_RIGHT)
        self.cloud = CloudView(rig, drawing)
        self.add_row((self.name, 2), (self.estimate, 3))
        self.add_row((self.formula, 3), (self.count, 2))
        self.column.addWidget(self.cloud, 1)

    def clear(self, title: str, formula: str) -> None:
        self.name.setText(title)
        self.formula.setText(formula)
        self.cloud.setAccessibleName(f"Cube of {title}'s points")
        self.estimate.clear()
        self.count.clear()
        self.cloud.clear()

    def draw(self, result: SourceResult, settings: CubeSettings) -> None:
        if estimate := result.estimate:
            self.estimate.setText(f"π ≈ {plus_minus(estimate.value, estimate.standard_error)}")
            self.count.setText(f"{estimate.inside:,} inside")
        self.cloud.show_layers(
            [
                Layer(result.inside, "inside", 1.1, settings.show_inside),
                Layer(result.outside, "outside", 0.85, settings.show_outside),
            ]
        )
