"""The diagnosis of each series of each of many sources, one after another."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from randgui.engine.diagnosis.batch import Item, SameNumbers, items_in, why_unreadable
from randgui.engine.diagnosis.diagnosis import unreadable
from randgui.engine.diagnosis.entries import Entry, entries_of
from randgui.engine.diagnosis.examination import (
    IF_ENDLESS,
    Examination,
    SeedSearch,
    Watcher,
    unwatched,
)
from randgui.engine.reading.problems import NotNumbers, for_the_window
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.sources.contract import Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.cancel import Cancelled
from randgui.screens.diagnosis.experiment import Case, PicturedExamination

HEADINGS = ("name", "count", "verdict", "cause", "generator", "note")
PASSED_OVER = "passed over"


@dataclass(frozen=True, eq=False)
class Answer:
    name: str
    result: dict[str, Any]  # as `randgui diagnose --json` gives it
    note: str = ""  # why it has no diagnosis, which list it is the same as, a flaw, and any clues
    case: Case | None = None  # with its pictures, if those were asked for
    error: Exception | None = None

    @classmethod
    def passing_over(cls, name: str, source: str, reason: str) -> "Answer":
        result = unreadable(source, reason) | {"verdict": PASSED_OVER}
        return cls(name, result, result["summary"])

    @property
    def diagnosed(self) -> bool:
        return self.result["verdict"] not in (PASSED_OVER, "unreadable")

    @property
    def row(self) -> tuple[str, int | str, str, str, str, str]:
        """Its cells, under `HEADINGS`."""
        result = self.result
        cause = next(filter(None, (finding["cause"] for finding in result["findings"])), "")
        generator = result["identity"]["description"] if result["identity"] else ""
        return self.name, result["count"] or "", result["verdict"], cause, generator, self.note


class Answerer:
    """No error in one source stops the next; it becomes that source's answer."""

    def __init__(
        self,
        if_endless: int = IF_ENDLESS,
        most: int | None = None,
        *,
        pictured: bool = False,
        opener: Callable[[Spec], Source] = lambda spec: spec.open(),
        seeds: range | None = None,
        progress: Watcher = unwatched,
    ) -> None:
        """`seeds` are searched beyond the usual ones, and `progress` follows that search."""
        self._seeds, self._progress = seeds, progress
        self._if_endless, self._most, self._pictured = if_endless, most, pictured
        self._opener, self._same = opener, SameNumbers()

    def answers_for(self, item: Item) -> Iterator[Answer]:
        if item.passed_over:
            return iter([Answer.passing_over(item.name, str(item.spec), item.passed_over)])
        return self.answers(item.name, item.spec)

    def answers(self, name: str, spec: Spec) -> Iterator[Answer]:
        try:
            entries = entries_of(spec, self._if_endless, self._most)
        except Cancelled:
            raise
        except Exception as error:
            yield refused(name, str(spec), error)
            return
        for entry in entries:
            label = f"{name}, {entry.name}" if entry.name else name
            try:
                answer = self._answer(label, entry)
            except Cancelled:
                raise
            except Exception as error:
                answer = refused(label, entry.source, error)
            yield answer

    def _answer(self, name: str, entry: Entry) -> Answer:
        source = self._opener(entry.spec)
        seeds = SeedSearch(entry.written, self._seeds, self._progress)
        examination = Examination(source, self._if_endless, seeds)
        diagnosis = examination.finish()
        case = PicturedExamination(entry, source, examination).case() if self._pictured else None
        same = self._same.first_with(name, source)
        result = diagnosis.as_dictionary(entry.source, entry.left_out) | {"same_as": same}
        notes = [f"The same numbers as {same}."] if same else []
        if diagnosis.findings and not (
            result["identity"] or any(f.cause for f in diagnosis.findings)
        ):
            notes.append(diagnosis.findings[0].text)  # or its row would give no reason
        return Answer(name, result, " ".join([*notes, *diagnosis.clues]), case)


class ClassExperiment(BaseExperiment):
    """Diagnoses the files in some folders, zips or files, one a step."""

    def __init__(self, paths: Sequence[Path]) -> None:
        lone_folder = len(paths) == 1 and paths[0].is_dir()
        names = ["" if lone_folder else path.name for path in paths]
        self._items = tuple(
            item for pair in zip(paths, names, strict=True) for item in items_in(*pair)
        )
        super().__init__(len(self._items))
        self._answerer, self._answers = Answerer(), list[Answer]()

    def advance(self, count: int) -> None:
        for item in self._items[self.done : self.done + count]:
            self._answers += self._answerer.answers_for(item)
            self.done += 1

    def snapshot(self) -> tuple[tuple[Item, ...], tuple[Answer, ...]]:
        """The files that have been dealt with, and their answers."""
        return self._items[: self.done], tuple(self._answers)


def refused(name: str, source: str, error: Exception) -> Answer:
    reason = why_unreadable(error)
    result = unreadable(source, str(reason))
    if isinstance(error, NotNumbers):
        result["verdict"] = PASSED_OVER
    return Answer(name, result, f"{for_the_window(reason)}.", error=error)
