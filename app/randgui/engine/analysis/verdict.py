"""The one place where a p-value becomes a verdict."""

import enum

FAIL_BELOW, SUSPECT_BELOW = 1e-10, 5e-5
# The battery shares this chance of a suspect among its tests. It is a quarter below the one in 500
# that is promised, since some of their laws are only approximate.
FALSE_ALARMS = 1.5e-3
CAVEAT = (
    "A pass proves nothing: it only means that no flaw was found. "
    "Truly random numbers are called suspect in at most one run of 500."
)


class Verdict(enum.StrEnum):
    PASS = "pass"
    SUSPECT = "suspect"
    FAIL = "fail"
    SKIPPED = "skipped"


def verdict(
    p: float | None, p_too_good: float = 1.0, suspect_below: float = SUSPECT_BELOW
) -> Verdict:
    """`p` is the chance of so bad a fit, and `p_too_good` of so good a one. None: no test ran."""
    if p is None:
        return Verdict.SKIPPED
    least = min(p, p_too_good)
    if least < FAIL_BELOW:
        return Verdict.FAIL
    return Verdict.SUSPECT if least < suspect_below else Verdict.PASS
