"""The Patterns screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.patterns.caption import caption, warning
from randgui.screens.patterns.experiment import PatternsExperiment, PatternsSettings
from randgui.screens.patterns.table import draws, table


def _load_view() -> type:
    from randgui.screens.patterns.view.screen import PatternsView

    return PatternsView


ENTRY = ScreenEntry(
    name="patterns",
    title="Patterns",
    question="Is there a pattern to be seen?",
    default_settings=PatternsSettings,
    experiment=PatternsExperiment,
    caption=caption,
    warning=warning,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
