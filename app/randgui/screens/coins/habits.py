"""The habits that show most plainly in some tosses, as counts."""

from collections import Counter
from typing import NamedTuple

from randgui.screens.coins.guesser import HEADS, TAILS

_LONGEST_PATTERN = 5  # tosses; a longer one is hard to recognise in one's own play
_LEAST_SEEN = 4  # times that a pattern must have come
_COST_OF_A_TOSS = 0.7  # in χ²; there are twice as many patterns of each length to choose from


class Habit(NamedTuple):
    after: str
    toss: str
    times: int
    out_of: int

    @property
    def strength(self) -> float:
        return (2 * self.times - self.out_of) ** 2 / self.out_of - _COST_OF_A_TOSS * len(self.after)


class Habits:
    def __init__(self) -> None:
        self._patterns: Counter[str] = Counter()
        self._latest = ""

    def add(self, toss: str) -> None:
        self._latest = self._latest[-_LONGEST_PATTERN:] + toss
        self._patterns.update(self._latest[start:] for start in range(len(self._latest)))

    @property
    def changes(self) -> int:
        return self._patterns[HEADS + TAILS] + self._patterns[TAILS + HEADS]

    def strongest(self, count: int) -> list[Habit]:
        """No two of them are about the same tosses."""
        found = []
        for pattern, times in self._patterns.items():
            after, toss = pattern[:-1], pattern[-1]
            out_of = self._patterns[after + HEADS] + self._patterns[after + TAILS]
            if out_of >= _LEAST_SEEN and 2 * times > out_of:
                found.append(Habit(after, toss, times, out_of))
        chosen: list[Habit] = []
        for habit in sorted(found, key=lambda habit: (-habit.strength, habit.after)):
            if len(chosen) < count and not any(_overlap(habit, other) for other in chosen):
                chosen.append(habit)
        return chosen


def _overlap(one: Habit, other: Habit) -> bool:
    return one.after.endswith(other.after) or other.after.endswith(one.after)
