"""`randgui calibrate`: how the tests behave on many seeds of PCG64."""

from argparse import Namespace
from collections.abc import Iterator

from randgui.cli.arguments import Parser, integer
from randgui.cli.output import progress, show, table
from randgui.engine.support.errors import whole


def configure(parser: Parser) -> None:
    parser.add_argument("--seeds", type=integer, default=300, help="how many runs; default 300")
    parser.add_argument("-n", type=integer, default=2**22, help="numbers a run; default 2^22")
    parser.add_argument("--levels", type=integer, help="make the numbers coarse: 6 gives dice")


def run(arguments: Namespace) -> None:
    from randgui.engine.battery import MOST_NUMBERS
    from randgui.engine.battery.calibration import calibrate

    runs, numbers = (
        whole("--seeds", arguments.seeds, 1, 10**6),
        whole("-n", arguments.n, 50, MOST_NUMBERS),
    )
    levels = None if arguments.levels is None else whole("--levels", arguments.levels, 2, 2**53)
    with progress(runs) as advance:

        def seeds() -> Iterator[int]:
            for seed in range(runs):
                yield seed
                advance(1)

        results = calibrate(seeds(), numbers, levels)
    rows = [
        (c.name, f"{c.below_tenth:.1%}", c.alarms, f"{c.p_uniform:.2g}", f"{c.p_safe:.2g}")
        for c in results
    ]
    headings = ("test", "p below 0.1", "alarms", "p: uniform", "p: not too small")
    show(arguments, {"tests": [vars(result) for result in results]}, table([headings, *rows]))
