"""`randgui render`: a screen's finished picture as a file."""

import re
from argparse import Namespace
from pathlib import Path

from randgui.cli.arguments import Parser, add_screen_options, screen_settings
from randgui.cli.output import progress, show
from randgui.engine.errors import InputError, quoted, whole
from randgui.engine.files import whole_file
from randgui.gui.screens import find_screen


def configure(parser: Parser) -> None:
    parser.add_argument("screen", metavar="SCREEN", help="such as cube")
    add_screen_options(parser)
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="a .png")
    parser.add_argument("--size", metavar="WxH", default="1366x768", help="default 1366x768")
    parser.add_argument("--window", action="store_true", help="include the menus and controls")


def run(arguments: Namespace) -> None:
    entry = find_screen(arguments.screen)
    settings, size, path = (
        screen_settings(entry, arguments),
        _size(arguments.size),
        arguments.output,
    )
    if path.suffix.lower() != ".png":
        raise InputError(f"the picture is a PNG, so {quoted(path.name)} must end in .png")

    from randgui.gui.application import start_application
    from randgui.gui.picture import finished_picture, png_bytes

    start_application(theme=arguments.theme, offscreen=True)
    with whole_file(path) as stream, progress(settings.total) as advance:
        image = finished_picture(
            entry, settings, size, whole_window=arguments.window, progress=advance
        )
        stream.write(png_bytes(image))
    show(arguments, {"file": str(path), "width": size[0], "height": size[1]}, [])


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d{1,9})\s*[x×]\s*(\d{1,9})\s*", text.lower())
    if not match:
        raise InputError(f"write the size {quoted(text)} as WIDTHxHEIGHT, such as 1920x1080")
    return whole("width", int(match[1]), 100, 8192), whole("height", int(match[2]), 100, 8192)
