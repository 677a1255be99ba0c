"""Runs the tests on sound numbers, where their p-values must be uniform or err on the safe side."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.table.table import Table
from randgui.engine.sources.generators.pcg64 import Pcg64
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES, parse_law


@dataclass(frozen=True)
class Calibration:
    name: str
    runs: int
    below_tenth: float  # the share of p-values below 0.1
    alarms: int  # verdicts of suspect or fail
    p_uniform: float  # Kolmogorov's test that the p-values are uniform
    p_safe: float  # its one-sided form: that they are not too small


@dataclass(frozen=True)
class SoundNumbers:
    """A kind of sound numbers. With none of its figures given, they are reals."""

    count: int
    levels: int | None = None  # 2 gives coins, and 6 gives dice
    row_length: int | None = None  # so many of the levels are drawn for a row; all give a shuffle
    law: str = ""  # with all of its figures

    def sample(self, seed: int) -> Sample:
        """They go through the reader, so that its guesses of range and law are checked too."""
        if not (self.levels or self.law):
            return Sample(Pcg64(seed).random(self.count), 2**53)
        values = self._values(Pcg64(seed).random)
        options = ReadOptions(column=f"1-{self.row_length or 1}")
        numbers = Reading.of("", Table.of_array(values), options).or_raise("")
        return Sample.of(OwnNumbers(numbers), self.count)

    def _values(self, draw: Callable[[int], Any]) -> NDArray[Any]:
        if self.levels and self.row_length:
            keys = draw(self.count // self.row_length * self.levels).reshape(-1, self.levels)
            rows = keys.argsort(axis=1)[:, : self.row_length] + 1
            return rows if self.row_length == self.levels else np.sort(rows)
        if self.levels:
            return (draw(self.count) * self.levels).astype(np.int64) + 1
        name, figures = parse_law(self.law)
        family = FAMILIES.get(name)
        if family is None or figures.keys() != set(family.figures):
            raise InputError("give a distribution with all of its figures, such as poisson:mean=4")
        if (law := family.law(**figures)) is None:
            raise InputError(f"the {name} distribution needs {family.needs}")
        return law.quantile(draw(self.count))


def calibrate(seeds: Iterable[int], numbers: SoundNumbers) -> tuple[list[Calibration], int]:
    """The result for each test that ran, and in how many runs any test raised an alarm."""
    from scipy.special import kolmogorov, smirnov

    table = []
    for seed in seeds:
        sample = numbers.sample(seed)
        table.append([(o.p, o.alarming) for check in BATTERY if (o := check.run(sample))])
    results = []
    for check, column in zip(BATTERY, zip(*table, strict=True), strict=True):
        p = np.sort([p for p, _ in column if p is not None])
        if n := len(p):
            surplus = np.arange(1, n + 1) / n - p
            distance = max(surplus.max(), 1 / n - surplus.min())
            alarms = sum(alarming for _, alarming in column)
            chances = float(kolmogorov(distance * n**0.5)), float(smirnov(n, max(0, surplus.max())))
            results.append(Calibration(check.name, n, float((p < 0.1).mean()), alarms, *chances))
    return results, sum(any(alarming for _, alarming in run) for run in table)
