"""`randgui [SOURCE [SOURCE]]`: open the window."""

import difflib
from argparse import Namespace

from randgui import __version__
from randgui.cli.arguments import COMMANDS, Parser, add_screen_options, screen_settings
from randgui.cli.output import table
from randgui.engine.errors import InputError, unknown_name
from randgui.gui.screens import find_screen


def configure(parser: Parser) -> None:
    parser.description = (
        "See how random number generators work, and how they fail.\n"
        "Without a command, opens the window on one source or two."
    )
    parser.epilog = "\n".join(
        ["commands (each takes --help and --json):", *table(list(COMMANDS.items()), "  ")]
    )
    add_screen_options(parser)
    parser.add_argument("--screen", metavar="NAME", default="cube", help="the screen to start on")
    parser.add_argument("--software", action="store_true", help="draw without OpenGL")
    parser.add_argument("--version", action="version", version=f"randgui {__version__}")


def run(arguments: Namespace) -> None:
    from randgui.gui.launch import launch

    entry = find_screen(arguments.screen)
    try:
        settings = screen_settings(entry, arguments)
    except InputError:
        for word in arguments.sources[:1]:
            if word in COMMANDS:
                raise InputError(f"put the command first: randgui {word} …") from None
            if difflib.get_close_matches(word, COMMANDS, cutoff=0.75):
                raise unknown_name("command", word, COMMANDS) from None
        raise
    launch(entry, settings, arguments.theme, software=arguments.software)
