"""NIST's tests on every source, a sequence at a time, on all cores."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from randgui.engine.nist import NIST, run_all
from randgui.engine.nist.result import Bits, Result
from randgui.engine.nist.supply import BitSupply
from randgui.engine.nist.tally import Tally
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.helpers import in_order, usable_cores
from randgui.engine.support.notation import counted
from randgui.screens.tests.experiment import Column, TestsExperiment, TestsSettings

_BITS_IN_HAND = 5 * 10**7  # a sequence takes about 30 bytes a bit while it is tested
_Tested = tuple[int, int, list[Result]]  # the column, the bits, and each test's result


class NistExperiment(BaseExperiment):
    def __init__(self, settings: TestsSettings) -> None:
        super().__init__(settings.total)
        self._settings, self.remarks = settings, list[str]()
        self._columns = [Column(text, parse_source(text).title, ()) for text in settings.columns]
        self._tallies = [[Tally(check) for check in NIST] for _ in self._columns]
        self._stale: set[int] = set()
        threads = max(1, min(usable_cores(), _BITS_IN_HAND // settings.bits))
        self._results = in_order(self._jobs(), threads, 2 * threads)

    def _jobs(self) -> Iterator[Callable[[], _Tested]]:
        length, wanted = self._settings.bits, self._settings.sequences
        for place, column in enumerate(self._columns):
            supply = BitSupply(parse_source(column.source))
            self._columns[place] = replace(column, bits_from=supply.description)
            for notice in supply.notices:
                (self.remarks.append if isinstance(notice, OneTimeNotice) else self.notify)(
                    f"{column.title}: " + notice
                )
            for made in range(wanted):
                check_paused()
                bits = supply.take(length)
                if len(bits) == length or made == 0:
                    yield partial(_test, place, bits)
                if len(bits) < length:
                    enough = (
                        counted(made, "sequence") if made else f"only {counted(len(bits), 'bit')}"
                    )
                    self.notify(f"{column.title} runs out: it gives {enough}.")
                    break

    def advance(self, count: int) -> None:
        for _ in range(count):
            if (tested := next(self._results, None)) is None:
                self.total = self.done
                return
            place, bits, results = tested
            for tally, result in zip(self._tallies[place], results, strict=True):
                tally.add(result)
            column = self._columns[place]
            self._columns[place] = replace(column, bits=bits, sequences=column.sequences + 1)
            self._stale.add(place)
            self.done += 1
        if self.done == self.total:
            self._results.close()

    def snapshot(self) -> tuple[Column, ...]:
        while self._stale:
            column = self._columns[place := self._stale.pop()]
            several = column.sequences > 1
            outcomes = (t.outcome(column.bits, several=several) for t in self._tallies[place])
            self._columns[place] = replace(column, outcomes=tuple(outcomes))
        return tuple(self._columns)


def _test(place: int, bits: Bits) -> _Tested:
    return place, len(bits), run_all(bits)


def experiment_for(settings: TestsSettings) -> TestsExperiment | NistExperiment:
    return (NistExperiment if settings.nist else TestsExperiment)(settings)
