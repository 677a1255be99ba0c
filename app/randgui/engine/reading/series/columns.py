"""Columns as a user names them: by number from 1, by a range such as 5-9, or by heading."""

import itertools
import re
from collections.abc import Iterable, Sequence

from randgui.engine.reading.table.table import Table
from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.notation import counted


def named_columns(table: Table, wanted: str) -> list[int]:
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
    """Returns them as `named_columns` reads them, such as 2,5-9."""
    items = []
    for _, run in itertools.groupby(enumerate(columns), lambda pair: pair[1] - pair[0]):
        first, *rest = (column + 1 for _, column in run)
        items.append(f"{first}-{rest[-1]}" if rest else str(first))
    return ",".join(items)


def in_words(table: Table, columns: Sequence[int]) -> str:
    if len(columns) == 1:
        return f"column {table.name(columns[0])}"
    names = ", ".join(filter(None, map(table.heading, columns)))
    return f"columns {as_ranges(columns)}" + (f" ({quoted(names)})" if names else "")
