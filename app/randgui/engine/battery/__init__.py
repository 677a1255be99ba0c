"""The table of statistical tests."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace

from randgui.engine.analysis import lag_search, long_lags, plane_search
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.analysis.verdict import FALSE_ALARMS
from randgui.engine.battery import (
    bits,
    counts,
    drift,
    neighbours,
    order,
    repetition,
    rows,
    scopes,
    shape,
    spread,
    structure,
)
from randgui.engine.battery.outcome import Outcome
from randgui.engine.battery.scopes import Scope

DEFAULT_NUMBERS, MOST_NUMBERS = 2**22, 2**25
LEAST_NUMBERS, _LEAST_ROWS = 20, 6  # with fewer, almost no flaw could be beyond chance
_LEAST_IF_SPREAD = 200  # coins or dice; spreading fewer over [0, 1) would lose their evidence


@dataclass(frozen=True)
class Check:
    name: str
    title: str
    function: Callable[[Sample], Outcome]
    needs: int = LEAST_NUMBERS
    scope: Scope = scopes.SINGLE
    of_order: bool = True  # it says something of ranks, which are even whatever the numbers were
    tails: int = 1  # 2 if a fit that is too good counts against the numbers as well
    spreads: bool = False  # it spreads each number over its level, in place of counting values

    def why_skipped(self, sample: Sample) -> str:
        """The reason why the test cannot run; empty if it can."""
        if not self.scope.holds(sample):
            return f"skipped: it is for {self.scope.words}"
        if len(sample) < (needs := self._needed_of(sample)):
            return f"skipped: needs {needs:,}, has {len(sample):,}"
        if sample.law == "ranks" and not self.of_order:
            return "skipped: only the order of these numbers is tested"
        return ""

    def run(self, sample: Sample) -> Outcome:
        if reason := self.why_skipped(sample):
            needs = self._needed_of(sample)
            too_few = self.scope.holds(sample) and len(sample) < needs
            return Outcome(None, reason, needs=needs if too_few else 0)
        return replace(self.function(sample), suspect_below=suspect_below(sample))

    def _needed_of(self, sample: Sample) -> int:
        spread = self.spreads and sample.kind in (Kind.COINS, Kind.FEW)
        return max(self.needs, _LEAST_ROWS * sample.row_length, _LEAST_IF_SPREAD if spread else 0)


def suspect_below(sample: Sample) -> float:
    """The tests that can run on these numbers share the chance of a false alarm equally."""
    return FALSE_ALARMS / max(1, sum(c.tails for c in BATTERY if not c.why_skipped(sample)))


_OF_VALUES = functools.partial(Check, of_order=False)
BATTERY = (
    _OF_VALUES("frequency", "Frequency", counts.frequency, scope=scopes.UNSHUFFLED, tails=2),
    _OF_VALUES(
        "kolmogorov-smirnov", "Kolmogorov–Smirnov", spread.kolmogorov_smirnov, tails=2, spreads=True
    ),
    Check("serial-pairs", "Serial pairs", spread.serial_pairs, 200, tails=2),
    Check("serial-triples", "Serial triples", spread.serial_triples, 240, tails=2),
    Check("autocorrelation", "Autocorrelation", order.autocorrelation, 200, tails=2),
    Check("gaps", "Gaps", order.gaps, 500, tails=2),
    Check("runs", "Runs up and down", order.runs_up_and_down, spreads=True),
    Check("birthday-spacings", "Birthday spacings", spread.birthday_spacings, 10_000, tails=2),
    Check("single-bits", "Single bits", bits.single_bits, 200, tails=2),
    Check("linear-complexity", "Linear complexity", bits.linear_complexity, 200),
    Check("planes", "Planes", structure.planes, 3 * plane_search.LEAST_POINTS),
    Check("lagged-triples", "Lagged triples", structure.lagged_triples, lag_search.LEAST_NUMBERS),
    Check("long-lags", "Long lags", structure.far_triples, long_lags.LEAST_NUMBERS),
    Check("cycle", "Cycle", repetition.cycle, 12, scopes.ANY),
    _OF_VALUES("repeats", "Exact repeats", repetition.repeats, scope=scopes.FINE_AND_EVEN, tails=2),
    _OF_VALUES("residues", "Residues", bits.residues, 70, scopes.WHOLE),
    _OF_VALUES("bit-balance", "Balance of bits", bits.balance, 100, spreads=True),
    Check("stretches", "Repeated stretches", repetition.stretches, scope=scopes.ANY),
    Check("drift", "Drift", drift.drift, scope=scopes.UNSHUFFLED),
    Check("successors", "What follows what", neighbours.successors, scope=scopes.FINE),
    Check("same-again", "Equal neighbours", neighbours.same_again, scope=scopes.COUNTED),
    Check("longest-run", "Longest run", neighbours.longest_run, scope=scopes.COUNTED),
    Check("steps", "Steps of one", neighbours.steps_of_one, scope=scopes.STEPPED),
    Check("waits", "Waits for a value", neighbours.waits, scope=scopes.REVISITED),
    _OF_VALUES("single-values", "Single values", counts.single_values, scope=scopes.MANY_CELLS),
    _OF_VALUES("shape", "Shape", shape.moments, scope=scopes.SHAPED),
    _OF_VALUES("tails", "Tails", shape.tails, scope=scopes.SHAPED),
    Check("places", "Items by place", rows.places, scope=scopes.SHUFFLES, tails=2),
    Check("orders", "Whole orders", rows.orders, scope=scopes.SHORT_SHUFFLES, tails=2),
    Check("in-place", "Left in place", rows.in_place, scope=scopes.SHUFFLES),
    Check("in-sequence", "Neighbours kept", rows.in_sequence, scope=scopes.SHUFFLES),
    Check("carry-over", "Balls drawn again", rows.carry_over, scope=scopes.LOTTERIES),
)
