"""Reads content only as far as a table, which is quick."""

import numpy as np

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.unpack.kinds import read_table
from randgui.engine.support.errors import InputError


def table_of(content, name="", **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(Inflow.of(content), ReadOptions(**options), name)


def cells_of(content, name="", **options):
    """All its numbers along the rows, or the message that refuses it."""
    try:
        table = table_of(content, name, **options)
        return table.take(range(table.width)).tolist()
    except InputError as error:
        return str(error)


def notices_of(content, **options):
    return " ".join(table_of(content, **options).notices)


def draws(low, high, count, seed=0):
    """Whole numbers from `low` to `high`, both included."""
    return np.random.default_rng(seed).integers(low, high, count, endpoint=True).tolist()
