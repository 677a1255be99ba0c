"""Two cubes of points with linked cameras, over their running estimates of π."""

from dataclasses import asdict
from functools import partial
from typing import Any

from randgui.engine.analysis.camera import Camera
from randgui.engine.analysis.tuples import MOST_LAG
from randgui.engine.theory.lattice import Vector
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.display import Drawing
from randgui.gui.job import Job
from randgui.gui.theme import SERIES
from randgui.gui.widgets.fields import Choice, Switch, TextField, button, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_magnifier, add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.cube.caption import caption, period_warning
from randgui.screens.cube.experiment import MOST_KEPT, CubeExperiment, CubeSettings, CubeSnapshot
from randgui.screens.cube.lags import LagExperiment
from randgui.screens.cube.view.pane import Pane
from randgui.screens.cube.view.stage import Stage
from randgui.screens.cube.view.trace import Trace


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
        self.picture.addWidget(Stage(self.panes, self.trace))
        self.legend.show_keys(
            [Key("inside the sphere", "inside", "dot"), Key("outside", "outside", "small dot")]
        )
        self._lag_search = Job(self)
        self._lag_search.progressed.connect(self._show_lags)
        self._build_controls()

    def _build_controls(self) -> None:
        main, more = self.controls.main, self.controls.more
        add_source_pickers(self)
        main.add(self.bind("points", total_field("Points")), gap=True)
        tip = "Turn the cubes until the first source's planes are edge-on."
        main.add(button("Show planes", tip, self._show_planes, "primary"), gap=True)
        tip = "Keep only the points in a small box, out of very many, so that fine planes show."
        self.magnify_button = main.add(button("Magnify the planes", tip, self._magnify, "primary"))
        self.magnify_button.hide()
        tip = "Search all lags up to 64 for triples that depend on each other, and show them."
        main.add(button("Find lags", tip, self._find_lags))
        main.add(
            button("Reset view", "Return to the whole cube and the opening view.", self._reset)
        )
        for name, label, tip in (
            ("spin", "Spin slowly", "Keep the cubes turning."),
            ("show_inside", "Points inside", "Show the points inside the sphere."),
            ("show_outside", "Points outside", "Show the points outside the sphere."),
        ):
            more.add(self.bind(name, Switch(label, tip)))
        tip = f"How many points the picture keeps, up to {MOST_KEPT:,}. All are counted."
        more.add(self.bind("kept", TextField("Keep", tip)))
        tip = f"How far after the first number this coordinate is taken, up to {MOST_LAG:,}."
        more.add(self.bind("lag_a", TextField("Lag 1", tip)), gap=True)
        more.add(self.bind("lag_b", TextField("Lag 2", tip)))
        quarters = {0: "Whole cube", **{k: f"Quarter {k}" for k in range(1, 5)}}
        more.add(self.bind("slab", Choice("Slab", "Keep one quarter of the first axis.", quarters)))
        add_magnifier(self, more, "xyz")

    @property
    def settings(self) -> CubeSettings:
        camera = self.rig.target
        turned = self._aimed_at is not None and abs(camera.axes()[2] @ self._aimed_at) > 1e-6
        return self._settings.changed(**asdict(camera), turned=bool(turned))

    def change(self, **changes: Any) -> None:
        super().change(turned=False, **changes)

    def forget_view(self) -> None:
        self._aimed_at = None
        self._lag_search.reset()

    def arrange(self, settings: CubeSettings) -> None:
        self.panes[1].setVisible(settings.compare)
        self.rig.set_spinning(settings.spin)
        self.rig.glide(_camera(settings))

    def clear(self) -> None:
        titles = [spec.title for spec in self._settings.specs.values()]
        for pane, title in zip(self.panes, [*titles, ""], strict=False):
            pane.clear(title, self._settings)
        self.trace.clear(titles, self._settings.points)
        self._lag_search.reset()
        self._offer: tuple[int, int] | None = None

    def draw(self, snapshot: CubeSnapshot) -> None:
        settings, first = self._settings, snapshot.results[0]
        normal = first.planes.normal if first.planes and settings.planes else None
        if normal != self._aimed_at:
            self._aimed_at = normal
            if normal and not settings.turned:
                self.rig.glide(self.rig.target.edge_on(normal))
        for pane, result in zip(self.panes, snapshot.results, strict=False):
            pane.draw(result, settings)
        self.trace.draw(snapshot, self.runner.report.total)

        def resolves(spacing: float) -> bool:
            return self.panes[0].cloud.resolves(spacing * settings.magnify)

        too_fine = first.planes and settings.planes and not resolves(first.planes.spacing)
        self._offer = first.magnifier if too_fine else None
        self.magnify_button.setVisible(self._offer is not None)
        offer = (
            f" Magnify the planes to see them {self._offer[0]} times larger." if self._offer else ""
        )
        self.caption.setText(self._lag_words() or caption(snapshot, settings, resolves) + offer)
        self.warn(period_warning(snapshot))

    def enter(self) -> None:
        super().enter()
        self.rig.set_spinning(self._settings.spin)

    def leave(self) -> None:
        super().leave()
        self.rig.set_spinning(False)
        self.rig.jump(self.rig.target)

    def _show_planes(self) -> None:
        self.forget_view()  # aim again, even if the user has turned away since
        self.change(planes=True, spin=False)

    def _magnify(self) -> None:
        if self._offer:
            self.change(magnify=self._offer[0], points=self._offer[1], slab=0, zoom=1.0)

    def _reset(self) -> None:
        self._lag_search.reset()
        whole = self.settings.magnified(1) if self.settings.magnify > 1 else self.settings
        self.apply(whole.changed(planes=False, slab=0, **asdict(Camera())))

    def _find_lags(self) -> None:
        self._lag_search.start(partial(LagExperiment, self._settings.source))

    def _show_lags(self) -> None:
        found = self._lag_search.report.snapshot
        if found and found.settings:
            self.forget_view()
            self.change(**found.settings)
        else:
            self.redraw()

    def _lag_words(self) -> str:
        report = self._lag_search.report
        if self._lag_search.running:
            return "Trying every pair of lags up to 64…"
        if report.error:
            return f"The search stopped: {report.error}."
        if found := report.snapshot:
            return f"No pair of lags up to 64 stood out in {found.numbers:,} numbers."
        return ""


def _camera(settings: CubeSettings) -> Camera:
    return Camera(settings.azimuth, settings.elevation, settings.zoom)
