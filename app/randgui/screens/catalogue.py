"""The table of screens."""

from randgui.engine.support.errors import unknown_name
from randgui.screens import (
    coins,
    convergence,
    cube,
    diagnosis,
    histograms,
    lehmer,
    lineup,
    marsaglia,
    patterns,
    pegboard,
    tests,
    twister,
    ziggurat,
)
from randgui.screens.common.entry import ScreenEntry

GROUPS = {
    "Estimating": (cube.ENTRY, convergence.ENTRY),
    "Generators": (lehmer.ENTRY, marsaglia.ENTRY, twister.ENTRY),
    "Distributions": (histograms.ENTRY, ziggurat.ENTRY, pegboard.ENTRY),
    "Finding flaws": (patterns.ENTRY, tests.ENTRY, diagnosis.ENTRY),
    "Games": (coins.ENTRY, lineup.ENTRY),
}
SCREENS = tuple(entry for group in GROUPS.values() for entry in group)


def find_screen(name: str) -> ScreenEntry:
    for entry in SCREENS:
        if entry.name == name.lower():
            return entry
    raise unknown_name("screen", name, (entry.name for entry in SCREENS))
