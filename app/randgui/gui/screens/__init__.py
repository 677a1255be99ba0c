"""A package for each screen, named as in the engine's table of screens."""

import pkgutil
from typing import TYPE_CHECKING, Any

from randgui.engine.screens import ScreenEntry

if TYPE_CHECKING:
    from randgui.gui.screens.base import Screen


def screen_type(entry: ScreenEntry) -> "type[Screen[Any, Any]]":
    return pkgutil.resolve_name(f"{__name__}.{entry.name}.screen:{entry.name.title()}Screen")
