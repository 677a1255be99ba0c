"""`randgui [SOURCE [SOURCE]]`: open the window."""

import difflib
from argparse import Namespace
from pathlib import Path

from randgui import __version__
from randgui.cli.arguments import COMMANDS, Parser, add_screen_options, chosen_scene
from randgui.cli.output import table
from randgui.engine.support.errors import InputError, unknown_name


def configure(parser: Parser) -> None:
    parser.description = (
        "See how random number generators work, and how they fail.\n"
        "Without a command, opens the window on one source or two, a scene or a lesson."
    )
    parser.epilog = "\n".join(
        ["commands (each takes --help and --json):", *table(list(COMMANDS.items()), "  ")]
    )
    add_screen_options(parser)
    parser.add_argument(
        "--screen", metavar="NAME", help="the screen to start on: cube, or diagnosis for a file"
    )
    parser.add_argument("--software", action="store_true", help="draw without OpenGL")
    parser.add_argument("--version", action="version", version=f"randgui {__version__}")


def run(arguments: Namespace) -> None:
    from randgui.documents.lessons import find_lesson, is_lesson
    from randgui.documents.scenes import is_scene
    from randgui.shell.startup.launch import launch

    folder = None
    for first in map(Path, arguments.sources[:1]):
        if len(arguments.sources) == 1 and _is_a_class(first, arguments):
            folder, arguments.sources, arguments.screen = first, [], "diagnosis"
        elif is_scene(first):
            arguments.screen = arguments.sources.pop(0)
        elif is_lesson(first):
            arguments.lesson = arguments.sources.pop(0)
    lesson = find_lesson(arguments.lesson) if arguments.lesson else None
    try:
        scene = (
            lesson.steps[0].scene if lesson else chosen_scene(_first_screen(arguments), arguments)
        )
    except InputError:
        for word in arguments.sources[:1]:
            if word in COMMANDS:
                raise InputError(f"put the command first: randgui {word} …") from None
            if difflib.get_close_matches(word, COMMANDS, cutoff=0.75):
                raise unknown_name("command", word, COMMANDS) from None
        raise
    launch(scene, arguments.theme, software=arguments.software, lesson=lesson, folder=folder)


def _is_a_class(path: Path, arguments: Namespace) -> bool:
    from randgui.engine.diagnosis.batch import is_a_batch
    from randgui.engine.sources.generators.catalogue import is_generator

    for_one_file = arguments.screen or arguments.set or arguments.sheet or arguments.lesson
    return not (for_one_file or is_generator(str(path))) and is_a_batch(path)


def _first_screen(arguments: Namespace) -> str:
    """A second source, or a setting, asks for the Cube."""
    from randgui.engine.reading.naming import names_a_formula
    from randgui.engine.sources.generators.catalogue import is_generator

    made = any(is_generator(text) or names_a_formula(text) for text in arguments.sources)
    own = len(arguments.sources) == 1 and not made
    return str(arguments.screen or ("diagnosis" if own and not arguments.set else "cube"))
