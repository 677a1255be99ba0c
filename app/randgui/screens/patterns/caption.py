"""The Patterns screen's results put into words."""

import math

from randgui.engine.support.notation import counted, significant
from randgui.screens.patterns.experiment import Pattern, PatternsMoment, PatternsSnapshot
from randgui.screens.patterns.faces import LAGS


def caption(moment: PatternsMoment) -> str:
    snapshot, settings = moment.snapshot, moment.settings
    if moment.concealed:
        return ""
    if snapshot.patterns[0].table and settings.view == "pairs":
        later = counted(settings.lag, "place")
        return (
            f"Each square counts how often one value comes {later} after another. "
            "A strong colour means a count far from fair."
        )
    if snapshot.patterns[0].table:
        return "Read the values like a page. Chance makes clumps and long runs too."
    lags = len(snapshot.patterns[0].values) or LAGS
    if settings.view == "pairs":
        text = f"Each dot is a number and the one {counted(settings.lag, 'place')} later. "
        if settings.magnify == 1:
            return (
                text
                + "The dots may lie on lines that are too close to see. Magnify to look for them."
            )
        kept = " and ".join(f"{len(pattern.values):,}" for pattern in snapshot.patterns)
        return (
            text
            + f"Magnified {settings.magnify:,} times, the box holds {kept} of {snapshot.done:,}."
        )
    opening, finding = {
        "bitmap": ("Each square shows one bit of one number. Random bits make no pattern.", _bit),
        "autocorrelation": (
            "Each bar shows how far numbers resemble those a few places (the lag) later. "
            f"By chance, about {max(1, round(lags / 20))} of {lags} bars leave the band.",
            _correlation,
        ),
        "seeds": (
            "From one seed to the next, the first number should change by about 0.33 on average.",
            _seeds,
        ),
    }[settings.view]
    findings = (f"{p.title} {finding(p, snapshot)}." for p in snapshot.patterns if len(p.values))
    return " ".join([opening, *findings])


def warning(moment: PatternsMoment) -> str:
    bit = moment.settings.bit
    return " ".join(
        f"{pattern.title} has no bit {bit}, so its highest is shown."
        for pattern in moment.snapshot.patterns
        if moment.settings.view == "bitmap" and bit >= pattern.bits and not pattern.table
    )


def _bit(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    if math.isnan(pattern.figure):
        return f"shows no repeat in {snapshot.done:,} numbers"
    return f"repeats this bit every {counted(int(pattern.figure), 'number')}"


def _correlation(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    sizes = abs(pattern.values)
    outside = int((sizes > 2 * snapshot.chance).sum())
    return (
        f"has {outside} outside, and its largest is {significant(sizes.max())}, "
        f"at lag {sizes.argmax() + 1}"
    )


def _seeds(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    return (
        "has only one seed so far"
        if math.isnan(pattern.figure)
        else f"changes by {significant(pattern.figure)}"
    )
