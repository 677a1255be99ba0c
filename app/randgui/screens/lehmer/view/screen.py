"""A congruential generator's orbit, pairs and arithmetic, over its number theory."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QStackedWidget, QVBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.widgets.fields import Tabs, TextField, button
from randgui.gui.widgets.legend import Key
from randgui.screens import cube
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.lehmer.experiment import (
    MOST_STEPS,
    MOST_STREAMS,
    TOPICS,
    LehmerSettings,
    LehmerSnapshot,
)
from randgui.screens.lehmer.table import (
    LISTED_STEPS,
    overflow_rows,
    relation_rows,
    schrage_rows,
    sequence_rows,
)
from randgui.screens.lehmer.view import topics
from randgui.screens.lehmer.view.pairs import PairsPanel
from randgui.screens.lehmer.view.powers import PowersPanel
from randgui.screens.lehmer.view.ring import RingPanel

_TITLES = ("Period", "Multipliers", "Powers", "Overflow", "Spectral test", "Triples", "Streams")

_KEYS = (Key("tail", "rejected", "dot"), Key("cycle", "accepted", "dot"), Key("now", "path", "dot"))


class LehmerView(ScreenView[LehmerSettings, LehmerSnapshot]):
    panel_kinds: ClassVar = {
        "ring": RingPanel,
        "pairs": PairsPanel,
        "sequence": partial(FiguresPanel, rows=sequence_rows, height=LISTED_STEPS + 1, grows=True),
        "period": topics.PeriodPanel,
        "multipliers": topics.MultipliersPanel,
        "powers": PowersPanel,
        "overflow": partial(FiguresPanel, rows=overflow_rows, height=6, grows=True, left=0),
        "spectral": topics.SpectralPanel,
        "relation": partial(FiguresPanel, rows=relation_rows, height=3, grows=True, left=2),
        "streams": topics.StreamsPanel,
        "schrage": partial(
            FiguresPanel, rows=lambda m: schrage_rows(m.snapshot), height=7, grows=True
        ),
    }

    legend_panels = ("ring", "pairs")

    def chief_panels(self, settings: LehmerSettings) -> tuple[str, ...]:
        return ("ring",)

    def build(self) -> None:
        row = QHBoxLayout()
        for name, share in (("ring", 11), ("pairs", 11), ("sequence", 10)):
            row.addWidget(self.panels[name], share)
        self.picture.addLayout(row, 8)
        self._build_topics()
        add_source_pickers(self, constants=True)
        main = self.controls.main
        tip = f"How many steps to take, up to {MOST_STEPS:,}, and never more than m."
        main.add(self.bind("steps", TextField("Steps", tip)), gap=True)
        tip = "See this generator's triples."
        main.add(button("Show in the Cube", tip, self._to_the_cube, "primary"), gap=True)

    def _build_topics(self) -> None:
        for name, label, tip in (
            ("streams", "Streams", f"How many streams, up to {MOST_STREAMS:,}."),
            ("draws", "Draws", "How many numbers each stream must supply."),
            ("gap", "Apart", "Steps between their starts. 0 spreads them evenly."),
        ):
            field = self.bind(name, TextField(label, tip))
            theme.follow(field, partial(_size_field, field))
            self.panels["streams"].left.addWidget(field)
        self._stack, self._theory = QStackedWidget(), QWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for topic in TOPICS:
            self._stack.addWidget(self.panels[topic])
        titles = dict(zip(TOPICS, _TITLES, strict=True))
        column = QVBoxLayout(self._theory)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.bind("topic", Tabs("Topic", "What to work out.", titles)))
        column.addWidget(self._stack, 1)
        self.picture.addWidget(self._theory, 5)

    def arrange(self, settings: LehmerSettings) -> None:
        self._stack.setCurrentIndex(TOPICS.index(settings.topic))
        self.legend.show_keys(() if settings.topic == "streams" else _KEYS)
        self._theory.setHidden(
            self.player.concealed and settings.topic in ("period", "multipliers", "powers")
        )

    def _to_the_cube(self) -> None:
        settings = cube.ENTRY.default_settings().with_sources([self.player.settings.source])
        self.referred.emit(Scene(cube.ENTRY, settings))


def _size_field(field: QWidget) -> None:
    field.setFixedWidth(theme.px(220))
