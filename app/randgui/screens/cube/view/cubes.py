"""One cube of points or two, with a camera that they share."""

from dataclasses import asdict

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from randgui.engine.support.cells import SERIES
from randgui.engine.theory.lattice import Vector
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import side_by_side
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.panel import Panel
from randgui.screens.cube.experiment import CubeMoment, CubeSettings, CubeSnapshot
from randgui.screens.cube.view.pane import Pane

SPHERE_KEYS = (Key("inside the sphere", "inside", "dot"), Key("outside", "outside", "small dot"))


class CubesPanel(Panel[CubeSettings, CubeSnapshot]):
    def build(self) -> QWidget:
        self.rig = CameraRig(self, animated=self.drawing is not Drawing.STILL)
        self.panes = [Pane(role, self.rig, self.drawing) for role in SERIES[:2]]
        self.panes[0].cloud.rescaled.connect(self.needs_redraw)  # planes may now be seen
        self._aimed_at: Vector | None = None
        self._spin = False
        return side_by_side(*self.panes)

    @property
    def finest_spacing(self) -> float:
        return self.panes[0].cloud.finest_spacing

    def arrange(self, settings: CubeSettings) -> None:
        self.panes[1].setVisible(settings.compare)
        self._spin = settings.spin
        self.rig.set_spinning(settings.spin and self.isVisible())
        (self.rig.glide if self.isVisible() else self.rig.jump)(settings.camera)

    def clear(self, settings: CubeSettings) -> None:
        titles = [spec.title for spec in settings.specs.values()]
        for pane, title in zip(self.panes, [*titles, ""], strict=False):
            pane.clear(title, settings)

    def draw(self, moment: CubeMoment) -> None:
        settings, planes = moment.settings, moment.snapshot.results[0].planes
        normal = planes.normal if planes and settings.planes else None
        if normal != self._aimed_at:
            self._aimed_at = normal
            if normal and not settings.turned:
                self.rig.glide(self.rig.target.edge_on(normal))
        for pane, result in zip(self.panes, moment.snapshot.results, strict=False):
            pane.draw(result, settings)

    def as_viewed(self, settings: CubeSettings) -> CubeSettings:
        camera = self.rig.target
        turned = self._aimed_at is not None and not camera.is_edge_on(self._aimed_at)
        return settings.changed(**asdict(camera), turned=turned)

    def forget_view(self) -> None:
        self._aimed_at = None

    def showEvent(self, event: QShowEvent) -> None:
        self.rig.set_spinning(self._spin)

    def hideEvent(self, event: QHideEvent) -> None:
        self.rig.set_spinning(False)
        self.rig.jump(self.rig.target)
