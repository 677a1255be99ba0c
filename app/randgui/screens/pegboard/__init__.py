"""The Peg board screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.pegboard.caption import caption
from randgui.screens.pegboard.experiment import PegboardExperiment, PegboardSettings
from randgui.screens.pegboard.table import draws, samples, table


def _load_view() -> type:
    from randgui.screens.pegboard.view.screen import PegboardView

    return PegboardView


ENTRY = ScreenEntry(
    name="pegboard",
    title="Peg board",
    question="What do many small chances add up to?",
    default_settings=PegboardSettings,
    experiment=PegboardExperiment,
    caption=caption,
    table=table,
    draws=draws,
    samples=samples,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
