"""The range, or the mean and spread, that a program gave to its uniform or normal numbers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.writing import writer_of
from randgui.engine.support.arrays import Floats

_MOST_DIGITS = 17
_ARITHMETIC = 2.0**-48  # in u: a few roundings, and a logarithm's last bit
# n numbers fix a figure to about 2/n of their last place. A figure that is ten times rounder than
# that was typed so, and is no mere approximation.
_PLAINLY_ROUND = 20


@dataclass(frozen=True)
class Line:
    """A number is `low + span·u`. For normal numbers these are the mean and σ."""

    low: float
    span: float
    high: float
    typed: bool = True  # they are the program's own figures, and not just close to them

    def evidence(self, values: Floats, precision: Precision, scale: int) -> Evidence:
        """The evidence of the values, for a call that draws its numbers `scale` times too small."""
        blur = _ARITHMETIC * (1 + abs(self.low) / self.span)
        return Evidence(values, self.low, self.span * scale, precision, blur=blur)


UNIT = Line(0, 1, 1)


def fitted_line(
    made: Floats, values: Floats, precision: Precision, *, by_ends: bool
) -> Line | None:
    """The roundest figures that turn `made` into the values. `by_ends`: they are the two ends."""
    step, close = float(precision.step(values).max()), None
    for line in _roundest_first(made, values, step, by_ends=by_ends):
        if line.span > 0 and line.evidence(values, precision, 1).fits(made):
            if writer_of((line.low + line.span * made).tolist(), values.tolist()):
                return line
            close = close or line
    return close


def _roundest_first(made: Floats, values: Floats, step: float, *, by_ends: bool) -> Iterator[Line]:
    centred = made - made.mean()
    span = float(centred @ (values - values.mean()) / (centred @ centred))
    low = float(values.mean() - span * made.mean())
    if not span > 0 or np.ptp(values - span * made) > 3 * step + 1e-9 * span:
        return
    coarsest = -math.ceil(math.log10(abs(low) + span))
    for decimals in range(coarsest, coarsest + _MOST_DIGITS):
        typed = 10.0**-decimals * len(values) >= _PLAINLY_ROUND * step
        for start in (low, low + step / 2):  # the second is for numbers that were cut off
            first, width = round(start, decimals) + 0.0, round(span, decimals)
            last = round(start + span, decimals)
            yield Line(first, last - first if by_ends else width, last, typed)
