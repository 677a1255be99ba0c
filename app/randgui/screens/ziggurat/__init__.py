"""The Ziggurat screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.ziggurat.caption import caption
from randgui.screens.ziggurat.experiment import ZigguratExperiment, ZigguratSettings
from randgui.screens.ziggurat.table import draws, samples, table


def _load_view() -> type:
    from randgui.screens.ziggurat.view.screen import ZigguratView

    return ZigguratView


ENTRY = ScreenEntry(
    name="ziggurat",
    title="Ziggurat",
    question="How can steps give an exact bell curve?",
    default_settings=ZigguratSettings,
    experiment=ZigguratExperiment,
    caption=caption,
    table=table,
    draws=draws,
    samples=samples,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
