"""Two cubes of points with linked cameras, over their running estimates of π."""

from typing import Any, ClassVar

from randgui.engine.analysis.tuples import MOST_LAG
from randgui.gui.widgets.fields import Choice, Switch, TextField, button, total_field
from randgui.screens.common.view.controls import add_magnifier, add_source_pickers, slider_for
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.cube.caption import caption, magnifier_on_offer
from randgui.screens.cube.experiment import MOST_KEPT, CubeMoment, CubeSettings, CubeSnapshot
from randgui.screens.cube.lags import LagResult, lag_search_of
from randgui.screens.cube.view.cubes import SPHERE_KEYS, CubesPanel
from randgui.screens.cube.view.stage import Stage
from randgui.screens.cube.view.trace import EstimatesPanel


class CubeView(ScreenView[CubeSettings, CubeSnapshot]):
    panel_kinds: ClassVar = {"cubes": CubesPanel, "estimates": EstimatesPanel}

    legend_panels = ("cubes",)

    def build(self) -> None:
        self.cubes: CubesPanel = self.panels["cubes"]
        self._offer: tuple[int, int] | None = None
        self.picture.addWidget(Stage(self.cubes, self.panels["estimates"]))
        self.legend.show_keys(SPHERE_KEYS)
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
        tip = "Search lags up to 1,024 for triples that depend on each other, and show them."
        main.add(button("Find lags", tip, self._find_lags))
        main.add(
            button("Reset view", "Return to the whole cube and the opening view.", self._reset_view)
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
        more.add(slider_for(self, "lag_a", "Lag 1", tip, range(1, 64)), gap=True)
        more.add(slider_for(self, "lag_b", "Lag 2", tip, range(2, 65)))
        quarters = {0: "Whole cube", **{k: f"Quarter {k}" for k in range(1, 5)}}
        more.add(self.bind("slab", Choice("Slab", "Keep one quarter of the first axis.", quarters)))
        add_magnifier(self, more, "xyz")

    def words_for(self, moment: CubeMoment) -> str:
        self._offer = magnifier_on_offer(moment, self.cubes.finest_spacing)
        self.magnify_button.setVisible(self._offer is not None)
        return caption(moment, self.cubes.finest_spacing)

    def _show_planes(self) -> None:
        self._look_afresh(planes=True, spin=False)

    def _look_afresh(self, **changes: Any) -> None:
        self.player.start_task(None)
        self.cubes.forget_view()  # aim again, even if the user has turned away since
        self.change(**changes)

    def _magnify(self) -> None:
        if self._offer:
            self.change(magnify=self._offer[0], points=self._offer[1], slab=0, zoom=1.0)

    def _reset_view(self) -> None:
        self.player.apply(self.settings.whole_cube())
        self.player.start_task(None)

    def _find_lags(self) -> None:
        self.player.start_task(lag_search_of(self.player.settings.source), self._show_lags)

    def _show_lags(self, found: LagResult) -> None:
        if found.settings:
            self._look_afresh(**found.settings)
