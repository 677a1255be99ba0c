"""Every test on every source, a cell at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.battery import BATTERY, DEFAULT_NUMBERS, MOST_NUMBERS, Check
from randgui.engine.battery.outcome import Outcome
from randgui.engine.nist import DEFAULT_BITS, LEAST_BITS, MOST_BITS, MOST_SEQUENCES, NIST, NistCheck
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import GroupSettings, view_field
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.errors import unknown_name, whole
from randgui.engine.support.helpers import in_order, usable_cores
from randgui.engine.support.notation import counted
from randgui.screens.common.moment import Moment

CLASSICS = ("randu", "park-miller", "glibc", "java", "marsaglia", "mt19937", "pcg64")
BATTERIES: dict[str, Sequence[Check | NistCheck]] = {"standard": BATTERY, "nist": NIST}
_TEST_NAMES = tuple(dict.fromkeys(c.name for checks in BATTERIES.values() for c in checks))
_FOR_REALS = frozenset(c.name for c in BATTERY if c.scope.holds(Sample(np.zeros(1), 2**53)))
_MOST_THREADS = 3  # for the standard battery, in which each takes much memory


@dataclass(frozen=True)
class TestsSettings(GroupSettings):
    paced = False
    panels = ("verdicts", "chart")

    source: str = "randu"
    second: str = "pcg64"
    third: str = "msvc"
    fourth: str = "bsd-rand"
    sources: int = 1
    classics: bool = True
    numbers: int = DEFAULT_NUMBERS
    test: str = view_field("serial-triples")
    column: int = view_field(1)
    battery: str = "standard"
    bits: int = DEFAULT_BITS
    sequences: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("numbers", self.numbers, 1, MOST_NUMBERS)
        whole("column", self.column, 1, len(self.source_fields) + len(CLASSICS))
        whole("bits", self.bits, LEAST_BITS, MOST_BITS)
        whole("sequences", self.sequences, 1, MOST_SEQUENCES)
        if self.test not in _TEST_NAMES:
            raise unknown_name("test", self.test, _TEST_NAMES)
        if self.battery not in BATTERIES:
            raise unknown_name("battery", self.battery, BATTERIES)

    @property
    def checks(self) -> Sequence[Check | NistCheck]:
        return BATTERIES[self.battery]

    @property
    def nist(self) -> bool:
        return self.battery == "nist"

    @property
    def kept_while_hidden(self) -> bool:
        return self.nist  # which may run for many minutes, and holds little

    @property
    def columns(self) -> list[str]:
        own = [str(spec) for spec in self.specs.values()]
        taken = {text.partition(":")[0] for text in own}
        return own + [
            str(parse_source(name)) for name in CLASSICS if self.classics and name not in taken
        ]

    @property
    def parameters(self) -> list[str]:
        nist = f"NIST SP 800-22, {counted(self.sequences, 'sequence')} of {self.bits:,} bits"
        return [nist if self.nist else f"up to {self.numbers:,} numbers"]

    @property
    def unit(self) -> str:
        return "sequence" if self.nist else "test"

    @property
    def total(self) -> int:
        return (self.sequences if self.nist else len(BATTERY)) * len(self.columns)

    def shortened(self, most: int) -> Self:
        return self.changed(numbers=min(self.numbers, most))

    def with_sources(self, sources: Sequence[str]) -> Self:
        return super().with_sources(sources).changed(classics=self.classics and not sources)


@dataclass(frozen=True, eq=False)
class Column:
    source: str
    title: str
    outcomes: tuple[Outcome, ...]  # as far as the run has come
    bits_from: str = ""  # for NIST's tests
    bits: int = 0
    sequences: int = 0
    suited: frozenset[str] = frozenset()  # the tests that are meant for its kind of numbers

    def count(self, verdict: Verdict) -> int:
        return sum(outcome.verdict is verdict for outcome in self.outcomes)


class TestsExperiment(BaseExperiment):
    def __init__(self, settings: TestsSettings) -> None:
        super().__init__(len(BATTERY) * len(settings.columns))
        self._sources, self._numbers = settings.columns, settings.numbers
        self._titles = [parse_source(source).title for source in self._sources]
        self._outcomes: list[list[Outcome]] = [[] for _ in self._sources]
        self._suited = [frozenset[str]() for _ in self._sources]
        self.numbers_used = 0  # of the source last begun
        self._results: Iterator[Outcome] = iter(())

    def _begin(self, place: int) -> Iterator[Outcome]:
        """One source's outcomes, as they are asked for."""
        check_paused()
        sample = Sample.of(self.open(self._sources[place], most=self._numbers)[1], self._numbers)
        check_paused()
        self._suited[place] = frozenset(c.name for c in BATTERY if c.scope.holds(sample))
        self.numbers_used = len(sample.smooth)  # made once here, for all the helpers
        jobs = (partial(check.run, sample) for check in BATTERY)
        return in_order(jobs, min(usable_cores(), _MOST_THREADS), len(BATTERY))

    def advance(self, count: int) -> None:
        for _ in range(count):
            place, row = divmod(self.done, len(BATTERY))
            if row == 0:
                self._results = self._begin(place)
            self._outcomes[place].append(next(self._results))
            if row == len(BATTERY) - 1:
                self._results = iter(())  # so that only one source's numbers are ever held
            self.done += 1

    def snapshot(self) -> tuple[Column, ...]:
        parts = zip(self._sources, self._titles, self._outcomes, self._suited, strict=True)
        return tuple(
            Column(source, title, tuple(outcomes), suited=suited)
            for source, title, outcomes, suited in parts
        )


TestsMoment = Moment[TestsSettings, tuple[Column, ...]]


def rows_shown(settings: TestsSettings, columns: Sequence[Column] = ()) -> list[int]:
    """The places of the tests that suit some source. Until that is known, those for reals."""
    suited = frozenset[str]().union(*(column.suited for column in columns)) or _FOR_REALS
    return [row for row, c in enumerate(settings.checks) if settings.nist or c.name in suited]


def chosen_cell(moment: TestsMoment) -> tuple[int, int]:
    """Its test and its column, from 0. The first test stands for one that is not shown."""
    settings, shown = moment.settings, rows_shown(moment.settings, moment.snapshot)
    row = next((row for row in shown if settings.checks[row].name == settings.test), shown[0])
    return row, min(settings.column, len(moment.snapshot)) - 1
