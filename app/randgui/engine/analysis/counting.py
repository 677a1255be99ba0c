"""Counting points inside the sphere, on several threads, with the same result as on one."""

import functools
import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from randgui.engine.analysis.box import Box
from randgui.engine.sources.contract import Source
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.kernels import FEW, kernel
from randgui.engine.support.memory import tidy_thread

_BLOCK = 131_072  # points; with shorter blocks, threads spend their time waiting for the GIL
_WORTH_A_THREAD = 2 * _BLOCK


def count_inside(
    source: Source, marks: Counts, threads: int, box: Box, room: int
) -> tuple[Counts, Floats, Source]:
    """How many of the next marks[0], marks[1], … points are inside. The marks must rise.

    Also returns the first `room` points in `box`, and the source to go on with; the one given is
    used up.
    """
    points = int(marks[-1])
    parts = max(1, min(threads, points // _WORTH_A_THREAD))
    bounds = list(itertools.pairwise(points * part // parts for part in range(parts + 1)))
    sources = [source, *(source.copy() for _ in bounds[1:])]
    count = functools.partial(_count_part, marks=marks, box=box, room=room)
    with ThreadPoolExecutor(parts, thread_name_prefix="randgui-count") as pool:
        others = pool.map(tidy_thread()(count), sources[1:], bounds[1:])
        counts, kept = zip(*[count(source, bounds[0]), *others], strict=True)
    return np.sum(counts, axis=0), np.concatenate(kept)[:room], sources[-1]


def _count_part(
    source: Source, bounds: tuple[int, int], marks: Counts, box: Box, room: int
) -> tuple[Counts, Floats]:
    start, stop = bounds
    source.skip(3 * start)
    between_marks = np.zeros_like(marks)
    kept: list[Floats] = [np.empty((0, 3))]
    numbers = np.empty(3 * min(_BLOCK, stop - start))
    for first in range(start, stop, _BLOCK):
        block = numbers[: 3 * (stop - first)]
        source.fill(block)
        if len(block) <= FEW:
            inside = first + np.flatnonzero(squared_radii(block.reshape(-1, 3)) <= 1)
            np.add.at(between_marks, np.searchsorted(marks, inside, "right"), 1)
        else:
            _tally(block, first, marks, between_marks)
        if room:
            kept.append(box.select(block, room))
            room -= len(kept[-1])
    return np.cumsum(between_marks), np.concatenate(kept)


def squared_radii(points: Floats) -> Floats:
    """What `squared_radius` gives for each row, to the last bit."""
    x, y, z = (2 * points - 1).T
    return x * x + y * y + z * z


@kernel
def squared_radius(numbers: Floats, point: int) -> float:
    x, y, z = numbers[3 * point] - 0.5, numbers[3 * point + 1] - 0.5, numbers[3 * point + 2] - 0.5
    return float(4 * (x * x + y * y + z * z))


@kernel
def _tally(numbers: Floats, first: int, marks: Counts, between_marks: Counts) -> None:
    start, points = 0, len(numbers) // 3
    for mark in range(len(marks)):
        stop = min(marks[mark] - first, points)
        if stop > start:
            stretch, inside = numbers[3 * start : 3 * stop], 0
            for point in range(stop - start):
                inside += squared_radius(stretch, point) <= 1
            between_marks[mark] += inside
            start = stop
