"""Takes a stretch of seeds through an engine's sieves, with more words in each round."""

import math

import numpy as np

from randgui.engine.recognition.calls.engines import Engine
from randgui.engine.recognition.tracing.trials import Trial
from randgui.engine.support.arrays import Counts, Words32
from randgui.engine.support.cancel import check_paused

_WORDS_AT_ONCE = 2**18  # so that they stay in the second-level cache
# The words for each seed, and the most seeds that a trial may let through. With more, the list
# starts too monotonously to have come from that call.
_ROUNDS = ((8, math.inf), (24, 2**15), (224, 8))


def sifted(engine: Engine, trials: list[Trial], seeds: Words32) -> list[tuple[Trial, int]]:
    """Each trial with each seed that its sieve lets through."""
    for count, most in _ROUNDS:
        check_paused()
        passed = _round(engine, trials, seeds, count) if trials else {}
        passed = {trial: places for trial, places in passed.items() if 0 < len(places) <= most}
        if not passed:
            return []
        kept = np.sort(np.concatenate(list(passed.values())))
        trials, before, seeds = list(passed), seeds, seeds[kept[np.diff(kept, prepend=-1) > 0]]
    return [(trial, seed) for trial, places in passed.items() for seed in before[places].tolist()]


def _round(engine: Engine, trials: list[Trial], seeds: Words32, count: int) -> dict[Trial, Counts]:
    parts: dict[Trial, list[Counts]] = {trial: [] for trial in trials}
    for start in range(0, len(seeds), size := _WORDS_AT_ONCE // count):
        words = engine.first_words(seeds[start : start + size], count)
        for trial in trials:
            parts[trial].append(start + trial.sift(words))
    return {trial: np.concatenate(places) for trial, places in parts.items()}
