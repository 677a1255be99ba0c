"""Each screen's data as CSV."""

import csv
import io
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, BinaryIO

if TYPE_CHECKING:
    from randgui.engine.analysis.histogram import Summary

Rows = Iterator[Sequence[Any]]  # the headings first
_BINS = ("from", "to", "count", "density", "expected density")


def write_csv(stream: BinaryIO, screen: str, settings: Any, snapshot: Any) -> None:
    text = io.TextIOWrapper(stream, "utf-8-sig", "replace", newline="")  # the mark is for Excel
    try:
        csv.writer(text).writerows(map(_cell, row) for row in _TABLES[screen](settings, snapshot))
        text.flush()
    finally:
        text.detach()


def _cell(value: Any) -> Any:
    if isinstance(value, str):  # a spreadsheet would run a file name that starts like a formula
        return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
    return "" if isinstance(value, float) and math.isnan(value) else value


def _bins(summary: "Summary") -> Iterable[Sequence[Any]]:
    columns = summary.edges[:-1], summary.edges[1:], summary.counts, summary.density
    return zip(*(column.tolist() for column in (*columns, summary.expected_density)), strict=True)


def _cube(settings: Any, snapshot: Any) -> Rows:
    yield "source", "u1", "u2", "u3", "inside"
    for result in snapshot.results:
        for points, inside in ((result.inside, 1), (result.outside, 0)):
            u = settings.box.low + (points.astype(float) + 1) / (2 * settings.magnify)
            digits = 6 + len(str(settings.magnify))  # the picture keeps single precision
            yield from ((result.title, *point.tolist(), inside) for point in u.round(digits))


def _convergence(settings: Any, snapshot: Any) -> Rows:
    yield "source", "samples", "error", "expected error"
    for curve in snapshot.curves:
        for n, error, theory in zip(
            curve.marks, curve.errors, snapshot.theory(curve.marks), strict=True
        ):
            yield curve.title, int(n), float(error), float(theory)


def _lehmer(settings: Any, snapshot: Any) -> Rows:
    yield "k", "x", "u"
    yield from ((k, snapshot.states[k], u) for k, u in enumerate(snapshot.ratios.tolist()))


def _marsaglia(settings: Any, snapshot: Any) -> Rows:
    yield "source", "run length", "count", "expected"
    for runs in snapshot.runs:
        pairs = zip(runs.counts.tolist(), runs.expected.tolist(), strict=True)
        yield from ((runs.title, length, *pair) for length, pair in enumerate(pairs))


def _histograms(settings: Any, snapshot: Any) -> Rows:
    yield "method", *_BINS
    for series in snapshot.series:
        yield from ((series.method.label, *row) for row in _bins(series.summary))


def _ziggurat(settings: Any, snapshot: Any) -> Rows:
    yield _BINS
    yield from _bins(snapshot.histogram)


def _pegboard(settings: Any, snapshot: Any) -> Rows:
    yield "bin", "count", "share", "binomial"
    yield from ((place, *row[2:]) for place, row in enumerate(_bins(snapshot.bins)))


def _patterns(settings: Any, snapshot: Any) -> Rows:
    headings = {
        "pairs": ("u", "later u"),
        "bitmap": ("k", "bit"),
        "autocorrelation": ("lag", "correlation"),
        "seeds": ("seed", "first number"),
    }
    yield "source", *headings[settings.view]
    for pattern in snapshot.patterns:
        values = pattern.values.astype(int if settings.view == "bitmap" else float).tolist()
        rows = values if settings.view == "pairs" else enumerate(values, 1)
        yield from ((pattern.title, *row) for row in rows)


def _tests(settings: Any, snapshot: Any) -> Rows:
    from randgui.engine.battery import BATTERY

    yield "source", "test", "p", "verdict", "detail"
    for column in snapshot:
        for check, outcome in zip(BATTERY, column.outcomes, strict=False):
            yield column.title, check.name, outcome.p, outcome.verdict, outcome.detail


_TABLES: dict[str, Callable[[Any, Any], Rows]] = {
    "cube": _cube,
    "convergence": _convergence,
    "lehmer": _lehmer,
    "marsaglia": _marsaglia,
    "histograms": _histograms,
    "ziggurat": _ziggurat,
    "pegboard": _pegboard,
    "patterns": _patterns,
    "tests": _tests,
}
