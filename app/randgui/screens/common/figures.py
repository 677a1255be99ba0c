"""The wording of figures that several screens show."""

import math
from collections.abc import Iterator
from typing import Any

from randgui.engine.analysis.estimate import Compared
from randgui.engine.analysis.fit import Fit
from randgui.engine.analysis.histogram import Summary
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.support.cells import Cell
from randgui.engine.support.notation import decimals_for, fixed, p_value

VERDICT_ROLES = {
    Verdict.PASS: "good",
    Verdict.SUSPECT: "warning",
    Verdict.FAIL: "error",
    Verdict.SKIPPED: "muted",
}
BIN_HEADINGS = ("from", "to", "count", "density", "expected density")


def observed(figure: Compared, scale: float = 1, unit: str = "") -> str:
    if math.isnan(figure.observed):
        return "–"
    return fixed(scale * figure.observed, decimals_for(scale * figure.spread, 1)) + unit


def expected(figure: Compared, scale: float = 1, unit: str = "") -> str:
    """Theory is exact, so it keeps three digits however wide the spread is."""
    decimals, exact = decimals_for(scale * figure.spread, 1), scale * figure.expected
    most = max(decimals, decimals_for(abs(exact), 3))
    value = fixed(
        exact, next((d for d in range(most) if math.isclose(round(exact, d), exact)), most)
    )
    spread = f" ± {fixed(scale * figure.spread, decimals)}" if figure.spread > 0 else ""
    return value + spread + unit


def fit_cell(fit: Fit) -> Cell:
    if fit.p is None:
        return Cell("too few yet", "muted")
    value = "∞" if math.isinf(fit.statistic) else fixed(fit.statistic)
    word = "too good" if fit.too_good else fit.verdict
    return Cell(f"{value}: {word}", VERDICT_ROLES[fit.verdict], True)


def expected_fit(fit: Fit) -> str:
    return "" if fit.p is None else f"{fit.degrees} ± {math.sqrt(2 * fit.degrees):.0f}"


def fit_words(fit: Fit, law: str) -> str:
    """What follows a subject such as "The histogram"."""
    if fit.p is None:
        return f"cannot be tested against the {law} distribution on these samples"
    if fit.too_good:
        return (
            f"fits the {law} distribution more closely than chance allows "
            f"({p_value(fit.p_too_good)})"
        )
    verb = {
        Verdict.PASS: "passes the test for",
        Verdict.SUSPECT: "may depart from",
        Verdict.FAIL: "does not follow",
    }[fit.verdict]
    return f"{verb} the {law} distribution ({p_value(fit.p)})"


def bin_rows(summary: Summary, *, with_law: bool = True) -> Iterator[tuple[Any, ...]]:
    law = summary.expected_density.tolist() if with_law else [None] * len(summary.counts)
    columns = summary.edges[:-1], summary.edges[1:], summary.counts, summary.density
    return zip(*(column.tolist() for column in columns), law, strict=True)
