"""What to show for a finding, or for numbers in which nothing was found."""

import math
from typing import Any

from randgui.engine.analysis import tiles
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery import shape
from randgui.engine.battery.outcome import Subject
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.recognition.identity import Identity
from randgui.engine.run.runner import run_to_end
from randgui.screens import cube, patterns
from randgui.screens.common.moment import Moment
from randgui.screens.common.scene import Scene
from randgui.screens.cube.experiment import CubeSettings
from randgui.screens.diagnosis import figures
from randgui.screens.diagnosis.figures import Bars, Figure
from randgui.screens.tests.links import scene_showing

_POINTS_IN_A_BOX = 1500
_MOST_IN_A_CUBE = 40  # planes; more run together
MOST_FIGURES = 4
_TILES_ALONE, _TILES_AMONG_FOUR, _ROWS_SHOWN = 300, 120, 8  # so many can still be read
_MOST_ITEMS = 60  # of a shuffle, in a table of tiles
_RUNS_SHOWN = 400  # numbers; among more, short runs could not be seen
_OF_NEIGHBOURS = ("successors", "runs", "serial-pairs", "steps", "same-again")
_TITLES = {
    "frequency": "How often each value comes",
    "longest-run": "Runs of the same value",
    "autocorrelation": "Links with earlier numbers",
    "drift": "Changes along the list",
    "in-place": "Items left in place",
    "in-sequence": "Neighbours kept",
    "carry-over": "Balls drawn again",
    "runs": "Runs up and down",
}

Picture = Moment[Any, Any] | tuple[Figure, ...]


def at_a_glance(sample: Sample, diagnosis: Diagnosis) -> tuple[Figure, ...]:
    """Four pictures that suit these numbers; fewer if there are too few numbers for some."""
    charts = {check.name: outcome.chart for check, outcome in diagnosis.outcomes}

    def bars(*tests: str) -> list[Figure]:
        return [Bars(_TITLES[name], chart) for name in tests if (chart := charts.get(name))]

    if sample.kind in (Kind.COINS, Kind.FEW):
        listed, follows = tiles.in_rows(sample, _TILES_AMONG_FOUR), tiles.what_follows(sample)
        return listed, *bars("frequency"), follows, *bars("longest-run")
    if sample.kind is Kind.ORDERINGS:
        rows = tiles.in_rows(sample, _ROWS_SHOWN * sample.row_length)
        tables = [rows, tiles.by_place(sample)] if sample.row_length <= _MOST_ITEMS else []
        return *tables, *bars("in-place", "in-sequence")
    listed_in_order, neighbours = figures.in_order(sample), figures.against_the_last(sample)
    if sample.kind is Kind.LOTTERY:
        return listed_in_order, *bars("frequency", "carry-over", "drift")
    if sample.fitted and not diagnosis.ranked:
        return listed_in_order, _histogram(sample), neighbours, figures.quantiles(sample)
    others = bars("frequency", "autocorrelation", "drift", "runs")
    return listed_in_order, *others[:1], neighbours, *others[1:2]


def _histogram(sample: Sample) -> Bars:
    return Bars(f"Against the {sample.law} distribution", shape.histogram(sample))


def picture_of(finding: Finding, source: str, sample: Sample) -> Picture:
    own = _of_own_numbers(finding, sample)
    return own or _of_structure(finding, source, sample)


def _of_own_numbers(finding: Finding, sample: Sample) -> tuple[Figure, ...]:
    """The pictures of a flaw that shows in the values or their plain order; none for others."""
    explanation, cause, kind = finding.explanation, finding.cause, sample.kind
    chart = (Bars(finding.title, finding.chart),) if finding.chart else ()
    if explanation and explanation.copies:
        copies = figures.laps_of_a_copy(sample, explanation.copies)
        return figures.in_order(sample, explanation), copies
    if kind is Kind.ORDERINGS and sample.row_length <= _MOST_ITEMS:
        if finding.kind == "uneven":
            return tiles.by_place(sample), *chart
        return (tiles.in_rows(sample, 2 * _ROWS_SHOWN * sample.row_length),)
    if finding.kind == "uneven":
        return (_histogram(sample), figures.quantiles(sample)) if sample.fitted else chart
    if cause == "drift" or (cause == "sorted" and len(sample) > _TILES_ALONE):
        return figures.in_order(sample, explanation), *chart[: cause == "drift"]
    if kind in (Kind.COINS, Kind.FEW) and finding.kind in ("correlation", "cycle"):
        in_a_row = cause in ("sorted", "reseeding") or finding.kind == "cycle"
        if kind is Kind.COINS or in_a_row or finding.test == "longest-run":
            shown = finding.kind != "cycle" and cause != "sorted"
            return tiles.in_rows(sample, _TILES_ALONE), *chart[:shown]
        return tiles.what_follows(sample), *chart
    if cause in ("sorted", "reseeding"):
        return (figures.in_order(sample, most=_RUNS_SHOWN * (cause == "reseeding")),)
    if cause == "follows-previous" and finding.kind != "cycle":
        return (figures.against_the_last(sample),)
    if finding.test == "drift":
        return figures.in_order(sample), *chart
    if sample.unscaled is not None and finding.test in (*_OF_NEIGHBOURS, "autocorrelation"):
        return figures.against_the_last(sample), *chart
    return chart if kind in (Kind.COINS, Kind.FEW, Kind.LOTTERY) else ()


def _of_structure(finding: Finding, source: str, sample: Sample) -> Picture:
    """Planes, lags, bits and cycles, which the Cube and Patterns draw best."""
    subject = finding.subject
    if subject.period:
        return (figures.laps_of_a_cycle(sample, subject.period),)
    if len(subject.normal) > 3:
        return (figures.project(sample, subject.normal),)
    if len(subject.normal) == 3 and subject.planes > _MOST_IN_A_CUBE:
        close_up = figures.project(sample, subject.normal)
        if len(close_up.x) >= 6 * figures.PLANES_IN_VIEW and finding.seen:
            return (close_up,)
    scene = scene_showing(Subject("pairs") if len(subject.normal) == 2 else subject, source)
    if subject.kind == "bit" and len(sample) < (scene.settings.total or 0):
        # About square, and a power of two, at which a low bit's stripes stand upright.
        width = 2 ** max(1, round(math.log2(len(sample)) / 2))
        scene = Scene(scene.entry, scene.settings.changed(width=width))
    drawn_elsewhere = scene.entry in (cube.ENTRY, patterns.ENTRY)
    if finding.chart and (finding.charted or not drawn_elsewhere):
        return (Bars(finding.title, finding.chart),)
    return _finished(scene if drawn_elsewhere else scene_showing(Subject("pairs"), source))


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
