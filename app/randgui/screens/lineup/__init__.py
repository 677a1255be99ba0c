"""The Lineup screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.lineup.caption import caption
from randgui.screens.lineup.experiment import LineupExperiment
from randgui.screens.lineup.settings import LineupSettings
from randgui.screens.lineup.table import draws, table


def _load_view() -> type:
    from randgui.screens.lineup.view.screen import LineupView

    return LineupView


ENTRY = ScreenEntry(
    name="lineup",
    title="Lineup",
    question="Can you see which one is not like the others?",
    default_settings=LineupSettings,
    experiment=LineupExperiment,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
    keys=(("Arrows or a number, Enter", "pick a picture, reveal, and go on"),),
)
