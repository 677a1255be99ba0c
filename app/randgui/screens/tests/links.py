"""Where the subject of each test can be seen."""

from typing import Any

from randgui.documents.stored import Scene
from randgui.engine.battery.outcome import Subject
from randgui.screens.catalogue import find_screen
from randgui.screens.cube.lags import settings_to_show


def scene_showing(subject: Subject, source: str) -> Scene:
    places: dict[str, tuple[str, dict[str, Any]]] = {
        "values": ("histograms", {}),
        "pairs": ("patterns", {"view": "pairs"}),
        "triples": ("cube", {"planes": True}),
        "correlations": ("patterns", {"view": "autocorrelation"}),
        "gaps": ("marsaglia", {}),
        "bit": ("patterns", {"view": "bitmap", "bit": subject.bit}),
        "lags": ("cube", settings_to_show(subject.lags) if subject.lags else {}),
    }
    name, changes = places[subject.kind]
    entry = find_screen(name)
    return Scene(entry, entry.default_settings().with_own_numbers(source).changed(**changes))
