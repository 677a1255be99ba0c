"""Evidence against a fair coin that stays valid whenever the player stops.

Half of a stake of 1 is bet on the guesser's chances, and half on its score straying from 50%.
Both bets are fair, so with a real coin their total ever reaches x at most once in x games
(Ville's inequality). The second bet is Robbins's normal mixture.
"""

import math

import numpy as np

from randgui.engine.support.arrays import Floats

CONVINCING = 20  # a real coin gets this far in at most 1 game in 20
_MIXING_TOSSES = 15  # makes the band tightest, against a fixed-length test, near 100 tosses


class Evidence:
    def __init__(self) -> None:
        self.log_most = 0.0  # of the highest total so far
        self._log_winnings, self._tosses, self._lead = 0.0, 0, 0

    def add(self, chance_given: float, hit: bool) -> None:
        self._log_winnings += math.log(2 * chance_given)
        self._tosses += 1
        self._lead += 1 if hit else -1
        spread = self._tosses + _MIXING_TOSSES
        on_the_score = self._lead**2 / (2 * spread) - math.log(spread / _MIXING_TOSSES) / 2
        total = float(np.logaddexp(self._log_winnings, on_the_score)) - math.log(2)
        self.log_most = max(self.log_most, total)


def half_width(tosses: Floats) -> Floats:
    """How far from a half the score must be for the bet on it alone to be convincing."""
    spread = tosses + _MIXING_TOSSES
    lead = np.sqrt(spread * (np.log(spread / _MIXING_TOSSES) + 2 * math.log(2 * CONVINCING)))
    return np.minimum(lead / (2 * tosses), 0.5)
