"""The twister from the inside: its numbers one by one, or the spread of one flipped bit."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import Settings
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.sources.generators.twister_kernels import N
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.support.errors import InputError, unknown_name, whole
from randgui.screens.common.moment import Moment
from randgui.screens.twister.working import Working

MOST_NUMBERS, MOST_TWISTS, STATE_BITS = 100_000, 100_000, 32 * N
TOPICS = ("number", "replay", "flip")
_OF_A_FLIP = ("difference", "spread")


@dataclass(frozen=True)
class TwisterSettings(Settings):
    takes_own_numbers = False  # it needs the state
    panels = ("state", "twist", "temper", "join", "number", "replay", "difference", "spread")

    source: str = "mt19937"
    topic: str = "number"
    number: int = 1
    saved_at: int = 0
    restored_at: int = 0
    word: int = 300
    bit: int = 16
    twists: int = 1000

    def __post_init__(self) -> None:
        super().__post_init__()
        spec = parse_source(self.source)
        if not (isinstance(spec, GeneratorSpec) and issubclass(spec.entry.family, Twister)):
            raise InputError("this screen opens only the twister: mt19937, python or r", "source")
        if self.topic not in TOPICS:
            raise unknown_name("topic", self.topic, TOPICS)
        for panel in self.focused:  # one that another topic's run would leave blank brings its own
            if panel in self.panels and (panel in _OF_A_FLIP) != (self.topic == "flip"):
                topic = (
                    "flip" if panel in _OF_A_FLIP else "replay" if panel == "replay" else "number"
                )
                object.__setattr__(self, "topic", topic)
        whole("number", self.number, 1, MOST_NUMBERS)
        whole("saved_at", self.saved_at, 0, MOST_NUMBERS)
        if whole("restored_at", self.restored_at, 0, MOST_NUMBERS):
            whole("restored_at", self.restored_at, self.saved_at)
        whole("word", self.word, 0, N - 1)
        whole("bit", self.bit, 0, 31)
        whole("twists", self.twists, 1, MOST_TWISTS)

    @property
    def total(self) -> int:
        return self.twists if self.topic == "flip" else self.number

    @property
    def unit(self) -> str:
        return "twist" if self.topic == "flip" else "number"

    def extended(self) -> Self | None:
        name = "twists" if self.topic == "flip" else "number"
        return self.changed(**{name: self.total + 1}) if self.total < MOST_NUMBERS else None

    def edited(self, **changes: Any) -> Self:
        """A state that was saved belongs to the source, and to the topic, that it was saved in."""
        if changes.keys() & {"source", "topic"}:
            changes = {"saved_at": 0, "restored_at": 0, **changes}
        return self.changed(**changes)


@dataclass(frozen=True, eq=False)
class TwisterSnapshot:
    seeding: tuple[str, str]  # its first word, and the rule for the others
    seeded: Words32  # the state as the seed filled it
    numbers: Floats
    working: Working | None  # of the latest number
    difference: Words32  # between the state and its twin, in which one bit was flipped
    differing: Floats  # bits, at the start and after each twist


class _Opened(BaseExperiment):
    def __init__(self, settings: TwisterSettings) -> None:
        super().__init__(settings.total)
        source = self.open(settings.source)[1]
        assert isinstance(source, Twister)
        self._source, self._seeded = source, source.words.copy()
        self._difference = np.zeros(N, dtype=np.uint32)
        self._difference[settings.word] = 1 << settings.bit


class NumbersExperiment(_Opened):
    def __init__(self, settings: TwisterSettings) -> None:
        super().__init__(settings)
        self._settings, self._numbers = settings, np.empty(settings.number)
        self._size = 2 if self._source.resolution > 2**32 else 1
        self._before = self._seeded  # the words before the latest twist
        self._saved = self._source.state, self._before

    def advance(self, count: int) -> None:
        settings, source, end = self._settings, self._source, self.done + count
        while self.done < end:
            if self.done == settings.saved_at:
                self._saved = source.state, self._before
            if self.done == settings.restored_at:
                source.state, self._before = self._saved
            if source.used == N:
                self._before = source.words.copy()
            next_twist = self.done + (N - source.used % N) // self._size
            stops = (end, next_twist, settings.saved_at, settings.restored_at)
            stop = min(stop for stop in stops if stop > self.done)
            source.fill(self._numbers[self.done : stop])
            self.done = stop

    def snapshot(self) -> TwisterSnapshot:
        sequence = np.concatenate([self._before, self._source.words])
        working = (
            Working(sequence, self._source.used - self._size, self._size) if self.done else None
        )
        numbers = self._numbers[: self.done]
        return TwisterSnapshot(
            self._source.seeding, self._seeded, numbers, working, self._difference, np.ones(1)
        )


class FlipExperiment(_Opened):
    def __init__(self, settings: TwisterSettings) -> None:
        super().__init__(settings)
        self._twin, self._differing = self._source.copy(), np.ones(settings.twists + 1)
        self._twin.words ^= self._difference

    def advance(self, count: int) -> None:
        for twist in range(self.done + 1, self.done + count + 1):
            self._source.skip_integers(N)
            self._twin.skip_integers(N)
            self._difference = self._source.words ^ self._twin.words
            self._differing[twist] = np.bitwise_count(self._difference).sum()
        self.done += count

    def snapshot(self) -> TwisterSnapshot:
        differing = self._differing[: self.done + 1]
        return TwisterSnapshot(
            self._source.seeding, self._seeded, np.empty(0), None, self._difference, differing
        )


def experiment_for(settings: TwisterSettings) -> NumbersExperiment | FlipExperiment:
    return (FlipExperiment if settings.topic == "flip" else NumbersExperiment)(settings)


TwisterMoment = Moment[TwisterSettings, TwisterSnapshot]
