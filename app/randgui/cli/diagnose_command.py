"""`randgui diagnose`: what made each source's numbers, and what is wrong with them."""

import contextlib
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from randgui.cli.arguments import Parser, add_file_options, integer, named_source, number
from randgui.cli.output import harmless, open_source, progress, show
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.notation import roughly, significant
from randgui.engine.support.spelling import in_quotes

if TYPE_CHECKING:
    from randgui.screens.diagnosis.answers import Answer


def configure(parser: Parser) -> None:
    parser.add_argument(
        "sources", metavar="SOURCE", nargs="+", help="files, folders or zips of them, or generators"
    )
    parser.add_argument("-n", type=integer, help="examine only the first N numbers of each")
    parser.add_argument("--seed", type=number, help="replaces the sources' seeds")
    parser.add_argument(
        "--seeds", metavar="LOW:HIGH", help="also try this range of seeds, at most 0:2^32"
    )
    parser.add_argument(
        "-o", "--output", metavar="REPORT", type=Path, help="a .pdf report, or a .csv table"
    )
    add_file_options(parser)


class _Named(NamedTuple):
    name: str
    text: str
    passed_over: str = ""


def run(arguments: Namespace) -> None:
    from randgui.shell.startup.preparation import preparing_the_seed_search

    with preparing_the_seed_search():
        _diagnose(arguments)


def _diagnose(arguments: Namespace) -> None:
    from randgui.screens.diagnosis.answers import PASSED_OVER

    suffix = arguments.output.suffix.lower() if arguments.output else ""
    if arguments.output and suffix not in (".pdf", ".csv"):
        raise InputError("the report's name must end in .pdf, or in .csv for a table")
    named = [one for text in arguments.sources for one in _sources_in(text, arguments)]
    alone = [one.name for one in named] == arguments.sources[:1]
    answers: list[Answer] = []
    with contextlib.ExitStack() as stack:
        report = None
        if suffix == ".pdf":
            from randgui.shell.export.report import Report

            report = stack.enter_context(contextlib.closing(Report.offscreen()))
        try:
            for answer in _answers(named, arguments, alone=alone, pictured=bool(report)):
                answers.append(replace(answer, case=None))  # so that its pictures can be freed
                if not (alone or arguments.json):
                    print(harmless(_in_a_line(answer)), flush=True)
                if report:
                    report.add(answer)
        except KeyboardInterrupt as interruption:  # what has been found so far is kept
            stopped: BaseException | None = interruption
        else:
            stopped = None
        result = {
            "sources": [a.result for a in answers if a.result["verdict"] != PASSED_OVER],
            "passed_over": [
                {"source": a.result["source"], "reason": a.result["summary"]}
                for a in answers
                if a.result["verdict"] == PASSED_OVER
            ],
            "complete": not stopped,
        }
        if answers:
            show(arguments, result, _all_in_full(answers) if alone else [])
            sys.stdout.flush()
            if report:
                report.save(arguments.output, complete=not stopped)
            elif suffix:
                from randgui.documents.tables import write_answers

                write_answers(answers, arguments.output)
    if stopped:
        raise stopped


def _sources_in(text: str, arguments: Namespace) -> list[_Named]:
    """A file that is named alone is read whatever it is. Among many, some are passed over."""
    from randgui.engine.diagnosis.batch import is_a_batch, items_in
    from randgui.engine.sources.generators.catalogue import is_generator

    among_many = len(arguments.sources) > 1 and os.path.isfile(text) and not arguments.dtype  # noqa: PTH113
    a_batch = is_a_batch(Path(text)) and not (arguments.sheet and os.path.isfile(text))  # noqa: PTH113
    if is_generator(text) or not (among_many or a_batch):
        return [_Named(text, text)]
    found = [
        _Named(item.name, _quoted(item.spec), item.passed_over)
        for item in items_in(Path(text), text)
    ]
    if not found:
        raise InputError(f"there are no files in {text}")
    return found


def _quoted(spec: object) -> str:
    """A file's text, in which the path can only be its name."""
    from randgui.engine.reading.files import FileSpec

    assert isinstance(spec, FileSpec)
    return ":".join(filter(None, [in_quotes(spec.path), str(spec.options)]))


def _answers(
    named: list[_Named], arguments: Namespace, *, alone: bool, pictured: bool
) -> Iterator["Answer"]:
    from randgui.engine.battery import MOST_NUMBERS
    from randgui.engine.diagnosis.examination import IF_ENDLESS
    from randgui.engine.recognition.seeds import parse_seeds
    from randgui.screens.diagnosis.answers import Answer, Answerer, refused

    count = IF_ENDLESS if arguments.n is None else whole("-n", arguments.n, 1, MOST_NUMBERS)
    seeds = parse_seeds(arguments.seeds) if arguments.seeds is not None else None
    answerer = Answerer(
        count, arguments.n, pictured=pictured, opener=open_source, seeds=seeds, progress=progress
    )
    for name, text, passed_over in named:
        if passed_over:
            yield Answer.passing_over(name, name, passed_over)
            continue
        try:
            spec = named_source(arguments, text)
        except InputError as error:
            if alone:
                raise
            yield refused(name, name, error)
            continue
        for answer in answerer.answers(name, spec):
            if alone and answer.error and answer.name == name:
                raise answer.error
            yield answer


def _in_a_line(answer: "Answer") -> str:
    result = answer.result
    same = f" The same numbers as {result['same_as']}." if result["same_as"] else ""
    return f"{answer.name}: {result['verdict']}. {result['summary']}{same}"


def _all_in_full(answers: list["Answer"]) -> list[str]:
    lines = [line for answer in answers for line in _in_full(answer, headed=len(answers) > 1)]
    return lines + [f"Left out: {reason}." for reason in answers[0].result["left_out"]]


def _in_full(answer: "Answer", *, headed: bool) -> list[str]:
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
    if result["identity"] and (code := result["identity"]["code"]):
        lines += ["This program prints the same numbers:", ""]
        lines += [f"    {line}".rstrip() for line in code.splitlines()]
    return lines
