"""Arguments that several commands share."""

import argparse
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.parsing import parse_integer, parse_number

if TYPE_CHECKING:
    from randgui.engine.run.settings import Settings
    from randgui.engine.sources.spec import Spec
    from randgui.screens.common.scene import Scene

COMMANDS = {
    "list": "Name the generators, distributions, screens and lessons.",
    "generate": "Write a source's numbers.",
    "pi": "Estimate pi from points in a cube.",
    "ziggurat": "Work out the sizes of the ziggurat's sections.",
    "inspect": "Give a congruential generator's period and spectral test.",
    "planes": "Look for planes in some numbers, without knowing their generator.",
    "diagnose": "Say what made some numbers, and what is wrong with them.",
    "test": "Run statistical tests on a source.",
    "calibrate": "Measure how often the tests raise a false alarm.",
    "render": "Draw a screen, a scene or a lesson to files; needs no display.",
    "doctor": "Check this installation.",
}
T = TypeVar("T")
_FILE_OPTIONS = {
    "column": ("C", "these columns, by number from 1 or by heading: 2, 5-9 or a,b"),
    "order": ("ORDER", "rows (the default) or columns"),
    "range": ("LOW:HIGH", "the range that the numbers were drawn from"),
    "dtype": ("TYPE", "the type of binary words: u32, u8, i16, f64, u32be, ..."),
    "decimal": ("MARK", "point or comma"),
    "sheet": ("NAME", "a sheet, a variable, or a file in an archive"),
    "law": (
        "LAW",
        "the distribution that they should follow: uniform, normal, exponential, lognormal, "
        "poisson, binomial, "
        "geometric, dice-sum, or ranks to test only their order. Figures may be stated: "
        "normal:mean=0,sd=1",
    ),
}


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **options
        )

        # So that `--range -5:5` is read as a value.
        self._negative_number_matcher = re.compile(r"-[\d.]")

    def error(self, message: str) -> NoReturn:
        _, unrecognised, words = message.partition("unrecognized arguments: --")
        if unrecognised:
            flags = [flag for action in self._actions for flag in action.option_strings]
            raise unknown_name("option", "--" + words.split(" ")[0].split("=")[0], flags)
        raise InputError(f"{' '.join(message.split())} (see {self.prog} --help)")


def _for_argparse(parse: Callable[[str], T]) -> Callable[[str], T]:
    def read(text: str) -> T:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(error) from None

    return read


integer, number = _for_argparse(parse_integer), _for_argparse(parse_number)


def add_source(parser: Parser) -> None:
    parser.add_argument(
        "source",
        metavar="SOURCE",
        help='randu, lcg:a=7^5,m=2^31-1, "u = frac(k*phi)", numbers.csv, - or mine.py:draw',
    )
    parser.add_argument("--seed", type=number, help="replaces the source's seed")
    add_file_options(parser)


def add_file_options(parser: Parser) -> None:
    group = parser.add_argument_group("for a file, to override how it is read")
    for name, (placeholder, text) in _FILE_OPTIONS.items():
        group.add_argument(f"--{name}", metavar=placeholder, help=text)


def _named(texts: list[str], arguments: argparse.Namespace, seed: float | None) -> list["Spec"]:
    from randgui.engine.reading.naming import named_by_user

    options = {name: value for name in _FILE_OPTIONS if (value := getattr(arguments, name))}
    specs = [named_by_user(text, seed=seed, **options) for text in texts]
    if options and all(spec.seeded for spec in specs):
        raise InputError(f"--{next(iter(options))} is for a file, and none was named")
    return specs


def named_source(arguments: argparse.Namespace, text: str = "") -> "Spec":
    return _named([text or arguments.source], arguments, arguments.seed)[0]


def add_screen_options(parser: Parser) -> None:
    parser.add_argument("sources", metavar="SOURCE", nargs="*", help="such as randu:seed=1")
    parser.add_argument("--seed", type=number, help="replaces the sources' seeds")
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help="change a setting of the screen, such as points=1e7 or planes=true",
    )
    parser.add_argument("--theme", choices=("light", "dark"))
    parser.add_argument("--lesson", metavar="NAME", help="a lesson's name, or a .toml file")
    add_file_options(parser)


def chosen_scene(name: str, arguments: argparse.Namespace) -> "Scene":
    """A screen by name or a saved scene, with the changes that the arguments ask for."""
    from randgui.documents.scenes import is_scene, load_scene
    from randgui.screens.catalogue import find_screen
    from randgui.screens.common.scene import Scene

    if is_scene(Path(name)):
        scene = load_scene(Path(name))
        settings = _changed(scene.settings, arguments)
        # Where it was paused means nothing in another run.
        same_run = settings == scene.settings
        return replace(scene, settings=settings) if same_run else Scene(scene.entry, settings)
    entry = find_screen(name)
    return Scene(entry, _changed(entry.default_settings(), arguments))


def _changed(settings: "Settings", arguments: argparse.Namespace) -> "Settings":
    texts = {}
    for item in arguments.set:
        name, equals, texts[name] = item.partition("=")
        if not equals:
            raise InputError(f"write --set {quoted(item)} as NAME=VALUE")
    for name in texts.keys() & set(settings.source_fields):
        texts[name] = str(_named([texts[name]], arguments, None)[0])
    specs = _named(arguments.sources, arguments, None) if arguments.sources else []
    if len(specs) == 1 and not specs[0].seeded:
        settings = settings.with_own_numbers(str(specs[0]))
    settings = settings.with_sources([str(spec) for spec in specs]).with_texts(texts)
    return settings if arguments.seed is None else settings.with_seed(arguments.seed)
