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
        return f"Each square counts a value with the one {later} later. Chance leaves them pale."
    if snapshot.patterns[0].table:
        return "Read the values like a page. Chance makes clumps and long runs too."
    lags = len(snapshot.patterns[0].values) or LAGS
    if settings.view == "pairs":
        text = f"Each dot is a number and the one {counted(settings.lag, 'place')} later. "
        if settings.magnify == 1:
            return text + "A fine lattice hides in the crowd: magnify to find it."
        kept = " and ".join(f"{len(pattern.values):,}" for pattern in snapshot.patterns)
        return (
            text
            + f"Magnified {settings.magnify:,} times, the box holds {kept} of {snapshot.done:,}."
        )
    opening, finding = {
        "bitmap": ("Each square is one number's bit; it should look like static.", _bit),
        "autocorrelation": (
            f"About {max(1, round(lags / 20))} of {lags} lags should leave the band.",
            _correlation,
        ),
        "seeds": ("Neighbouring seeds should start about 0.33 apart.", _seeds),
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
        return f"shows no repeat in {snapshot.done:,}"
    return f"repeats this bit every {counted(int(pattern.figure), 'number')}"


def _correlation(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    sizes = abs(pattern.values)
    outside = int((sizes > 2 * snapshot.chance).sum())
    return f"has {outside}; its largest is {significant(sizes.max())}, at lag {sizes.argmax() + 1}"


def _seeds(pattern: Pattern, snapshot: PatternsSnapshot) -> str:
    return (
        "has one so far"
        if math.isnan(pattern.figure)
        else f"moves by {significant(pattern.figure)}"
    )
