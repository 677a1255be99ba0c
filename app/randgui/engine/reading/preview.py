"""What a preview shows of a reading, as plain data."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.numbers import Numbers
from randgui.engine.reading.problems import UnclearColumns, for_the_window
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.scale.scale import RealScale, WholeScale
from randgui.engine.reading.series.columns import as_ranges
from randgui.engine.reading.table.table import EXACT_FLOATS, SHOWN_ROWS, Table, exact, is_whole
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import counted, with_full_stop

_SHOWN_COLUMNS, _BINS, _BINNED = 60, 32, 200_000


@dataclass(frozen=True, eq=False)
class Preview:
    summary: str
    problem: str = ""
    usable: bool = False
    headings: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    chosen: list[int] = field(default_factory=list)
    series: list[list[int]] = field(default_factory=list)  # if the chosen columns make several
    notices: tuple[str, ...] = ()
    guesses: dict[str, str] = field(default_factory=dict)  # by the options that apply to this file
    parts: list[str] = field(default_factory=list)
    bins: tuple[Floats, Floats] | None = None  # their edges, and their counts

    @classmethod
    def of(cls, spec: FileSpec | FunctionSpec, *, all_series: bool = False) -> "Preview":
        """Preview a source. With `all_series`, a table of several series is usable as it is."""
        reading = spec.read()
        table, numbers, problem = (
            reading.table or Table(np.empty((0, 0))),
            reading.numbers,
            reading.problem,
        )
        columns = range(min(table.width, _SHOWN_COLUMNS))
        preview = cls(
            summary=f"{counted(numbers.length, 'number')}: {_assumed(numbers)}." if numbers else "",
            problem=_problem(reading),
            usable=numbers is not None,
            headings=[f"{c + 1}  {table.heading(c)[:30]}".strip() for c in columns],
            rows=_rows(table, columns),
            chosen=reading.series.columns if reading.series else [],
            notices=tuple(map(for_the_window, numbers.notices if numbers else table.notices)),
            guesses=_guesses(reading) | ({problem.field: ""} if problem and problem.field else {}),
            parts=table.parts,
            bins=_bins(numbers) if numbers else None,
        )
        if not (all_series and reading.survey and len(reading.survey.series) > 1):
            return preview
        names = "; ".join(name for name, _ in reading.choices)
        return replace(
            preview,
            summary=f"{len(reading.choices)} series, each with a diagnosis of its own: {names}. "
            "Click one to use it alone.",
            series=[series.columns for series in reading.survey.series],
            problem="",
            usable=True,
            chosen=[column for series in reading.survey.series for column in series.columns],
            notices=(*map(for_the_window, table.notices), *reading.left_out_notice),
            guesses={**table.guesses, "column": ""},
            bins=None,
        )

    def after_click(self, column: int) -> list[int]:
        """The columns to read. Named columns make one series, so several must not stay chosen."""
        if self.series:
            return next((columns for columns in self.series if column in columns), [column])
        return sorted(set(self.chosen) ^ {column})


def _problem(reading: Reading) -> str:
    if isinstance(reading.problem, UnclearColumns):
        return "Which columns hold the random numbers? Click them."
    text = for_the_window(reading.problem or "")
    return with_full_stop(text[:1].upper() + text[1:]) if text else ""


def _assumed(numbers: Numbers) -> str:
    scale = numbers.scale
    if isinstance(scale, WholeScale):
        return f"whole, in {scale.span} ({scale.fineness})"
    if isinstance(scale, RealScale):
        return f"in {scale.span} ({scale.grid.fineness})"
    return str(scale)


def _rows(table: Table, columns: range) -> list[list[str]]:
    def column_texts(column: int) -> list[str]:
        cells = table.cells[:SHOWN_ROWS, column]
        excess = None if table.excess is None else table.excess[:SHOWN_ROWS, column]
        values = cells if np.isnan(cells).any() else exact(cells, excess)
        return ["" if np.isnan(v) else str(v).removesuffix(".0") for v in values]

    rows = [list(row) for row in zip(*map(column_texts, columns), strict=True)]
    for row, written in zip(rows, table.opening, strict=False):
        row[: len(written)] = (cell[:60] for cell in written[: len(row)])
    return rows


def _guesses(reading: Reading) -> dict[str, str]:
    table, numbers = reading.table, reading.numbers
    chosen = reading.series.columns if reading.series else []
    guesses = dict(table.guesses) if table else {}
    order = guesses.pop("order", "rows")
    if table and table.width > 1 and len(table.cells) > 1:
        guesses["column"] = as_ranges(chosen)
        if len(chosen) > 1:
            guesses["order"] = order
    if numbers:
        guesses["law"] = numbers.scale.law
        if isinstance(numbers.scale, WholeScale | RealScale):
            guesses["range"] = numbers.scale.span
    return guesses


def _bins(numbers: Numbers) -> tuple[Floats, Floats]:
    values, scale = numbers.values[:_BINNED].astype(float), numbers.scale
    low, high = float(values.min()), float(values.max())
    if isinstance(scale, WholeScale | RealScale):
        low, high = min(low, scale.low), max(high, scale.high)
    if is_whole(values) and max(-low, high) < EXACT_FLOATS / _BINS:
        each = math.ceil((high - low + 1) / (2 * _BINS if high - low < 2 * _BINS else _BINS))
        edges = low - 0.5 + each * np.arange(math.ceil((high - low + 1) / each) + 1.0)
        # The last bin may hold fewer of the possible values, and must not look short for that.
        return edges, np.histogram(values, edges)[0] * each / np.diff(edges.clip(max=high + 0.5))
    edges = np.linspace(low, max(high, low + max(1e-300, abs(low) * 1e-9)), 21)
    return edges, np.histogram(values, edges)[0].astype(float)
