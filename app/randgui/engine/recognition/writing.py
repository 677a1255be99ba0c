"""How a program wrote its decimals, so that predictions can be written in the same way."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

import numpy as np

_MOST_DIGITS = 17  # any more give back the double itself


@dataclass(frozen=True)
class Writer:
    style: str = ""  # f for so many decimals, g for so many digits; empty for all that are needed
    digits: int = 0
    single: bool = False  # the number was first rounded to single precision
    cut: bool = False  # its decimals were cut off, not rounded

    @property
    def form(self) -> str:
        """The format for printf."""
        return self.style and f"%.{self.digits}{self.style}"

    def __call__(self, x: float) -> float:
        if not self.style:
            return float(str(np.float32(x))) if self.single else x
        x = float(np.float32(x)) if self.single else x
        if self.cut:
            last_place = Decimal(10) ** -self.digits
            return float((Decimal(x) / last_place).to_integral_value(ROUND_DOWN) * last_place)
        return float(self.form % x)


def writer_of(made: list[float], written: list[float]) -> Writer | None:
    """The way of writing that turns each number of `made` into that of `written`, if one does."""
    pairs = list(zip(made, written, strict=True))
    return next((way for way in _writers() if all(way(x) == seen for x, seen in pairs)), None)


def _writers() -> Iterator[Writer]:
    yield Writer()
    for single in (False, True):
        for cut in (False, True):
            yield from (Writer("f", digits, single, cut) for digits in range(_MOST_DIGITS))
        yield from (Writer("g", digits + 1, single) for digits in range(_MOST_DIGITS))
    yield Writer(single=True)
