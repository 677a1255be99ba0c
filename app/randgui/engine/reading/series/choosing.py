"""Chooses the columns that hold the numbers, or says that only the user can."""

import itertools
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from randgui.engine.reading.series.draws import sorted_runs
from randgui.engine.reading.series.roles import roles_of
from randgui.engine.reading.table.table import UNREADABLE, Table, is_whole
from randgui.engine.sources.contract import Remark
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.notation import counted

_JUDGED_ROWS, _JUDGED_COLUMNS = 5000, 200
_BY_CHANCE = 1e-7


class UnclearColumns(InputError):
    def __init__(self, message: str) -> None:
        super().__init__(message, "column")


@dataclass(frozen=True)
class Choice:
    columns: list[int]
    left_out: dict[int, str] = field(default_factory=dict)  # each with its reason


def choose(table: Table, wanted: str) -> Choice:
    """`wanted` names columns, and overrides the guess."""
    if wanted.strip():
        return Choice(named_columns(table, wanted))
    left_out = {column: f"holds {what}" for column, what in table.labels.items()}
    for column in (c for c, what in table.labels.items() if what == UNREADABLE):
        example = quoted("".join(table.opening[0][column : column + 1]))
        advice = "; choose with --column if others are meant" if table.width > 1 else ""
        raise InputError(
            f"column {table.name(column)} holds {UNREADABLE}, such as {example}{advice}", "decimal"
        )
    if table.cells.dtype.kind == "f" and table.cells.size and np.isnan(table.cells.min()):
        empty = np.asarray(np.isnan(table.cells).all(axis=0))
        # A column with words and no number at all is one of notes.
        notes = (c for c in table.faults if empty[c] and len(table.cells) > 2 and not empty.all())
        left_out = dict.fromkeys(notes, "holds no numbers") | left_out
        filled = [
            c
            for c in range(table.width)
            if c not in left_out and (not empty[c] or c in table.faults)
        ]
    else:
        filled = list(range(table.width))
    if not filled or not len(table.cells):
        cells = (cell for cell in table.first_words if re.search(r"\d", cell))
        if example := next(cells, ""):
            raise InputError(f"it holds no plain numbers: {quoted(example)} is not one")
        raise InputError("it holds no numbers")
    if len(table.cells) == 1 or (len(filled) == 1 and not left_out):
        return Choice(filled, left_out)
    judged = {
        c: values
        for c in filled[:_JUDGED_COLUMNS]
        if not np.isnan(values := table.cells[:_JUDGED_ROWS, c].astype(float)).all()
    }
    with np.errstate(all="ignore"):
        roles = _beside_the_numbers(table, judged) if judged else {}
        full = {column: cells for column, cells in judged.items() if column not in roles}
        roles |= roles_of(full, {column: table.heading(column) for column in full})
        if len(roles) == len(filled):
            roles = _if_nothing_is_left(table, roles)
        draws = [column for column in filled if column not in roles]
        # Symbols and hexadecimal beside plain numbers are usually their labels.
        if plain := [column for column in draws if column not in table.coded]:
            roles |= {c: "holds labels" for c in draws if c in table.coded}
            draws = plain
        groups = _groups({c: judged[c][~np.isnan(judged[c])] for c in draws if c in judged})
    if len(groups) > 1:
        raise _unclear(table, groups, "its columns are not alike")
    return Choice(draws, dict(sorted((left_out | roles).items())))


def _if_nothing_is_left(table: Table, roles: dict[int, str]) -> dict[int, str]:
    """A very short cycle makes columns that are all constant, or all count round."""
    counters = {
        c: role for c, role in roles.items() if "numbers the rows" in role or "dates" in role
    }
    rest = {role for column, role in roles.items() if column not in counters}
    if table.labels and rest <= {"is constant"}:
        why = "it has only counters, constants and labels"
        raise _unclear(table, [[column] for column in roles], why)
    return counters if rest else {}


def named_columns(table: Table, wanted: str) -> list[int]:
    """Numbers count from 1, and 5-9 is a range; anything else is a heading."""
    names = [table.heading(column).lower() for column in range(len(table.headings))]
    text, columns = wanted.strip().lower(), list[int]()
    for item in [text] if text in names else map(str.strip, text.split(",")):
        if ends := re.fullmatch(r"([0-9]{1,8})(?:\s*[-–:]\s*([0-9]{1,8}))?", item):
            first, last = int(ends[1]), int(ends[2] or ends[1])
            if not 1 <= first <= last <= table.width:
                have = counted(table.width, "column")
                raise InputError(f"there is no column {item}: it has {have}", "column")
            columns += range(first - 1, last)
        elif item and item in names[: table.width]:
            columns.append(names.index(item))
        elif any(names):
            raise InputError(str(unknown_name("column", item, filter(None, names))), "column")
        else:
            raise InputError(
                "there are no headings, so give the column as a number from 1", "column"
            )
    columns = [part for column in columns for part in table.listed.get(column, [column])]
    for column in columns:
        if column in table.labels:
            raise InputError(f"column {table.name(column)} holds {table.labels[column]}", "column")
    return list(dict.fromkeys(columns))


def as_ranges(columns: Iterable[int]) -> str:
    """As `named_columns` reads them, such as 2,5-9."""
    items = []
    for _, run in itertools.groupby(enumerate(columns), lambda pair: pair[1] - pair[0]):
        first, *rest = (column + 1 for _, column in run)
        items.append(f"{first}-{rest[-1]}" if rest else str(first))
    return ",".join(items)


