"""A few values outside the range of the rest: they are named, and rescale nothing."""

from collections.abc import Callable

import numpy as np

from randgui.engine.reading.problems import Clue
from randgui.engine.reading.scale.laws import may_be_a_loaded_die
from randgui.engine.reading.scale.ranges import is_usual
from randgui.engine.reading.table.table import EXACT_FLOATS, Values
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import as_written, fixed

_A_FEW, _A_FEW_WHOLE = 0.02, 0.005  # as shares
_LEAST_REALS, _LEAST_WHOLE = 20, 50  # among fewer, one number is no slip but a sign of the range
_RARER = 20  # times than a face, a slip must be
Placer = Callable[[int], str]
Ends = tuple[float, float]


def unit_core(sample: Floats, ends: Ends) -> Ends | None:
    """The ends 0 and 1, if all but a few numbers lie between them and fill the range."""
    inside = sample[(sample >= 0) & (sample <= 1)]
    few = len(sample) - len(inside) <= max(_A_FEW * len(sample), len(sample) >= _LEAST_REALS)
    if (ends[0] >= 0 and ends[1] <= 1) or not few or 2 * np.ptp(inside) < 1:
        return None
    return 0, 1


def whole_core(values: Values, sample: Floats, ends: Ends) -> Ends | None:
    """The ends of a die's faces, if a few slips of the hand lie beyond them."""
    if len(sample) < _LEAST_WHOLE or max(-ends[0], ends[1]) > EXACT_FLOATS:
        return None
    few = max(1, int(_A_FEW_WHOLE * len(sample)))
    low, high = map(int, np.sort(sample)[[few, -1 - few]])
    width = high - low + 1
    if width == 1 or (low, high) == ends:
        return None
    if ends[0] < low - width or ends[1] > high + width:
        near = (values >= low - width) & (values <= high + width)
        low, high = (
            int(values.min(where=near, initial=low)),
            int(values.max(where=near, initial=high)),
        )
    elif not is_usual(low, high):
        return None
    elif _RARER * np.count_nonzero((values < low) | (values > high)) > len(values) / width:
        return None  # as common as a face might be
    inside = sample[(sample >= low) & (sample <= high)]
    return (low, high) if may_be_a_loaded_die(inside, low, high) else None


def notice_of_strays(values: Values, core: Ends, place: Placer) -> str:
    low, high = map(fixed, core)
    sides = []
    for words, outside in ((f"below {low}", values < core[0]), (f"above {high}", values > core[1])):
        if count := int(outside.sum()):
            at = int(outside.argmax())
            first = f"({as_written(values[at].item())}) at {place(at)}"
            verb = "is" if count == 1 else "are"
            sides.append(f"{count:,} of {len(values):,} {verb} {words}, the first {first}")
    beyond = ", and ".join(sides)
    fact = (
        f"Read as meant for {low}…{high}, though {beyond}. "
        "Each of those counts as the nearest end of the range."
    )
    return Clue(fact, brief=f"They seem meant to run from {low} to {high}, but {beyond}.")
