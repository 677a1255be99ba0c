import tracemalloc

import numpy as np
import pytest

import randgui
from randgui.engine.run.runner import run_to_end
from randgui.screens.cube.experiment import CubeExperiment, CubeSettings


def experiment(source, points, threads=1, **more):
    return CubeExperiment(CubeSettings(source, compare=False, points=points, **more), threads)


@pytest.mark.parametrize("source", ["randu", "park-miller", "marsaglia", "mt19937", "pcg64"])
def test_threads_and_blocks_change_nothing(source):
    points = 2 * randgui.generator(source).random(3 * 900_001).reshape(-1, 3) - 1
    inside = (points**2).sum(axis=1) <= 1
    for threads, blocks in ((1, [900_001]), (3, [1, 6, 29_000, 870_994]), (2, [450_000, 450_001])):
        run = experiment(source, 900_001, threads, kept=30_000)
        for block in blocks:
            run.advance(block)
        snapshot = run.snapshot()
        (result,) = snapshot.results
        assert result.estimate.inside == inside.sum()
        assert np.array_equal(
            result.trace, 6 * inside.cumsum()[snapshot.marks - 1] / snapshot.marks
        )
        kept = points[:30_000].astype(np.float32)
        assert np.array_equal(result.inside, kept[inside[:30_000]])
        assert np.array_equal(result.outside, kept[~inside[:30_000]])


def test_a_snapshot_does_not_change_as_the_run_goes_on():
    run = experiment("randu", 1000)
    run.advance(100)
    (result,) = run.snapshot().results
    before = result.inside.copy(), result.trace.copy()
    run.advance(900)
    assert np.array_equal(result.inside, before[0])
    assert np.array_equal(result.trace, before[1])


@pytest.mark.parametrize(("points", "past"), [(10, False), (11, True)])
def test_the_period_is_passed_with_the_first_repeated_number(points, past):
    assert run_to_end(experiment("toy-31", points)).results[0].past_period is past


def test_memory_does_not_grow_with_the_run():
    run_to_end(experiment("randu", 10))
    tracemalloc.start()
    try:
        run_to_end(experiment("randu", 10**8, threads=2, kept=1000))
        assert tracemalloc.get_traced_memory()[1] < 8_000_000  # a 3 MB buffer for each thread
    finally:
        tracemalloc.stop()


def test_only_run_settings_tell_runs_apart():
    assert CubeSettings("RandSSP", zoom=3, planes=True) == CubeSettings()
    assert CubeSettings(points=5) != CubeSettings()
