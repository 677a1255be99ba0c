"""The Convergence screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.convergence.caption import caption
from randgui.screens.convergence.experiment import ConvergenceExperiment, ConvergenceSettings
from randgui.screens.convergence.table import draws, table


def _load_view() -> type:
    from randgui.screens.convergence.view.screen import ConvergenceView

    return ConvergenceView


ENTRY = ScreenEntry(
    name="convergence",
    title="Convergence",
    question="How fast does Monte Carlo error fall?",
    default_settings=ConvergenceSettings,
    experiment=ConvergenceExperiment,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
