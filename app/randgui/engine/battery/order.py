"""Tests of the order in which numbers come."""

import math

import numpy as np

from randgui.engine.analysis.fit import chi_square, chi_square_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Outcome, counts_chart, scores_chart
from randgui.engine.support.notation import fixed

_LAGS = 32
_SMALL, _LONGEST_GAP = 0.05, 60


def autocorrelation(sample: Sample) -> Outcome:
    centred = sample.smooth[: 2**20] - 0.5
    lags = np.arange(1, min(_LAGS, len(centred) // 100) + 1)
    sums = np.array([np.einsum("i,i", centred[lag:], centred[:-lag]) for lag in lags])
    scores = 12 * sums / np.sqrt(len(centred) - lags)
    fit, worst = chi_square_tails(float(scores @ scores), len(lags)), int(abs(scores).argmax())
    detail = (
        f"A number should say nothing of the next {len(lags)}. The strongest link is at lag "
        f"{lags[worst]}: {fixed(abs(scores[worst]), 1)} standard deviations."
    )
    chart, view = scores_chart("lag", lags, scores), {"view": "autocorrelation"}
    return Outcome(fit.p, detail, len(centred), chart, fit.p_too_good, "patterns", view)


def gaps(sample: Sample) -> Outcome:
    small = _SMALL if len(sample) >= 20_000 else 0.25  # so that there are enough gaps
    lengths = np.diff(np.flatnonzero(sample.smooth < small), prepend=-1) - 1
    counts = np.bincount(lengths.clip(0, _LONGEST_GAP), minlength=_LONGEST_GAP + 1)
    chances = np.append(small * (1 - small) ** np.arange(_LONGEST_GAP), (1 - small) ** _LONGEST_GAP)
    expected = len(lengths) * chances
    fit = chi_square(counts, expected)
    if fit.p is None:  # there were plenty of numbers, so the small ones are missing
        detail = f"Only {len(lengths):,} of {len(sample):,} numbers are below {small}."
        return Outcome(
            0.0, detail, len(sample), screen="histograms", settings={"method": "uniform"}
        )
    odd = int((abs(counts - expected) / np.sqrt(expected + 1)).argmax())
    detail = (
        f"The gaps between numbers below {small} should be geometric. The oddest is {odd}"
        f"{' or more' * (odd == _LONGEST_GAP)}: {counts[odd]:,} against {fixed(expected[odd])}."
    )
    chart = counts_chart("length of gap", np.arange(_LONGEST_GAP), counts[:-1], expected[:-1])
    return Outcome(fit.p, detail, len(sample), chart, fit.p_too_good, "marsaglia")


def runs_up_and_down(sample: Sample) -> Outcome:
    u, n = sample.smooth, len(sample)
    rising = u[1:] > u[:-1]
    steady = rising[1:] == rising[:-1]
    runs, mean, spread = (
        n - 1 - int(np.count_nonzero(steady)),
        (2 * n - 1) / 3,
        math.sqrt((16 * n - 29) / 90),
    )
    # Half a run is allowed for the count being whole.
    p = math.erfc(max(0.0, abs(runs - mean) - 0.5) / spread / math.sqrt(2))
    starts, at_least = np.append(True, ~steady), [runs]
    for k in range(6):
        starts = starts[:-1] & steady[k:]
        at_least.append(int(np.count_nonzero(starts)))
    counts = -np.diff(at_least)
    expected = [
        2 * (n * (k * k + 3 * k + 1) - (k**3 + 3 * k * k - k - 4)) / math.factorial(k + 3)
        for k in range(1, 7)
    ]
    detail = f"The numbers should change direction to make {fixed(mean)} ± {fixed(spread)} runs; "
    chart = counts_chart("length of run", np.arange(1, 7), counts, expected)
    return Outcome(p, f"{detail}they make {runs:,}.", n, chart, settings={"view": "pairs"})
