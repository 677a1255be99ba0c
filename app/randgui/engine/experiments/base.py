"""What experiments share: opening sources, and ending early when one runs out."""

from randgui.engine.readers.numbers import ran_out
from randgui.engine.source import Remark, Source
from randgui.engine.sources import parse_source


class BaseExperiment:
    def __init__(self, total: int | None) -> None:
        self.done, self.total = 0, total
        self.notices: tuple[str, ...] = ()
        self._limits: list[tuple[str, Source, int, int]] = []

    def open(self, text: str, cost: int = 0, extra: int = 0) -> tuple[str, Source]:
        """Its title and the source. With a `cost` in numbers per item, it can end the run."""
        spec = parse_source(text)
        source = spec.open()
        for notice in source.notices:
            if not isinstance(notice, Remark):
                self.notify(f"{spec.title}: {notice}")
        if cost and source.own:
            self._limits.append((spec.title, source.copy(), cost, extra))
            if source.remaining is not None:
                self.affordable(self.total or source.remaining + 1, only=-1)
        return spec.title, source

    def affordable(self, count: int, only: int | None = None) -> int:
        """How many of the next `count` items the sources can supply."""
        for title, start, cost, extra in self._limits if only is None else [self._limits[only]]:
            needed = cost * (self.done + count) + extra
            if (have := start.available(needed)) < needed:
                self.total = max(self.done, (have - extra) // cost)
                count = self.total - self.done
                self.notify_ran_out(title, have)
        return count

    def notify_ran_out(self, title: str, count: int) -> None:
        self.notify(f"{ran_out(title, count)}.")

    def notify(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices += (notice,)
