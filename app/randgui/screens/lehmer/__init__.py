"""The Lehmer screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.lehmer.caption import caption, warning
from randgui.screens.lehmer.experiment import LehmerExperiment, LehmerSettings
from randgui.screens.lehmer.table import draws, table


def _load_view() -> type:
    from randgui.screens.lehmer.view.screen import LehmerView

    return LehmerView


ENTRY = ScreenEntry(
    name="lehmer",
    title="Lehmer",
    question="What does x ← (a·x + c) mod m really do?",
    default_settings=LehmerSettings,
    experiment=LehmerExperiment,
    caption=caption,
    warning=warning,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
