"""The game's data, for export and for the list of numbers."""

from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.numbers import Numbers, OwnNumbers
from randgui.engine.reading.scale.scale import WholeScale
from randgui.engine.sources.contract import Source
from randgui.engine.sources.spec import Spec
from randgui.screens.coins.experiment import CoinsMoment
from randgui.screens.coins.guesser import HEADS
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws


def table(moment: CoinsMoment) -> Rows:
    yield "toss", "guess"
    yield from zip(moment.snapshot.tosses, moment.snapshot.guesses, strict=True)


def draws(moment: CoinsMoment) -> Draws:
    tosses = moment.snapshot.tosses
    return Draws(moment.specs or [_Tosses(tosses)], len(tosses))


@dataclass(frozen=True)
class _Tosses(Spec):
    tosses: str

    @property
    def title(self) -> str:
        return "Your tosses (1 is heads)"

    def open(self) -> Source:
        values = np.array([toss == HEADS for toss in self.tosses], dtype=np.int64)
        return OwnNumbers(Numbers(self.title, values, values, WholeScale(0, 1), ()))
