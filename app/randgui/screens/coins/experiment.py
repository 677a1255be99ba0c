"""A game of heads and tails against a machine that guesses each toss beforehand."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import Settings
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, quoted, whole
from randgui.screens.coins.evidence import CONVINCING, Evidence
from randgui.screens.coins.guesser import HEADS, TAILS, Guesser
from randgui.screens.coins.habits import Habit, Habits
from randgui.screens.common.moment import Moment

MOST_TOSSES = 10_000  # the whole game is replayed at each toss, and more would lag
_HABITS_TOLD = 2


@dataclass(frozen=True)
class CoinsSettings(Settings):
    source_is_optional = True
    is_followed = False  # a file would take the game out of the player's hands
    panels = ("game", "score", "learnt")

    tosses: str = ""
    source: str = ""  # plays in the person's place
    count: int = 500  # of the source's tosses

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "tosses", "".join(self.tosses.upper().replace(",", " ").split()))
        if other := self.tosses.replace(HEADS, "").replace(TAILS, ""):
            raise InputError(f"tosses must be H or T, not {quoted(other[0])}", "tosses")
        if len(self.tosses) > MOST_TOSSES:
            raise InputError(f"a game has at most {MOST_TOSSES:,} tosses", "tosses")
        whole("count", self.count, 1, MOST_TOSSES)

    def with_play_of(self, earlier: Self) -> Self:
        went_on = earlier.tosses.startswith(self.tosses)
        return self.changed(tosses=earlier.tosses) if went_on else self

    @property
    def total(self) -> int:
        return self.count if self.source else len(self.tosses)

    @property
    def unit(self) -> str:
        return "toss"

    @property
    def paced(self) -> bool:
        return bool(self.source)

    @property
    def shown_sources(self) -> int:
        return 1 if self.source else 0

    @property
    def parameters(self) -> list[str]:
        return [] if self.source else ["H is heads, T is tails, and Backspace takes a toss back"]


@dataclass(frozen=True, eq=False)
class CoinsSnapshot:
    tosses: str
    guesses: str
    scores: Floats  # the share guessed rightly, after each toss
    changes: int
    habits: list[Habit]
    log_evidence: float

    @property
    def hits(self) -> int:
        return round(self.scores[-1] * len(self.tosses)) if self.tosses else 0

    @property
    def convinced(self) -> bool:
        return self.log_evidence >= math.log(CONVINCING)


class CoinsExperiment(BaseExperiment):
    def __init__(self, settings: CoinsSettings) -> None:
        super().__init__(settings.total)
        self._tosses = settings.tosses
        if settings.source:
            _, source = self.open(settings.source, cost=1)
            self._tosses = _tosses_of(source, self.affordable(settings.count))
        self._guesser, self._evidence, self._habits = Guesser(), Evidence(), Habits()
        self._guesses: list[str] = []
        self._hits = np.zeros(len(self._tosses))

    def advance(self, count: int) -> None:
        for toss in self._tosses[self.done :][:count]:
            self._guesses.append(guess := self._guesser.guess)
            self._hits[self.done] = guess == toss
            self._evidence.add(self._guesser.see(toss), guess == toss)
            self._habits.add(toss)
            self.done += 1

    def snapshot(self) -> CoinsSnapshot:
        return CoinsSnapshot(
            self._tosses[: self.done],
            "".join(self._guesses),
            self._hits[: self.done].cumsum() / np.arange(1, self.done + 1),
            self._habits.changes,
            self._habits.strongest(_HABITS_TOLD),
            self._evidence.log_most,
        )


def _tosses_of(source: Source, count: int) -> str:
    """The upper half of the range is heads, unless a file spells out its heads and tails."""
    sample = Sample.of(source, count)
    # The middle one of an odd number of faces is shared out, or a fair die would be a bent coin.
    heads = (sample.smooth if source.own else sample.grid) >= 0.5
    if len(sample.symbols) == 2 and sample.symbols[0].upper().startswith(HEADS):
        heads = ~heads
    return "".join(np.where(heads, HEADS, TAILS))


CoinsMoment = Moment[CoinsSettings, CoinsSnapshot]
