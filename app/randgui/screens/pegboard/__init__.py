"""The Peg board screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.pegboard.caption import caption
from randgui.screens.pegboard.experiment import PegboardExperiment, PegboardSettings
from randgui.screens.pegboard.table import table


def _load_view() -> type:
    from randgui.screens.pegboard.view.screen import PegboardView

    return PegboardView


ENTRY = ScreenEntry(
    name="pegboard",
    title="Peg board",
    question="Why do many small chances make a bell?",
    default_settings=PegboardSettings,
    experiment=PegboardExperiment,
    caption=caption,
    table=table,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
