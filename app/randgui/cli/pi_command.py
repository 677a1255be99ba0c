"""`randgui pi`: the Cube's experiment without its picture."""

from argparse import Namespace

from randgui.cli.arguments import Parser, add_source, integer, named_source
from randgui.cli.output import notice, open_source, progress, show, table
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import counted, fixed, plus_minus


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument(
        "-n",
        metavar="POINTS",
        type=integer,
        help="how many points; default 10,000, or all of a file",
    )
    parser.add_argument(
        "--threads",
        metavar="T",
        type=integer,
        help="default: one for each core; the result does not depend on it",
    )


def run(arguments: Namespace) -> None:
    from randgui.engine.reading.files import FileSpec
    from randgui.engine.run.runner import run_to_end
    from randgui.engine.run.settings import MOST_SAMPLES
    from randgui.screens.cube.experiment import CubeExperiment, CubeSettings

    spec = named_source(arguments)
    source, points = str(spec), arguments.n
    if points is None and isinstance(spec, FileSpec):
        points = max(1, (open_source(spec).remaining or 0) // 3)
    else:
        points = whole("points", 10_000 if points is None else points, 1, MOST_SAMPLES)
        open_source(spec := spec.limited(3 * points))
    threads = None if arguments.threads is None else whole("--threads", arguments.threads, 1, 256)
    settings = CubeSettings(source=str(spec), compare=False, points=points, kept=0)
    experiment = CubeExperiment(settings, threads, planes=False)
    with progress(experiment.total) as advance:
        (result,) = run_to_end(experiment, advance).results
    if (estimate := result.estimate) is None:
        raise InputError(f"{spec.title} has fewer than the 3 numbers that make a point")
    if estimate.points < points:
        notice(experiment.notices[-1])
    if result.past_period and result.cycle:
        period = counted(result.cycle.period, "number")
        notice(f"this run went past the generator's period of {period}")
    show(
        arguments,
        {
            "source": source,
            "points": estimate.points,
            "inside": estimate.inside,
            "estimate": estimate.value,
            "standard_error": estimate.standard_error,
            "past_period": result.past_period,
        },
        table(
            [
                ("source", source),
                ("points", f"{estimate.points:,}"),
                ("inside", f"{estimate.inside:,}"),
                ("estimate", plus_minus(estimate.value, estimate.standard_error)),
                ("from π", f"{fixed(estimate.deviations, 1)} standard errors"),
            ]
        ),
    )
