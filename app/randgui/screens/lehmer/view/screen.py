"""A congruential generator's orbit, pairs and arithmetic, over its number theory."""

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QStackedWidget

from randgui.documents.stored import Scene
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.support.notation import compact, counted, fixed
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card, TitledCard
from randgui.gui.widgets.fields import Tabs, TextField, button
from randgui.gui.widgets.figures import Cell, FigureTable, Row, muted
from randgui.gui.widgets.legend import Key
from randgui.screens.catalogue import find_screen
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.lehmer.experiment import (
    MOST_STEPS,
    MOST_STREAMS,
    TOPICS,
    LehmerExperiment,
    LehmerSettings,
    LehmerSnapshot,
)
from randgui.screens.lehmer.view import topics
from randgui.screens.lehmer.view.ring import Ring

_TITLES = ("Period", "Multipliers and Schrage", "Spectral test", "Streams")
_LISTED_STEPS, _MOST_PAIRS = 11, 10_000
_SMALL_PRODUCT = 10**6


class LehmerScreen(Screen[LehmerSettings, LehmerSnapshot]):
    experiment = LehmerExperiment
    unit = "step"

    def build(self) -> None:
        self.ring, self.pairs = Ring(), Plot("xₖ / m", "xₖ₊₁ / m")
        self.sequence = FigureTable(_LISTED_STEPS + 1, grows=True)
        self._dots = [self.pairs.dots(role, 7) for role in ("accepted", "rejected", "path")]
        self.pairs.show_range((-0.03, 1.03), (-0.03, 1.03))
        self.ring_card = TitledCard("", self.ring)
        row = QHBoxLayout()
        row.addWidget(self.ring_card, 11)
        row.addWidget(TitledCard("Successive pairs", self.pairs), 11)
        row.addWidget(Card(self.sequence), 10)
        self.picture.addLayout(row, 8)
        self.legend.show_keys(
            [
                Key("tail", "rejected", "dot"),
                Key("cycle", "accepted", "dot"),
                Key("now", "path", "dot"),
            ]
        )
        self._build_topics()
        add_source_pickers(self, constants=True)
        main = self.controls.main
        tip = f"How many steps to take, up to {MOST_STEPS:,}, and never more than m."
        main.add(self.bind("steps", TextField("Steps", tip)), gap=True)
        tip = "See this generator's triples."
        main.add(button("Show in the Cube", tip, self._to_the_cube, "primary"), gap=True)

    def _build_topics(self) -> None:
        multipliers, streams = topics.MultipliersTopic(), topics.StreamsTopic()
        multipliers.chosen.connect(self._use_multiplier)
        multipliers.paged.connect(lambda start: self.change(multipliers_from=start))
        for name, label, tip in (
            ("streams", "Streams", f"How many streams, up to {MOST_STREAMS:,}."),
            ("draws", "Draws", "How many numbers each stream must supply."),
            ("gap", "Apart", "Steps between their starts. 0 spreads them evenly."),
        ):
            streams.left.addWidget(self.bind(name, TextField(label, tip)))
        panels = (topics.PeriodTopic(), multipliers, topics.SpectralTopic(), streams)
        self.topics: dict[str, topics.Topic] = dict(zip(TOPICS, panels, strict=True))
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for panel in panels:
            self._stack.addWidget(panel)
        titles = dict(zip(TOPICS, _TITLES, strict=True))
        self._theory = card = Card()
        card.column.addWidget(self.bind("topic", Tabs("Topic", "What to work out.", titles)))
        card.column.addWidget(self._stack, 1)
        self.picture.addWidget(card, 5)

    def arrange(self, settings: LehmerSettings) -> None:
        self._stack.setCurrentWidget(self.topics[settings.topic])
        self._theory.setHidden(self.concealed and settings.topic in ("period", "multipliers"))
        by_order = settings.topic == "streams"
        self.ring_card.heading.setText("Streams on the cycle" if by_order else "States, 0 to m − 1")

    def clear(self) -> None:
        self.ring.draw(None)
        self.pairs.wipe()
        self.sequence.show_rows([])

    def draw(self, snapshot: LehmerSnapshot) -> None:
        settings, ratios, tail = self.settings, snapshot.ratios, snapshot.facts.cycle.tail
        in_streams = settings.topic == "streams"
        self.ring.draw(snapshot, settings.draws if in_streams else None)
        x, y = ratios[:-1], ratios[1:]
        distinct = min(settings.total, snapshot.facts.cycle.period)
        size = 8 if distinct < 150 else 3 if distinct < 10_000 else 1.5
        parts = (slice(tail, _MOST_PAIRS), slice(tail), slice(-1, None))
        for dots, part, diameter in zip(self._dots, parts, (size, 8, 11), strict=True):
            dots.diameter = diameter
            dots.draw(x[part], y[part])
        self.sequence.show_rows(_sequence(snapshot))
        self.topics[settings.topic].draw(snapshot, settings)
        self.caption.setText(_working(snapshot) + f"\n{_period(snapshot)}" * (not self.concealed))
        room = snapshot.streams.room
        overlap = (
            f"The streams overlap: one reaches another's start after {counted(room, 'draw')}, "
        )
        overlap += f"but each is asked for {compact(settings.draws)}."
        self.warn(overlap if in_streams and settings.draws > room else snapshot.facts.degeneracy)

    def _use_multiplier(self, a: int) -> None:
        step, seed = self.settings.specs["source"].core()
        self.change(source=str(GeneratorSpec.parse("lcg", a=a, m=step.m, seed=seed or 1)))

    def _to_the_cube(self) -> None:
        cube = find_screen("cube")
        self.referred.emit(
            Scene(cube, cube.default_settings().with_sources([self.settings.source]))
        )


def _sequence(snapshot: LehmerSnapshot) -> list[Row]:
    step = snapshot.facts.step
    roomy = step.a * step.m < _SMALL_PRODUCT
    rows: list[list[Cell]] = [muted("k", "a·x + c", "x", "u = x/m")]
    for k in range(max(0, snapshot.steps - _LISTED_STEPS + 1), snapshot.steps + 1):
        working = f"{_product(snapshot, k)} = {snapshot.working(k)[0]}" if k else "seed"
        texts = (f"{k:,}", working, str(snapshot.states[k]), fixed(snapshot.ratios[k], 3))
        rows.append([Cell(text, bold=k == snapshot.steps) for text in texts])
    rows += [muted("", "", "", "")] * (_LISTED_STEPS + 1 - len(rows))
    return [row if roomy else [row[0], *row[2:]] for row in rows]


def _product(snapshot: LehmerSnapshot, k: int) -> str:
    step = snapshot.facts.step
    return f"{step.a}·{snapshot.states[k - 1]}" + f" + {step.c}" * bool(step.c)


def _period(snapshot: LehmerSnapshot) -> str:
    facts, period = snapshot.facts, snapshot.facts.cycle.period
    cycle = f"repeats every {period:,} steps" if period > 1 else "stands still"
    tail = f", after a tail of {facts.cycle.tail}" * bool(facts.cycle.tail)
    full = ": the full period" * facts.full_period
    return f"From seed {facts.seed} the sequence {cycle}{tail}{full}."


def _working(snapshot: LehmerSnapshot) -> str:
    if (k := snapshot.steps) == 0:
        return "Press Step or Play."
    product, quotient, x = snapshot.working(k)
    division = f"{quotient}·{snapshot.facts.step.m} + {x}"
    return f"Step {k:,}: {_product(snapshot, k)} = {product} = {division}, so x becomes {x}."
