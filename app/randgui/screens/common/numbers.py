"""The numbers that a run has drawn, found again from its source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.sources.contract import Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cells import GAP
from randgui.engine.support.errors import InputError

FIRST_LISTED, LATEST_LISTED = 10_000, 1000
MOST_EXPORTED = 10**6  # about all that a spreadsheet holds
_BLOCK = 65_536


@dataclass(frozen=True, eq=False)
class Draws:
    """How far a run has come through each of its sources."""

    specs: Sequence[Spec]
    count: int
    latest: int = 1  # how many of them made the latest item
    given: Sequence[Floats] = ()  # for each source, if they are not simply its first numbers
    withheld: str = ""  # why none may be listed yet


@dataclass(frozen=True, eq=False)
class Stretch:
    start: int  # how many came before it
    integers: NDArray[Any]
    u: Floats

    def row(self, place: int) -> tuple[int, float, float]:
        return self.start + place + 1, self.integers[place].item(), self.u[place].item()


@dataclass(frozen=True, eq=False)
class Listing:
    """The first numbers and the latest. Between them, a long run has a gap."""

    headings: tuple[str, str, str]
    first: Stretch
    last: Stretch
    marked: int  # rows at the end, which made the latest item

    @classmethod
    def of(cls, draws: Draws, place: int) -> "Listing":
        if draws.withheld:
            raise InputError(draws.withheld)
        source = draws.specs[place].open()
        count = _count(draws, place, source)
        first = _stretch(draws, place, source, 0, min(count, FIRST_LISTED))
        start = max(len(first.u), count - LATEST_LISTED)
        last = _stretch(draws, place, source, start, count - start)
        return cls(_headings(source), first, last, min(draws.latest, count, LATEST_LISTED))

    @property
    def _gap(self) -> bool:
        return self.last.start > len(self.first.u)

    def __len__(self) -> int:
        return len(self.first.u) + self._gap + len(self.last.u)

    def row(self, number: int) -> tuple[str, ...]:
        later = number - len(self.first.u) - self._gap
        if number < len(self.first.u):
            return tuple(map(repr, self.first.row(number)))
        return tuple(map(repr, self.last.row(later))) if later >= 0 else (GAP,) * 3


def number_rows(draws: Draws) -> Iterator[Sequence[Any]]:
    for place, spec in enumerate(draws.specs):
        source = spec.open()
        if place == 0:
            yield "source", *_headings(source)
        count = min(_count(draws, place, source), MOST_EXPORTED)
        for start in range(0, count, _BLOCK):
            part = _stretch(draws, place, source, start, min(_BLOCK, count - start))
            yield from ((spec.title, *part.row(k)) for k in range(len(part.u)))


def _count(draws: Draws, place: int, source: Source) -> int:
    return len(draws.given[place]) if draws.given else source.available(draws.count)


def _headings(source: Source) -> tuple[str, str, str]:
    return "k", "as given" if source.own else "integer", "u"


def _stretch(draws: Draws, place: int, opened: Source, start: int, count: int) -> Stretch:
    if draws.given:
        u = draws.given[place][start : start + count]
        return Stretch(start, opened.levels(u), u)
    source = opened.copy()
    source.skip(start)
    twin = source.copy()
    u = source.verbatim(count)
    if isinstance(twin, OwnNumbers):
        return Stretch(start, twin.original(count), u)
    integers = twin.integers(count)
    # Where two of its integers make a number, the number's own numerator is the one to show.
    return Stretch(start, integers if twin.state == source.state else source.levels(u), u)
