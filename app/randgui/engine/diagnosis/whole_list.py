"""Checks all of a list that is too long for the tests: for repetition, change and evenness."""

from collections.abc import Iterator

import numpy as np

from randgui.engine.analysis.fit import LEAST_EXPECTED, chi_square, chi_square_tails
from randgui.engine.analysis.sample import Draws, Sample
from randgui.engine.analysis.verdict import SUSPECT_BELOW
from randgui.engine.battery.counts import binned
from randgui.engine.battery.outcome import Chart, Subject, counts_chart
from randgui.engine.battery.repetition import repeated_stretch
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Counts
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.notation import fixed

_PARTS = 100  # each is a bar of the chart, and holds at most a million numbers
_SIDE, _BINS = 16, 100  # of the grid that pairs are counted in, and for single numbers


def flaw_in_the_whole(source: Source, count: int) -> Finding | None:
    """The most telling one. A repeated stretch is also a change, and a change is often uneven."""
    checks = (_repetition, _change, _unevenness)
    found = (check(source, count) for check in checks)
    return next((finding for finding in found if finding and finding.p < SUSPECT_BELOW), None)


def _repetition(source: Source, count: int) -> Finding | None:
    if source.draw_size > 1:  # parts of rows agree more often than single numbers would
        return None
    values = source.peek_unscaled(count)
    draws = Draws(source.peek(count) if values is None else values, source.resolution, "number")
    found = repeated_stretch(draws)
    return Finding(
        "duplicate", found.detail, found.least_p, found.subject, found.chart, charted=True
    )


def _parts(source: Source, count: int) -> Iterator[tuple[Source, int]]:
    """The source at the start of each part, and the part's length. No draw is cut in two."""
    source, draw = source.copy(), source.draw_size
    edges = np.append(np.arange(_PARTS) * (count // _PARTS // draw * draw), count)
    for length in np.diff(edges).tolist():
        check_paused()
        yield source, length
        source.skip(length)


def _pair_counts(source: Source, length: int) -> Counts:
    digits = (source.peek(length // 2 * 2) * _SIDE).astype(np.intp)
    return np.bincount(digits[::2] * _SIDE + digits[1::2], minlength=_SIDE**2)


def _change(source: Source, count: int) -> Finding | None:
    """Pearson's χ² on whether pairs of neighbours fall alike in every part."""
    seen = np.array([_pair_counts(*part) for part in _parts(source, count)])
    seen = seen[:, seen.sum(axis=0) >= LEAST_EXPECTED * _PARTS]
    if seen.shape[1] < 2:
        return None
    due = np.outer(seen.sum(axis=1), seen.sum(axis=0) / seen.sum())
    scores, degrees = ((seen - due) ** 2 / np.maximum(due, 1)).sum(axis=1), seen.shape[1] - 1
    # A slow drift shows in all the parts together, and a short fault in the worst alone.
    together = chi_square_tails(float(scores.sum()), degrees * (_PARTS - 1)).p or 0.0
    alone = _PARTS * (chi_square_tails(float(scores.max()), degrees).p or 0.0)
    length = count / _PARTS
    text = (
        "The numbers change along the list. The part that differs most from the rest is near "
        f"number {fixed(round((scores.argmax() + 0.5) * length, -3))}."
    )
    usual = np.full(_PARTS, float(degrees))
    middles = (np.arange(_PARTS) + 0.5) * length
    chart = Chart(
        "place in the list", "difference (χ²)", middles, scores, usual, np.sqrt(2 * usual)
    )
    return Finding("change", text, 2 * min(together, alone), Subject("values"), chart, charted=True)


def _unevenness(source: Source, count: int) -> Finding | None:
    if source.law == "ranks":
        return None
    bins = min(_BINS, source.resolution)
    parts = [binned(Sample.of(*part), bins) for part in _parts(source, count)]
    seen, due = np.sum([counts for counts, _ in parts], axis=0), count * parts[0][1]
    text = (
        f"Over the whole list, {bins} equal bins should each hold about {fixed(count / bins)} "
        f"numbers; they hold {seen.min():,} to {seen.max():,}."
    )
    chart = counts_chart("u", (np.arange(bins) + 0.5) / bins, seen, due)
    p = chi_square(seen, due).p or 0.0
    return Finding("uneven", text, p, Subject("values"), chart, charted=True)
