"""The choice among a file's sheets, arrays or members."""

import re
from collections.abc import Callable, Collection, Mapping

import numpy as np

from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import Advice, NotNumbers, TooLarge, about
from randgui.engine.reading.table.table import Table
from randgui.engine.support.errors import InputError, quoted, unknown_name

_PROSE = re.compile(r"(?i)(?:.*/)?(?:read.?me|licen[cs]e|notes?)\b.*|.*\.(?:py|m)")
_SMALLER = 4  # times; a part that is smaller still is no rival to a counter
_LEAST_COUNTED, _JUDGED_ROWS, _MOST_NAMED = 10, 1000, 7


def read_part(
    kind: str,
    sizes: Mapping[str, int],
    options: ReadOptions,
    read: Callable[[str], Table],
    hidden: Collection[str] = (),
) -> Table:
    """The one that was asked for, or else the largest in sight that holds more than a counter."""
    if not sizes:
        raise InputError("it holds no numbers")
    if options.sheet and options.sheet not in sizes:
        raise InputError(str(unknown_name(kind, options.sheet, sizes)), "sheet")
    ranked = sorted(sizes, key=lambda n: (n in hidden, bool(_PROSE.fullmatch(n)), -sizes[n]))
    found: tuple[str, Table] | None = None
    refusals = []
    for name in [options.sheet] if options.sheet else ranked:
        if found and (_SMALLER * sizes[name] < sizes[found[0]] or not _only_counts(found[1])):
            break
        try:
            table = read(name)
        except InputError as error:
            if len(sizes) == 1 or error.field or isinstance(error, TooLarge):
                raise
            refusals.append((name, _refused(about(f"{kind} {quoted(name)}", error))))
            if isinstance(error, NotNumbers):
                continue
            table = refusals[-1][1]
        found = (name, table) if found is None or not _only_counts(table) else found
    name, table = found or refusals[0]
    if len(sizes) > 1:
        table.parts, table.guesses["sheet"] = list(sizes), name
        if not options.sheet:
            others = ", ".join(quoted(n) for n in list(sizes)[:_MOST_NAMED] if n != name)
            only = f"Only the {kind} {quoted(name)} is read"
            table.notices.append(Advice(only, f"; --sheet chooses another: {others}.", "."))
    return table


def _refused(error: InputError) -> Table:
    """A table all the same, so that another part can still be chosen."""
    return Table(np.full((1, 1), np.nan), faults={0: error.args[0]})


def _only_counts(table: Table) -> bool:
    if table.width != 1 or len(table.cells) < _LEAST_COUNTED:
        return False
    return bool((np.diff(table.cells[:_JUDGED_ROWS, 0].astype(float)) > 0).all())
