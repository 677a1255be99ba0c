"""The Diagnosis screen's words and figures."""

from itertools import zip_longest

import numpy as np

from randgui.engine.analysis.verdict import Verdict
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.run.runner import Report
from randgui.engine.support.cells import Cell, Row, muted
from randgui.engine.support.notation import counted, p_value, roughly, significant
from randgui.screens.diagnosis.experiment import DiagnosisMoment, chosen_case, chosen_place

_FINEST_SHOWN = 1e-9
_SHOWN_AHEAD = 2


def headline(moment: DiagnosisMoment) -> str:
    if moment.concealed:
        return "What made these numbers? Could you tell the next one?"
    return chosen_case(moment).diagnosis.headline


def subheading(moment: DiagnosisMoment) -> str:
    case = chosen_case(moment)
    return f"{', '.join(filter(None, [moment.snapshot.title, case.entry.name]))}: {case.reading}"


def series_notices(moment: DiagnosisMoment) -> list[str]:
    """What was assumed about the chosen series, and not about all the others too."""
    return list(moment.snapshot.own_notices.get(chosen_case(moment).entry.name, ()))


def series_rows(moment: DiagnosisMoment) -> list[str]:
    """The columns of each series, over its verdict."""
    verdicts = [
        f"{counted(case.diagnosis.count, 'number')}: {case.diagnosis.verdict}"
        for case in moment.snapshot.cases
        if case.diagnosis.complete and not moment.concealed
    ]
    names = [f"{name[:1].upper()}{name[1:]}" or "All the numbers" for name in moment.snapshot.names]
    return [f"{name}\n{verdict}" for name, verdict in zip_longest(names, verdicts, fillvalue="…")]


def caption(moment: DiagnosisMoment) -> str:
    diagnosis = chosen_case(moment).diagnosis
    if moment.concealed:
        return "The diagnosis is hidden until you have made your prediction."
    if moment.task and not moment.task.snapshot:
        return _further_search(moment.task)
    if diagnosis.findings:
        finding = diagnosis.findings[chosen_place(moment)]
        unseen = (
            ""
            if finding.seen
            else (
                " The list is too short or too rounded to show them, "
                "but its generator is known to have them."
            )
        )
        told = "" if finding.text in diagnosis.headline else finding.text
        return f"{told}{unseen} {finding.meaning}".strip()
    if not diagnosis.complete:
        return "Findings appear as they are found."
    if diagnosis.recognition:
        return (
            "Numbers that pass the tests will do for a simulation. They will not do for a password."
        )
    return "Look for yourself. A pass proves nothing: it only means that no flaw was found."


def _further_search(report: Report[int]) -> str:
    if report.ended:
        return (
            "No random function that randgui knows gives these numbers with any of the 2³² seeds."
        )
    return (
        f"Searching all 2³² seeds, the smallest and the latest clock times first: "
        f"{report.done / (report.total or 1):.1%} done."
    )


def program_of(moment: DiagnosisMoment) -> str:
    """One that prints the same numbers, if one is known."""
    found = chosen_case(moment).diagnosis.recognition
    return (found.identity.code or "") if found and not moment.concealed else ""


def advice(diagnosis: Diagnosis, place: int, *, brief: bool = False) -> list[tuple[str, str]]:
    """What stands below the verdict, under headings. `place` is that of the chosen finding."""
    sections = []
    if diagnosis.findings:
        finding = diagnosis.findings[place]
        if finding.explanation:
            sections.append(("Likely cause", finding.explanation.why))
        sections.append(("What to do", finding.advice))
    elif diagnosis.complete and not diagnosis.recognition:
        sections.append(("How far this result goes", diagnosis.limits))
    clues = [clue for clue in diagnosis.clues if clue not in diagnosis.headline]
    notes = [*clues, *diagnosis.notes]
    if (found := diagnosis.recognition) and found.identity.unseeded:
        sections.append(("The seed was never set", found.identity.remark))
        notes.remove(found.identity.remark)
    if notes:
        sections.append(("Worth knowing", " ".join(notes)))
    if diagnosis.complete:
        sections.append(("Tests", _tests_in_words(diagnosis, brief=brief)))
    return sections


def _tests_in_words(diagnosis: Diagnosis, *, brief: bool) -> str:
    in_laps = any(c.name == "cycle" and o.verdict is Verdict.FAIL for c, o in diagnosis.outcomes)
    passed = "Passed, with the repeats left out" if in_laps else "Passed"
    groups: dict[str, list[str]] = {"Flagged": [], passed: [], "Need more numbers": []}
    for check, outcome in diagnosis.outcomes:
        if outcome.p is not None:
            groups["Flagged" if outcome.alarming else passed].append(check.title)
        elif outcome.needs:
            groups["Need more numbers"].append(check.title)
    told = {
        name: f"{len(titles)}" if brief else ", ".join(titles)
        for name, titles in groups.items()
        if titles
    }
    return (" " if brief else "\n").join(f"{name}: {which}." for name, which in told.items())


def strength(finding: Finding) -> str:
    if not finding.seen:
        return "Known from the generator"
    return "Beyond doubt" if finding.certain else f"Suspect, {p_value(finding.p)}"


def prediction_heading(diagnosis: Diagnosis) -> str:
    error = diagnosis.error
    return f"What comes next, to within {significant(error)}" if error else "What comes next"


def prediction_rows(diagnosis: Diagnosis, revealed: int) -> list[Row]:
    """The numbers that were held back, of which so many have been revealed, and the next ones."""
    if diagnosis.following is None:
        return []
    found = diagnosis.recognition
    predicted, held = (found.predicted, found.held) if found else ([], [])
    ahead = diagnosis.following[: _SHOWN_AHEAD if found else 6]
    texts = _written([*predicted, *ahead, *held], diagnosis.error)
    rows: list[Row] = [muted("number", "predicted", "actual")]
    for k in range(len(held) + len(ahead)):
        actual = Cell("?" if k < len(held) else "to come", "muted")
        if k < min(revealed, len(held)):
            text = texts[len(held) + len(ahead) + k]
            actual = Cell(text, "good" if text == texts[k] else "text", bold=True)
        rows.append([Cell(f"{diagnosis.count - len(held) + k + 1:,}", "muted"), texts[k], actual])
    return rows


def _written(numbers: list[float], error: float) -> list[str]:
    """All to the same number of decimals, and no more than can be read at a glance."""
    if error > _FINEST_SHOWN:
        return [roughly(number, error) for number in numbers]
    if all(isinstance(number, int) for number in numbers):
        return [str(number) for number in numbers]
    decimals = next((d for d in range(9) if (np.round(numbers, d) == numbers).all()), 9)
    return [f"{number:.{decimals}f}" for number in numbers]
