"""The Cube screen's data, for export."""

from randgui.engine.analysis.tuples import overhang, stride_for
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.cube.experiment import CubeMoment


def table(moment: CubeMoment) -> Rows:
    settings, snapshot = moment.settings, moment.snapshot
    yield "source", "u1", "u2", "u3", "inside"
    for result in snapshot.results:
        for points, inside in ((result.inside, 1), (result.outside, 0)):
            u = settings.box.low + (points.astype(float) + 1) / (2 * settings.magnify)
            digits = 6 + len(str(settings.magnify))  # the picture keeps single precision
            yield from ((result.title, *point.tolist(), inside) for point in u.round(digits))


def draws(moment: CubeMoment) -> Draws:
    offsets = moment.settings.offsets
    stride, points = stride_for(offsets), moment.snapshot.points
    return Draws(moment.specs, stride * points + overhang(offsets) * bool(points), offsets[-1] + 1)
