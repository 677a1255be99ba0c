"""The table of statistical tests."""

from collections.abc import Callable
from dataclasses import dataclass

from randgui.engine.analysis import lag_search, plane_search
from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import bits, order, spread, structure
from randgui.engine.battery.outcome import Outcome

DEFAULT_NUMBERS, MOST_NUMBERS = 2**22, 2**25


@dataclass(frozen=True)
class Check:
    name: str
    title: str
    function: Callable[[Sample], Outcome]
    needs: int

    def run(self, sample: Sample) -> Outcome:
        if len(sample) < self.needs:
            return Outcome(None, f"skipped: needs {self.needs:,}, has {len(sample):,}")
        return self.function(sample)


BATTERY = (
    Check("frequency", "Frequency", spread.frequency, 50),
    Check("kolmogorov-smirnov", "Kolmogorov–Smirnov", spread.kolmogorov_smirnov, 50),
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
)
