"""A congruential generator, one step at a time, with what number theory says of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import Answer, BackgroundTask, BaseExperiment
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import unknown_name, whole
from randgui.engine.theory import lehmer
from randgui.engine.theory.by_hand import InAWord, Powers
from randgui.engine.theory.lehmer import Inspection, Schrage, Streams
from randgui.screens.common.moment import Moment
from randgui.screens.lehmer.multipliers import MultiplierPage

MOST_STEPS, MOST_STREAMS = 100_000, 1024
TOPICS = ("period", "multipliers", "powers", "overflow", "spectral", "relation", "streams")
_LISTED_CYCLE = 64


@dataclass(frozen=True)
class LehmerSettings(Settings):
    total_field = "steps"
    takes_own_numbers = False  # it needs a, c and m
    panels = ("ring", "pairs", "sequence", *TOPICS, "schrage")

    source: str = "toy-31"
    steps: int = 2000
    streams: int = 4
    gap: int = 0
    draws: int = 6
    topic: str = view_field("period")
    multipliers_from: int = view_field(1)

    def __post_init__(self) -> None:
        whole("steps", self.steps, 1, MOST_STEPS)
        super().__post_init__()
        parse_source(self.source).core()
        whole("streams", self.streams, 1, MOST_STREAMS)
        whole("gap", self.gap, 0, 2**64)
        whole("draws", self.draws, 1, 2**64)
        whole("multipliers_from", self.multipliers_from, 1, 2**64)
        if self.topic not in TOPICS:
            raise unknown_name("topic", self.topic, TOPICS)

    @property
    def total(self) -> int:
        """The number of steps, which is at most m, since there is nothing new to see after that."""
        return min(self.steps, parse_source(self.source).core()[0].m)

    @property
    def task(self) -> BackgroundTask:
        modulus = parse_source(self.source).core()[0].m
        return BackgroundTask(Answer, (MultiplierPage.search, modulus, self.multipliers_from))


@dataclass(frozen=True, eq=False)
class LehmerSnapshot:
    facts: Inspection
    steps: int
    states: Sequence[int]  # the seed first; only the first steps + 1 belong to this snapshot
    ratios: Floats  # x/m for those
    streams: Streams
    cycle_states: tuple[int, ...]  # in order, if the cycle is short
    powers: Powers | None

    @property
    def previous(self) -> int:
        """The state that the latest step started from."""
        return self.states[max(0, self.steps - 1)]

    @property
    def schrage(self) -> Schrage | None:
        return Schrage.of(self.facts.step, self.previous) if self.facts.step.a else None

    def in_a_word(self, count: int) -> list[InAWord]:
        """The latest steps as a 32-bit word does them. Before any step, it gives the first."""
        end = max(1, self.steps)
        return [InAWord.of(self.facts.step, x) for x in self.states[max(0, end - count) : end]]

    def product_text(self, k: int) -> str:
        """Step k's a·x + c, with its numbers put in."""
        step = self.facts.step
        product = f"{step.a}·{self.states[k - 1]}"
        return f"{product} + {step.c}" if step.c else product

    def working(self, k: int) -> tuple[int, int, int]:
        """Step k's a·x + c, and its quotient and remainder by m."""
        step = self.facts.step
        product = step.a * self.states[k - 1] + step.c
        return product, *divmod(product, step.m)


class LehmerExperiment(BaseExperiment):
    def __init__(self, settings: LehmerSettings) -> None:
        super().__init__(settings.total)
        step, seed = parse_source(settings.source).core()
        self._facts = facts = lehmer.inspect(step, seed)
        self._streams = Streams.split(facts, settings.streams, settings.gap)
        self._states, self._ratios = [seed], np.full(settings.total + 1, seed / step.m)
        self._generator, self._powers = Lcg(step.a, step.c, step.m, seed), Powers.of(step)
        listed = facts.cycle.period if facts.cycle.period <= _LISTED_CYCLE else 0
        self._cycle_states = tuple(step.repeated(facts.cycle.tail + k)(seed) for k in range(listed))

    def advance(self, count: int) -> None:
        self._generator.copy().fill(self._ratios[self.done + 1 :][:count])
        self._states.extend(self._generator.integers(count).tolist())
        self.done += count

    def snapshot(self) -> LehmerSnapshot:
        return LehmerSnapshot(
            self._facts,
            self.done,
            self._states,
            self._ratios[: self.done + 1],
            self._streams,
            self._cycle_states,
            self._powers,
        )


LehmerMoment = Moment[LehmerSettings, LehmerSnapshot]
