"""Guesses the next toss from the earlier ones.

Each expert counts what came next in one kind of situation, such as "after H T H". The guess is
their weighted vote, and an expert gains weight by giving a high chance to what really came.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

HEADS, TAILS = "H", "T"

# How many earlier tosses an expert looks at.
_SIDE_MEMORIES, _CYCLE_MEMORIES = (0, 1, 2, 3, 4, 5), (8, 12)
_CHANGE_MEMORIES = (0, 1, 2, 3, 4)
_REACTION_MEMORIES = (1, 2)
# People change sides about 60% of the time (Falk and Konold, 1997), and end long runs sooner still.
_USUAL_CHANGE, _AFTER_A_RUN, _LONG_RUN = 0.58, 0.7, 3
# An expert's first opinion counts as this many tosses. A cycle never varies, so it needs few.
_PRIOR_TOSSES, _PRIOR_FOR_CYCLES = 4, 0.5
_SHARED = 0.002  # of the weight is dealt out afresh at each toss, so that a new habit is followed


@dataclass
class _Expert:
    memory: int  # how many of the latest entries it looks at, in each of its histories
    histories: tuple[list[bool], ...]
    of_changes: bool  # it counts changes of side, and not heads
    prior: float = _PRIOR_TOSSES
    counts: dict[Hashable, list[int]] = field(default_factory=lambda: defaultdict(lambda: [0, 0]))

    @property
    def situation(self) -> Hashable:
        return tuple(tuple(past[max(0, len(past) - self.memory) :]) for past in self.histories)

    @property
    def simplicity(self) -> float:
        """Its share of the first weight. A short memory learns soonest."""
        return 1 / (1 + self.memory * len(self.histories))


class Guesser:
    """`guess` is fixed before `see` is given the toss."""

    def __init__(self) -> None:
        self._heads: list[bool] = []
        self._changes: list[bool] = []
        self._hits: list[bool] = []
        self._experts = [
            *(_Expert(n, (self._heads,), False) for n in _SIDE_MEMORIES),
            *(_Expert(n, (self._heads,), False, _PRIOR_FOR_CYCLES) for n in _CYCLE_MEMORIES),
            *(_Expert(n, (self._changes,), True) for n in _CHANGE_MEMORIES),
            # As in Shannon's mind-reading machine (1953): people react to being guessed.
            *(_Expert(n, (self._changes, self._hits), True) for n in _REACTION_MEMORIES),
        ]
        total = sum(expert.simplicity for expert in self._experts)
        self._weights = self._first_weights = [e.simplicity / total for e in self._experts]
        self._consult()

    @property
    def guess(self) -> str:
        return HEADS if self.chance_of_heads >= 0.5 else TAILS

    def see(self, toss: str) -> float:
        """Learn from a toss, and return the chance that it had been given."""
        heads = toss == HEADS
        changed = bool(self._heads) and heads != self._heads[-1]
        chances = [opinion if heads else 1 - opinion for opinion in self._opinions]
        earned = [weight * chance for weight, chance in zip(self._weights, chances, strict=True)]
        chance = sum(earned)
        parts = zip(earned, self._first_weights, strict=True)
        self._weights = [(1 - _SHARED) * part / chance + _SHARED * first for part, first in parts]
        if self._heads:
            for expert, counts in zip(self._experts, self._counts, strict=True):
                counts[changed if expert.of_changes else heads] += 1
            self._changes.append(changed)
        self._hits.append(toss == self.guess)
        self._heads.append(heads)
        self._consult()
        return chance

    def _consult(self) -> None:
        self._counts = [expert.counts[expert.situation] for expert in self._experts]
        if not self._heads:
            self._opinions, self.chance_of_heads = [0.5] * len(self._experts), 0.5
            return
        in_a_run = self._heads[-_LONG_RUN:] == [self._heads[-1]] * _LONG_RUN
        usual_change = _AFTER_A_RUN if in_a_run else _USUAL_CHANGE
        self._opinions = []
        for expert, (no, yes) in zip(self._experts, self._counts, strict=True):
            first_opinion = usual_change if expert.of_changes else 0.5
            share = (yes + expert.prior * first_opinion) / (no + yes + expert.prior)
            self._opinions.append(1 - share if expert.of_changes and self._heads[-1] else share)
        pairs = zip(self._weights, self._opinions, strict=True)
        self.chance_of_heads = sum(weight * opinion for weight, opinion in pairs)
