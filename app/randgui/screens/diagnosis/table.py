"""The Diagnosis screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.diagnosis.experiment import DiagnosisMoment, chosen_case


def table(moment: DiagnosisMoment) -> Rows:
    yield "kind", "text", "p"
    for case in () if moment.concealed else moment.snapshot.cases:
        diagnosis = case.diagnosis
        if case.entry.name:
            yield "series", case.entry.name, ""
        yield "verdict", diagnosis.summary, ""
        for finding in diagnosis.findings:
            yield finding.kind, finding.text, finding.p
        for number in diagnosis.following or ():
            yield "next, only close" if diagnosis.error else "next", number, ""


def draws(moment: DiagnosisMoment) -> Draws:
    case = chosen_case(moment)
    return Draws([case.entry.spec], case.diagnosis.count, 0)
