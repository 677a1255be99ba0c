"""An axis with round, readable ticks."""

import math
from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg

from randgui.engine.support.notation import decimals_for, fixed, in_words, superscript

_DIGIT, _BETWEEN = 8.3, 5  # pixels: a digit's width, and the least gap between two labels


class Axis(pg.AxisItem):  # type: ignore[misc]
    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.log = False  # its coordinates are then logarithms to base 10
        self.whole = False  # ticks only at whole numbers
        self.type_scale = 1.0
        self._marks: dict[float, str] = {}
        self.enableAutoSIPrefix(False)

    def mark(self, marks: dict[float, str]) -> None:
        """Tick these places, as far as there is room, instead of round ones."""
        if marks != self._marks:
            self._marks, self.picture = marks, None
            self.update()

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        low, high = sorted((low, high))
        if not (high > low and size > 0):
            return []
        pixel, upright = (high - low) / size * self.type_scale, self.orientation == "left"
        if self._marks:
            values: list[float] = []
            for value, text in sorted(self._marks.items()):
                room = 14 if upright else _DIGIT * len(text) + _BETWEEN
                if low <= value <= high and (not values or value - values[-1] >= room * pixel):
                    values.append(value)
            return [(1.0, values)]
        unit = 10.0 ** math.floor(math.log10(high - low))  # ticks are about so round
        widest = 0 if self.log else len(in_words(round(max(abs(low), abs(high)) // unit * unit)))
        least = pixel * (
            max(22, size / (8 * self.type_scale))
            if upright
            else max(46, 11 * widest, size / (12 * self.type_scale))
        )
        if self.whole or (self.log and high - low > 1.5):
            least = max(least, 1.0)
        power = 10.0 ** math.floor(math.log10(least))
        step = next(step * power for step in (1, 2, 5, 10) if step * power >= least)
        return [(step, list(step * np.arange(math.ceil(low / step), high / step + 1e-9)))]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self._marks:
            return [self._marks.get(value, "") for value in values]
        if self.log and spacing >= 1:
            powers = map(round, values)
            return [f"{10**k:g}" if abs(k) < 3 else f"10{superscript(k)}" for k in powers]
        if self.log:
            return [fixed(10**value, decimals_for(10**value * spacing, 1)) for value in values]
        if spacing >= max(10**5, max(map(abs, values), default=0) / 100):
            return [in_words(value + 0.0) for value in values]
        return [fixed(value, decimals_for(spacing, 1)) for value in values]
