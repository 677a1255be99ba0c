"""The Coins screen."""

from pathlib import Path

from randgui.screens.coins.caption import caption
from randgui.screens.coins.experiment import CoinsExperiment, CoinsSettings
from randgui.screens.coins.table import draws, table
from randgui.screens.common.entry import ScreenEntry


def _load_view() -> type:
    from randgui.screens.coins.view.screen import CoinsView

    return CoinsView


ENTRY = ScreenEntry(
    name="coins",
    title="Coins",
    question="Can you be random?",
    default_settings=CoinsSettings,
    experiment=CoinsExperiment,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
    keys=(("H, T, Backspace", "heads, tails, or take a toss back"),),
)
