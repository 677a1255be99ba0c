"""Where the subject of each test can be seen."""

from typing import Any

from randgui.engine.battery.outcome import Subject
from randgui.screens import cube, histograms, marsaglia, patterns
from randgui.screens.common.entry import ScreenEntry
from randgui.screens.common.scene import Scene
from randgui.screens.cube.lags import settings_to_show
from randgui.screens.patterns.experiment import MOST_WIDTH, PatternsSettings


def scene_showing(subject: Subject, source: str) -> Scene:
    places: dict[str, tuple[ScreenEntry, dict[str, Any]]] = {
        "values": (histograms.ENTRY, {}),
        "pairs": (patterns.ENTRY, {"view": "pairs"}),
        "triples": (cube.ENTRY, {"planes": True}),
        "correlations": (patterns.ENTRY, {"view": "autocorrelation"}),
        "gaps": (marsaglia.ENTRY, {}),
        "bit": (patterns.ENTRY, {"view": "bitmap", "bit": subject.bit}),
        "cycle": (
            patterns.ENTRY,
            {"view": "bitmap", "bit": 0, "width": _width_for(subject.period)},
        ),
        "repeats": (patterns.ENTRY, {"view": "pairs"}),
        "lags": (cube.ENTRY, settings_to_show(subject.lags) if subject.lags else {}),
    }
    entry, changes = places[subject.kind]
    return Scene(entry, entry.default_settings().with_own_numbers(source).changed(**changes))


def _width_for(period: int) -> int:
    """One at which a cycle makes every row the same, if there is one."""
    fits = 0 < period <= MOST_WIDTH
    return period * max(1, PatternsSettings.width // period) if fits else PatternsSettings.width
