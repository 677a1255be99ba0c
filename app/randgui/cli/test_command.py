"""`randgui test`: the battery of statistical tests on one source."""

from argparse import Namespace

from randgui.cli.arguments import Parser, add_source, integer, named_source
from randgui.cli.output import open_source, progress, show, table
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import p_value


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument("-n", type=integer, help="test at most N numbers; default 2^22")
    parser.add_argument("--battery", choices=("standard", "nist"), default="standard")
    group = parser.add_argument_group("for --battery nist, which is NIST SP 800-22")
    group.add_argument(
        "--bits", metavar="N", type=integer, help="how many bits make a sequence; default 1e6"
    )
    group.add_argument("--sequences", metavar="K", type=integer, help="default 1")


def run(arguments: Namespace) -> None:
    if arguments.battery == "nist":
        from randgui.cli.nist_report import run_nist

        run_nist(arguments)
        return
    if arguments.bits is not None or arguments.sequences is not None:
        raise InputError("--bits and --sequences are for --battery nist")
    _run_standard(arguments, 2**22 if arguments.n is None else arguments.n)


def _run_standard(arguments: Namespace, numbers: int) -> None:
    from randgui.engine.analysis.verdict import CAVEAT
    from randgui.engine.battery import BATTERY
    from randgui.engine.run.runner import run_to_end
    from randgui.screens.tests.experiment import TestsExperiment, TestsSettings

    spec = named_source(arguments)
    source = str(spec)
    experiment = TestsExperiment(TestsSettings(source, classics=False, numbers=numbers))
    open_source(spec.limited(numbers))
    with progress(experiment.total) as advance:
        (column,) = run_to_end(experiment, advance)
    pairs = list(zip(BATTERY, column.outcomes, strict=True))
    tests = [
        {
            "name": check.name,
            "p": o.p,
            "verdict": o.verdict,
            "too_good": o.too_good,
            "detail": o.detail,
        }
        for check, o in pairs
    ]
    pairs = [(check, o) for check, o in pairs if check.name in column.suited]
    rows = [
        (check.name, o.verdict, "" if o.p is None else "too good" if o.too_good else p_value(o.p))
        for check, o in pairs
    ]
    details = [f"{check.name}: {o.detail}" for check, o in pairs if o.verdict != "pass"]
    lines = [
        *table(rows),
        "",
        *details,
        f"{experiment.numbers_used:,} numbers. {CAVEAT}",
    ]
    show(
        arguments,
        {"source": source, "numbers_used": experiment.numbers_used, "tests": tests},
        lines,
    )
