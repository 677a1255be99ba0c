"""The Diagnosis screen."""

from pathlib import Path

from randgui.screens.common.entry import ScreenEntry
from randgui.screens.diagnosis.caption import caption, series_notices
from randgui.screens.diagnosis.experiment import DiagnosisExperiment, DiagnosisSettings
from randgui.screens.diagnosis.table import draws, table


def _load_view() -> type:
    from randgui.screens.diagnosis.view.screen import DiagnosisView

    return DiagnosisView


ENTRY = ScreenEntry(
    name="diagnosis",
    title="Diagnosis",
    question="What made these numbers, and what is wrong?",
    default_settings=DiagnosisSettings,
    experiment=DiagnosisExperiment,
    caption=caption,
    table=table,
    draws=draws,
    help=Path(__file__).with_name("help.md"),
    load_view=_load_view,
    notices=series_notices,
)
