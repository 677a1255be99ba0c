"""The table of statistical tests."""

from collections.abc import Callable
from dataclasses import dataclass

from randgui.engine.analysis import lag_search, long_lags, plane_search
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import bits, order, repetition, spread, structure
from randgui.engine.battery.outcome import Outcome

DEFAULT_NUMBERS, MOST_NUMBERS = 2**22, 2**25


@dataclass(frozen=True)
class Check:
    name: str
    title: str
    function: Callable[[Sample], Outcome]
    needs: int
    of_order: bool = True  # it says something of ranks, which are even whatever the numbers were

    def run(self, sample: Sample) -> Outcome:
        if len(sample) < self.needs:
            return Outcome(None, f"skipped: needs {self.needs:,}, has {len(sample):,}")
        if sample.law == "ranks" and not self.of_order:
            return Outcome(None, "skipped: only the order of these numbers is tested")
        return self.function(sample)


BATTERY = (
    Check("frequency", "Frequency", spread.frequency, 50, of_order=False),
    Check(
        "kolmogorov-smirnov", "Kolmogorov–Smirnov", spread.kolmogorov_smirnov, 50, of_order=False
    ),
    Check("serial-pairs", "Serial pairs", spread.serial_pairs, 200),
    Check("serial-triples", "Serial triples", spread.serial_triples, 240),
    Check("autocorrelation", "Autocorrelation", order.autocorrelation, 200),
    Check("gaps", "Gaps", order.gaps, 500),
    Check("runs", "Runs up and down", order.runs_up_and_down, 100),
    Check("birthday-spacings", "Birthday spacings", spread.birthday_spacings, 10_000),
    Check("single-bits", "Single bits", bits.single_bits, 200),
    Check("linear-complexity", "Linear complexity", bits.linear_complexity, 200),
    Check("planes", "Planes", structure.planes, 3 * plane_search.LEAST_POINTS),
    Check("lagged-triples", "Lagged triples", structure.lagged_triples, lag_search.LEAST_NUMBERS),
    Check("long-lags", "Long lags", structure.far_triples, long_lags.LEAST_NUMBERS),
    Check("cycle", "Cycle", repetition.cycle, 12),
    Check("repeats", "Exact repeats", repetition.repeats, 50, of_order=False),
    Check("residues", "Residues", bits.residues, 70, of_order=False),
    Check("bit-balance", "Balance of bits", bits.balance, 100, of_order=False),
)
