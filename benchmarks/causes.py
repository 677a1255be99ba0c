"""How often each cause is named in simulated mistakes, and how often another is."""

import collections

import numpy as np

from benchmarks.mistakes import MAKERS
from randgui.engine.diagnosis.examination import TESTED, Examination
from randgui.engine.diagnosis.given import as_npy
from randgui.engine.reading.files import held_briefly

SAMPLES = 200


def named_cause(numbers: object) -> str | None:
    with held_briefly(as_npy(numbers)) as file:
        examination = Examination(file.open())
    examination.done = 1  # the searches for a generator and a seed are slow, and would find none
    while examination.done < TESTED:
        examination.step()
    causes = (finding.cause for finding in examination.diagnosis.findings)
    return next(filter(None, causes), None)


def main() -> None:
    print("| Simulated mistake | Named rightly | Another cause named |\n|---|---|---|")
    for cause, make in MAKERS.items():
        samples = (make(np.random.default_rng([1, seed])) for seed in range(SAMPLES))
        named = collections.Counter(map(named_cause, samples))
        wrong = SAMPLES - sum(named[one] for one in {cause, None})
        print(f"| {cause or 'none of these'} | {named[cause]} | {wrong} |", flush=True)
