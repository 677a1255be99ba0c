"""The Cube's results put into words."""

from randgui.engine.analysis.plane_search import LEAST_POINTS
from randgui.engine.run.runner import Report
from randgui.engine.support.notation import compact, counted, decimals_for, fixed, significant
from randgui.engine.theory.planes import Planes
from randgui.screens.cube.experiment import CubeMoment, CubeSettings, CubeSnapshot, SourceResult
from randgui.screens.cube.lags import LagResult

_FINEST_AT_USUAL_SIZE = 0.02


def caption(moment: CubeMoment, finest: float = _FINEST_AT_USUAL_SIZE) -> str:
    """`finest` is the least spacing of planes that the view can show, as a share of its side."""
    if moment.concealed and not moment.snapshot.results[0].latest:
        return ""
    if moment.task:
        return _lag_search(moment.task)
    words = _result(moment.snapshot, moment.settings, finest / moment.settings.magnify)
    if offer := magnifier_on_offer(moment, finest):
        return f"{words} Magnify the planes to see them {offer[0]} times larger."
    return words


def magnifier_on_offer(moment: CubeMoment, finest: float) -> tuple[int, int] | None:
    """The magnification and points that would show planes that are now too fine."""
    settings, first = moment.settings, moment.snapshot.results[0]
    too_fine = settings.planes and first.planes and first.planes.spacing * settings.magnify < finest
    return first.magnifier if too_fine else None


def _lag_search(report: Report[LagResult]) -> str:
    if report.error:
        return f"The search stopped: {report.error}."
    if report.snapshot is None:
        return "Trying every pair of lags…"
    found = report.snapshot
    return f"No pair of lags up to {found.longest:,} stood out in {found.numbers:,} numbers."


def _result(snapshot: CubeSnapshot, settings: CubeSettings, finest: float) -> str:
    first = snapshot.results[0]
    if settings.planes:
        sentences = [_planes(first, settings, finest)]
        sentences += [_other_planes(other, first, finest) for other in snapshot.results[1:]]
        sentences += [_verdict(r) for r in snapshot.results if r.biased and settings.magnify == 1]
    elif snapshot.points == 0:
        return "Three numbers make a point. Press Step to draw one, or Play."
    elif first.latest is not None:
        return "\n".join(map(_latest_point, snapshot.results))
    elif settings.slab:
        return _slab(snapshot, settings)
    elif any(result.biased for result in snapshot.results):
        sentences = [_verdict(result) for result in snapshot.results]
    else:
        sentences = [_method(snapshot)]
    if settings.magnify > 1:
        kept = " and ".join(f"{result.kept:,}" for result in snapshot.results)
        sentences.append(f"Magnified {settings.magnify:,} times, the box holds {kept} points.")
    elif first.kept < snapshot.points and not settings.slab:
        sentences.append(f"The picture keeps the first {counted(first.kept, 'point')}.")
    return " ".join(sentences)


def _slab(snapshot: CubeSnapshot, settings: CubeSettings) -> str:
    quarter = ("lowest", "second", "third", "highest")[settings.slab - 1]
    text = f"At lags {settings.lag_a} and {settings.lag_b}, with uₖ in its {quarter} quarter:"
    for result in snapshot.results:
        empty = f"leaves {len(result.voids)} of the 16 squares all but empty"
        text += f" {result.title} {empty if result.voids else 'leaves no square empty'}."
    return text


def warning(moment: CubeMoment) -> str:
    snapshot = moment.snapshot
    past = [
        f"{result.title} after {result.cycle.period:,}"
        for result in snapshot.results
        if result.past_period and result.cycle
    ]
    return (
        f"The run has gone past a generator's period. The numbers repeat for {' and '.join(past)}."
        if past
        else ""
    )


def relation(planes: Planes, settings: CubeSettings) -> str:
    text, terms = "", settings.axis_names("x" if planes.modulus > 1 else "u")
    for weight, term in zip(planes.normal, terms, strict=True):
        if weight:
            sign = "" if not text else " − " if weight < 0 else " + "
            text += f"{sign}{abs(weight) if abs(weight) > 1 else ''}{term}"
    constant = planes.constant if isinstance(planes.constant, int) else fixed(planes.constant, 3)
    return f"{text} ≡ {constant} (mod {compact(planes.modulus, separators=False)})"


def _none_found(result: SourceResult) -> str:
    if not result.searched:
        return f"{result.title} has yet to be searched for planes."
    if result.searched < LEAST_POINTS:
        return f"{result.title} has too few points: the search needs {LEAST_POINTS}."
    return f"{result.title} shows no planes in {result.searched:,} points."


def _method(snapshot: CubeSnapshot) -> str:
    distances = " and ".join(
        f"{result.title} {'' if number else 'is '}{fixed(abs(result.estimate.deviations), 1)}"
        for number, result in enumerate(snapshot.results)
        if result.estimate
    )
    return (
        "The sphere fills π/6 of the cube, so 6 × inside ÷ points estimates π. "
        f"After {counted(snapshot.points, 'point')}, {distances} standard errors from π. "
        "A miss of one standard error is usual, and over two is rare."
    )


def _verdict(result: SourceResult) -> str:
    estimate = result.estimate
    assert estimate is not None
    distance = abs(estimate.deviations)
    if not result.biased:
        return f"{result.title} is {fixed(distance, 1)} standard errors from π."
    value = fixed(estimate.value, max(2, decimals_for(2 * estimate.standard_error, 1)))
    side = "high" if estimate.deviations > 0 else "low"
    return (
        f"{result.title} is heading for {value}, not π: "
        f"it is {fixed(distance)} standard errors too {side}."
    )


def _latest_point(result: SourceResult) -> str:
    point = result.latest
    assert point is not None
    numbers = ", ".join(fixed(number, 3) for number in point.numbers)
    position = ", ".join(fixed(coordinate, 3) for coordinate in point.position)
    outcome = "≤ 1: inside" if point.inside else "> 1: outside"
    return (
        f"{result.title} draws u = {numbers}, so p = 2u − 1 = ({position}) "
        f"and |p|² = {fixed(point.squared_radius, 3)} {outcome}."
    )


def _planes(result: SourceResult, settings: CubeSettings, finest: float) -> str:
    planes = result.planes
    if planes is None:
        return _none_found(result)
    if result.cycle and result.cycle.period == 1:
        return f"{result.title} sticks at one number, so its points pile up in one place."
    text = f"{result.title} obeys {relation(planes, settings)}, so its points lie on "
    if planes.count == 1:
        return text + "a single plane."
    text += f"{planes.count:,} planes, {significant(planes.spacing)} of the cube's side apart"
    return text + ("." if planes.spacing >= finest else ": too fine to see here.")


def _other_planes(result: SourceResult, first: SourceResult, finest: float) -> str:
    planes = result.planes
    if planes is None:
        return _none_found(result)
    text = f"{result.title} has {counted(planes.count, 'plane')}"
    if planes.spacing < finest:
        return f"{text}, too fine to see here."
    if first.planes and first.planes.normal == planes.normal:
        return f"{text} at the same angle."
    return f"{text}: put it on the left to see them edge-on."
