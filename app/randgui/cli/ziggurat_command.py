"""`randgui ziggurat`: the table of sections."""

from argparse import Namespace

from randgui.cli.arguments import Parser, integer
from randgui.cli.output import show, table


def configure(parser: Parser) -> None:
    parser.add_argument("-n", metavar="SECTIONS", type=integer, default=8, help="default 8")


def run(arguments: Namespace) -> None:
    from randgui.engine.variates.sections import solve

    sections = solve(arguments.n)
    figures = {
        "area": sections.area,
        "core_fraction": sections.core_fraction,
        "acceptance": sections.acceptance,
    }
    columns = zip(sections.edges, sections.heights[1:], sections.core_shares, strict=False)
    rows = [(k, *(f"{value:.12f}" for value in row), k - 1) for k, row in enumerate(columns, 2)]
    lines = [
        *table([("k", "edge z", "height f(z)", "core share", "of section"), *rows]),
        "",
        *table([(name.replace("_", " "), f"{value:.12f}") for name, value in figures.items()]),
    ]
    show(arguments, {"sections": sections.n, "edges": sections.edges.tolist(), **figures}, lines)
