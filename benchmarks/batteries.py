"""NIST's tests beside one Fourier transform, and the Tests screen beside an earlier release."""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.timing import Row, race
from randgui.engine.nist import run_all

_ROOT, _EARLIER = Path(__file__).parents[1], "3fed10f"
_TIMED = """
import time
{imports}
for numbers in (70_000, 2**22):  # the first loads the kernels
    began = time.perf_counter()
    run_to_end(TestsExperiment(TestsSettings(numbers=numbers){checks}))
print(time.perf_counter() - began)
"""
_THEN = """from randgui.engine.experiments.tests import TestsExperiment, TestsSettings
from randgui.engine.runner import run_to_end"""
_NOW = """from randgui.screens.tests.experiment import BATTERY, TestsExperiment, TestsSettings
from randgui.engine.run.runner import run_to_end"""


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
    """Its seven sources. It needs the project's git history."""

    def seconds(folder: Path, imports: str, checks: str = "") -> float:
        program = _TIMED.format(imports=imports, checks=checks)
        environment = {**os.environ, "PYTHONPATH": str(folder / "app")}
        return float(subprocess.check_output([sys.executable, "-c", program], env=environment))

    archive = subprocess.run(["git", "archive", _EARLIER, "app"], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        return
    with tempfile.TemporaryDirectory() as earlier:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(earlier)
        rounds = [
            (
                seconds(Path(earlier), _THEN),
                seconds(_ROOT, _NOW, ", BATTERY[:12]"),
                seconds(_ROOT, _NOW),
            )
            for _ in range(3)
        ]
    then, twelve, every = map(statistics.median, zip(*rounds, strict=True))
    peer = f"commit {_EARLIER}, 12 tests"
    yield Row("Tests screen, the same 12", twelve, peer, then, "s", 0.4, at_most=True)
    yield Row("Tests screen, all 17", every, peer, then, "s")
