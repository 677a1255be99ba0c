"""The Diagnosis screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.diagnosis.experiment import DiagnosisMoment


def table(moment: DiagnosisMoment) -> Rows:
    diagnosis = moment.snapshot.diagnosis
    yield "kind", "text", "p"
    if moment.concealed:
        return
    yield "verdict", diagnosis.summary, ""
    for finding in diagnosis.findings:
        yield finding.kind, finding.text, finding.p
    for number in diagnosis.following or ():
        yield "next, only close" if diagnosis.error else "next", number, ""


def draws(moment: DiagnosisMoment) -> Draws:
    return Draws(moment.specs, moment.snapshot.diagnosis.count, 0)
