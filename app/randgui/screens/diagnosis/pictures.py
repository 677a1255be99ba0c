"""What to show for a finding: another screen's moment, a test's chart, or a projection."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from randgui.engine.analysis.cycles import find_repetition
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Chart, Subject
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.recognition.identity import Identity
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.arrays import Floats
from randgui.screens import cube, patterns
from randgui.screens.common.moment import Moment
from randgui.screens.common.scene import Scene
from randgui.screens.cube.experiment import CubeSettings
from randgui.screens.tests.links import scene_showing

_PLANES_IN_VIEW, _MOST_POINTS = 24, 6000
_POINTS_IN_A_BOX, _LAP_LENGTH, MOST_LAPS = 1500, 40, 4
_MOST_IN_A_CUBE = 40  # planes; more run together


@dataclass(frozen=True, eq=False)
class Projection:
    """Points of many dimensions, seen so that their planes are edge-on."""

    normal: tuple[int, ...]
    across: Floats  # counted in planes
    along: Floats


@dataclass(frozen=True, eq=False)
class Laps:
    """The same stretch of a cycle, each time that it comes round."""

    apart: int
    stretches: list[Floats]


Picture = Moment[Any, Any] | Chart | Projection | Laps


def picture_of(finding: Finding | None, source: str, sample: Sample) -> Picture:
    if finding is None:
        return _finished(Scene(cube.ENTRY, CubeSettings(source)))
    subject = finding.subject
    if subject.period:
        return _laps(sample, subject.period)
    if len(subject.normal) > 3:
        return project(sample, subject.normal)
    if len(subject.normal) == 3 and subject.planes > _MOST_IN_A_CUBE:
        close_up = project(sample, subject.normal)
        if len(close_up.across) >= 6 * _PLANES_IN_VIEW and finding.seen:
            return close_up
    scene = scene_showing(Subject("pairs") if len(subject.normal) == 2 else subject, source)
    if subject.kind == "bit" and len(sample) < (scene.settings.total or 0):
        # About square, and a power of two, at which a low bit's stripes stand upright.
        width = 2 ** max(1, round(math.log2(len(sample)) / 2))
        scene = Scene(scene.entry, scene.settings.changed(width=width))
    drawn_elsewhere = scene.entry in (cube.ENTRY, patterns.ENTRY)
    if finding.chart and (finding.charted or not drawn_elsewhere):
        return finding.chart
    return _finished(scene if drawn_elsewhere else scene_showing(Subject("pairs"), source))


def _laps(sample: Sample, period: int) -> Laps:
    repetition = find_repetition(sample.exact, sample.resolution)
    length = min(_LAP_LENGTH, repetition.matched)
    apart = period * max(1, length // period)
    starts = range(len(sample) - length, repetition.tail - 1, -apart)[:MOST_LAPS]
    return Laps(apart, [sample.grid[start : start + length].copy() for start in starts[::-1]])


def project(sample: Sample, normal: tuple[int, ...]) -> Projection:
    size, h = len(normal), np.array(normal, dtype=float)
    points = sliding_window_view(sample.grid[: 2**20], size)
    if abs(np.exp(2j * np.pi * (points[:1000] @ h)).mean()) < 0.8:  # only whole groups obey
        points = points[::size]
    across, middle = points @ h, h.sum() / 2
    kept = np.flatnonzero(abs(across - middle) <= _PLANES_IN_VIEW / 2)[:_MOST_POINTS]
    # The axis that lies most nearly in the planes, tilted until it lies wholly in them.
    axis = int(abs(h).argmin())
    direction = np.eye(size)[axis] - h * h[axis] / (h @ h)
    return Projection(normal, across[kept], points[kept] @ direction)


def magnified(identity: Identity) -> Scene | None:
    """The recognised stream, continued for long enough to show its planes."""
    if not (identity.source and identity.lattice):
        return None
    settings = CubeSettings(identity.source, compare=False, planes=True)
    result = _finished(Scene(cube.ENTRY, settings)).snapshot.results[0]
    if result.magnifier:
        magnify, points = result.magnifier
    elif result.cycle and result.cycle.period < 2**32:  # one whole lap is all that there is
        points = max(1, result.cycle.period // 3)
        magnify = max(1, int((points / _POINTS_IN_A_BOX) ** (1 / 3)))
    else:
        return None
    return Scene(cube.ENTRY, settings.changed(magnify=magnify, points=points))


def _finished(scene: Scene) -> Moment[Any, Any]:
    settings = scene.settings.changed(compare=False)
    experiment = scene.entry.experiment(settings)
    return Moment(settings, run_to_end(experiment), experiment.total)
