"""Runs the tests on sound numbers, where their p-values must be uniform or err on the safe side."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY
from randgui.engine.sources.generators.pcg64 import Pcg64


@dataclass(frozen=True)
class Calibration:
    name: str
    runs: int
    below_tenth: float  # the share of p-values below 0.1
    alarms: int  # verdicts of suspect or fail
    p_uniform: float  # Kolmogorov's test that the p-values are uniform
    p_safe: float  # its one-sided form: that they are not too small


def calibrate(seeds: Iterable[int], numbers: int, levels: int | None = None) -> list[Calibration]:
    """`levels` makes the numbers coarse, as 6 does for dice."""
    from scipy.special import kolmogorov, smirnov

    table = []
    for seed in seeds:
        u = Pcg64(seed).random(numbers)
        sample = Sample(np.floor(u * levels) / levels, levels) if levels else Sample(u, 2**53)
        table.append([(o.p, o.verdict) for check in BATTERY if (o := check.run(sample))])
    results = []
    for check, column in zip(BATTERY, zip(*table, strict=True), strict=True):
        p = np.sort([p for p, _ in column if p is not None])
        if n := len(p):
            surplus = np.arange(1, n + 1) / n - p
            distance = max(surplus.max(), 1 / n - surplus.min())
            alarms = sum(verdict in ("suspect", "fail") for _, verdict in column)
            chances = float(kolmogorov(distance * n**0.5)), float(smirnov(n, surplus.max()))
            results.append(Calibration(check.name, n, float((p < 0.1).mean()), alarms, *chances))
    return results
