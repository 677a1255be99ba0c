"""How often each cause is named in simulated mistakes, and how often another is."""

import collections

import numpy as np

import randgui
from benchmarks.mistakes import MAKERS

SAMPLES = 200


def named_cause(numbers: object) -> str | None:
    causes = (finding["cause"] for finding in randgui.diagnose(numbers)["findings"])
    return next(filter(None, causes), None)


def main() -> None:
    print("| Simulated mistake | Named rightly | Another cause named |\n|---|---|---|")
    for cause, make in MAKERS.items():
        samples = (make(np.random.default_rng([1, seed])) for seed in range(SAMPLES))
        named = collections.Counter(map(named_cause, samples))
        wrong = SAMPLES - sum(named[one] for one in {cause, None})
        print(f"| {cause or 'none of these'} | {named[cause]} | {wrong} |", flush=True)
