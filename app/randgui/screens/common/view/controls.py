"""Groups of controls that several screens have."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QPushButton

from randgui.engine.run.settings import GroupSettings, PairSettings
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Choice, Switch, TextField, button, decimal_field
from randgui.gui.widgets.slider import SliderField
from randgui.screens.common.view.screen import ScreenView

_SOURCE_NAMES = ("Source", "Second source", "Third source", "Fourth source")


def add_source_pickers(
    screen: ScreenView[Any, Any], *, gap: bool = False, constants: bool = False
) -> None:
    """One for each of the settings' sources, with whatever chooses how many are shown."""
    main, settings = screen.controls.main, screen.player.settings
    if isinstance(settings, GroupSettings):
        counts = {count: str(count) for count in range(1, 5)}
        main.add(
            screen.bind("sources", Choice("Sources", "How many sources to show.", counts)), gap=gap
        )
    else:
        main.add_heading("Source", gap=gap)
    for field, name in zip(settings.source_fields, _SOURCE_NAMES, strict=False):
        if field == "second" and isinstance(settings, PairSettings):
            tip = "Show a second source beside the first."
            main.add(screen.bind("compare", Switch("Compare with", tip)), gap=True)
        main.add(screen.bind(field, SourcePicker(name, constants=constants)))


def add_magnifier(screen: ScreenView[Any, Any], section: Section, axes: str) -> None:
    tip = "Show only a box this many times smaller. More points are drawn, to fill the box."
    section.add(screen.bind("magnify", TextField("Magnify", tip)), gap=True)
    for number, axis in enumerate(axes, 1):
        tip = f"The middle of the box along axis {number}, from 0 to 1."
        section.add(screen.bind(f"centre_{axis}", decimal_field(f"Centre {number}", tip)))


def slider_for(
    screen: ScreenView[Any, Any], name: str, label: str, tip: str, stops: Sequence[int]
) -> SliderField:
    return screen.bind(name, SliderField(label, tip, stops))


def slow_button(screen: ScreenView[Any, Any], text: str, pace: float) -> QPushButton:
    def slow_down() -> None:
        screen.player.set_pace(pace)
        screen.player.restart(playing=True)

    return button(text, "Start again slowly enough to follow each step.", slow_down, "primary")
