"""A table as a list of series, and the columns that are left out of them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from randgui.engine.reading.problems import Advice, UnclearColumns
from randgui.engine.reading.scale.laws import has_a_shape
from randgui.engine.reading.series import headings
from randgui.engine.reading.series.alike import alike_groups
from randgui.engine.reading.series.columns import in_words
from randgui.engine.reading.series.derived import Derivation, derived_columns, is_unit
from randgui.engine.reading.series.draws import are_orderings, is_a_small_generator
from randgui.engine.reading.series.ordered import Order, order_of
from randgui.engine.reading.table.table import Label, Table, is_whole
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.notation import counted

_JUDGED_ROWS, _JUDGED_COLUMNS = 5000, 200  # further columns are taken to be like the last
_LONGER = 10  # times as many numbers as a tally or a few results beside it, has a column of draws
_CLEAR_LEAD = 3  # a series with so many times another's numbers outweighs it
_MOST_FLAG_VALUES = 3  # as in win, draw and lose
_MOST_LISTED, _DIE = 10, [1, 2, 3, 4, 5, 6]


@dataclass(frozen=True)
class Series:
    columns: list[int]
    count: int = 0  # of its numbers in the rows that were judged
    doubtful: bool = False  # it might be no draw at all, so being uneven is no flaw


@dataclass(frozen=True)
class Survey:
    series: list[Series]  # the likeliest first
    left_out: dict[int, str] = field(default_factory=dict)  # each with its reason
    derived: dict[int, Derivation] = field(default_factory=dict)

    @property
    def favourite(self) -> Series | None:
        first, *others = self.series
        clear = (
            _CLEAR_LEAD * first.count > other.count
            if other.doubtful and not first.doubtful
            else first.count >= _CLEAR_LEAD * other.count
            for other in others
        )
        return first if all(clear) else None


@np.errstate(all="ignore")
def survey(table: Table) -> Survey:
    filled, left_out = _with_numbers(table)
    if len(table.cells) == 1 or (len(filled) == 1 and not (left_out or table.missing)):
        return Survey([Series(filled)], left_out)
    first_rows = table.cells[:_JUDGED_ROWS]
    cells = {number: first_rows[:, number].astype(float) for number in filled[:_JUDGED_COLUMNS]}
    cells = {number: column for number, column in cells.items() if not np.isnan(column).all()}
    if not cells:
        return Survey([Series(filled)], left_out)
    if len(cells) > 1 and not table.labels and is_a_small_generator(np.array([*cells.values()]).T):
        return Survey([Series(filled)], left_out)  # its columns would all seem to be worked out
    plainly_none = _plainly_no_draws(table, cells)
    cells = {number: column for number, column in cells.items() if number not in plainly_none}
    loners = [group[0] for group in alike_groups(cells, table.coded) if len(group) == 1]
    derived = {} if are_orderings(np.array([*cells.values()]).T) else derived_columns(cells, loners)
    cells = {number: column for number, column in cells.items() if number not in derived}
    groups = alike_groups(cells, table.coded)
    left_out |= plainly_none
    for number, how in derived.items():
        verb = "repeats" if how.copied else "is worked out from"
        left_out[number] = f"{verb} {in_words(table, how.sources)}"
    found = [_series(table, group, cells, alone=len(groups) == 1) for group in groups]
    found.sort(key=lambda series: (series.doubtful, -series.count))
    found[0].columns.extend(n for n in filled if n not in cells and n not in left_out)
    for series in found:
        series.columns.sort()
    if Survey(found).favourite:  # then a word in some lesser column need not stop anything
        for series in found[1:]:
            if faults := [table.faults[n] for n in series.columns if n in table.faults]:
                found.remove(series)
                left_out |= dict.fromkeys(series.columns, f"cannot be read ({faults[0]})")
    return Survey(found, dict(sorted(left_out.items())), derived)


def _with_numbers(table: Table) -> tuple[list[int], dict[int, str]]:
    """The columns that hold numbers, and what the others hold."""
    if table.refusal:
        raise InputError(table.refusal, "column")
    for number in (n for n, label in table.labels.items() if label is Label.UNREADABLE):
        example = quoted("".join(table.opening[0][number : number + 1]))
        fact = f"column {table.name(number)} holds {Label.UNREADABLE}, such as {example}"
        other = "; choose with --column if others are meant" if table.width > 1 else ""
        raise InputError(Advice(fact, other), "decimal")
    left_out = {number: f"holds {label}" for number, label in table.labels.items()}
    empty = np.isnan(np.fmin.reduce(table.cells, axis=0)) if table.cells.size else []
    blank = set(np.flatnonzero(empty).tolist())
    if len(table.cells) > 2 and len(blank) < table.width:  # words and no number make only notes
        left_out = dict.fromkeys(blank & table.faults.keys(), "holds no numbers") | left_out
    unused = left_out.keys() | (blank - table.faults.keys())
    filled = [number for number in range(table.width) if number not in unused]
    if not filled or not len(table.cells):
        example = next((cell for cell in table.first_words if re.search(r"\d", cell)), "")
        reason = f"plain numbers: {quoted(example)} is not one" if example else "numbers"
        raise InputError(table.missing or f"it holds no {reason}")
    return filled, left_out


def _plainly_no_draws(table: Table, cells: Mapping[int, Floats]) -> dict[int, str]:
    """The columns that are no draws whatever the others hold, each with its reason."""
    values = {number: column[~np.isnan(column)] for number, column in cells.items()}
    longest = max(values.values(), key=len)
    found: dict[int, str] = {}
    for number, own in values.items():
        heading = table.heading(number)
        expected = number == min(values) or bool(heading)
        a_measure = headings.names_a_measure(heading)
        set_apart = number - 1 not in values or number - 1 in found or bool(heading)
        foreign = 2 * np.count_nonzero((own < longest.min()) | (own > longest.max())) > len(own)
        if _LONGER * len(own) <= len(longest) and (set_apart or foreign):
            found[number] = f"has only {counted(len(own), 'number')}"
        elif order := order_of(own, counter_expected=expected, clock_expected=a_measure):
            found[number] = order
        elif headings.is_part_of_a_date(heading, own):
            found[number] = f"holds {Label.DATES}"
    if len(found) < len(values):
        return found
    # Nothing is left, so the regular columns are the point: a short cycle, or times of events.
    if table.missing:
        raise InputError(table.missing)
    if table.labels and set(found.values()) <= {Order.COUNTER, Order.CONSTANT}:
        fact = "it has only counters, constants and labels"
        raise UnclearColumns(Advice(fact, "; choose one with --column"), "column")
    for kinds in ({Order.COUNTER, Order.CONSTANT}, {Order.COUNTER}):
        if not set(found.values()) <= kinds:
            return {number: why for number, why in found.items() if why in kinds}
    return {}


def _series(table: Table, group: list[int], cells: Mapping[int, Floats], *, alone: bool) -> Series:
    values = np.concatenate([cells[number] for number in group])
    values, heading = values[~np.isnan(values)], table.heading(group[0])
    faces = np.unique(values).tolist()
    coding = table.coded.get(group[0])
    a_coin_or_die = coding.coin if coding else faces == _DIE
    if headings.names_a_measure(heading):
        doubtful = True
    elif alone or a_coin_or_die or headings.names_draws(heading):
        doubtful = False
    else:
        a_flag = len(group) == 1 and len(faces) <= _MOST_FLAG_VALUES
        uneven = a_flag or has_a_shape(values, is_whole(values))
        a_label = coding is not None and any(number not in table.coded for number in cells)
        doubtful = a_label or (uneven and not (len(group) > 1 and is_unit(values)))
    return Series(group, len(values), doubtful)


@np.errstate(over="ignore")
def unclear(table: Table, found: Survey) -> UnclearColumns:
    """Lists the series, with no guess at which is meant."""

    def span(series: Series) -> str:
        cells = table.cells[:_JUDGED_ROWS, series.columns]
        ends = f"{np.nanmin(cells):.10g} to {np.nanmax(cells):.10g}"
        return f"{in_words(table, series.columns)}: {ends}"

    in_order = sorted(found.series, key=lambda series: series.columns)
    listed = "; ".join(map(span, in_order[:_MOST_LISTED]))
    more = "; …" if len(in_order) > _MOST_LISTED else ""
    fact = f"it holds {len(in_order)} series that are not alike ({listed}{more})"
    return UnclearColumns(Advice(fact, "; choose one with --column"), "column")
