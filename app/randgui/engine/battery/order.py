"""Tests of the order in which numbers come."""

import math

import numpy as np

from randgui.engine.analysis.exact import turning_tails
from randgui.engine.analysis.fit import chi_square, chi_square_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Outcome, Subject, counts_chart, scores_chart
from randgui.engine.support.notation import fixed

_LAGS = 32
_EXACT_BELOW = 400  # numbers; with more, the count of runs is normal enough
_SMALL, _LONGEST_GAP = 0.05, 60


def autocorrelation(sample: Sample) -> Outcome:
    """χ² over lags j up to 32 of 12·Σ(uₖ − ½)(uₖ₊ⱼ − ½)/√(n − j), each a standard normal.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 K.
    """
    centred = sample.smooth[: 2**20] - 0.5
    lags = np.arange(1, min(_LAGS, len(centred) // 100) + 1)
    sums = np.array([np.einsum("i,i", centred[lag:], centred[:-lag]) for lag in lags])
    scores = 12 * sums / np.sqrt(len(centred) - lags)
    fit, worst = chi_square_tails(float(scores @ scores), len(lags)), int(abs(scores).argmax())
    detail = (
        f"A number should say nothing of the next {len(lags)}. The strongest link is at lag "
        f"{lags[worst]}: {fixed(abs(scores[worst]), 1)} standard deviations."
    )
    chart = scores_chart("lag", lags, scores)
    earlier = "just before it" if lags[worst] == 1 else f"{lags[worst]} places before it"
    symptom = f"A number tends to be {'like' if scores[worst] > 0 else 'unlike'} the one {earlier}."
    if fit.p is not None and fit.p_too_good < fit.p:
        symptom = "The numbers are less related to earlier ones than chance would make them."
    subject = Subject("correlations")
    return Outcome(fit.p, detail, len(centred), chart, fit.p_too_good, subject, symptom)


def gaps(sample: Sample) -> Outcome:
    """Pearson's χ² on the gaps between numbers below q, against the chances q(1 − q)ᵏ.

    See Knuth, The Art of Computer Programming, volume 2, section 3.3.2 C.
    """
    small = _SMALL if len(sample) >= 20_000 else 0.25  # so that there are enough gaps
    lengths = np.diff(np.flatnonzero(sample.smooth < small), prepend=-1) - 1
    counts = np.bincount(lengths.clip(0, _LONGEST_GAP), minlength=_LONGEST_GAP + 1)
    chances = np.append(small * (1 - small) ** np.arange(_LONGEST_GAP), (1 - small) ** _LONGEST_GAP)
    expected = len(lengths) * chances
    fit = chi_square(counts, expected)
    if fit.p is None:  # there were plenty of numbers, so the small ones are missing
        detail = f"Only {len(lengths):,} of {len(sample):,} numbers are below {small}."
        return Outcome(0.0, detail, len(sample), None, 1.0, Subject("values"), "Too few are small.")
    odd = int((abs(counts - expected) / np.sqrt(expected + 1)).argmax())
    detail = (
        f"The gaps between numbers below {small} should be geometric. The oddest is {odd}"
        f"{' or more' if odd == _LONGEST_GAP else ''}: {counts[odd]:,} against "
        f"{fixed(expected[odd])}."
    )
    chart = counts_chart("length of gap (the last: or more)", range(len(counts)), counts, expected)
    symptom = "The waits from one small number to the next are not those that chance gives."
    return Outcome(fit.p, detail, len(sample), chart, fit.p_too_good, Subject("gaps"), symptom)


def runs_up_and_down(sample: Sample) -> Outcome:
    """The number of rising and falling runs, of mean (2n − 1)/3 and variance (16n − 29)/90.

    See Levene and Wolfowitz, "The covariance matrix of runs up and down" (1944).
    """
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
    if n < _EXACT_BELOW:
        p = turning_tails(runs, n).either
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
    symptom = f"They turn from rising to falling too {'often' if runs > mean else 'seldom'}."
    return Outcome(p, f"{detail}they make {runs:,}.", n, chart, symptom=symptom)
