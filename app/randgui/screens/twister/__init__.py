"""The Twister screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.twister.caption import caption
from randgui.screens.twister.experiment import TwisterSettings, experiment_for
from randgui.screens.twister.table import draws, table


def _load_view() -> type:
    from randgui.screens.twister.view.screen import TwisterView

    return TwisterView


ENTRY = ScreenEntry(
    name="twister",
    title="Twister",
    question="How does the twister make a number?",
    default_settings=TwisterSettings,
    experiment=experiment_for,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