def notices_of(table: Table, choice: Choice) -> list[str]:
    notices: list[str] = []
    if choice.left_out:
        reasons = [f"column {table.name(c)} {why}" for c, why in list(choice.left_out.items())[:12]]
        notices.append(f"Left out: {'; '.join(reasons)}.")
    if table.width > 1 and len(table.cells) > 1:
        one = len(choice.columns) == 1
        which = (
            f"column {table.name(choice.columns[0])}"
            if one
            else f"columns {as_ranges(choice.columns)}"
        )
        notices.append(Remark(f"Read from {which}."))
    codings = dict.fromkeys(table.coded[c] for c in choice.columns if c in table.coded)
    notices += (Remark(f"Read as {c}." if c.isalpha() else f"Symbols: {c}.") for c in codings)
    return notices + _holes(table, choice.columns)


def _holes(table: Table, columns: Sequence[int]) -> list[str]:
    """Empty cells before a row's last number, or in all the chosen columns of a row."""
    if table.cells.dtype.kind != "f" or not np.isnan(table.cells.min()) or not table.line_of:
        return []
    present = ~np.isnan(table.cells[:, list(columns)])
    before_a_number = np.logical_or.accumulate(present[:, ::-1], axis=1)[:, ::-1]
    holes = (before_a_number & ~present).sum(axis=1) + ~present.any(axis=1)
    if not holes.any():
        return []
    first = table.line_of(int(holes.astype(bool).argmax()))
    return [f"{counted(int(holes.sum()), 'empty cell')} passed over, the first on {first}."]


def _groups(columns: Mapping[int, Floats]) -> list[list[int]]:
    """Of columns that are alike, or that are one sorted draw."""
    groups: list[list[int]] = []
    for number, column in columns.items():
        for group in groups:
            if _alike(columns[group[0]], column):
                group.append(number)
                break
        else:
            groups.append([number])
    if len(groups) <= 1 or len(set(map(len, columns.values()))) > 1:
        return groups
    numbers, rows = list(columns), np.column_stack(list(columns.values()))
    for run in sorted_runs(rows):
        part, draw = rows[:, run], numbers[run.start : run.stop]
        overlapping = (part[:, :-1].max(axis=0) > part[:, 1:].min(axis=0)).all()
        if overlapping and (len(run) > 2 or (len(numbers) > 2 and is_whole(part.ravel()))):
            groups = [draw, *([c for c in group if c not in draw] for group in groups)]
    return sorted(filter(None, groups))


def _beside_the_numbers(table: Table, columns: Mapping[int, Floats]) -> dict[int, str]:
    """A tally or a few results, in columns that are empty in nearly every row."""
    filled = {c: column[~np.isnan(column)] for c, column in columns.items()}
    longest = max(filled, key=lambda c: len(filled[c]))
    low, high, found = filled[longest].min(), filled[longest].max(), {}
    for number, cells in filled.items():
        if 10 * len(cells) <= len(filled[longest]):
            apart = number - 1 not in columns or number - 1 in found or table.heading(number)
            if apart or ((cells < low) | (cells > high)).mean() > 0.5:
                found[number] = f"has only {counted(len(cells), 'number')}"
    return found


def _alike(first: Floats, second: Floats) -> bool:
    both = np.concatenate([first, second])
    whole, fewest = (is_whole(first), is_whole(second)), min(len(first), len(second))
    if whole[0] != whole[1]:
        integers, reals = (first, second) if whole[0] else (second, first)
        within = math.floor(reals.min()) <= integers.min() and integers.max() <= math.ceil(
            reals.max()
        )
        return within and len(integers) < 5
    shares = [np.searchsorted(np.sort(one), both, "right") / len(one) for one in (first, second)]
    distance = float(abs(shares[0] - shares[1]).max())
    by_chance = 2 * math.exp(-fewest * distance**2)  # Smirnov's test
    # A poor generator can make its own columns differ a little.
    if not whole[0] and both.min() >= 0 and both.max() <= 1:
        return distance < 0.35 or by_chance > _BY_CHANCE
    for one, other in ((first, second), (second, first)):
        share = float(((other >= one.min()) & (other <= one.max())).mean())
        if share < 0.98 and (len(one) + 1) * (0.5 + share / 2) ** (2 * fewest - 2) < _BY_CHANCE:
            return False
    sizes = sorted(float(np.median(abs(one))) + 1 for one in (first, second))
    far_apart = distance == 1 and fewest > 2 and sizes[1] > 300 * sizes[0]
    return not far_apart and (distance < 0.2 or by_chance > _BY_CHANCE)


@np.errstate(over="ignore")
def _unclear(table: Table, groups: list[list[int]], why: str) -> UnclearColumns:
    def span(group: list[int]) -> str:
        cells = table.cells[:_JUDGED_ROWS, group]
        name = (
            f"column {table.name(group[0])}" if len(group) == 1 else f"columns {as_ranges(group)}"
        )
        return f"{name}: {np.nanmin(cells):.10g} to {np.nanmax(cells):.10g}"

    def unevenness(group: list[int]) -> float:
        cells = table.cells[:_JUDGED_ROWS, group[0]].astype(float)
        cells = cells[~np.isnan(cells)]
        return round(abs(float(cells.std() / (np.ptp(cells) or 1)) - 0.3), 1) if len(cells) else 1

    likeliest = max(reversed(groups), key=lambda group: (len(group), -unevenness(group)))
    listed = "; ".join(map(span, groups[:10])) + ("; …" if len(groups) > 10 else "")
    return UnclearColumns(
        f"{why} ({listed}); choose with --column, as in --column {as_ranges(likeliest)}"
    )
