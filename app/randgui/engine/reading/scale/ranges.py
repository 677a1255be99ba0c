"""The range that numbers were most likely drawn from."""

import math
from collections.abc import Iterator

import numpy as np

from randgui.engine.reading.problems import Clue
from randgui.engine.reading.scale.scale import WholeScale
from randgui.engine.reading.table.table import DICE, Values
from randgui.engine.support.notation import compact, residue_words

_MOST_STEPS = 101  # in a coarse grid of whole numbers that someone meant, such as 0, 10, …, 100
_ROUND_STEP, _LEAST_ROUND_TOP = 5, 13  # 0, 5, 10 may still be a die's faces with some missing
_SURELY_SHARED = 14  # a common factor is believed if its chance is below e⁻¹⁴
_LEAST_ROUNDED, _LEAST_ZEROS = 8, 100  # so many numbers all ending in 00 have lost their digits
_LEAST_FOR_DOUBLES = 40  # numbers; of 54-bit words, so many all fit doubles once in 10⁵
_SPARE_BITS = 13  # of a double's 53, so that the way its ties are rounded cannot show
_LEAST_LARGE = 12  # numbers with the most digits, to judge that by those alone
_LEAST_SHORT_TOP = 5  # 1…3 is not one short of a d4
_DIGIT_TOPS = (9, 99)


def _usual_ranges() -> Iterator[tuple[int, int, float]]:
    """Each with its weight."""
    yield 1, 6, 1.0
    for bits in range(1, 65):
        yield from ((0, 2**bits - 1, 1.0), (1, 2**bits, 0.01))
        yield -(2 ** (bits - 1)), 2 ** (bits - 1) - 1, 0.5
    for power in range(1, 19):
        top = 10**power
        yield from ((1, top, 0.3), (0, top - 1, 0.25), (0, top, 0.05), (-top, top, 0.05))
        for digit in range(2, 10):
            yield from ((1, digit * top, 0.005), (0, digit * top - 1, 0.004))


def whole_range(lowest: int, highest: int, count: int) -> tuple[int, int]:
    """The likeliest range: narrow ones explain the numbers best, and usual ones come first."""
    seen = (lowest, max(highest, lowest + 1), 0.01 / (highest - lowest + 2))
    fitting = (one for one in (seen, *_usual_ranges()) if one[0] <= lowest and one[1] >= highest)
    low, high, _ = max(fitting, key=lambda c: math.log(c[2]) - count * math.log(c[1] - c[0] + 1))
    return low, high


def is_usual(low: int, high: int) -> bool:
    return (low == 1 and high in DICE) or (
        low == 0 and (high in _DIGIT_TOPS or (high + 1).bit_count() == 1)
    )


def whole_scale(
    sample: Values, ends: tuple[int, int], count: int, limits: tuple[int, int] | None
) -> tuple[WholeScale, list[str]]:
    """The scale and its warnings. `ends` are the least and greatest of all `count` numbers."""
    low, high = limits or whole_range(*ends, count)
    numbers = [int(number) for number in sample[:2000].tolist()]
    step = math.gcd(ends[1] - ends[0], *(number - ends[0] for number in numbers))
    # With so many significant digits, as in 2.49833E+14, only the largest show the rounding.
    large = [number for number in numbers if len(str(abs(number))) == len(str(max(map(abs, ends))))]
    shared = math.gcd(*(large if len(large) >= _LEAST_LARGE else numbers))
    tens = max(10**k for k in range(20) if shared % 10**k == 0)
    if len(numbers) >= _LEAST_ROUNDED and _LEAST_ZEROS <= tens < (high - low + 1) / _LEAST_ZEROS:
        return WholeScale(low, high, printed_step=tens), []
    spacing = int(math.ulp(max(map(abs, ends))))  # of doubles as large as the largest
    if (
        step < spacing
        and len(numbers) >= _LEAST_FOR_DOUBLES
        and all(n == float(n) for n in numbers)
    ):
        notice = "The numbers were saved as floating point, so their last digits are not tested."
        return WholeScale(low, high, printed_step=spacing << _SPARE_BITS), [notice]
    if step > 1 and len(numbers) * math.log(step) > _SURELY_SHARED:
        few = (ends[1] - ends[0]) // step < _MOST_STEPS
        meant = ends[0] == -ends[1] or (step % _ROUND_STEP == 0 and ends[1] >= _LEAST_ROUND_TOP)
        if few and meant and not limits:
            return WholeScale(*ends, step), []
        return WholeScale(low, high), [Clue(f"Only {residue_words(ends[0] % step, step)} occur.")]
    return WholeScale(low, high), [] if limits else _one_short(low, high)


def _one_short(low: int, high: int) -> list[str]:
    for wider, missing in (((low, high + 1), high + 1), ((low - 1, high), low - 1)):
        if high >= _LEAST_SHORT_TOP and is_usual(*wider) and not is_usual(low, high):
            fact = (
                f"The range is taken as {compact(low)}…{compact(high)}, one short of the usual "
                f"{compact(wider[0])}…{compact(wider[1])}: {compact(missing)} never occurs. If it "
                "should, "
            )
            ends = f"{wider[0]}:{wider[1]}."
            meant = f"they should run from {compact(wider[0])} to {compact(wider[1])}"
            meant = "they are throws of a die" if wider == (1, 6) else meant
            brief = f"The value {compact(missing)} never occurs, which is a flaw if {meant}."
            brief += " Many functions leave out their upper limit." if missing > high else ""
            return [Clue(fact, f"give --range {ends}", f"set the range to {ends}", brief)]
    return []


def real_range(sample: Values, lowest: float, highest: float, count: int) -> tuple[float, float]:
    if lowest >= 0 and highest <= 1:
        return 0, 1
    if lowest == highest:
        return lowest - max(1, abs(lowest)), highest + max(1, abs(lowest))
    # Round ends, if uniform numbers would have come about this close to them.
    reach = 10 * (highest - lowest) / count
    steps = np.diff(np.unique(sample))
    step = 1.001 * float(steps.min()) if len(steps) else 0.0  # on a grid, one end is a step short
    power = 10.0 ** math.floor(math.log10(highest - lowest))
    for unit in (10 * power, power, power / 2):
        low, high = math.floor(lowest / unit) * unit, math.ceil(highest / unit) * unit
        gaps = sorted([lowest - low, high - highest])
        if gaps[0] >= 0 and gaps[1] <= reach + step and sum(gaps) <= 2 * reach + step:
            return low, high
    for low, high in ((0, math.pi), (0, math.tau), (-math.pi, math.pi)):
        if 0 <= lowest - low <= reach and 0 <= high - highest <= reach:
            return low, high
    return lowest, highest
