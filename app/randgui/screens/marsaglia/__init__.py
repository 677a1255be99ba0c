"""The Marsaglia screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.marsaglia.caption import caption
from randgui.screens.marsaglia.experiment import MarsagliaExperiment, MarsagliaSettings
from randgui.screens.marsaglia.table import draws, table


def _load_view() -> type:
    from randgui.screens.marsaglia.view.screen import MarsagliaView

    return MarsagliaView


ENTRY = ScreenEntry(
    name="marsaglia",
    title="Marsaglia",
    question="Can subtraction alone make random numbers?",
    default_settings=MarsagliaSettings,
    experiment=MarsagliaExperiment,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
