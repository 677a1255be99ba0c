"""A package for each screen, named as in the engine's table of screens."""

import pkgutil
from typing import TYPE_CHECKING, Any

from randgui.screens.catalogue import ScreenEntry

if TYPE_CHECKING:
    from randgui.screens.common.view.screen import Screen


def screen_type(entry: ScreenEntry) -> "type[Screen[Any, Any]]":
    return pkgutil.resolve_name(
        f"randgui.screens.{entry.name}.view.screen:{entry.name.title()}Screen"
    )
