"""The searches for planes and for lags, as tests."""

import numpy as np

from randgui.engine.analysis import lag_search, long_lags
from randgui.engine.analysis.plane_search import (
    DIMENSIONS,
    ENOUGH_POINTS,
    LEAST_POINTS,
    search_planes,
)
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject, counts_chart
from randgui.engine.support.notation import counted, fixed, vector


def planes(sample: Sample) -> Outcome:
    """Rayleigh's test that h·p mod 1 is uniform, for short vectors h that other points propose.

    p = exp(−N·R²), times the vectors and dimensions tried. See Marsaglia, "Random numbers fall
    mainly in the planes" (1968).
    """
    sizes = [size for size in DIMENSIONS if len(sample) >= size * LEAST_POINTS]
    used = min(len(sample), sizes[-1] * ENOUGH_POINTS)
    start = sample.first(used)
    # Three dimensions come first, since those planes can be seen in the Cube.
    searches = []
    for size in sorted(sizes, key=lambda size: size != 3):
        searches.append(search_planes(start, range(size)))
        if searches[-1].planes:
            break
    search = searches[-1] if searches[-1].planes else min(searches, key=lambda search: search.p)
    p, chart = min(1.0, search.p * len(sizes)), None
    detail = f"No planes were found in {sizes[0]} to {sizes[-1]} dimensions."
    if search.best:
        phases = search.best.phases
        seen = np.histogram((phases + 0.525) % 1, 20, (0, 1))[0]
        x = np.arange(-10, 10) / 20
        chart = counts_chart("place between two planes", x, seen, len(phases) / 20)
    if found := search.planes:
        detail = (
            f"In {len(found.normal)} dimensions the points lie on {counted(found.count, 'plane')}, "
            f"with the normal {vector(found.normal)}."
        )
    elif search.best and verdict(p) is not Verdict.PASS:
        detail = (
            f"In {len(search.best.normal)} dimensions the points crowd towards blurred planes, "
            f"with the normal {vector(search.best.normal)}."
        )
    subject = (
        Subject("triples", planes=found.count, normal=found.normal) if found else Subject("triples")
    )
    return Outcome(p, detail, used, chart, subject=subject)


def lagged_triples(sample: Sample) -> Outcome:
    """The worst three-way χ² of (uₖ, uₖ₊ₐ, uₖ₊ᵦ) in 4³ cells, allowing for all lags up to 64.

    It finds what Savicky reports in "A strong nonrandom pattern in Matlab default random number
    generator" (2006).
    """
    finding = lag_search.search_lags(sample)
    counts, (a, b) = finding.counts.ravel(), finding.lags
    detail = (
        f"Of all lags up to {lag_search.LONGEST}, triples are least even at {a} and {b}: their "
        f"{len(counts)} cells hold {counts.min():,} to {counts.max():,}, against "
        f"{fixed(counts.mean())} each."
    )
    chart = counts_chart("cell", np.arange(len(counts)), counts, counts.mean())
    used = min(len(sample), lag_search.ENOUGH_NUMBERS)
    subject = Subject("lags", lags=lag_search.LagShape.of(sample, finding))
    symptom = f"Each number is linked to the numbers {a} and {b} places on."
    return Outcome(finding.p, detail, used, chart, subject=subject, symptom=symptom)


def far_triples(sample: Sample) -> Outcome:
    """The largest mean of exp(2πi(dₖ ± dₖ₊ₐ ± dₖ₊ᵦ)), with dₖ = uₖ₊₁ − uₖ, for lags up to 1,024.

    Products of top bits find an xor in the same way. p is Rayleigh's, times all that was tried.
    It finds the lagged Fibonacci generators of Knuth, volume 2, section 3.2.2.
    """
    found = long_lags.search_relation(sample)
    detail = f"No sum or xor ties three numbers at lags up to {found.longest:,}."
    if verdict(found.p) is not Verdict.PASS:
        kind, (a, b) = "A sum" if found.signs else "An xor", found.lags
        detail = f"{kind} ties each number to those {a:,} and {b:,} places on."
    lags = np.arange(1.0, found.longest + 1)
    usual = np.sqrt(np.log(lags + 1) / found.triples)
    chart = Chart(
        "longer lag", "strength", lags, found.by_lag.astype(float), usual, usual / 8, as_line=True
    )
    used = min(len(sample), long_lags.ENOUGH_NUMBERS)
    return Outcome(found.p, detail, used, chart, subject=Subject("lags", lags=found.shape))
