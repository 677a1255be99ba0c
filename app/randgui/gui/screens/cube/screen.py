"""Two cubes of points with linked cameras, over their running estimates of π."""

from dataclasses import asdict
from functools import partial

from PySide6.QtWidgets import QHBoxLayout

from randgui.engine.analysis.lattice import Vector
from randgui.engine.experiments.cube import MOST_KEPT, CubeExperiment, CubeSettings, CubeSnapshot
from randgui.engine.generators.catalogue import SourceSpec
from randgui.gui.cloud.camera import Camera
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.display import Drawing
from randgui.gui.screens.base import Screen
from randgui.gui.screens.cube.caption import caption, period_warning
from randgui.gui.screens.cube.pane import Pane
from randgui.gui.screens.cube.trace import Trace
from randgui.gui.theme import SERIES
from randgui.gui.widgets.fields import Switch, TextField, button, total_field
from randgui.gui.widgets.legend import Key
from randgui.gui.widgets.source_picker import SourcePicker


class CubeScreen(Screen[CubeSettings, CubeSnapshot]):
    experiment = CubeExperiment
    unit = "point"

    def build(self) -> None:
        self.rig = CameraRig(self, animated=self.drawing is not Drawing.STILL)
        self.rig.jump(_camera(self._settings))
        self._aimed_at: Vector | None = None
        self.panes = [Pane(role, self.rig, self.drawing) for role in SERIES[:2]]
        self.panes[0].cloud.rescaled.connect(self.redraw)  # planes may now be coarse enough to see
        self.trace = Trace()
        row = QHBoxLayout()
        for pane in self.panes:
            row.addWidget(pane, 1)
        self.picture.addLayout(row, 7)
        self.picture.addWidget(self.trace, 3)
        self.legend.show_keys(
            [Key("inside the sphere", "inside", "dot"), Key("outside", "outside", "small dot")]
        )
        self._build_controls()

    def _build_controls(self) -> None:
        main, more = self.controls.main, self.controls.more
        self.add_source_picker()
        tip = "Show a second source beside the first."
        main.add(self.bind("compare", Switch("Compare with", tip)), gap=True)
        main.add(self.bind("second", SourcePicker("Second source")))
        main.add(self.bind("points", total_field("Points")), gap=True)
        tip = "Turn the cubes until the first source's planes are edge-on."
        self.planes_button = main.add(
            button("Show planes", tip, self._show_planes, "primary"), gap=True
        )
        reset = partial(self.change, planes=False, **asdict(Camera()))
        self.reset_button = main.add(button("Reset view", "Return to the opening view.", reset))
        for name, label, tip in (
            ("spin", "Spin slowly", "Keep the cubes turning."),
            ("show_inside", "Points inside", "Show the points inside the sphere."),
            ("show_outside", "Points outside", "Show the points outside the sphere."),
        ):
            more.add(self.bind(name, Switch(label, tip)))
        tip = f"How many points the picture keeps, up to {MOST_KEPT:,}. All are counted."
        more.add(self.bind("kept", TextField("Keep", tip)))

    @property
    def settings(self) -> CubeSettings:
        return self._settings.changed(**asdict(self.rig.target))

    def arrange(self, settings: CubeSettings) -> None:
        self.panes[1].setVisible(settings.compare)
        self.fields["second"].setVisible(settings.compare)
        self.rig.set_spinning(settings.spin)
        self.rig.glide(_camera(settings))

    def clear(self) -> None:
        settings = self._settings
        specs = [SourceSpec.parse(settings.source), SourceSpec.parse(settings.second)]
        for pane, spec in zip(self.panes, specs, strict=True):
            pane.clear(spec.entry.title, spec.open().formula)
        titles = [spec.entry.title for spec in specs[: 1 + settings.compare]]
        self.trace.clear(titles, settings.points)

    def draw(self, snapshot: CubeSnapshot) -> None:
        settings, planes = self._settings, snapshot.results[0].planes
        normal = planes.normal if planes and settings.planes else None
        if normal != self._aimed_at:
            self._aimed_at = normal
            if normal:
                self.rig.glide(self.rig.target.edge_on(normal))
        for pane, result in zip(self.panes, snapshot.results, strict=False):
            pane.draw(result, settings)
        self.trace.draw(snapshot, settings.points)
        resolves = self.panes[0].cloud.resolves if settings.planes else None
        self.caption.setText(caption(snapshot, resolves))
        self.warn(period_warning(snapshot))

    def enter(self) -> None:
        super().enter()
        self.rig.set_spinning(self._settings.spin)

    def leave(self) -> None:
        super().leave()
        self.rig.set_spinning(False)
        self.rig.jump(self.rig.target)

    def _show_planes(self) -> None:
        self._aimed_at = None  # aim again, even if the user has turned away since
        self.change(planes=True, spin=False)


def _camera(settings: CubeSettings) -> Camera:
    return Camera(settings.azimuth, settings.elevation, settings.zoom)
