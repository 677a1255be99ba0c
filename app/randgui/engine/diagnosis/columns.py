"""Compares the alike columns of a table one by one, so that a loaded die is named."""

import numpy as np

from randgui.engine.analysis.fit import LEAST_EXPECTED, chi_square, chi_square_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import SUSPECT_BELOW
from randgui.engine.battery.counts import values_chart
from randgui.engine.battery.outcome import Subject, counts_chart
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.sources.contract import Columns
from randgui.engine.support.arrays import Counts
from randgui.engine.support.notation import fixed

_MOST_BINS = 20  # a d20 has a bin for each face
_DIFFERENT = 0.001  # below this p, the columns are not all uneven in the same way


def unlike_column(sample: Sample, columns: Columns) -> Finding | None:
    """The column that is furthest from fair, if it is so beyond chance and unlike the others."""
    which, count = columns.of_first(len(sample)), len(columns.names)
    lengths = np.bincount(which, minlength=count)
    bins = int(min(_MOST_BINS, sample.resolution, np.median(lengths) / LEAST_EXPECTED))
    if bins < 2:
        return None
    seen = np.bincount(which * bins + sample.digits(bins), minlength=count * bins).reshape(-1, bins)
    fits = [chi_square(row, np.full(bins, row.sum() / bins)) for row in seen]
    ranked = sorted(range(count), key=lambda column: -fits[column].statistic)
    uneven = [c for c in ranked if (p := fits[c].p) is not None and count * p < SUSPECT_BELOW]
    if not uneven or len(uneven) == count or not _differs(seen, uneven[0]):
        return None
    own, due = seen[uneven[0]], lengths[uneven[0]] / bins
    oddest = int(abs(own - due).argmax())
    if sample.resolution == bins:
        value, chart = sample.name_of(oddest), values_chart(sample, own)
    else:
        value = f"part {oddest + 1} of {bins} equal parts of the range"
        chart = counts_chart("part of the range", np.arange(bins) + 1, own, due)
    text = (
        f"Column {columns.names[uneven[0]]} is unlike the others: {value} comes {own[oddest]:,} "
        f"times in {own.sum():,}, where about {fixed(due)} would be fair."
    )
    text += "".join(f" Column {columns.names[other]} is uneven too." for other in uneven[1:])
    p = count * (fits[uneven[0]].p or 0.0)
    return Finding("uneven", text, p, Subject("values"), chart, charted=True, located=True)


def _differs(seen: Counts, column: int) -> bool:
    """Pearson's χ² on this column against all the others together."""
    both = np.array([seen[column], seen.sum(axis=0) - seen[column]])
    both = both[:, both.any(axis=0)]
    due = np.outer(both.sum(axis=1), both.sum(axis=0)) / both.sum()
    p = chi_square_tails(float(((both - due) ** 2 / due).sum()), both.shape[1] - 1).p
    return p is not None and p < _DIFFERENT
