"""Tests of numbers that should follow a law such as the normal one: its shape and its tails."""

import math

import numpy as np

from randgui.engine.analysis.exact import binomial_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Chart, Outcome, Subject, chances_chart
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import about, as_written, counted, decimals_for, fixed

_BINS = 40
_RARER = 10  # times, is each tail that is counted than the last


def moments(sample: Sample) -> Outcome:
    """Mean, variance, skewness and kurtosis of the normal scores; the least p, times four.

    The last two are made normal as by D'Agostino (1970), and by Anscombe and Glynn (1983).
    """
    from scipy.special import chdtr, chdtrc, ndtr, ndtri

    assert sample.fitted is not None
    law, z, n = sample.fitted.model, ndtri(sample.grid + 0.5 / sample.resolution), len(sample)
    centred = z - z.mean()
    squares = centred * centred
    variance = max(float(squares.mean()), 1e-30)
    skew = skew_score(float(squares @ centred) / n / variance**1.5, n)
    weight = kurtosis_score(float(squares @ squares) / n / variance**2, n)
    own, due = sample.exact.astype(float), math.sqrt(law.variance)
    digits = decimals_for(due / math.sqrt(n), 1)
    mean_p, skew_p, weight_p = 2 * ndtr(-abs(np.array([z.mean() * math.sqrt(n), skew, weight])))
    spread_p = 2 * min(chdtr(n - 1, n * variance), chdtrc(n - 1, n * variance))
    results = {
        f"Their mean is {fixed(own.mean(), digits)}, "
        f"and should be {fixed(law.mean, digits)}": mean_p,
        f"Their standard deviation is {fixed(own.std(ddof=1), digits)}, "
        f"and should be {fixed(due, digits)}": spread_p,
        f"They reach further on the {'high' if skew > 0 else 'low'} side than they should": skew_p,
        f"Their tails are {'heavier' if weight > 0 else 'lighter'} than they should be": weight_p,
    }
    worst = min(results, key=results.__getitem__)
    detail = f"{worst} if they are {sample.fitted}."
    p = min(1.0, len(results) * float(results[worst]))
    return Outcome(p, detail, n, histogram(sample), subject=Subject("values"))


def skew_score(skewness: float, n: int) -> float:
    y = skewness * math.sqrt((n + 1) * (n + 3) / (6 * (n - 2)))
    beta = 3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9))
    w = math.sqrt(2 * (beta - 1)) - 1
    return math.asinh(y * math.sqrt((w - 1) / 2)) / math.sqrt(math.log(w) / 2)


def kurtosis_score(kurtosis: float, n: int) -> float:
    variance = 24 * n * (n - 2) * (n - 3) / ((n + 1) ** 2 * (n + 3) * (n + 5))
    x = (kurtosis - 3 * (n - 1) / (n + 1)) / math.sqrt(variance)
    skew = 6 * (n * n - 5 * n + 2) / ((n + 7) * (n + 9))
    skew *= math.sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)))
    a = 6 + 8 / skew * (2 / skew + math.sqrt(1 + 4 / skew**2))
    share = (1 - 2 / a) / max(1 + x * math.sqrt(2 / (a - 4)), 1e-9)
    return (1 - 2 / (9 * a) - share ** (1 / 3)) / math.sqrt(2 / (9 * a))


def histogram(sample: Sample) -> Chart:
    """The user's own numbers, against their law."""
    assert sample.fitted is not None
    law, own = sample.fitted.model, sample.exact.astype(float)
    reach = np.array([0.1 / len(own), 1 - 0.1 / len(own)])
    low, high = law.quantile(reach).tolist()
    low, high = min(low, float(own.min())), max(high, float(own.max()))
    width = (high - low) / min(_BINS, max(6, round(1.5 * math.sqrt(len(own)))))
    step = 1.0 if law.discrete else float(sample.fitted.precision.step(np.array([high]))[0])
    if step > width / 1000:  # so that each bar holds as many possible values as the next
        width, low = math.ceil(width / step) * step, (math.floor(low / step) - 0.5) * step
    edges = low + width * np.arange(math.ceil((high - low) / width) + 1)
    seen = np.histogram(own, edges)[0]
    return chances_chart("value", edges[:-1] + width / 2, seen, law.masses(edges), len(own))


def tails(sample: Sample) -> Outcome:
    """How many lie in the outermost hundredth, thousandth, … of the law, against binomial laws.

    The least p is multiplied by their number. The last tail is where the most extreme number is.
    """
    assert sample.fitted is not None
    n, middles = len(sample), sample.grid + 0.5 / sample.resolution
    outside = 2 * np.minimum(middles, 1 - middles)
    shares: Floats = 1.0 / _RARER ** np.arange(2, 2 + max(1, round(math.log(n, _RARER)) - 1))
    counts = [int(np.count_nonzero(outside < share)) for share in shares]
    chances = [binomial_tails(c, n, share).either for c, share in zip(counts, shares, strict=True)]
    odd, furthest = int(np.argmin(chances)), -math.expm1(n * math.log1p(-float(outside.min())))
    detail = (
        f"The outermost 1 in {fixed(1 / shares[odd])} of the distribution holds "
        f"{counted(counts[odd], 'number')}; chance gives {about(n * shares[odd])}."
    )
    how = "many" if counts[odd] > n * shares[odd] else "few"
    symptom = f"Too {how} of the numbers lie far out, if they are {sample.fitted}."
    if furthest < chances[odd]:
        value = as_written(float(sample.exact[outside.argmin()]))
        detail = symptom = f"The value {value} lies too far out, if they are {sample.fitted}."
    p = min(1.0, (len(chances) + 1) * min(furthest, *chances))
    return Outcome(p, detail, n, histogram(sample), 1.0, Subject("values"), symptom)
