"""`randgui pi`: the Cube's experiment without its picture."""

from argparse import Namespace

from randgui.cli.arguments import Parser, add_source, integer
from randgui.cli.output import notice, progress, show, table
from randgui.engine.errors import whole
from randgui.engine.notation import counted, fixed, plus_minus


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument("-n", metavar="POINTS", type=integer, default=10_000, help="default 10,000")
    parser.add_argument(
        "--threads", metavar="T", type=integer, help="default: one a core; the count is the same"
    )


def run(arguments: Namespace) -> None:
    from randgui.engine.experiments.cube import CubeExperiment, CubeSettings
    from randgui.engine.generators.catalogue import SourceSpec
    from randgui.engine.runner import run_to_end

    source = str(SourceSpec.parse(arguments.source, seed=arguments.seed))
    threads = None if arguments.threads is None else whole("--threads", arguments.threads, 1, 256)
    settings = CubeSettings(source=source, compare=False, points=arguments.n, kept=0)
    with progress(settings.points) as advance:
        (result,) = run_to_end(CubeExperiment(settings, threads), advance).results
    estimate = result.estimate
    assert estimate is not None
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
