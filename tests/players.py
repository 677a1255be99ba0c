"""Simulated players of Coins, and the plain guesser that ours must match."""

import random
from collections import defaultdict


def _changing(rate):
    return lambda past, lost: 1 - rate if past[-1] else rate


def _short_runs(past, lost):
    run = next((k for k in range(1, 5) if len(past) <= k or past[-k - 1] != past[-1]), 4)
    return _changing((0.5, 0.65, 0.85, 0.95)[run - 1])(past, lost)


# Each gives the chance of heads from the tosses so far, and whether the last one was guessed.
PLAYERS = {
    "changes often": _changing(0.65),
    "ends long runs": _short_runs,
    "evens out the last six": lambda past, lost: 0.5 - 0.9 * (sum(past[-6:]) / 6 - 0.5),
    "likes heads": lambda past, lost: 0.65,
    "sticks": _changing(0.35),
    "has a rhythm": lambda past, lost: 0.75 if past[-3:][0] else 0.25,
    "changes when guessed": lambda past, lost: _changing(0.75 if lost else 0.4)(past, lost),
}


class PlainGuesser:
    """Counts what followed the last 0 to 5 tosses, and weights each count by its likelihood."""

    def __init__(self):
        self.past, self.weights, self.counts = "", [1.0] * 6, defaultdict(lambda: 0.5)

    def _chances(self, toss):
        ends = [(k, self.past[max(0, len(self.past) - k) :]) for k in range(6)]
        counts = self.counts
        return ends, [counts[end, toss] / (counts[end, "H"] + counts[end, "T"]) for end in ends]

    @property
    def guess(self):
        votes = zip(self.weights, self._chances("H")[1], strict=True)
        return "H" if sum(weight * (chance - 0.5) for weight, chance in votes) >= 0 else "T"

    def see(self, toss):
        ends, chances = self._chances(toss)
        weights = [weight * chance for weight, chance in zip(self.weights, chances, strict=True)]
        self.weights = [weight / sum(weights) for weight in weights]
        for end in ends:
            self.counts[end, toss] += 1
        self.past = self.past[-5:] + toss


def play(guesser, player, tosses, seed):
    """Whether each toss was guessed."""
    chance, past, hits = random.Random(seed), [], []
    for _ in range(tosses):
        past.append(chance.random() < (player(past, hits[-1]) if past else 0.5))
        hits.append(guesser.guess == (toss := "H" if past[-1] else "T"))
        guesser.see(toss)
    return hits
