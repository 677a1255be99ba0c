"""NIST's tests, and the Tests screen, each beside one Fourier transform."""

from collections.abc import Iterator

import numpy as np

from benchmarks.timing import Row, race
from randgui.engine.nist import run_all
from randgui.engine.run.runner import run_to_end
from randgui.screens.tests.experiment import TestsExperiment, TestsSettings


def nist() -> Iterator[Row]:
    generator = np.random.default_rng(3)  # whose walk is long enough for the excursion tests
    bits, numbers = generator.integers(0, 2, 10**6, dtype=np.uint8), generator.random(10**6)
    while not all(result.p_values for result in run_all(bits)):
        bits = generator.integers(0, 2, 10**6, dtype=np.uint8)
    rates = race(
        "", lambda: bool(run_all(bits)), "", lambda: bool(len(np.fft.rfft(numbers))), 0, ""
    )
    ours, peer = 1000 / rates.ours, 1000 / rates.peer
    yield Row(
        "NIST's 15 tests, 10⁶ bits", ours, "numpy.fft.rfft of 10⁶", peer, "ms", 4, at_most=True
    )


def tests_screen() -> Iterator[Row]:
    """Every test on seven sources, beside one transform of as many numbers for each source."""
    settings = TestsSettings()
    numbers = np.random.default_rng(3).random((len(settings.columns), settings.numbers))

    def ours() -> int:
        return bool(run_to_end(TestsExperiment(settings)))

    def peer() -> int:
        return all(len(np.fft.rfft(row)) for row in numbers)

    rates = race("", ours, "", peer, None, "")
    yield Row("The Tests screen", 1 / rates.ours, "numpy.fft.rfft of each", 1 / rates.peer, "s")
