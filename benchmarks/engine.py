"""The engine beside NumPy."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import randgui
from benchmarks.timing import Row, race
from randgui.engine.run.runner import run_to_end
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.support.arrays import Floats
from randgui.engine.variates.sampler import Sampler
from randgui.engine.variates.ziggurat import Ziggurat
from randgui.screens.cube.experiment import CubeExperiment, CubeSettings
from randgui.screens.histograms.experiment import HistogramsExperiment, HistogramsSettings

_BLOCK = 65_536  # both sides reuse one array of this size, so neither pays for allocation


def _filling(fill: Callable[[Floats], object]) -> Callable[[], int]:
    out = np.empty(_BLOCK)

    def work() -> int:
        fill(out)
        return len(out)

    return work


def fill() -> Iterator[Row]:
    default, twister = np.random.default_rng(0), np.random.Generator(np.random.MT19937(0))
    peers = {
        "NumPy default_rng": _filling(lambda out: default.random(out=out)),
        "NumPy MT19937": _filling(lambda out: twister.random(out=out)),
    }
    for work, name, peer, target in (
        ("Park–Miller fill", "park-miller", "NumPy default_rng", 10),
        ("RANDU fill", "randu", "NumPy default_rng", 10),
        ("Twister fill", "mt19937", "NumPy MT19937", 10),
        ("Marsaglia fill", "marsaglia", "NumPy MT19937", 3),
    ):
        yield race(work, _filling(randgui.generator(name).fill), peer, peers[peer], target)


def count_pi(points: int, threads: int) -> int:
    settings = CubeSettings("park-miller", compare=False, points=points, kept=0)
    return run_to_end(CubeExperiment(settings, threads)).points


def pi() -> Iterator[Row]:
    generator = np.random.default_rng(0)

    def with_numpy() -> int:
        points = 2 * generator.random((_BLOCK, 3)) - 1
        np.count_nonzero(np.einsum("ij,ij->i", points, points) <= 1)
        return len(points)

    ours = partial(count_pi, 2 * 10**8, threads=2)
    yield race("π points, two threads", ours, "vectorised NumPy", with_numpy, 25)


def normals() -> Iterator[Row]:
    generator, sampler = np.random.default_rng(0), Sampler(Ziggurat(), Twister(0))
    peer = _filling(lambda out: generator.standard_normal(out=out))
    yield race("Ziggurat normals", _filling(sampler.fill), "NumPy standard_normal", peer, 4)

    settings = HistogramsSettings(method="ziggurat", compare=False, samples=2 * 10**7)
    peer = _filling(
        lambda out: np.histogram(generator.standard_normal(out=out), settings.bins, (-6, 6))
    )

    def ours() -> int:
        return run_to_end(HistogramsExperiment(settings)).series[0].summary.samples

    yield race("Normals into a histogram", ours, "standard_normal + histogram", peer, 5)
