"""Quick tests that rule out nearly every seed, from its first few words. None loses a right seed.

Each takes a column for each seed, and gives the places of the columns that remain.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.calls.reals import Uniform
from randgui.engine.support.arrays import Counts, Floats, Words32
from randgui.engine.support.kernels import kernel

_ALWAYS = 2**32  # as a limit, it rejects no attempt
_LEAD_IS_WITHIN = 2.0**-23  # of u; a float has no more bits than this
_ROUNDING = 1e-9  # of the numbers' spread, for the errors of arithmetic


class Windows(NamedTuple):
    """The least key that gives each number in turn, and how far above that a key may be."""

    lows: Words32
    widths: Words32

    @classmethod
    def at(cls, places: NDArray[Any]) -> "Windows":
        return cls(places.astype(np.uint32), np.zeros(len(places), np.uint32))

    @classmethod
    def around(cls, uniform: Uniform, lower: Floats, upper: Floats) -> "Windows":
        """The windows for the leading word of each u, which lies between these bounds."""
        margin = 2 + _LEAD_IS_WITHIN * uniform.size
        lows = (lower * uniform.size - margin).clip(0, _ALWAYS - 1).astype(np.uint32)
        highs = (upper * uniform.size + margin).clip(0, _ALWAYS - 1).astype(np.uint32)
        return cls(lows, highs - lows)


def by_attempts(attempts: NDArray[Any], n: int, windows: Windows) -> Counts:
    """The attempts that give less than n must fall in the windows, in order."""
    keys = attempts.astype(np.uint32, copy=False)
    return _remaining(keys, range(len(keys)), min(n, _ALWAYS), windows)


def by_leads(words: Words32, uniform: Uniform, windows: Windows) -> Counts:
    return _remaining(words, range(uniform.lead, len(words), uniform.stride), _ALWAYS, windows)


def in_line(made: Floats, values: Floats, step: float) -> Counts:
    """Some a + b·made with b > 0 must give the values, as far as their rounding to `step` shows."""
    made = _first_accepted(made, len(values))
    least, most = int(values.argmin()), int(values.argmax())
    reach = values[most] - values[least]
    columns, made = np.arange(made.shape[1]), made - made[least]
    for place in set(range(len(values))) - {least, most}:
        miss = abs(made[place] * reach - (values[place] - values[least]) * made[most])
        kept = np.flatnonzero(~(miss > (step + _ROUNDING * reach) * made[most]))  # NaN stays
        columns, made = columns[kept], made.take(kept, 1)
    return columns


def _first_accepted(made: Floats, count: int) -> Floats:
    """The first so many of each column that are not NaN; NaN where it needs more words."""
    first, uneven = made[:count].copy(), np.flatnonzero(np.isnan(made[:count]).any(axis=0))
    if len(made) > count and len(uneven):
        closed_up, have = np.full((len(made), len(uneven)), np.nan), np.zeros(len(uneven), int)
        for row in made.take(uneven, 1):
            closed_up[have, np.arange(len(uneven))] = row
            have += ~np.isnan(row)
        first[:, uneven] = closed_up[:count]
    return first


def _remaining(keys: Words32, rows: range, limit: int, windows: Windows) -> Counts:
    rows = rows[: len(windows.lows)]
    kept = np.empty((2, keys.shape[1]), np.uint32)
    count = _sift(keys, rows.start, rows.stop, rows.step, limit, *windows, kept[0], kept[1])
    return kept[0, :count].astype(np.int64)


@kernel
def _sift(
    keys: Words32,
    start: int,
    stop: int,
    stride: int,
    limit: int,
    lows: Words32,
    widths: Words32,
    columns: Words32,
    reached: Words32,
) -> int:
    """Every column is written, and only those that fit are counted, so that nothing branches."""
    row, count = keys[start], np.uint64(0)
    low, width = lows[0], widths[0]
    for column in range(len(row)):
        drawn = row[column] < limit
        columns[count], reached[count] = column, drawn
        count += np.uint64((not drawn) | (np.uint32(row[column] - low) <= width))
    for place in range(start + stride, stop, stride):
        row, before, count = keys[place], np.int64(count), np.uint64(0)
        for k in range(before):
            column32, done = columns[k], reached[k]
            drawn = row[column32] < limit
            columns[count], reached[count] = column32, done + drawn
            fits = np.uint32(row[column32] - lows[done]) <= widths[done]
            count += np.uint64((not drawn) | fits)
    return int(np.int64(count))
