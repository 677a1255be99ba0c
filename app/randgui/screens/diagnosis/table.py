"""The Diagnosis screen's data, for export."""

from randgui.screens.common.entry import Rows
from randgui.screens.diagnosis.experiment import DiagnosisMoment


def table(moment: DiagnosisMoment) -> Rows:
    diagnosis = moment.snapshot.diagnosis
    yield "kind", "text", "p"
    yield "verdict", diagnosis.summary, ""
    for finding in diagnosis.findings:
        yield finding.kind, finding.text, finding.p
    for number in diagnosis.following or ():
        yield "next", number, ""
