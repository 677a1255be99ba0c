"""What a screen is made of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from randgui.engine.run.runner import Experiment
from randgui.engine.run.settings import Settings
from randgui.screens.common.moment import Moment
from randgui.screens.common.numbers import Draws

Rows = Iterator[Sequence[Any]]  # the headings first


@dataclass(frozen=True, eq=False)
class ScreenEntry:
    name: str
    title: str
    question: str
    default_settings: Callable[[], Settings]
    experiment: Callable[[Any], Experiment[Any]]  # called on a worker, with the settings
    caption: Callable[[Moment[Any, Any]], str]
    table: Callable[[Moment[Any, Any]], Rows]  # its data, for export
    draws: Callable[[Moment[Any, Any]], Draws]
    help: Path
    load_view: Callable[[], Any]  # gives its ScreenView class; only this imports Qt
    warning: Callable[[Moment[Any, Any]], str] = lambda moment: ""
    notices: Callable[[Moment[Any, Any]], Sequence[str]] = lambda moment: ()  # on what is in view
    samples: Callable[[Moment[Any, Any]], Rows] | None = None  # what it makes of the numbers
    turning_panel: str = ""  # the one that can be filmed as it turns
    keys: tuple[tuple[str, str], ...] = ()  # its own keys and their meanings, for Help ▸ Keys
