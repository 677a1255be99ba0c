"""Examines one source, a step at a time."""

import numpy as np

from randgui.engine.analysis.cycles import find_repetition
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.battery import BATTERY, DEFAULT_NUMBERS, MOST_NUMBERS
from randgui.engine.battery.outcome import Outcome
from randgui.engine.diagnosis.columns import unlike_column
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.findings import (
    Finding,
    findings_from,
    missing_range,
    most_telling_first,
)
from randgui.engine.diagnosis.whole_list import flaw_in_the_whole
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.recognition.identity import FORETOLD
from randgui.engine.recognition.search import Recognition, recognise
from randgui.engine.sources.contract import Source
from randgui.engine.support.errors import InputError
from randgui.engine.theory.planes import Planes, lattice_planes

# These change what the others are given, or give the picture, so they come first.
_FIRST = ("cycle", "frequency", "kolmogorov-smirnov", "planes", "autocorrelation")
_CHECKS = sorted(BATTERY, key=lambda c: _FIRST.index(c.name) if c.name in _FIRST else len(_FIRST))
STEPS = 2 + len(_CHECKS)
IF_ENDLESS = 2**18  # numbers; enough for every flaw of the named generators, and quick
_MOST_PLANES = 10_000  # more than this are too close together to matter


class Examination:
    def __init__(self, source: Source, if_endless: int = IF_ENDLESS) -> None:
        self._count = source.available(source.remaining or if_endless)
        if self._count == 0:
            raise InputError("there are no numbers to diagnose")
        self._source, self.done = source, 0
        most = max(if_endless, DEFAULT_NUMBERS)
        self.sample = self._tested = Sample.of(source, min(self._count, most))
        self._excused = False  # they are uneven, but might be no draws
        self._beyond: Finding | None = None  # what only the whole list shows
        self._outcomes: dict[str, Outcome] = {}
        self._recognition: Recognition | None = None
        self._following: list[float] | None = None
        self._gap: Finding | None = None  # a missing range or a column, which makes them uneven
        self._lattice: Planes | None = None

    def step(self) -> None:
        if self.done == 0:
            self._recognise()
        elif self.done == STEPS - 1:
            self._check_the_rest()
        else:
            check = _CHECKS[self.done - 1]
            self._outcomes[check.name] = outcome = check.run(self._tested)
            if check.name == "cycle" and outcome.verdict is Verdict.FAIL:
                self._keep_one_lap()
            elif check.name == "kolmogorov-smirnov":
                self._allow_for_unevenness()
        self.done += 1

    def finish(self) -> Diagnosis:
        while self.done < STEPS:
            self.step()
        return self.diagnosis

    @property
    def diagnosis(self) -> Diagnosis:
        # Until the numbers have been searched, it is not known whether they show their planes.
        lattice = self._lattice if "planes" in self._outcomes else None
        findings = findings_from(self._outcomes, self._gap, lattice, self.sample.integral)
        if beyond := self._beyond:
            findings = most_telling_first([*(f for f in findings if f.kind != beyond.kind), beyond])
        return Diagnosis(
            self._count,
            findings,
            self._recognition,
            self._following,
            complete=self.done == STEPS,
            ranked=self.sample.law == "ranks" or self._excused,
            tested=len(self.sample),
            compared=min(self._count, MOST_NUMBERS),
            cut_short=self._source.cut_short,
            gaps=self._source.gaps,
            doubtful=self._source.doubtful,
        )

    def _check_the_rest(self) -> None:
        told = {finding.kind for finding in self.diagnosis.findings if finding.certain}
        if self._count > len(self.sample) and "cycle" not in told:
            found = flaw_in_the_whole(self._source, self._count)
            known_uneven = self._source.doubtful or told & {"uneven", "range"}
            if found and not (found.kind == "uneven" and known_uneven):
                self._beyond = found

    def _recognise(self) -> None:
        source, count = self._source, min(self._count, MOST_NUMBERS)
        if isinstance(source, OwnNumbers):
            found = recognise(source.copy().original(count), source.scale, source.states)
        else:
            found = recognise(source.peek(count))
        if found:
            self._recognition = found
            self._following = found.following if count == self._count else None
            if found.identity.lattice:
                planes = lattice_planes(*found.identity.lattice)
                self._lattice = planes if planes.count <= _MOST_PLANES else None

    def _keep_one_lap(self) -> None:
        """Further laps would fail every other test, and say nothing new."""
        lap = find_repetition(self.sample.exact, self.sample.resolution)
        self._tested = self.sample.first(lap.tail + lap.period)
        if self._following is None and self._count == len(self.sample):
            source = self._source.copy()
            written = source.original if isinstance(source, OwnNumbers) else source.random
            self._following = np.resize(written(self._count)[-lap.period :], FORETOLD).tolist()

    def _allow_for_unevenness(self) -> None:
        """Uneven numbers fail the tests of order too, so give those only the order."""
        spread = self._outcomes["frequency"], self._outcomes["kolmogorov-smirnov"]
        columns = self._source.columns
        if self._source.doubtful:
            self._excused = any(one.verdict in (Verdict.FAIL, Verdict.SUSPECT) for one in spread)
        elif columns and self._outcomes["cycle"].verdict is not Verdict.FAIL:
            self._gap = unlike_column(self._tested, columns)
        if self._excused:
            del self._outcomes["frequency"], self._outcomes["kolmogorov-smirnov"]
            self._tested = self._tested.in_order_only()
        elif self._gap and columns:
            self._tested = self._tested.in_order_only(columns.of_first(len(self._tested)))
        elif any(outcome.verdict is Verdict.FAIL and not outcome.too_good for outcome in spread):
            self._gap = missing_range(self._tested, spread[0])
            self._tested = self._tested.in_order_only()
