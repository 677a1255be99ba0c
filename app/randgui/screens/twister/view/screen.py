"""One number's making, the replay of a saved state, or the spread of a flipped bit."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QGridLayout, QStackedWidget, QWidget

from randgui.engine.sources.generators.twister import Twister
from randgui.engine.sources.generators.twister_kernels import N
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Tabs, button
from randgui.screens.common.view.controls import slider_for
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.twister.experiment import (
    MOST_NUMBERS,
    MOST_TWISTS,
    TOPICS,
    TwisterSettings,
    TwisterSnapshot,
)
from randgui.screens.twister.table import REPLAYED, replay_rows
from randgui.screens.twister.view import bits
from randgui.screens.twister.view.flip import DifferencePanel, SpreadPanel
from randgui.screens.twister.view.state import StatePanel

_TITLES = ("One number", "Save and restore", "Flip one bit")
# For each topic: its panels' places in a grid, and the shares of its rows and columns.
_GRIDS = (
    (
        {"state": (0, 0, 2, 1), "twist": (0, 1), "temper": (1, 1), "join": (2, 0, 1, 2)},
        (13, 12, 10),
        (4, 7),
    ),
    ({"replay": (0, 0), "number": (0, 1)}, (1,), (3, 2)),
    ({"difference": (0, 0), "spread": (1, 0)}, (3, 2), (1,)),
)


class TwisterView(ScreenView[TwisterSettings, TwisterSnapshot]):
    panel_kinds: ClassVar = {
        "state": StatePanel,
        "twist": partial(bits.DiagramPanel, kind=bits.Twist),
        "temper": partial(bits.DiagramPanel, kind=bits.Temper),
        "join": partial(bits.DiagramPanel, kind=bits.Join),
        "number": partial(bits.DiagramPanel, kind=bits.Number),
        "replay": partial(FiguresPanel, rows=replay_rows, height=REPLAYED + 1, grows=True, left=3),
        "difference": DifferencePanel,
        "spread": SpreadPanel,
    }

    def chief_panels(self, settings: TwisterSettings) -> tuple[str, ...]:
        return {"number": ("twist", "join"), "replay": ("replay",)}.get(settings.topic, ())

    def build(self) -> None:
        self._stack = QStackedWidget()
        for places, rows, columns in _GRIDS:
            grid = QGridLayout(page := QWidget())
            grid.setContentsMargins(0, 0, 0, 0)
            for name, place in places.items():
                grid.addWidget(self.panels[name], *place)
            for number, share in enumerate(rows):
                grid.setRowStretch(number, share)
            for number, share in enumerate(columns):
                grid.setColumnStretch(number, share)
            self._stack.addWidget(page)
        titles = dict(zip(TOPICS, _TITLES, strict=True))
        self.picture.addWidget(self.bind("topic", Tabs("Topic", "What to look at.", titles)))
        self.picture.addWidget(self._stack, 1)
        self._build_controls()

    def _build_controls(self) -> None:
        main = self.controls.main
        main.add_heading("Source")
        main.add(self.bind("source", SourcePicker("Source", family=Twister)))
        self._drawing, self._replay, self._flip = (main.add(Section(), gap=True) for _ in TOPICS)
        tip = f"Which number to stop at, up to {MOST_NUMBERS:,}."
        self._drawing.add(slider_for(self, "number", "Number", tip, range(1, 701)))
        self._drawing.add(button("Draw on", "Make the next number.", self.player.step, "primary"))
        self._replay.add(
            button(
                "Save the state",
                "Remember the twister's state, to come back to it later.",
                self._save,
            )
        )
        self._replay.add(
            button(
                "Restore it",
                "Go back to the saved state, and draw the same numbers again.",
                self._restore,
            )
        )
        for name, label, tip, stops in (
            ("word", "Word", "The word with the flipped bit.", range(N)),
            ("bit", "Bit", "Which bit, counted from 0 at the lowest.", range(32)),
            (
                "twists",
                "Twists",
                f"How many times to twist all the words, up to {MOST_TWISTS:,}.",
                (*range(1, 50), *range(50, 1501, 10)),
            ),
        ):
            self._flip.add(slider_for(self, name, label, tip, stops))

    def arrange(self, settings: TwisterSettings) -> None:
        self._stack.setCurrentIndex(TOPICS.index(settings.topic))
        self._drawing.setVisible(settings.topic != "flip")
        self._replay.setVisible(settings.topic == "replay")
        self._flip.setVisible(settings.topic == "flip")

    def _save(self) -> None:
        drawn = self._undisturbed()
        self.slide({"saved_at": drawn, "restored_at": 0, "number": max(1, drawn)})

    def _restore(self) -> None:
        drawn = min(max(1, self._undisturbed(), self.player.settings.restored_at), MOST_NUMBERS - 1)
        saved_at = min(self.player.settings.saved_at, drawn)
        self.slide({"saved_at": saved_at, "restored_at": drawn, "number": drawn + 1})

    def _undisturbed(self) -> int:
        """How many numbers lead to the present state, if it is never restored on the way."""
        settings, done = self.player.settings, self.player.report.done
        restored = 0 < settings.restored_at < done
        return done - (settings.restored_at - settings.saved_at if restored else 0)
