"""The search through all 2³² seeds, which runs beside a finished diagnosis."""

from randgui.engine.diagnosis.entries import Entry
from randgui.engine.diagnosis.examination import tracer_of
from randgui.engine.recognition.seeds import ALL_SEEDS, STRETCH
from randgui.engine.run.experiment import BaseExperiment


class FurtherSearch(BaseExperiment):
    """An item is a stretch of seeds. Its snapshot is the seed that was found, or else 0."""

    def __init__(self, entry: Entry, count: int) -> None:
        super().__init__(-(-len(ALL_SEEDS) // STRETCH))
        tracer = tracer_of(entry.spec.open(), count, entry.written)
        self._search, self._seed = tracer.search(ALL_SEEDS), 0

    def advance(self, count: int) -> None:
        for _, searched in zip(range(count), self._search, strict=False):
            self.done += 1
            if searched.found:
                self._seed = searched.found.identity.facts["seed"] % 2**32  # R's are signed
                self.total = self.done

    def snapshot(self) -> int:
        return self._seed
