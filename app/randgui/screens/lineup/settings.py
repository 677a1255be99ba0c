"""A round of Lineup, and the tally of the rounds so far."""

import secrets
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from randgui.engine.run.settings import MOST_SAMPLES, Settings, view_field
from randgui.engine.support.errors import unknown_name, whole
from randgui.engine.support.notation import counted

PLACES = 12
PICTURES = {"pairs": "Pairs", "order": "In order", "walk": "Random walk", "bitmap": "Bitmap"}
FEWEST, MOST = 10, 5000  # numbers; a twelfth of the screen cannot show more
_DEALS, _MOST_ROUNDS = 10**9, 10**4


@dataclass(frozen=True)
class LineupSettings(Settings):
    paced = False
    total_field = "count"
    panels = ("pictures", "tally")

    source: str = "lcg:a=13,c=1,m=2^32"
    picture: str = "pairs"
    count: int = 120
    deal: int = 1  # seeds the decoys and the place of the real picture
    skipped: int = 0  # numbers of the source that earlier rounds have shown
    revealed: bool = view_field(False)
    pick: int = view_field(0)  # a place, or 0 for none
    most_shown: int = view_field(0)  # the highest count that this round had before the present one
    rounds: int = view_field(0)
    right: int = view_field(0)
    reused: int = view_field(0)  # of the rounds, those whose numbers had been shown before

    def __post_init__(self) -> None:
        whole("count", self.count, FEWEST, MOST)
        super().__post_init__()
        if self.picture not in PICTURES:
            raise unknown_name("picture", self.picture, PICTURES)
        whole("deal", self.deal, 0, 2**64)
        whole("skipped", self.skipped, 0, MOST_SAMPLES)
        whole("pick", self.pick, 0, PLACES)
        whole("most_shown", self.most_shown, 0, MOST)
        whole("rounds", self.rounds, 0, _MOST_ROUNDS)
        whole("right", self.right, 0, self.rounds)
        whole("reused", self.reused, 0, self.rounds)

    @property
    def place(self) -> int:
        """Where the source's own picture stands, from 1."""
        return 1 + int(np.random.SeedSequence(self.deal).generate_state(1, np.uint64)[0]) % PLACES

    @property
    def unit(self) -> str:
        return "number"

    @property
    def dimensions(self) -> int:
        return 2 if self.picture == "pairs" else 1

    @property
    def parameters(self) -> list[str]:
        return [PICTURES[self.picture].lower(), counted(self.count, "number")]

    def edited(self, **changes: Any) -> Self:
        """Another source begins another game."""
        edited = self.changed(**changes)
        if edited.source != self.source:
            return edited.dealt_again().without_tally().changed(skipped=0)
        if edited.count < self.count:
            return edited.changed(most_shown=max(self.most_shown, self.count))
        return edited

    def with_own_numbers(self, source: str) -> Self:
        """A game that has not begun keeps its deal, so that a command line can be repeated."""
        played = self.revealed or self.rounds or self.skipped
        return self.edited(source=source) if played else self.changed(source=source)

    def with_play_of(self, earlier: Self) -> Self:
        """A vote counts only for the pictures on which it was cast."""
        return self.changed(pick=earlier.pick) if earlier.pick and earlier == self else self

    def reseeded(self) -> Self:
        return self.edited(source=super().reseeded().source)

    def scored(self, *, fresh: bool) -> Self:
        """These settings with the answer revealed. Only a round with a pick enters the tally."""
        if not self.pick:
            return self.changed(revealed=True)
        return self.changed(
            revealed=True,
            rounds=self.rounds + 1,
            right=self.right + (self.pick == self.place),
            reused=self.reused + (not fresh),
        )

    def dealt_again(self) -> Self:
        """The next round."""
        skipped = self.skipped + max(self.count, self.most_shown)
        return self.with_fresh_secret().changed(
            skipped=skipped, revealed=False, pick=0, most_shown=0
        )

    def with_fresh_secret(self) -> Self:
        """A deal that is drawn at random, so that no place can be learnt by heart."""
        return self.changed(deal=secrets.randbelow(_DEALS))

    def without_tally(self) -> Self:
        return self.changed(rounds=0, right=0, reused=0)
