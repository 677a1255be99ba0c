import tracemalloc

import numpy as np
import pytest

import randgui
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.errors import InputError
from randgui.engine.variates.catalogue import METHODS
from randgui.screens.histograms.experiment import HistogramsExperiment, HistogramsSettings
from randgui.screens.pegboard.experiment import PegboardExperiment, PegboardSettings
from randgui.screens.ziggurat.experiment import ZigguratExperiment, ZigguratSettings


@pytest.mark.parametrize("n", [2, 8, 128])
def test_the_checks_are_what_makes_the_ziggurat_exact(n):
    checked, unchecked = (
        run_to_end(ZigguratExperiment(ZigguratSettings(n=n, checks=checks, darts=10**6)))
        for checks in (True, False)
    )
    assert (checked.histogram.fit.verdict, unchecked.histogram.fit.verdict) == ("pass", "fail")
    for share in (checked.fast, checked.slow, checked.rejected):
        assert abs(share.observed - share.expected) < 4 * share.spread


def test_darts_are_drawn_in_the_region_of_their_outcome():
    snapshot = run_to_end(ZigguratExperiment(ZigguratSettings(darts=5000)))
    core, wedge, rejected, tail = snapshot.darts_within((0, 9), (0, 1), 5000)
    for darts, under in ((core, True), (wedge, True), (rejected, False), (tail, True)):
        assert set(darts[:, 1] < np.exp(-(darts[:, 0] ** 2) / 2)) == {under}
    assert tail[:, 0].min() > 2.33837 > core[:, 0].max()


def test_darts_from_a_stuck_source_end_with_a_message():
    with pytest.raises(InputError, match="never accepts"):
        run_to_end(ZigguratExperiment(ZigguratSettings("lcg:a=1,m=10^9,seed=124e6", darts=10**6)))


def test_balls_follow_their_uniforms():
    bins = run_to_end(PegboardExperiment(PegboardSettings(rows=7, bias=0.3))).bins
    rights = (randgui.generator("mt19937").random(70_000).reshape(-1, 7) >= 0.7).sum(axis=1)
    assert np.array_equal(bins.counts, np.bincount(rights, minlength=8))
    assert bins.fit.verdict == "pass"


@pytest.mark.parametrize("method", [method.name for method in METHODS])
def test_stepping_gives_the_same_figures_and_explains_each_sample(method):
    settings = HistogramsSettings(method=method, compare=False, samples=300)
    stepped = HistogramsExperiment(settings)
    for _ in range(299):
        stepped.advance(1)
        assert stepped.snapshot().series[0].latest.endswith(".")
    ours, theirs = (run_to_end(run).series[0] for run in (stepped, HistogramsExperiment(settings)))
    assert (ours.uniforms, ours.latest) == (theirs.uniforms, "")
    assert ours.summary.variance == theirs.summary.variance
    assert np.array_equal(ours.summary.counts, theirs.summary.counts)


def test_memory_does_not_grow_with_the_samples():
    peaks = []
    for samples in (10**3, 10**5, 2 * 10**7):  # the first run compiles
        tracemalloc.start()
        run_to_end(HistogramsExperiment(HistogramsSettings(compare=False, samples=samples)))
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < peaks[1] + 1_000_000
