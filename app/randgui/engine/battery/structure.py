"""The searches for planes and for lags, as tests."""

import numpy as np

from randgui.engine.analysis import lag_search
from randgui.engine.analysis.plane_search import (
    DIMENSIONS,
    ENOUGH_POINTS,
    LEAST_POINTS,
    search_planes,
)
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Outcome, counts_chart
from randgui.engine.support.notation import counted, fixed, vector
from randgui.screens.cube.lags import settings_to_show


def planes(sample: Sample) -> Outcome:
    sizes = [size for size in DIMENSIONS if len(sample) >= size * LEAST_POINTS]
    used = min(len(sample), sizes[-1] * ENOUGH_POINTS)
    start = Sample(sample.grid[:used], sample.resolution)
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
    return Outcome(p, detail, used, chart, screen="cube", settings={"planes": True})


def lagged_triples(sample: Sample) -> Outcome:
    finding = lag_search.search_lags(sample)
    counts, (a, b) = finding.counts.ravel(), finding.lags
    detail = (
        f"Of all lags up to {lag_search.LONGEST}, triples are least even at {a} and {b}: their "
        f"{len(counts)} cells hold {counts.min():,} to {counts.max():,}, against "
        f"{fixed(counts.mean())} each."
    )
    chart = counts_chart("cell", np.arange(len(counts)), counts, counts.mean())
    used = min(len(sample), lag_search.ENOUGH_NUMBERS)
    return Outcome(finding.p, detail, used, chart, 1.0, "cube", settings_to_show(sample, finding))
