"""Columns that are worked out from others are found even in short tables, and no draw is lost."""

import numpy as np
import pytest

from randgui.engine.reading.series.derived import derived_columns

DRAWS = {
    "dice": lambda r, shape: r.integers(1, 21, shape).astype(float),
    "u": lambda r, shape: r.random(shape).round(4),
    "normals": lambda r, shape: r.normal(size=shape).round(4),
}


def found(*columns, loners=()):
    """The sources of each column that is worked out."""
    cells = {k: np.array(column, float) for k, column in enumerate(columns)}
    with np.errstate(all="ignore"):
        return {k: how.sources for k, how in derived_columns(cells, loners).items()}


@pytest.mark.parametrize(
    ("draws", "width", "total"),
    [
        *((draws, width, np.sum) for draws in ("dice", "u") for width in (2, 3, 10)),
        ("normals", 10, np.sum),
        ("normals", 2, np.mean),
        ("dice", 3, np.mean),
        ("u", 5, np.max),
        ("u", 5, np.min),
    ],
)
def test_a_total_of_each_row_is_found_in_eight_rows(draws, width, total):
    for seed in range(3):
        columns = DRAWS[draws](np.random.default_rng(seed), (width, 8))
        totals = total(columns, axis=0).round(4)
        assert list(found(*columns, totals)) == [width]
        assert list(found(totals, *columns)) == [0]


@pytest.mark.parametrize("draws", ["dice", "u"])
def test_a_difference_is_not_taken_for_a_term_of_a_sum(draws):
    for seed in range(8):
        a, b = DRAWS[draws](np.random.default_rng(seed), (2, 10))
        assert found(a, b, a - b) == {2: (0, 1)}
        assert found(a - b, a, b) == {0: (1, 2)}
