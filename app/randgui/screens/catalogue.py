"""The table of screens. A screen's code loads only when it is first wanted."""

import pkgutil
from dataclasses import dataclass
from typing import TYPE_CHECKING

from randgui.engine.support.errors import unknown_name

if TYPE_CHECKING:
    from randgui.engine.run.settings import Settings


@dataclass(frozen=True)
class ScreenEntry:
    """The name `cube` leads to `experiments.cube.CubeSettings`."""

    name: str
    title: str
    question: str

    def default_settings(self) -> "Settings":
        path = f"randgui.screens.{self.name}.experiment:{self.name.title()}Settings"
        settings: Settings = pkgutil.resolve_name(path)()
        return settings


SCREENS = (
    ScreenEntry("cube", "Cube", "Do random points fill the cube?"),
    ScreenEntry("convergence", "Convergence", "How fast does Monte Carlo error fall?"),
    ScreenEntry("lehmer", "Lehmer", "What does x ← (a·x + c) mod m really do?"),
    ScreenEntry("marsaglia", "Marsaglia", "Can subtraction alone make random numbers?"),
    ScreenEntry("histograms", "Histograms", "How do uniform numbers take other shapes?"),
    ScreenEntry("ziggurat", "Ziggurat", "How can steps give an exact bell curve?"),
    ScreenEntry("pegboard", "Peg board", "Why do many small chances make a bell?"),
    ScreenEntry("patterns", "Patterns", "Is there a pattern to be seen?"),
    ScreenEntry("tests", "Tests", "Which generators fail, and how?"),
)


def find_screen(name: str) -> ScreenEntry:
    for entry in SCREENS:
        if entry.name == name.lower():
            return entry
    raise unknown_name("screen", name, (entry.name for entry in SCREENS))
