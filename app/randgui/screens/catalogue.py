"""The table of screens."""

from randgui.engine.support.errors import unknown_name
from randgui.screens import (
    convergence,
    cube,
    diagnosis,
    histograms,
    lehmer,
    marsaglia,
    patterns,
    pegboard,
    tests,
    twister,
    ziggurat,
)
from randgui.screens.common.entry import ScreenEntry

SCREENS = (
    cube.ENTRY,
    convergence.ENTRY,
    lehmer.ENTRY,
    marsaglia.ENTRY,
    twister.ENTRY,
    histograms.ENTRY,
    ziggurat.ENTRY,
    pegboard.ENTRY,
    patterns.ENTRY,
    tests.ENTRY,
    diagnosis.ENTRY,
)


def find_screen(name: str) -> ScreenEntry:
    for entry in SCREENS:
        if entry.name == name.lower():
            return entry
    raise unknown_name("screen", name, (entry.name for entry in SCREENS))
