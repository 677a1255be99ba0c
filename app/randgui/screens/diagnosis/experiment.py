"""One source's diagnosis, with a picture for each finding."""

from dataclasses import dataclass
from typing import Self

from randgui.engine.battery import MOST_NUMBERS
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.examination import IF_ENDLESS, STEPS, Examination, most_examined
from randgui.engine.diagnosis.findings import KINDS, Finding
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.support.errors import whole
from randgui.screens.common.moment import Moment
from randgui.screens.common.scene import Scene
from randgui.screens.diagnosis.pictures import Picture, magnified, picture_of


@dataclass(frozen=True)
class DiagnosisSettings(Settings):
    paced = False
    panels = ("verdict", "evidence", "findings", "prediction")

    source: str = "randu"
    numbers: int = IF_ENDLESS  # of a source that has no end
    finding: int = view_field(1)

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("numbers", self.numbers, 1, MOST_NUMBERS)
        whole("finding", self.finding, 1, len(KINDS))

    @property
    def unit(self) -> str:
        return "step"

    @property
    def total(self) -> int:
        return STEPS

    def edited(self, **changes: object) -> Self:
        return self.changed(**{"finding": 1, **changes})

    def with_own_numbers(self, source: str) -> Self:
        return self.edited(source=source)


@dataclass(frozen=True, eq=False)
class DiagnosisSnapshot:
    title: str
    reading: str  # how the numbers were understood
    diagnosis: Diagnosis
    pictures: tuple[Picture, ...]  # one for each finding; with no findings, the plain cube
    magnified: Scene | None  # the stream continued, where its planes are too fine to see


class DiagnosisExperiment(BaseExperiment):
    def __init__(self, settings: DiagnosisSettings) -> None:
        super().__init__(STEPS)
        self._source = settings.source
        most = most_examined(parse_source(settings.source), settings.numbers)
        self._title, source = self.open(settings.source, most=most)
        self._reading, self._examination = source.formula, Examination(source, settings.numbers)
        self._pictures: dict[object, Picture] = {}
        self._magnified: Scene | None = None

    def advance(self, count: int) -> None:
        for _ in range(count):
            self._examination.step()
            if self.done == 0 and (found := self._examination.diagnosis.recognition):
                self._magnified = magnified(found.identity)
            self.done += 1

    def snapshot(self) -> DiagnosisSnapshot:
        diagnosis = self._examination.diagnosis
        pictures = tuple(map(self._picture, diagnosis.findings)) or (self._picture(None),)
        further = self._magnified
        if further and further.settings == further.settings.changed(magnify=1):
            further = None if all(finding.seen for finding in diagnosis.findings) else further
        return DiagnosisSnapshot(self._title, self._reading, diagnosis, pictures, further)

    def _picture(self, finding: Finding | None) -> Picture:
        key = finding and (finding.kind, finding.text)
        if key not in self._pictures:
            self._pictures[key] = picture_of(finding, self._source, self._examination.sample)
        return self._pictures[key]


DiagnosisMoment = Moment[DiagnosisSettings, DiagnosisSnapshot]


def chosen_place(moment: DiagnosisMoment) -> int:
    """Among the findings and their pictures, from 0."""
    return min(moment.settings.finding, len(moment.snapshot.pictures)) - 1
