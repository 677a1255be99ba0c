"""The Cube screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.cube.experiment import CubeMoment


def table(moment: CubeMoment) -> Rows:
    settings, snapshot = moment.settings, moment.snapshot
    yield "source", "u1", "u2", "u3", "inside"
    for result in snapshot.results:
        for points, inside in ((result.inside, 1), (result.outside, 0)):
            u = settings.box.low + (points.astype(float) + 1) / (2 * settings.magnify)
            digits = 6 + len(str(settings.magnify))  # the picture keeps single precision
            yield from ((result.title, *point.tolist(), inside) for point in u.round(digits))
