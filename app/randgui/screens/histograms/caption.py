"""The Histograms screen's results put into words."""

from randgui.engine.support.notation import counted
from randgui.screens.common.figures import fit_words
from randgui.screens.histograms.experiment import HistogramsMoment


def caption(moment: HistogramsMoment) -> str:
    series = moment.snapshot.series
    samples = series[0].summary.samples
    if samples == 0:
        return f"{series[0].method.description} Press Step to draw one sample, or Play."
    if series[0].latest:
        return "\n".join(f"{one.method.label}: {one.latest}" for one in series)
    if moment.concealed:
        return ""
    if series[0].ranked:
        return (
            "Only the order of these numbers is used, so this histogram is flat whatever they were."
        )
    fits = [
        f"{one.method.label} {fit_words(one.summary.fit, one.summary.law.name)}"
        for one in series
        if one.summary.law.known
    ]
    tested = f"After {counted(samples, 'sample')}, {', and '.join(fits)}." if fits else ""
    untested = "To test a formula, edit it and type the density that you expect."
    return tested if len(fits) == len(series) else f"{tested} {untested}".lstrip()
