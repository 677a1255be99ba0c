"""The choice among a file's sheets, arrays or members."""

from collections.abc import Callable, Mapping

import numpy as np

from randgui.engine.sources.readers.options import ReadOptions
from randgui.engine.sources.readers.table import Table
from randgui.engine.support.errors import InputError, quoted, unknown_name


def read_part(
    kind: str, sizes: Mapping[str, int], options: ReadOptions, read: Callable[[str], Table]
) -> Table:
    """The one that was asked for, or else the largest."""
    if not sizes:
        raise InputError("it holds no numbers")
    if options.sheet and options.sheet not in sizes:
        raise InputError(str(unknown_name(kind, options.sheet, sizes)), "sheet")
    name = options.sheet or max(sizes, key=sizes.__getitem__)
    try:
        table = read(name)
    except InputError as error:
        if len(sizes) == 1 or error.field:
            raise
        # Kept as a table, so that another part can still be chosen.
        table = Table(np.full((1, 1), np.nan), faults={0: f"{kind} {quoted(name)}: {error}"})
    if len(sizes) > 1:
        table.parts, table.guesses["sheet"] = list(sizes), name
        if not options.sheet:
            others = ", ".join(quoted(other) for other in list(sizes)[:7] if other != name)
            table.notices.append(
                f"Only the {kind} {quoted(name)} is read; --sheet chooses another: {others}."
            )
    return table
