"""Tests of the walk that steps up for each 1 and down for each 0. Sections are SP 800-22's."""

import math

import numpy as np

from randgui.engine.battery.outcome import Chart, scores_chart
from randgui.engine.nist.result import Bits, Result, fit
from randgui.engine.support.arrays import Counts
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed

_NEAR, _FAR, _MOST_VISITS, _LEAST_CYCLES, _MARKS = 4, 9, 5, 500, 100


def cumulative_sums(bits: Bits) -> Result:
    """Section 2.13: the walk's greatest distance from 0, going forwards and then backwards."""
    n, marks = len(bits), np.zeros(_MARKS, dtype=np.int64)
    lowest, highest, end = _extremes(bits, marks)
    forwards, backwards = max(highest, -lowest), max(highest - end, end - lowest)
    steps = n // _MARKS * np.arange(1.0, _MARKS + 1)
    chart = Chart(
        "bits read", "height", steps, marks * 1.0, 0 * steps, np.sqrt(steps), as_line=True
    )
    detail = f"It strays {forwards:,} from 0; chance typically gives {fixed(1.15 * math.sqrt(n))}."
    return Result([_chance_to_stray(z, n) for z in (forwards, backwards)], detail, chart)


def _chance_to_stray(z: int, n: int) -> float:
    from scipy.special import ndtr

    def between(first: int, low: int) -> float:
        k = np.arange(-((n // z - first) // 4), (n // z - 1) // 4 + 1)
        k = k[abs(k) <= 10 * math.sqrt(n) / z + 2]  # further terms are nothing
        return float(np.diff(ndtr((4 * k + [[low], [low + 2]]) * z / math.sqrt(n)), axis=0).sum())

    return min(1.0, max(0.0, 1 - between(1, -1) + between(-3, 1)))


def excursions(bits: Bits) -> Result:
    """Section 2.14: for each level from −4 to 4, χ² on how often a cycle from 0 to 0 visits it."""
    cycles, by_visits, _ = _visits(bits)
    if skipped := _too_few(cycles, len(bits)):
        return skipped
    levels = np.delete(np.arange(-_NEAR, _NEAR + 1), _NEAR)
    leaves = 1 / (2.0 * abs(levels))[:, None]
    later = leaves**2 * (1 - leaves) ** np.arange(_MOST_VISITS - 1)
    due = cycles * np.hstack([1 - leaves, later, leaves * (1 - leaves) ** (_MOST_VISITS - 1)])
    seen = by_visits[levels + _NEAR]
    statistics = np.insert(((seen - due) ** 2 / due).sum(axis=1), _NEAR, 0)
    usual = np.insert(np.full(len(levels), float(_MOST_VISITS)), _NEAR, 0)
    chart = Chart(
        "level", "χ²", np.arange(-_NEAR, _NEAR + 1.0), statistics, usual, np.sqrt(2 * usual)
    )
    return Result(fit(seen, due), f"It returns to its start {cycles:,} times.", chart)


def excursions_variant(bits: Bits) -> Result:
    """Section 2.15: all the visits to each level from −9 to 9, against the number of cycles."""
    cycles, _, visits = _visits(bits)
    if skipped := _too_few(cycles, len(bits)):
        return skipped
    levels = np.arange(-_FAR, _FAR + 1)
    scores = (levels != 0) * (visits - cycles) / np.sqrt(cycles * abs(4 * abs(levels) - 2))
    p_values = [math.erfc(abs(score) / math.sqrt(2)) for score in scores[levels != 0]]
    others = visits[levels != 0]
    detail = (
        f"It makes {cycles:,} visits to 0, and {others.min():,} to {others.max():,} to the others."
    )
    return Result(p_values, detail, scores_chart("level", levels, scores))


def _too_few(cycles: int, n: int) -> Result | None:
    least = max(_LEAST_CYCLES, math.ceil(0.005 * math.sqrt(n)))
    if cycles < least:
        return Result([], f"skipped: needs {least} cycles of the walk from 0 to 0, has {cycles}")
    return None


@kernel
def _extremes(bits: Bits, marks: Counts) -> tuple[int, int, int]:
    """Its lowest point, its highest and its last. `marks` gets its height at even intervals."""
    height = lowest = highest = 0
    each = len(bits) // len(marks)
    for mark in range(len(marks) + 1):
        for bit in bits[mark * each : (mark + 1) * each if mark < len(marks) else len(bits)]:
            height += 2 * int(bit) - 1
            lowest, highest = min(lowest, height), max(highest, height)
        if mark < len(marks):
            marks[mark] = height
    return lowest, highest, height


@kernel
def _visits(bits: Bits) -> tuple[int, Counts, Counts]:
    """The cycles; how many visit each near level so many times; all visits to each far level."""
    by_visits = np.zeros((2 * _NEAR + 1, _MOST_VISITS + 1), dtype=np.int64)
    visits, before = np.zeros(2 * _FAR + 1, dtype=np.int64), np.zeros(2 * _FAR + 1, dtype=np.int64)
    height = cycles = 0
    for k in range(len(bits)):
        height += 2 * int(bits[k]) - 1
        if abs(height) <= _FAR:
            visits[height + _FAR] += 1
        if height == 0 or k == len(bits) - 1:
            cycles += 1
            for level in range(2 * _NEAR + 1):
                place = level + _FAR - _NEAR
                by_visits[level, min(visits[place] - before[place], _MOST_VISITS)] += 1
                before[place] = visits[place]
    return cycles, by_visits, visits
