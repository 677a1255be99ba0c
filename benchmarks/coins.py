"""How well Coins guesses simulated players, and how often it accuses a real coin."""

import random

import numpy as np

from randgui.engine.run.runner import run_to_end
from randgui.screens.coins.experiment import CoinsExperiment, CoinsSettings
from randgui.screens.coins.guesser import Guesser
from tests.players import PLAYERS, PlainGuesser, play

GAMES, FAIR_GAMES = 100, 1000


def main() -> None:
    print("| Player | Ours, first 100 | Plain, first 100 | Ours, 1,000 | Plain, 1,000 |")
    for name, player in PLAYERS.items():
        ours, plain = (
            np.array([play(kind(), player, 1000, 1000 + seed) for seed in range(GAMES)])
            for kind in (Guesser, PlainGuesser)
        )
        scores = ours[:, :100], plain[:, :100], ours, plain
        print(f"| {name} |", " | ".join(f"{hits.mean():.1%}" for hits in scores), "|")
    games = ("".join(random.Random(seed).choices("HT", k=500)) for seed in range(FAIR_GAMES))
    accused = sum(run_to_end(CoinsExperiment(CoinsSettings(game))).convinced for game in games)
    print(f"A fair coin was called no coin in {accused} of {FAIR_GAMES:,} games of 500 tosses")
