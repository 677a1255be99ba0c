"""What a report says, as HTML for Qt's documents. Every text in it is escaped."""

import datetime
import html
from collections.abc import Iterable, Sequence

from randgui.engine.battery.outcome import Outcome
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.support.cells import Cell
from randgui.engine.support.notation import counted, p_value
from randgui.screens.diagnosis.answers import HEADINGS, Answer
from randgui.screens.diagnosis.caption import prediction_heading, prediction_rows, strength
from randgui.screens.diagnosis.experiment import Case

STYLE = """
h1 { font-size: x-large; margin-bottom: 0; } h2 { font-size: large; margin: 14px 0 2px 0; }
p { margin: 4px 0; } .muted, th { color: #556170; } th { font-weight: normal; }
td, th { padding: 1px 14px 1px 0; font-size: 12px; } .verdict { font-size: large; }
"""
_P_VALUE = (
    "A p-value is the chance that truly random numbers would stray so far; a tiny one is evidence "
    "of a flaw."
)
_FULL_PICTURES = 2.5  # more are made smaller, so that a source keeps to two pages
_TESTS_ACROSS = 2


def _tag(name: str, text: str, style: str = "") -> str:
    return f'<{name} class="{style}">{html.escape(text)}</{name}>'


def _labelled(label: str, text: str) -> str:
    return f"<p><b>{label}:</b> {html.escape(text)}</p>"


def _table(rows: Iterable[Sequence[object]], attributes: str = "") -> str:
    headings, *body = ([cell.text if isinstance(cell, Cell) else cell for cell in r] for r in rows)
    lines = ["".join(f'<th align="left">{html.escape(str(cell))}</th>' for cell in headings)]
    lines += ["".join(_tag("td", str(cell)) for cell in row) for row in body]
    return f'<table cellspacing="0" {attributes}><tr>{"</tr><tr>".join(lines)}</tr></table>'


def _today() -> str:
    return datetime.date.today().isoformat()


def picture_name(place: int) -> str:
    return f"picture:{place}"


def of_a_case(answer: Answer, case: Case, width: int) -> str:
    """Its pictures are named by `picture_name`, and are `width` pixels wide."""
    diagnosis = case.diagnosis
    shrink = min(1.0, _FULL_PICTURES / len(case.pictures))

    def picture(place: int) -> str:
        return f'<p><img src="{picture_name(place)}" width="{round(width * shrink)}"></p>'

    # A series that was chosen by its columns has no notice of the others.
    left_out = [f"Left out: {reason}." for reason in case.entry.left_out if case.entry.name]
    parts = [
        _tag("h1", answer.name),
        _tag("p", f"Diagnosed by randgui on {_today()}", "muted"),
        _labelled("How it was read", " ".join([f"{case.reading}.", *case.notices, *left_out])),
        _tag("h2", f"Verdict: {diagnosis.verdict}"),
        _tag("p", diagnosis.headline, "verdict"),
        *(_tag("p", note) for note in (answer.note, *diagnosis.notes) if note),
    ]
    for place, finding in enumerate(diagnosis.findings):
        seen = "" if finding.text in diagnosis.headline else finding.text
        parts += [_tag("h2", finding.title), _tag("p", f"{strength(finding)}. {seen}")]
        if finding.explanation:
            parts.append(_labelled("Likely cause", finding.explanation.why))
        parts += [
            _labelled("Why it matters", finding.meaning),
            _labelled("What to do", finding.advice),
        ]
        parts.append(picture(place))
    if not diagnosis.findings:
        parts += [_tag("p", diagnosis.limits), picture(0)]
    return "".join([*parts, *_generator(diagnosis), *_tests(diagnosis)])


def _generator(diagnosis: Diagnosis) -> list[str]:
    parts = []
    if found := diagnosis.recognition:
        same = f" The same stream: {found.identity.source}" if found.identity.source else ""
        description = found.identity.description
        parts += [_tag("h2", "The generator"), _tag("p", f"It is {description}.{same}")]
        if code := found.identity.code:
            parts += [_tag("p", "This program prints the same numbers:"), _tag("pre", code)]
    if rows := prediction_rows(diagnosis, diagnosis.count):
        parts += [_tag("h2", prediction_heading(diagnosis)), _table(rows)]
    return parts


def _result(outcome: Outcome) -> tuple[str, str]:
    if outcome.p is None:
        return "skipped", f"needs {outcome.needs:,}"
    return f"{outcome.verdict}{', too even' * outcome.too_good}", p_value(
        outcome.least_p if outcome.too_good else outcome.p
    )


def _tests(diagnosis: Diagnosis) -> list[str]:
    cells = [(check.title, *_result(outcome)) for check, outcome in diagnosis.outcomes]
    depth = -(-len(cells) // _TESTS_ACROSS)
    cells += [("", "", "")] * (depth * _TESTS_ACROSS - len(cells))
    rows = [sum(cells[row::depth], ()) for row in range(depth)]
    table = _table([("test", "result", "p-value") * _TESTS_ACROSS, *rows], 'width="100%"')
    return [_tag("h2", "The tests"), _tag("p", _P_VALUE), table]


def of_a_class(answers: Sequence[Answer], *, complete: bool) -> str:
    diagnosed = counted(sum(answer.diagnosed for answer in answers), "list")
    stopped = "" if complete else " It was stopped before the end."
    return "".join(
        [
            _tag("h1", "Summary"),
            _tag("p", f"{diagnosed} diagnosed by randgui on {_today()}.{stopped}", "muted"),
            _table([HEADINGS, *(answer.row for answer in answers)], 'width="100%"'),
        ]
    )
