"""The Histograms screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.histograms.caption import caption
from randgui.screens.histograms.experiment import HistogramsExperiment, HistogramsSettings
from randgui.screens.histograms.table import draws, samples, table


def _load_view() -> type:
    from randgui.screens.histograms.view.screen import HistogramsView

    return HistogramsView


ENTRY = ScreenEntry(
    name="histograms",
    title="Histograms",
    question="How do uniform numbers take other shapes?",
    default_settings=HistogramsSettings,
    experiment=HistogramsExperiment,
    caption=caption,
    table=table,
    draws=draws,
    samples=samples,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
)
