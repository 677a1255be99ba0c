"""`randgui diagnose`: what made each source's numbers, and what is wrong with them."""

import os
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from randgui.cli.arguments import Parser, add_file_options, integer, named_source
from randgui.cli.output import open_source, progress, show
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import roughly, significant
from randgui.engine.support.spelling import in_quotes

if TYPE_CHECKING:
    from randgui.screens.common.player import Player


def configure(parser: Parser) -> None:
    parser.add_argument(
        "sources", metavar="SOURCE", nargs="+", help="files, a folder of them, or generators"
    )
    parser.add_argument("-n", type=integer, help="examine only so many numbers of each")
    parser.add_argument("--seed", type=integer, help="replaces the sources' seeds")
    parser.add_argument(
        "-o", "--output", metavar="REPORT", type=Path, help="a .pdf, with a page for each"
    )
    add_file_options(parser)


def run(arguments: Namespace) -> None:
    from randgui.engine.diagnosis.diagnosis import unreadable

    if arguments.output and arguments.output.suffix.lower() != ".pdf":
        raise InputError("the report's name must end in .pdf")
    named = [pair for source in arguments.sources for pair in _sources_in(source)]
    results, pages = [], []
    with progress(len(named)) as advance:
        for name, text in named:
            page: Player[Any, Any] | str | None
            try:
                result, page = _diagnose(text, arguments)
            except InputError as error:
                if len(named) == 1:
                    raise
                result, page = unreadable(name, str(error)), f"{name} could not be read: {error}."
            results.append(result)
            pages += [page] if page else []
            advance(1)
    pairs = zip(named, results, strict=True)
    lines = [f"{name}: {result['verdict']}. {result['summary']}" for (name, _), result in pairs]
    show(arguments, {"sources": results}, lines if len(named) > 1 else _in_full(results[0]))
    if arguments.output:
        from randgui.shell.export.report import write_report

        write_report(pages, arguments.output)


def _sources_in(text: str) -> list[tuple[str, str]]:
    """The name to show for each, and its text. A name in a folder is only ever a file's name."""
    from randgui.engine.sources.generators.catalogue import is_generator

    if is_generator(text) or not os.path.isdir(text):  # noqa: PTH112  Path raises on a long name
        return [(text, text)]
    try:
        paths = sorted(Path(text).iterdir())
    except OSError as error:
        raise InputError(f"cannot list {text}: {error.strerror}") from error
    files = [f"{p.parent}{os.sep}{p.name}" for p in paths if p.is_file() and p.name[0] != "."]
    if not files:
        raise InputError(f"there are no files in {text}")
    return [(file, in_quotes(file)) for file in files]


def _diagnose(text: str, arguments: Namespace) -> tuple[dict[str, Any], "Player[Any, Any] | None"]:
    """With the finished screen, if there is to be a report."""
    from randgui.engine.battery import MOST_NUMBERS
    from randgui.engine.diagnosis.examination import IF_ENDLESS, Examination, most_examined

    spec = named_source(arguments, text)
    count = IF_ENDLESS if arguments.n is None else whole("-n", arguments.n, 1, MOST_NUMBERS)
    examined = spec.limited(arguments.n or most_examined(spec))
    source = open_source(examined)
    if not arguments.output:
        return Examination(source, count).finish().as_dictionary(str(spec)), None

    from randgui.screens import diagnosis
    from randgui.screens.common.player import Player
    from randgui.screens.diagnosis.experiment import DiagnosisSettings

    settings = DiagnosisSettings(str(examined if arguments.n else spec), count)
    player: Player[Any, Any] = Player(diagnosis.ENTRY, settings)
    player.finish()
    assert player.moment is not None
    return player.moment.snapshot.diagnosis.as_dictionary(str(spec)), player.frozen(player.settings)


def _in_full(result: dict[str, Any]) -> list[str]:
    lines = [result["summary"], *(f"  {f['kind']}: {f['text']}" for f in result["findings"])]
    if result["identity"] and result["identity"]["source"]:
        lines.append(f"The same stream: {result['identity']['source']}")
    if result["identity"] and (error := result["identity"]["error"]):
        close = " ".join(roughly(number, error) for number in result["next"])
        lines.append(f"Next, each to within {significant(error)}: {close}")
    elif result["next"]:
        lines.append(f"Next: {' '.join(map(str, result['next']))}")
    return lines
