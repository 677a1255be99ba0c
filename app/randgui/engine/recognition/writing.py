"""How a program wrote its decimals, so that predictions can be written in the same way."""

from collections.abc import Callable, Iterator
from decimal import ROUND_DOWN, Decimal
from functools import partial

import numpy as np

Writer = Callable[[float], float]
_MOST_DIGITS = 17  # any more give back the double itself


def writer_of(made: list[float], written: list[float]) -> Writer | None:
    """The way of writing that turns each number of `made` into that of `written`, if one does."""
    pairs = list(zip(made, written, strict=True))
    return next((way for way in _writers() if all(way(x) == seen for x, seen in pairs)), None)


def _writers() -> Iterator[Writer]:
    yield float
    for precision in (float, _single):
        all_digits = range(_MOST_DIGITS)
        yield from (partial(_rounded, precision, f".{digits}f") for digits in all_digits)
        yield from (partial(_cut_off, precision, Decimal(10) ** -digits) for digits in all_digits)
        yield from (partial(_rounded, precision, f".{digits}e") for digits in all_digits)
    yield lambda x: float(str(np.float32(x)))


def _single(x: float) -> float:
    return float(np.float32(x))


def _rounded(precision: Writer, form: str, x: float) -> float:
    return float(format(precision(x), form))


def _cut_off(precision: Writer, last_place: Decimal, x: float) -> float:
    places = (Decimal(precision(x)) / last_place).to_integral_value(ROUND_DOWN)
    return float(places * last_place)
