"""The search for a seed: its speed, its share of a diagnosis, and how often it names falsely."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.timing import Row, race
from randgui.engine.recognition.calls.engines import TWISTER
from randgui.engine.recognition.search import recognise
from randgui.engine.recognition.seeds import ALL_SEEDS, STRETCH
from randgui.engine.recognition.tracing.rounds import sifted
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.engine.recognition.tracing.trials import Trial

SOUND_LISTS = 2000
_DIAGNOSE = """
import sys
from randgui.cli import main
from randgui.engine.diagnosis.examination import Examination
if sys.argv[2] == "without":
    Examination._trace = lambda examination: None
main(["diagnose", sys.argv[1]])
"""


def _dice(count: int) -> np.ndarray:
    return np.random.Generator(np.random.Philox(1)).integers(1, 7, count)


def speed() -> Iterator[Row]:
    """Every call that uses the twister's plain seeding, with every likely range, on one thread."""
    state = np.random.RandomState()

    def peer() -> int:
        for seed in range(1000):
            state.seed(seed)
        return 1000

    for count in (60, 1000):
        trials = Tracer(_dice(count)).trials(len(ALL_SEEDS))[TWISTER]
        ours = partial(_sift_a_stretch, trials)
        yield race(f"Twister seeds, {count:,} dice", ours, "RandomState.seed in a loop", peer, 60)
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder, "dice.txt"), _dice(1000), "%d")
        rounds = [[_seconds(path, how) for how in ("with", "without")] for _ in range(6)]
    searched, plain = map(statistics.median, zip(*rounds[1:], strict=True))
    yield Row(
        "Diagnosing 1,000 dice", searched, "without the seeds", plain, "s", 1.25, at_most=True
    )


def _sift_a_stretch(trials: list[Trial]) -> int:
    sifted(TWISTER, trials, np.arange(STRETCH, dtype=np.uint32))
    return STRETCH


def _seconds(path: Path, how: str) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", _DIAGNOSE, path, how], check=True, capture_output=True)
    return time.perf_counter() - began


def false_names() -> None:
    """The lists come from Philox, which no method knows, and have 6 to 300 values each."""
    named = 0
    for k in range(SOUND_LISTS):
        chance = np.random.Generator(np.random.Philox(k))
        count, faces = round(6 * 50 ** chance.random()), chance.choice([2, 6, 6, 10, 20, 52, 100])
        decimals = chance.choice([1, 2, 4, 6, 17])
        numbers = (
            chance.integers(faces, size=count) + 1,
            chance.integers(faces, size=count),
            chance.random(count).round(decimals),
            chance.normal(50, 10, count).round(decimals - 1),
        )[k % 4]
        named += Tracer(numbers).trace(recognise(numbers)) is not None
    print(f"{named} of {SOUND_LISTS:,} sound lists were given a generator")
