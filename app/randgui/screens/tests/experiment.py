"""Every test on every source, a cell at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.battery import BATTERY, DEFAULT_NUMBERS, MOST_NUMBERS
from randgui.engine.battery.outcome import Outcome
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import GroupSettings, view_field
from randgui.engine.sources.naming import parse_source
from randgui.engine.support.errors import unknown_name, whole
from randgui.screens.common.moment import Moment

CLASSICS = ("randu", "park-miller", "glibc", "java", "marsaglia", "mt19937", "pcg64")
TEST_NAMES = tuple(check.name for check in BATTERY)


@dataclass(frozen=True)
class TestsSettings(GroupSettings):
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

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("numbers", self.numbers, 1, MOST_NUMBERS)
        whole("column", self.column, 1, len(self.source_fields) + len(CLASSICS))
        if self.test not in TEST_NAMES:
            raise unknown_name("test", self.test, TEST_NAMES)

    @property
    def columns(self) -> list[str]:
        own = [str(spec) for spec in self.specs.values()]
        taken = {text.partition(":")[0] for text in own}
        return own + [
            str(parse_source(name)) for name in CLASSICS if self.classics and name not in taken
        ]

    @property
    def parameters(self) -> list[str]:
        return [f"up to {self.numbers:,} numbers"]

    @property
    def unit(self) -> str:
        return "test"

    @property
    def total(self) -> int:
        return len(BATTERY) * len(self.columns)

    def with_sources(self, sources: Sequence[str]) -> Self:
        return super().with_sources(sources).changed(classics=self.classics and not sources)


@dataclass(frozen=True, eq=False)
class Column:
    source: str
    title: str
    outcomes: tuple[Outcome, ...]  # as far as the run has come

    def count(self, verdict: Verdict) -> int:
        return sum(outcome.verdict is verdict for outcome in self.outcomes)


class TestsExperiment(BaseExperiment):
    def __init__(self, settings: TestsSettings) -> None:
        super().__init__(settings.total)
        self._sources, self._numbers = settings.columns, settings.numbers
        self._titles = [parse_source(source).title for source in self._sources]
        self._outcomes: list[list[Outcome]] = [[] for _ in self._sources]
        self._sample: Sample | None = None
        self.numbers_used = 0  # of the source last begun

    def advance(self, count: int) -> None:
        for _ in range(count):
            column, row = divmod(self.done, len(BATTERY))
            if self._sample is None:
                _, source = self.open(self._sources[column], most=self._numbers)
                self._sample = Sample.of(source, self._numbers)
                self.numbers_used = len(self._sample)
            self._outcomes[column].append(BATTERY[row].run(self._sample))
            self.done += 1
            if row == len(BATTERY) - 1:
                self._sample = None

    def snapshot(self) -> tuple[Column, ...]:
        return tuple(map(Column, self._sources, self._titles, map(tuple, self._outcomes)))


TestsMoment = Moment[TestsSettings, tuple[Column, ...]]


def chosen_cell(moment: TestsMoment) -> tuple[int, int]:
    """Its row and column, from 0."""
    settings = moment.settings
    return TEST_NAMES.index(settings.test), min(settings.column, len(moment.snapshot)) - 1
