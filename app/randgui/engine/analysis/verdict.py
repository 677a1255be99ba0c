"""The one place where a p-value becomes a verdict."""

import enum

# With 17 tests, each of two tails, chance then gives a suspect less than once in 500 runs.
FAIL_BELOW, SUSPECT_BELOW = 1e-10, 5e-5


class Verdict(enum.StrEnum):
    PASS = "pass"
    SUSPECT = "suspect"
    FAIL = "fail"
    SKIPPED = "skipped"


def verdict(p: float | None, p_too_good: float = 1.0) -> Verdict:
    """`p` is the chance of so bad a fit, and `p_too_good` of so good a one. None: no test ran."""
    if p is None:
        return Verdict.SKIPPED
    least = min(p, p_too_good)
    if least < FAIL_BELOW:
        return Verdict.FAIL
    return Verdict.SUSPECT if least < SUSPECT_BELOW else Verdict.PASS


def caveat(tests: int) -> str:
    runs = round(1 / (2 * SUSPECT_BELOW * tests), -1)
    return (
        "A pass proves nothing: it only means that no flaw was found. "
        f"By chance, a sound source gets a suspect in at most one run of {runs:,.0f}."
    )
