"""The Cube screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.cube.caption import caption, warning
from randgui.screens.cube.experiment import CubeExperiment, CubeSettings
from randgui.screens.cube.table import draws, table


def _load_view() -> type:
    from randgui.screens.cube.view.screen import CubeView

    return CubeView


ENTRY = ScreenEntry(
    name="cube",
    title="Cube",
    question="Do random points fill the cube?",
    default_settings=CubeSettings,
    experiment=CubeExperiment,
    caption=caption,
    warning=warning,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
    turning_panel="cubes",
)
