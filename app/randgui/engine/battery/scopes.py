"""Which numbers a test is meant for."""

from collections.abc import Callable
from typing import NamedTuple

from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery.counts import bytes_of

_LEAST_FOR_RESIDUES = 16  # values; fewer are counted one by one
_LEAST_FOR_STEPS = 4  # values; among three, every change is a step of one
_MOST_FOR_WAITS = 256  # values; in a wider range, a short list seldom sees one again
_MOST_ORDERED = 6  # items, which have 720 orders
_SINGLE = (Kind.COINS, Kind.FEW, Kind.MANY, Kind.REALS)


class Scope(NamedTuple):
    words: str  # they finish "it is for …"
    holds: Callable[[Sample], bool]


def _of(*kinds: Kind) -> Callable[[Sample], bool]:
    return lambda sample: sample.kind in kinds


def _has_many_cells(sample: Sample) -> bool:
    in_rows = sample.kind in (Kind.LOTTERY, Kind.ORDERINGS)
    return in_rows or sample.kind is Kind.MANY or bytes_of(sample.first(1)) is not None


ANY = Scope("any numbers", lambda sample: True)
SINGLE = Scope("numbers that are drawn one at a time", _of(*_SINGLE))
UNSHUFFLED = Scope("numbers that are not shuffles", _of(*_SINGLE, Kind.LOTTERY))
COUNTED = Scope("coins, dice and other small whole numbers", _of(Kind.COINS, Kind.FEW, Kind.MANY))
STEPPED = Scope(
    f"dice and digits, with {_LEAST_FOR_STEPS} values or more",
    lambda sample: COUNTED.holds(sample) and sample.resolution >= _LEAST_FOR_STEPS,
)
REVISITED = Scope(
    f"dice and digits, with {_LEAST_FOR_STEPS} to {_MOST_FOR_WAITS} values",
    lambda sample: STEPPED.holds(sample) and sample.resolution <= _MOST_FOR_WAITS,
)
FINE = Scope("numbers with many values", _of(Kind.MANY, Kind.REALS))
FINE_AND_EVEN = Scope(
    "uniform numbers with many values",
    lambda sample: FINE.holds(sample) and sample.law == "uniform",
)
MANY_CELLS = Scope("many whole values, bytes, shuffles and lotteries", _has_many_cells)
WHOLE = Scope(
    f"whole numbers from a range of {_LEAST_FOR_RESIDUES} or more",
    lambda s: SINGLE.holds(s) and s.integral and s.resolution >= _LEAST_FOR_RESIDUES,
)
SHAPED = Scope("numbers that are not meant to be uniform", lambda s: s.fitted is not None)
SHUFFLES = Scope("rows that are shuffles", _of(Kind.ORDERINGS))
SHORT_SHUFFLES = Scope(
    f"shuffles of up to {_MOST_ORDERED} items",
    lambda sample: SHUFFLES.holds(sample) and sample.row_length <= _MOST_ORDERED,
)
LOTTERIES = Scope("rows that are lottery draws", _of(Kind.LOTTERY))
