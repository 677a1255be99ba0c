"""The choice among a file's sheets, arrays or members."""

import re
from collections.abc import Callable, Mapping

import numpy as np

from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.table.table import Table
from randgui.engine.support.errors import InputError, quoted, unknown_name

_MOST_PASSED_OVER = 4
_PROSE = re.compile(r"(?i)(?:.*/)?(?:read.?me|licen[cs]e|notes?)\b.*|.*\.(?:pdf|png|jpg|docx|py|m)")


def read_part(
    kind: str, sizes: Mapping[str, int], options: ReadOptions, read: Callable[[str], Table]
) -> Table:
    """The one that was asked for, or else the largest that is neither prose nor a counter."""
    if not sizes:
        raise InputError("it holds no numbers")
    if options.sheet and options.sheet not in sizes:
        raise InputError(str(unknown_name(kind, options.sheet, sizes)), "sheet")

    def attempt(name: str) -> Table:
        try:
            return read(name)
        except InputError as error:
            if len(sizes) == 1 or error.field:
                raise
            # Kept as a table, so that another part can still be chosen.
            return Table(np.full((1, 1), np.nan), faults={0: f"{kind} {quoted(name)}: {error}"})

    ranked = sorted(sizes, key=lambda name: (bool(_PROSE.fullmatch(name)), -sizes[name]))
    table = attempt(name := options.sheet or ranked[0])
    if not options.sheet and _only_counts(table):
        for other in ranked[1:_MOST_PASSED_OVER]:
            if 4 * sizes[other] >= sizes[name] and not _only_counts(rival := attempt(other)):
                name, table = other, rival
                break
    if len(sizes) > 1:
        table.parts, table.guesses["sheet"] = list(sizes), name
        if not options.sheet:
            others = ", ".join(quoted(other) for other in list(sizes)[:7] if other != name)
            table.notices.append(
                f"Only the {kind} {quoted(name)} is read; --sheet chooses another: {others}."
            )
    return table


def _only_counts(table: Table) -> bool:
    first = table.cells[:1000].astype(float)
    return table.width == 1 and len(first) >= 10 and bool((np.diff(first[:, 0]) > 0).all())
