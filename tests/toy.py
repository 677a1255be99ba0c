"""A screen that only counts, so that the machinery behind every screen can be tested alone."""

import threading
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

from randgui.engine.run.experiment import BackgroundTask, BaseExperiment
from randgui.engine.run.settings import PairSettings, view_field
from randgui.engine.support.errors import InputError
from randgui.screens.common.entry import ScreenEntry
from randgui.screens.common.numbers import Draws

GATE = threading.Event()  # until it is set, a run that is `held` cannot be built


@dataclass(frozen=True)
class ToySettings(PairSettings):
    total_field = "items"
    panels = ("left", "right", "spare")
    _failures: ClassVar = {"refused": InputError("it was refused"), "broken": KeyError("broken")}

    source: str = "randu"
    second: str = "park-miller"
    items: int | None = 10
    least: int = 0
    kind: str = ""  # or held, short, noisy, refused or broken
    log_scale: bool = view_field(False)
    shade: int = view_field(0)
    search: int = view_field(0)

    def __post_init__(self):
        super().__post_init__()
        if self.least > (self.items or self.least):
            raise InputError("least must not exceed items")

    @property
    def task(self):
        return BackgroundTask(Count, (ToySettings(items=self.search),)) if self.search else None

    def extended(self):
        return self.changed(items=self.items + 1) if self.items == 3 else None


class Count(BaseExperiment):
    def __init__(self, settings):
        super().__init__(40 if settings.kind == "short" else settings.items)
        if settings.kind in settings._failures:
            raise settings._failures[settings.kind]
        if settings.kind == "held":
            GATE.wait()
        if settings.kind == "noisy":
            self.notify("Mind the gap.")

    def advance(self, count):
        self.done += count

    def snapshot(self):
        return [self.done]


def _load_view():
    from tests.toy_view import ToyView

    return ToyView


TOY = ScreenEntry(
    "toy",
    "Toy",
    "How many?",
    ToySettings,
    Count,
    caption=lambda moment: f"Counted {moment.snapshot[0]}.",
    table=lambda moment: iter([["count"], moment.snapshot]),
    draws=lambda moment: Draws(moment.specs, moment.snapshot[0]),
    help=Path(__file__),
    load_view=_load_view,
    warning=lambda moment: "Few." if moment.settings.least == 7 else "",
)
OTHER = replace(TOY, name="other", title="Other", question="How few?")


def poll_until(player, condition):
    while not condition():
        time.sleep(0.001)
        player.poll()
    return player


def rest(player):
    """Poll until nothing more will happen."""
    return poll_until(player, lambda: not player.busy)
