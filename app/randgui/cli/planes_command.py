"""`randgui planes`: look for planes in the numbers alone."""

from argparse import Namespace

from randgui.cli.arguments import Parser, add_source, integer, named_source
from randgui.cli.output import open_source, show
from randgui.engine.support.errors import whole
from randgui.engine.support.notation import counted, significant, vector


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument(
        "--dim",
        metavar="D",
        type=integer,
        default=3,
        help="how many numbers make a point, from 2 to 8; default 3",
    )


def run(arguments: Namespace) -> None:
    from randgui.engine.analysis import plane_search
    from randgui.engine.analysis.sample import Sample

    size = whole("--dim", arguments.dim, plane_search.DIMENSIONS[0], plane_search.DIMENSIONS[-1])
    count = size * plane_search.ENOUGH_POINTS
    sample = Sample.of(
        open_source(named_source(arguments).in_dimensions(size).limited(count)), count
    )
    search = plane_search.search_planes(sample, range(size))
    result = {"found": search.planes is not None, "dim": size, "points": search.points}
    searched = f"{counted(search.points, 'point')} in {size} dimensions"
    if planes := search.planes:
        found = {"normal": planes.normal, "planes": planes.count, "spacing": planes.spacing}
        line = (
            f"{searched} lie on {counted(planes.count, 'plane')}, "
            f"{significant(planes.spacing)} apart, with the normal {vector(planes.normal)}"
        )
        show(arguments, result | found, [line])
    else:
        least = plane_search.LEAST_POINTS
        few = f" (too few: it takes {least})" if search.points < least else ""
        show(arguments, result, [f"none found among {searched}{few}"])
