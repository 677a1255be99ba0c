"""Numbers as a file lays them out, and the choice of columns and order."""

from dataclasses import dataclass, field

import numpy as np

from randgui.engine.sources.readers.options import ReadOptions
from randgui.engine.sources.readers.text.scanner import Places
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, unknown_name
from randgui.engine.support.notation import counted


@dataclass(eq=False)
class Grid:
    values: Floats  # row by row
    columns: Places | None  # each value's, from 0; None for a plain sequence
    headings: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    whole_range: tuple[int, int] | None = None  # where the format itself states one


def chosen_column(options: ReadOptions, headings: list[str]) -> int | None:
    """A number counts from 1; anything else is a heading."""
    wanted, names = options.column.strip(), [heading.lower() for heading in headings]
    if not wanted:
        return None
    if wanted.isascii() and wanted.isdigit() and len(wanted) < 9:
        return int(wanted) - 1
    if wanted.lower() in names:
        return names.index(wanted.lower())
    if not any(names):
        raise InputError("there are no headings, so give the column as a number from 1")
    raise unknown_name("column", wanted, filter(None, names))


def in_order(grid: Grid, options: ReadOptions) -> Floats:
    values, columns, wanted = grid.values, grid.columns, chosen_column(options, grid.headings)
    if wanted is not None:
        values = (
            values[: len(values) * (wanted == 0)] if columns is None else values[columns == wanted]
        )
        if not len(values):
            raise InputError(f"column {wanted + 1} holds no numbers")
        return values
    if columns is None or not len(values) or columns.min() == columns.max():
        return values
    first = columns == columns.min()
    if _counts_rows(values[first]):
        grid.notices.append("The first column only numbers the rows, and is left out.")
        values, columns = values[~first], columns[~first]
    if holes := _holes(columns):
        grid.notices.append(f"{counted(holes, 'empty cell')} amid the numbers, passed over.")
    return values[np.argsort(columns, kind="stable")] if options.order == "columns" else values


def _counts_rows(column: Floats) -> bool:
    # Three dice can read 1, 2, 3; a longer count is no accident.
    enough = len(column) >= (3 if column[0] in (0, 1) else 6) and column[0] % 1 == 0
    return bool(
        enough and column[-1] - column[0] == len(column) - 1 and (np.diff(column) == 1).all()
    )


def _holes(columns: Places) -> int:
    """Cells skipped before a row's last number, in columns that other rows use."""
    ranks = (np.cumsum(np.bincount(columns) > 0, dtype=np.int32) - 1)[columns]
    steps = np.diff(ranks, prepend=ranks.max())
    return int(np.where(steps > 0, steps - 1, ranks).sum())
