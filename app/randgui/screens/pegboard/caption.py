"""The Peg board's results put into words."""

from randgui.engine.support.notation import counted
from randgui.screens.common.figures import fit_words
from randgui.screens.pegboard.experiment import PegboardMoment


def caption(moment: PegboardMoment) -> str:
    snapshot = moment.snapshot
    bins = snapshot.bins
    if bins.samples == 0:
        return "Each bounce takes one uniform number. Press Step to drop a ball, or Play."
    if snapshot.stepped:
        turns = "".join("R" if right else "L" for right in snapshot.last_bounces)
        rights = counted(turns.count("R"), "bounce")
        return f"Ball {bins.samples:,} goes {turns}: {rights} to the right, which is its bin."
    if moment.concealed:
        return ""
    return (
        "A ball's bin is a sum of independent bounces, and such sums approach the normal curve. "
        f"After {counted(bins.samples, 'ball')}, the pile {fit_words(bins.fit, 'binomial')}."
    )
