"""`randgui render`: a screen's, a scene's or a lesson's finished pictures as files."""

from argparse import Namespace
from pathlib import Path

from randgui.cli.arguments import Parser, add_screen_options, chosen_scene
from randgui.cli.output import notice, progress, show, state_assumptions
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.parsing import parse_size


def configure(parser: Parser) -> None:
    parser.add_argument("screen", metavar="SCREEN-OR-SCENE", nargs="?", help="cube, or mine.json")
    add_screen_options(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        required=True,
        help=".png, .svg, .pdf, .csv, or .gif for the turning cube; a folder for a lesson",
    )
    parser.add_argument("--size", metavar="WxH", default="1366x768", help="default 1366x768")
    parser.add_argument("--samples", action="store_true", help="a .csv of the samples themselves")
    parser.add_argument("--window", action="store_true", help="include the menus and controls")


def run(arguments: Namespace) -> None:
    if bool(arguments.lesson) == bool(arguments.screen):
        raise InputError("name a screen or a scene, or else give --lesson")
    size = parse_size(arguments.size)
    files = _lesson(arguments, size) if arguments.lesson else [_screen(arguments, size)]
    result = {"file": str(arguments.output), "files": list(map(str, files))}
    show(arguments, {**result, "width": size[0], "height": size[1]}, [])


def _screen(arguments: Namespace, size: tuple[int, int]) -> Path:
    scene, path = chosen_scene(arguments.screen, arguments), arguments.output
    if Path(arguments.screen).suffix:
        scene.check_files()

    from randgui.gui.application import start_application
    from randgui.gui.display import Drawing
    from randgui.shell.export.formats import format_of, run_here, write_page
    from randgui.shell.export.picture import Page, finished
    from randgui.shell.window.main import MainWindow

    form = format_of(path, scene.entry, size, samples=arguments.samples)
    start_application(theme=arguments.theme or "light", offscreen=True)
    if arguments.window:
        window = MainWindow(scene, Drawing.STILL)
        blank = Page(window, window.current, size)
    else:
        blank = Page.of(scene, size)
    with (
        progress(scene.settings.total) as advance,
        finished(blank, advance, scene.paused_at) as page,
    ):
        told = [
            text
            for spec in scene.settings.specs.values()
            for text in state_assumptions(spec, spec.open())
        ]
        for text in page.screen.player.notices:
            if text not in told:
                notice(text)
        run_here(write_page(page, path, form))
    return path


def _lesson(arguments: Namespace, size: tuple[int, int]) -> list[Path]:
    from randgui.documents.lessons import find_lesson
    from randgui.gui.application import start_application
    from randgui.shell.export.formats import run_here, write_page
    from randgui.shell.export.picture import Page, finished

    lesson, folder = find_lesson(arguments.lesson), arguments.output
    if arguments.set or arguments.window or arguments.samples or arguments.seed is not None:
        raise InputError("a lesson has its own settings, so it takes no --set, --seed or --window")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {quoted(str(folder))}: {error.strerror}") from error
    start_application(theme=arguments.theme or "light", offscreen=True)
    files = []
    with progress(len(lesson.steps)) as advance:
        for index, step in enumerate(lesson.steps):
            step.scene.check_files()
            files.append(folder / f"{Path(arguments.lesson).stem}-{index + 1:02}.png")
            with finished(
                Page.of(step.scene, size, (lesson, index)), steps=step.pause_after
            ) as page:
                run_here(write_page(page, files[-1], "png"))
            advance(1)
    return files
