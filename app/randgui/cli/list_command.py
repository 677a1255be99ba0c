"""`randgui list`: what can be named on the command line."""

from argparse import Namespace
from typing import Any

from randgui.cli.arguments import Parser
from randgui.cli.output import show, table


def configure(parser: Parser) -> None:
    """It has no options of its own."""


def run(arguments: Namespace) -> None:
    from randgui.documents.lessons import built_in, cover_of
    from randgui.engine.sources.generators.catalogue import GENERATORS
    from randgui.engine.variates.catalogue import METHODS
    from randgui.screens.catalogue import SCREENS

    result: dict[str, list[dict[str, Any]]] = {
        "generators": [
            {
                "name": entry.name,
                "aliases": entry.aliases,
                "default_seed": entry.default_seed,
                "description": entry.description,
            }
            for entry in GENERATORS
        ],
        "distributions": [
            {"name": method.name, "description": method.description} for method in METHODS
        ],
        "screens": [
            {
                "name": entry.name,
                "description": entry.question,
                "panels": entry.default_settings().panel_names,
            }
            for entry in SCREENS
        ],
        "lessons": [
            {"name": n, "description": cover_of(path).title} for n, path in built_in().items()
        ],
    }
    lines = []
    for kind, entries in result.items():
        if entries:
            rows = [
                (", ".join([entry["name"], *entry.get("aliases", ())]), entry["description"])
                for entry in entries
            ]
            lines += [f"{kind}:", *table(rows, "  ")]
    show(arguments, result, lines)
