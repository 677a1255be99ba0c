"""One test's results over any number of sequences, in fixed memory, and NIST's verdicts on them."""

import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.verdict import SUSPECT_BELOW, Verdict
from randgui.engine.battery.outcome import Outcome, counts_chart
from randgui.engine.nist import NistCheck
from randgui.engine.nist.result import Result, upper_tail
from randgui.engine.support.notation import counted, significant

ALPHA, UNIFORM_ABOVE, _LEAST_FOR_UNIFORMITY = 0.01, 0.0001, 10
_MOST_ADDED = 8  # to χ² by the test's own unevenness; more would nearly double its usual 9


@dataclass(frozen=True, eq=False)
class NistOutcome(Outcome):
    """Each list has an entry for each of the test's statistics. `p` allows for their number."""

    sequences: int = 0  # to which it applied
    p_values: tuple[float, ...] = ()  # only for a single sequence
    proportions: tuple[float, ...] = ()
    proportion_passes: tuple[bool, ...] = ()
    uniformity: tuple[float | None, ...] = ()
    uniformity_passes: tuple[bool | None, ...] = ()
    too_coarse: bool = False  # for NIST's rule of uniformity


class Tally:
    def __init__(self, check: NistCheck) -> None:
        self._check, self._offered, self._applied = check, 0, 0
        self._latest = Result([], "")
        self._tenths, self._low = np.zeros((0, 10), dtype=np.int64), np.zeros(0, dtype=np.int64)

    def add(self, result: Result) -> None:
        self._offered, self._latest = self._offered + 1, result
        if count := len(p := np.array(result.p_values)):
            if not self._applied:
                self._tenths, self._low = np.zeros((count, 10), np.int64), np.zeros(count, np.int64)
            self._applied += 1
            self._tenths[np.arange(count), np.minimum(10 * p, 9).astype(int)] += 1
            self._low += p < ALPHA

    def outcome(self, bits: int, *, several: bool) -> NistOutcome:
        if not self._applied:
            return NistOutcome(None, self._latest.detail)
        return self._of_several(bits) if several else self._of_one()

    def _of_one(self) -> NistOutcome:
        result, low = self._latest, int(self._low.sum())
        detail, count = f"{self._check.looks_for} {result.detail}", len(result.p_values)
        if count > 1:
            detail += (
                f" Of its {count} p-values, {low} {'is' if low == 1 else 'are'} below {ALPHA}."
            )
        p = min(1.0, count * min(result.p_values))
        return NistOutcome(
            p, detail, chart=result.chart, sequences=1, p_values=tuple(result.p_values)
        )

    def _of_several(self, bits: int) -> NistOutcome:
        from scipy.special import bdtrc

        m, count = self._applied, len(self._low)
        # Section 4.2.1, rounded down to whole sequences as NIST's program does.
        least = int(m * (1 - ALPHA - 3 * math.sqrt(ALPHA * (1 - ALPHA) / m)))
        most = int(m * (1 - ALPHA + 3 * math.sqrt(ALPHA * (1 - ALPHA) / m)))
        passing = m - self._low
        within = tuple(((passing >= least) & (passing <= most)).tolist())
        unevenness = self._check.unevenness(bits)
        rate = ALPHA + math.sqrt(ALPHA * unevenness)  # the most that so uneven a test could reject
        chances = [float(bdtrc(self._low.max() - 1, m, rate)) if self._low.any() else 1.0]
        detail = (
            f"{self._check.looks_for} {'At worst, ' if count > 1 else ''}{passing.min():,} of "
            f"{counted(m, 'sequence')} pass; NIST asks for {least:,}."
        )
        uniformity: list[float | None] = [None] * count
        if m >= _LEAST_FOR_UNIFORMITY:
            scores = ((self._tenths - m / 10) ** 2).sum(axis=1) / (m / 10)
            # As distances, chance and the test's own unevenness can at most add up.
            excess = max(0, math.sqrt(scores.max()) - math.sqrt(m * unevenness))
            chances += upper_tail(excess**2, 9)
            if m * unevenness <= _MOST_ADDED:
                fits = upper_tail(scores, 9)
                uniformity = list(fits)
                detail += f" Uniformity is {significant(min(fits))}; NIST asks for {UNIFORM_ABOVE}."
            else:
                detail += (
                    f" NIST's uniformity rule is skipped: with {bits:,} bits this test's p-values "
                    f"are too coarse for {m:,} sequences."
                )
                if chances[-1] < SUSPECT_BELOW:
                    detail += " Even allowing for that, they are uneven."
        if m < self._offered:
            detail += f" It did not apply to {self._offered - m:,} more."
        pooled = self._tenths.sum(axis=0)
        return NistOutcome(
            min(1.0, count * len(chances) * min(chances)),
            detail,
            chart=counts_chart("p-value", np.arange(10) / 10 + 0.05, pooled, pooled.mean()),
            sequences=m,
            too_coarse=m >= _LEAST_FOR_UNIFORMITY and None in uniformity,
            proportions=tuple((passing / m).tolist()),
            proportion_passes=within,
            uniformity=tuple(uniformity),
            uniformity_passes=tuple(None if p is None else p >= UNIFORM_ABOVE for p in uniformity),
        )


def what_chance_gives(outcomes: list[NistOutcome]) -> str:
    """A sentence on how many low p-values chance gives, so that they are not taken for failures."""
    if p_values := [p for outcome in outcomes for p in outcome.p_values]:
        low = sum(p < ALPHA for p in p_values)
        due = ALPHA * len(p_values)
        alarms = any(one.verdict in (Verdict.FAIL, Verdict.SUSPECT) for one in outcomes)
        usual = 0 < low <= due + 4 * math.sqrt(due)
        few = (", but none so low" if alarms else ", so that is no failure") if usual else ""
        return (
            f"Of {counted(len(p_values), 'p-value')}, {low} {'is' if low == 1 else 'are'} below "
            f"{ALPHA}. Chance alone is expected to put about {due:.1f} there{few}."
        )
    passes = [
        proportion and uniform is not False
        for one in outcomes
        for proportion, uniform in zip(one.proportion_passes, one.uniformity_passes, strict=True)
    ]
    return (
        f"Of {counted(len(passes), 'statistic')}, NIST's rules on proportion and uniformity would "
        f"mark {passes.count(False)}. Among so many, chance often marks one or two."
    )
