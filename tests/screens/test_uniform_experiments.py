import numpy as np
import pytest

import randgui
from randgui.engine.run.runner import run_to_end
from randgui.screens.convergence.experiment import ConvergenceExperiment, ConvergenceSettings
from randgui.screens.marsaglia.experiment import (
    TOY_FLOATS,
    MarsagliaExperiment,
    MarsagliaSettings,
)


def test_the_rings_working_gives_the_generators_output():
    experiment, outputs = MarsagliaExperiment(MarsagliaSettings()), []
    for _ in range(70):
        experiment.advance(1)
        outputs.append(experiment.snapshot().step.output)
    assert outputs == randgui.generator("marsaglia").random(70).tolist()


def test_figure_9_1_and_the_missing_runs():
    snapshot = run_to_end(MarsagliaExperiment(MarsagliaSettings(numbers=2_000_000)))
    expected = np.repeat([1 / 8, 1 / 4, 1 / 2, 1], 8)
    assert snapshot.toy_frequencies(xor=True) == pytest.approx(expected, rel=0.04)
    plain = snapshot.toy_frequencies(xor=False)
    assert (16 * TOY_FLOATS[plain > 0]).tolist() == list(range(1, 16))
    (length, count), (_, twisters) = (runs.oddest for runs in snapshot.runs)
    assert (length, count.observed / count.expected) == (26, pytest.approx(0.58, abs=0.05))
    assert abs(twisters.observed - twisters.expected) < 4 * twisters.spread
    gaps = np.diff(np.flatnonzero(randgui.generator("mt19937").random(2_000_000) < 0.05)) - 1
    assert np.array_equal(snapshot.runs[1].counts, np.bincount(gaps)[:51])


@pytest.mark.parametrize(
    ("integral", "value", "sample"),
    [
        ("pi", np.pi, lambda u: 6.0 * (((2 * u[:3000].reshape(-1, 3) - 1) ** 2).sum(axis=1) <= 1)),
        ("square", 1 / 3, lambda u: u[:1000] ** 2),
        ("product", 1 / 4, lambda u: u[:2000].reshape(-1, 2).prod(axis=1)),
    ],
)
def test_errors_equal_a_direct_sum(integral, value, sample):
    settings = ConvergenceSettings(sources=1, integral=integral, samples=1000, replicates=1)
    snapshot = run_to_end(ConvergenceExperiment(settings))
    means = sample(randgui.generator("mt19937").random(3000)).cumsum() / np.arange(1, 1001)
    assert snapshot.curves[0].errors == pytest.approx(
        abs(means - value)[snapshot.marks.astype(int) - 1]
    )
