"""The Tests screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.tests.caption import caption
from randgui.screens.tests.experiment import TestsSettings
from randgui.screens.tests.nist import experiment_for
from randgui.screens.tests.table import draws, table


def _load_view() -> type:
    from randgui.screens.tests.view.screen import TestsView

    return TestsView


ENTRY = ScreenEntry(
    name="tests",
    title="Tests",
    question="Which generators fail, and how?",
    default_settings=TestsSettings,
    experiment=experiment_for,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
