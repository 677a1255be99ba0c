"""`randgui calibrate`: how the tests behave on many seeds of PCG64."""

from argparse import Namespace
from collections.abc import Iterator

from randgui.cli.arguments import Parser, integer
from randgui.cli.output import progress, show, table
from randgui.engine.support.errors import InputError, whole

_MOST_BALLS = 1000  # each row sorts a key for every one


def configure(parser: Parser) -> None:
    parser.add_argument("--seeds", type=integer, default=300, help="how many runs; default 300")
    parser.add_argument(
        "-n", type=integer, default=2**22, help="how many numbers in each run; default 2^22"
    )
    parser.add_argument(
        "--levels", type=integer, help="use whole numbers with this many values: 6 gives dice"
    )
    parser.add_argument(
        "--row",
        type=integer,
        help="draw rows of this many different values, as in a lottery or a shuffle",
    )
    parser.add_argument("--law", help="draw from a distribution, such as poisson:mean=4")


def run(arguments: Namespace) -> None:
    from randgui.engine.battery import LEAST_NUMBERS, MOST_NUMBERS
    from randgui.engine.battery.calibration import SoundNumbers, calibrate

    runs, numbers = (
        whole("--seeds", arguments.seeds, 1, 10**6),
        whole("-n", arguments.n, LEAST_NUMBERS, MOST_NUMBERS),
    )
    levels = None if arguments.levels is None else whole("--levels", arguments.levels, 2, 2**53)
    if arguments.law and levels:
        raise InputError("give --levels or --law, but not both")
    if arguments.row is not None:
        if not levels or levels > _MOST_BALLS:
            raise InputError(f"--row needs --levels, from 2 to {_MOST_BALLS}")
        whole("--row", arguments.row, 2, min(levels, numbers))
    sound = SoundNumbers(numbers, levels, arguments.row, arguments.law or "")
    with progress(runs) as advance:

        def seeds() -> Iterator[int]:
            for seed in range(runs):
                yield seed
                advance(1)

        results, suspects = calibrate(seeds(), sound)
    rows = [
        (c.name, f"{c.below_tenth:.1%}", c.alarms, f"{c.p_uniform:.2g}", f"{c.p_safe:.2g}")
        for c in results
    ]
    headings = ("test", "p below 0.1", "alarms", "p: uniform", "p: not too small")
    lines = [
        *table([headings, *rows]),
        f"Some test raised an alarm in {suspects:,} of {runs:,} runs.",
    ]
    tests = [vars(result) for result in results]
    show(arguments, {"tests": tests, "runs": runs, "runs_with_alarms": suspects}, lines)
