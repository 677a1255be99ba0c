"""One source's diagnosis, with a picture for each finding."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

from randgui.engine.battery import MOST_NUMBERS
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.entries import Entry, entries_of
from randgui.engine.diagnosis.examination import IF_ENDLESS, STEPS, TESTED, Examination, SeedSearch
from randgui.engine.diagnosis.findings import KINDS, Finding
from randgui.engine.reading.naming import parse_source
from randgui.engine.reading.problems import for_the_window
from randgui.engine.recognition.seeds import ALL_SEEDS
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.sources.contract import OneTimeNotice, Source
from randgui.engine.support.errors import InputError, whole
from randgui.screens.common.moment import Moment
from randgui.screens.common.scene import Scene
from randgui.screens.diagnosis.pictures import Picture, at_a_glance, magnified, picture_of

MOST_SERIES = 12  # more would not fit in a list on the screen


@dataclass(frozen=True)
class DiagnosisSettings(Settings):
    paced = kept_while_hidden = False
    panels = ("verdict", "evidence", "findings", "prediction", "series", "advice", "program")

    source: str = "randu"
    numbers: int = IF_ENDLESS  # of a source that has no end
    also_seed: int = 0  # is tried beside the usual ones, of which 0 is one
    finding: int = view_field(1)
    series: int = view_field(1)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("numbers", self.numbers, 1, MOST_NUMBERS)
        whole("also_seed", self.also_seed, 0, ALL_SEEDS[-1])
        whole("finding", self.finding, 1, len(KINDS))
        whole("series", self.series, 1, MOST_SERIES)

    @property
    def unit(self) -> str:
        return "step"

    @property
    def total(self) -> int:
        return STEPS

    def edited(self, **changes: object) -> Self:
        another_table = {"series": 1, "also_seed": 0} if "source" in changes else {}
        return self.changed(**{"finding": 1, **another_table, **changes})

    def with_own_numbers(self, source: str) -> Self:
        return self.edited(source=source)


@dataclass(frozen=True, eq=False)
class Case:
    """The diagnosis of one series."""

    entry: Entry
    reading: str  # how the numbers were understood
    notices: tuple[str, ...]  # each guess that went into that
    diagnosis: Diagnosis
    pictures: tuple[Picture, ...]  # one for each finding; with no findings, four at a glance
    magnified: Scene | None  # the stream continued, where its planes are too fine to see


@dataclass(frozen=True, eq=False)
class DiagnosisSnapshot:
    title: str
    names: tuple[str, ...]  # of all the series that will be examined
    cases: tuple[Case, ...]  # of those that have been begun
    own_notices: dict[str, list[str]] = field(default_factory=dict)  # by the name of their series


class PicturedExamination:
    """Adds pictures to an examination, and keeps them from one snapshot to the next."""

    def __init__(self, entry: Entry, source: Source, examination: Examination) -> None:
        self._entry, self._reading, self.examination = entry, source.formula, examination
        self._notices = tuple(map(for_the_window, source.notices))
        self._pictures: dict[object, Picture] = {}

    def case(self) -> Case:
        diagnosis = self.examination.diagnosis
        pictures = tuple(map(self._picture, diagnosis.findings)) or (
            self._at_a_glance if diagnosis.complete else (),
        )
        further = self._magnified if diagnosis.recognition else None
        if further and further.settings == further.settings.changed(magnify=1):
            further = None if all(finding.seen for finding in diagnosis.findings) else further
        return Case(self._entry, self._reading, self._notices, diagnosis, pictures, further)

    @cached_property
    def _magnified(self) -> Scene | None:
        found = self.examination.diagnosis.recognition
        return magnified(found.identity) if found else None

    @cached_property
    def _at_a_glance(self) -> Picture:
        return at_a_glance(self.examination.sample, self.examination.diagnosis)

    def _picture(self, finding: Finding) -> Picture:
        key = finding.kind, finding.text, finding.cause
        if key not in self._pictures:
            self._pictures[key] = picture_of(
                finding, str(self._entry.spec), self.examination.sample
            )
        return self._pictures[key]


class DiagnosisExperiment(BaseExperiment):
    def __init__(self, settings: DiagnosisSettings) -> None:
        super().__init__(None)
        spec = parse_source(settings.source)
        entries = entries_of(spec, settings.numbers)
        if len(entries) > MOST_SERIES:
            self.notify(f"{spec.title}: only {MOST_SERIES} of its {len(entries)} series are shown.")
        self._title, self._if_endless = spec.title, settings.numbers
        self._also = range(seed := settings.also_seed, seed + 1) if settings.also_seed else None
        notices = self._readable(entries[:MOST_SERIES])
        self._entries = [entry for entry in entries if entry.name in notices]
        first = notices[self._entries[0].name]
        shared = [notice for notice in first if all(notice in own for own in notices.values())]
        for notice in shared:
            self.notify(f"{spec.title}: " + notice)
        self._own_notices = {
            name: [f"{spec.title}, {name}: " + notice for notice in own if notice not in shared]
            for name, own in notices.items()
        }
        self.total, self._finished = STEPS * len(self._entries), list[Case]()
        self._current = self._begin(self._entries[0])
        if entries[0].name and entries[0].left_out:
            self.notify(f"{spec.title}: Left out: {'; '.join(entries[0].left_out)}.")

    def _readable(self, entries: list[Entry]) -> dict[str, list[str]]:
        """The notices of each, by its name. One series with a fault does not stop the others."""
        readable, problems = {}, []
        for entry in entries:
            try:
                readable[entry.name] = [
                    n for n in entry.spec.open().notices if not isinstance(n, OneTimeNotice)
                ]
            except InputError as error:
                problems.append(error)
                self.notify(f"Left out: {entry.name}. {for_the_window(error)}.")
        if not readable:
            raise problems[0]
        return readable

    def _begin(self, entry: Entry) -> PicturedExamination:
        source, seeds = entry.spec.open(), SeedSearch(entry.written, self._also)
        return PicturedExamination(entry, source, Examination(source, self._if_endless, seeds))

    def advance(self, count: int) -> None:
        for step in range(count):
            if step and self._current.examination.done == TESTED:
                return  # so that the verdict is shown before the seeds are tried
            if self._current.examination.done == STEPS:
                self._finished.append(self._current.case())
                self._current = self._begin(self._entries[len(self._finished)])
            self._current.examination.step()
            self.done += 1

    def snapshot(self) -> DiagnosisSnapshot:
        names = tuple(entry.name for entry in self._entries)
        cases = (*self._finished, self._current.case())
        return DiagnosisSnapshot(self._title, names, cases, self._own_notices)


DiagnosisMoment = Moment[DiagnosisSettings, DiagnosisSnapshot]


def chosen_case(moment: DiagnosisMoment) -> Case:
    """The chosen series, or the latest while that has yet to be begun."""
    return moment.snapshot.cases[min(moment.settings.series, len(moment.snapshot.cases)) - 1]


def chosen_place(moment: DiagnosisMoment) -> int:
    """Among the findings and their pictures, from 0."""
    return min(moment.settings.finding, len(chosen_case(moment).pictures)) - 1
