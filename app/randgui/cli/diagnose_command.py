"""`randgui diagnose`: what made each source's numbers, and what is wrong with them."""

import os
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from randgui.cli.arguments import Parser, add_file_options, integer, named_source
from randgui.cli.output import open_source, progress, show
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import roughly, significant
from randgui.engine.support.spelling import in_quotes

if TYPE_CHECKING:
    from randgui.engine.diagnosis.entries import Entry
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


class _Answer(NamedTuple):
    name: str
    result: dict[str, Any]
    page: "Player[Any, Any] | str | None" = None  # for the report


def run(arguments: Namespace) -> None:
    if arguments.output and arguments.output.suffix.lower() != ".pdf":
        raise InputError("the report's name must end in .pdf")
    named = [pair for source in arguments.sources for pair in _sources_in(source)]
    answers: list[_Answer] = []
    with progress(len(named)) as advance:
        for name, text in named:
            try:
                answers += _answers(name, text, arguments)
            except InputError as error:
                if len(named) == 1:
                    raise
                answers.append(_unreadable(name, name, error))
            advance(1)
    if len(named) > 1:
        lines = [f"{a.name}: {a.result['verdict']}. {a.result['summary']}" for a in answers]
    else:
        lines = [line for a in answers for line in _in_full(a, headed=len(answers) > 1)]
        lines += [f"Left out: {reason}." for reason in answers[0].result["left_out"]]
    show(arguments, {"sources": [answer.result for answer in answers]}, lines)
    if arguments.output:
        from randgui.shell.export.report import write_report

        write_report([answer.page for answer in answers if answer.page], arguments.output)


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


def _answers(name: str, text: str, arguments: Namespace) -> list[_Answer]:
    """One for each series of the source."""
    from randgui.engine.battery import MOST_NUMBERS
    from randgui.engine.diagnosis.entries import entries_of
    from randgui.engine.diagnosis.examination import IF_ENDLESS

    count = IF_ENDLESS if arguments.n is None else whole("-n", arguments.n, 1, MOST_NUMBERS)
    entries, answers = entries_of(named_source(arguments, text), count, arguments.n), []
    for entry in entries:
        label = f"{name}, {entry.name}" if entry.name else name
        try:
            answers.append(_diagnose(label, entry, count, arguments))
        except InputError as error:
            if len(entries) == 1:
                raise
            answers.append(_unreadable(label, entry.source, error))
    return answers


def _unreadable(name: str, source: str, error: InputError) -> _Answer:
    from randgui.engine.diagnosis.diagnosis import unreadable

    return _Answer(name, unreadable(source, str(error)), f"{name} could not be read: {error}.")


def _diagnose(name: str, entry: "Entry", count: int, arguments: Namespace) -> _Answer:
    from randgui.engine.diagnosis.examination import Examination

    source = open_source(entry.spec)
    if not arguments.output:
        found = Examination(source, count).finish()
        return _Answer(name, found.as_dictionary(entry.source, entry.left_out))
    from randgui.screens import diagnosis
    from randgui.screens.common.player import Player
    from randgui.screens.diagnosis.experiment import DiagnosisSettings

    settings = DiagnosisSettings(str(entry.spec) if arguments.n else entry.source, count)
    player: Player[Any, Any] = Player(diagnosis.ENTRY, settings)
    player.finish()
    assert player.moment is not None
    result = player.moment.snapshot.cases[0].diagnosis.as_dictionary(entry.source, entry.left_out)
    return _Answer(name, result, player.frozen(player.settings))


def _in_full(answer: _Answer, *, headed: bool) -> list[str]:
    result = answer.result
    lines = [f"{answer.name}: {result['summary']}" if headed else result["summary"]]
    for finding in result["findings"]:
        lines += [f"  {finding['kind']}: {finding['text']}", f"    What to do: {finding['advice']}"]
    lines += [f"Note: {note}" for note in result["notes"] if note not in result["summary"]]
    if result["identity"] and result["identity"]["source"]:
        lines.append(f"The same stream: {result['identity']['source']}")
    if result["identity"] and (error := result["identity"]["error"]):
        close = " ".join(roughly(number, error) for number in result["next"])
        lines.append(f"Next, each to within {significant(error)}: {close}")
    elif result["next"]:
        lines.append(f"Next: {' '.join(map(str, result['next']))}")
    return lines
