"""The Twister screen's results put into words."""

from randgui.engine.sources.generators.twister_kernels import N
from randgui.engine.support.notation import counted
from randgui.screens.twister.experiment import STATE_BITS, TwisterMoment
from randgui.screens.twister.table import replayed


def caption(moment: TwisterMoment) -> str:
    if moment.concealed:
        return ""
    return {"number": _number, "replay": _replay, "flip": _flip}[moment.settings.topic](moment)


def _number(moment: TwisterMoment) -> str:
    if (working := moment.snapshot.working) is None:
        return f"The seed has filled {N} words. Press Step to make a number from them, or Play."
    first, second, far = working.places
    joining = (
        f"Its top 27 bits and the top 26 of word {second}, divided by 2⁵³,"
        if working.size == 2
        else "Its 32 bits, divided by 2³²,"
    )
    return (
        f"Word {first} is twisted with words {second} and {far}, and then tempered. {joining} "
        f"make number {len(moment.snapshot.numbers):,}: {working.value:.15f}."
    )


def _replay(moment: TwisterMoment) -> str:
    first, again = replayed(moment)
    saved_at = moment.settings.saved_at
    when = f"after {counted(saved_at, 'number')}" if saved_at else "before the first number"
    if not len(again):
        return f"The state was saved {when}. Draw some more numbers, and then restore it."
    both = min(len(first), len(again))
    same = int((first[:both] == again[:both]).sum())
    return (
        f"The state that was saved {when} is back. Of {counted(both, 'number')} drawn both times, "
        f"{same:,} {'is' if same == 1 else 'are'} the same."
    )


def _flip(moment: TwisterMoment) -> str:
    differing, settings = moment.snapshot.differing, moment.settings
    start = f"Two twisters differ only in bit {settings.bit} of word {settings.word}."
    if len(differing) == 1:
        return f"{start} Press Step to twist both, or Play."
    if not differing[-1]:
        return f"{start} The twist reads only the top bit of word 0, so the difference is lost."
    return (
        f"{start} After {counted(len(differing) - 1, 'twist')} of all {N} words, "
        f"{differing[-1]:,.0f} of their {STATE_BITS:,} bits differ: "
        f"{differing[-1] / STATE_BITS:.1%}. Unrelated states would differ in half."
    )
