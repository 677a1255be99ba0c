"""Arguments that several commands share."""

import argparse
from typing import TYPE_CHECKING, Any, NoReturn

from randgui.engine.errors import InputError, quoted, unknown_name
from randgui.engine.parsing import parse_integer

if TYPE_CHECKING:
    from randgui.engine.settings import Settings
    from randgui.gui.screens import ScreenEntry

COMMANDS = {
    "list": "Name the generators, distributions and screens.",
    "generate": "Write a source's numbers.",
    "pi": "Estimate pi from points in a cube.",
    "ziggurat": "Solve for the ziggurat's sections.",
    "inspect": "Give a congruential generator's period and spectral test.",
    "render": "Draw a screen's finished picture; needs no display.",
    "doctor": "Check this installation.",
}


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **options
        )

    def error(self, message: str) -> NoReturn:
        _, unrecognised, words = message.partition("unrecognized arguments: --")
        if unrecognised:
            flags = [flag for action in self._actions for flag in action.option_strings]
            raise unknown_name("option", "--" + words.split(" ")[0].split("=")[0], flags)
        raise InputError(f"{' '.join(message.split())} (see {self.prog} --help)")


def integer(text: str) -> int:
    try:
        return parse_integer(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(error) from None


def add_source(parser: Parser) -> None:
    parser.add_argument("source", metavar="SOURCE", help="such as randu or lcg:a=7^5,m=2^31-1")
    parser.add_argument("--seed", type=integer, help="replaces the source's seed")


def add_screen_options(parser: Parser) -> None:
    parser.add_argument("sources", metavar="SOURCE", nargs="*", help="such as randu:seed=1")
    parser.add_argument("--seed", type=integer, help="replaces the sources' seeds")
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help="change a setting of the screen, such as points=1e7 or planes=true",
    )
    parser.add_argument("--theme", choices=("light", "dark"), default="light")


def screen_settings(entry: "ScreenEntry", arguments: argparse.Namespace) -> "Settings":
    texts = {}
    for item in arguments.set:
        name, equals, texts[name] = item.partition("=")
        if not equals:
            raise InputError(f"write --set {quoted(item)} as NAME=VALUE")
    settings = entry.default_settings().with_sources(arguments.sources).with_texts(texts)
    if arguments.seed is None:
        return settings
    return settings.with_seed(arguments.seed, len(arguments.sources) or len(settings.source_fields))
