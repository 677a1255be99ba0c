"""The Convergence screen's results put into words."""

from randgui.engine.run.runner import Report
from randgui.engine.support.notation import counted, fixed, significant
from randgui.screens.convergence.exhaust import Exhausted
from randgui.screens.convergence.experiment import ConvergenceMoment

_CAUSES = {"repeats": "its numbers repeat", "biased": "it is biased"}


def caption(moment: ConvergenceMoment) -> str:
    if moment.task and moment.task.snapshot:
        return _exhaustion(moment.task, moment.task.snapshot)
    if moment.concealed:
        return ""
    stalls = (
        f"The error of {curve.title} stops falling at {significant(curve.errors[-1])}: "
        f"{_CAUSES[curve.stall]}."
        for curve in moment.snapshot.curves
        if curve.stall
    )
    rule = "With truly random numbers, 100 times as many samples give one more correct digit."
    faster = (
        f"{curve.title} does better, with a slope of {fixed(curve.slope, 2)}: its points are more "
        "even than random ones."
        for curve in moment.snapshot.curves
        if curve.beats_chance
    )
    return " ".join([rule, *stalls, *faster])


def _exhaustion(report: Report[Exhausted], result: Exhausted) -> str:
    if not report.ended:
        return f"Park–Miller has drawn {report.done:,} of its {report.total:,} numbers…"
    back = result.at_seed and result.returns == 1
    return (
        f"Park–Miller drew all {report.done:,} numbers of its period in "
        f"{fixed(result.seconds, 2)} seconds, and came back to its seed "
        f"{'only at the very end' if back else counted(result.returns, 'time')}. "
        "Moler needed up to half an hour."
    )
