"""The 15 tests of NIST SP 800-22, revision 1a, as NIST's program sts 2.1.2 runs them by default."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from randgui.engine.nist import counts, linear, patterns, spectrum, walks
from randgui.engine.nist.result import Bits, Result
from randgui.engine.support.cancel import check_paused

DEFAULT_BITS, LEAST_BITS, MOST_BITS, MOST_SEQUENCES = 10**6, 100, 2 * 10**7, 10**6
_LEAST_UNEVENNESS = 0.003  # from the rounded constants and approximate variances


@dataclass(frozen=True)
class NistCheck:
    name: str
    title: str
    function: Callable[[Bits], Result]
    needs: int  # bits, for its approximations to hold
    looks_for: str
    # NIST's p-values are only nearly uniform. These say how nearly; see `unevenness`.
    coarseness: float = 0
    drifts_by: float = math.inf

    def unevenness(self, bits: int) -> float:
        """The most that a sound sequence adds, on average, to χ² on the tenths of its p-values.

        A short sequence has few possible p-values, and a long one shows up a law that is slightly
        wrong. Each `coarseness` is about 1.3 times the most that PCG64 showed, at 14 lengths.
        """
        return _LEAST_UNEVENNESS + self.coarseness / bits + (bits / self.drifts_by) ** 2

    def run(self, bits: Bits) -> Result:
        if len(bits) < self.needs:
            return Result([], f"skipped: needs {self.needs:,} bits, has {len(bits):,}")
        check_paused()
        return self.function(bits)


NIST = (
    NistCheck(
        "frequency",
        "Frequency",
        counts.frequency,
        100,
        "Ones and zeros should be about equally many.",
        coarseness=65,
    ),
    NistCheck(
        "block-frequency",
        "Block frequency",
        counts.block_frequency,
        128,
        "Each block of 128 bits should be about half ones.",
        coarseness=30,
    ),
    NistCheck(
        "cumulative-sums",
        "Cumulative sums",
        walks.cumulative_sums,
        100,
        "A walk that goes up for 1 and down for 0 should not stray far.",
        coarseness=35,
    ),
    NistCheck(
        "runs",
        "Runs",
        counts.runs,
        100,
        "The bits should change neither too often nor too seldom.",
        coarseness=5,
    ),
    NistCheck(
        "longest-run",
        "Longest run",
        counts.longest_run,
        128,
        "Each block's longest run of ones should be as long as chance makes it.",
        coarseness=3,
    ),
    NistCheck(
        "rank",
        "Matrix rank",
        linear.rank,
        38_912,
        "Rows of 32 bits should be sums of one another no more often than by chance.",
        coarseness=2000,
    ),
    NistCheck(
        "fourier",
        "Fourier spectrum",
        spectrum.fourier,
        1000,
        "A hidden rhythm would stand out as a peak in the spectrum.",
        coarseness=750,
    ),
    NistCheck(
        "templates",
        "Templates",
        patterns.templates,
        20_544,
        "Each of 148 patterns of 9 bits should come as often as the others.",
        coarseness=250,
    ),
    NistCheck(
        "overlapping-template",
        "Overlapping template",
        patterns.overlapping_template,
        74_304,
        "Nine ones in a row should come neither too often nor too seldom.",
        drifts_by=3.5e7,  # worked out from the true chances of its classes
    ),
    NistCheck(
        "universal",
        "Universal",
        patterns.universal,
        387_840,
        "If patterns came back too soon, the bits could be compressed.",
        coarseness=4000,
    ),
    NistCheck(
        "approximate-entropy",
        "Approximate entropy",
        patterns.approximate_entropy,
        2**16,
        "Ten bits should say nothing about the next.",
        coarseness=2300,
    ),
    NistCheck(
        "excursions",
        "Excursions",
        walks.excursions,
        1000,
        "Between its returns to 0, the walk should visit each nearby level as chance would.",
    ),
    NistCheck(
        "excursions-variant",
        "Excursions, variant",
        walks.excursions_variant,
        1000,
        "The walk should visit each nearby level about as often as it visits 0.",
    ),
    NistCheck(
        "serial",
        "Serial",
        patterns.serial,
        2**19,
        "Every pattern of 16 bits should be equally common.",
    ),
    NistCheck(
        "linear-complexity",
        "Linear complexity",
        linear.linear_complexity,
        100_000,
        "No short shift register should give a block of 500 bits.",
    ),
)


def run_all(bits: Bits) -> list[Result]:
    return [check.run(bits) for check in NIST]
