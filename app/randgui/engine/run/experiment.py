"""What experiments share: opening sources, and ending early when one runs out."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from randgui.engine.reading.naming import parse_source
from randgui.engine.reading.numbers import ran_out
from randgui.engine.run.runner import Experiment
from randgui.engine.sources.contract import OneTimeNotice, Source

T = TypeVar("T")


@dataclass(frozen=True)
class BackgroundTask:
    """Work beside a screen's main run, such as a search. Equal tasks do the same work."""

    experiment: Callable[..., Experiment[Any]]
    arguments: tuple[object, ...] = ()

    def begin(self) -> Experiment[Any]:
        return self.experiment(*self.arguments)


class BaseExperiment:
    def __init__(self, total: int | None) -> None:
        self.done, self.total = 0, total
        self.notices: tuple[str, ...] = ()
        self._limits: list[tuple[str, Source, int, int]] = []

    def open(self, text: str, cost: int = 0, extra: int = 0, most: int = 0) -> tuple[str, Source]:
        """Its title and the source. With a `cost` in numbers per item, it can end the run.

        With `most`, no more than so many of a user's numbers are read.
        """
        spec = parse_source(text)
        source = (spec.limited(most) if most else spec).open()
        for notice in source.notices:
            if not isinstance(notice, OneTimeNotice):
                self.notify(f"{spec.title}: " + notice)
        if cost and source.own:
            self._limits.append((spec.title, source.copy(), cost, extra))
            if source.remaining is not None:  # then the end is known from the start
                self._afford(*self._limits[-1], self.total or source.remaining + 1)
        return spec.title, source

    def bound_by(self, source: Source) -> None:
        """Limit a run of items of uneven cost. Its real end is found only by reaching it."""
        if source.remaining is not None:
            self.total = min(self.total or source.remaining + 1, source.remaining + 1)

    def affordable(self, count: int) -> int:
        """How many of the next `count` items the sources can supply."""
        for limit in self._limits:
            count = self._afford(*limit, count)
        return count

    def _afford(self, title: str, start: Source, cost: int, extra: int, count: int) -> int:
        needed = cost * (self.done + count) + extra
        if (have := start.available(needed)) == needed:
            return count
        self.total = max(self.done, (have - extra) // cost)
        self.notify_ran_out(title, have)
        return self.total - self.done

    def notify_ran_out(self, title: str, count: int) -> None:
        self.notify(f"{ran_out(title, count)}.")

    def notify(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices += (notice,)


class Answer(BaseExperiment, Generic[T]):
    """An experiment with one result, which is worked out as it is built."""

    def __init__(self, work: Callable[..., T], *arguments: object) -> None:
        super().__init__(0)
        self._result = work(*arguments)

    def advance(self, count: int) -> None:
        raise AssertionError("all is done once it is built")

    def snapshot(self) -> T:
        return self._result
