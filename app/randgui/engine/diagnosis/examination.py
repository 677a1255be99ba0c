"""Examines one source, a step at a time."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.cycles import find_repetition
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict
from randgui.engine.battery import BATTERY, DEFAULT_NUMBERS, MOST_NUMBERS
from randgui.engine.battery.outcome import Outcome
from randgui.engine.diagnosis import notes
from randgui.engine.diagnosis.causes import believed
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.diagnosis.columns import unlike_column
from randgui.engine.diagnosis.diagnosis import Diagnosis
from randgui.engine.diagnosis.findings import (
    OF_VALUES,
    Finding,
    explained,
    findings_from,
    missing_range,
    most_telling_first,
)
from randgui.engine.diagnosis.power import what_would_be_caught
from randgui.engine.diagnosis.whole_list import flaw_in_the_whole
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.problems import Clue
from randgui.engine.recognition.identity import FORETOLD, Recognition
from randgui.engine.recognition.search import recognise
from randgui.engine.recognition.seeds import ALL_SEEDS
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.engine.sources.contract import Source
from randgui.engine.support.errors import InputError
from randgui.engine.theory.planes import Planes, lattice_planes

# These change what the others are given, or give the picture, so they come first.
_FIRST = ("cycle", "stretches", *OF_VALUES, "planes", "autocorrelation")
_CHECKS = sorted(BATTERY, key=lambda c: _FIRST.index(c.name) if c.name in _FIRST else len(_FIRST))
TESTED = 3 + len(_CHECKS)  # steps, after which the verdict stands
STEPS = TESTED + 1
IF_ENDLESS = 2**18  # numbers; enough for every flaw of the named generators, and quick
_MOST_PLANES = 10_000  # more than this are too close together to matter


# From the amount of work to a context, within which each part that is done is reported.
Watcher = Callable[[int], AbstractContextManager[Callable[[int], object]]]


def unwatched(total: int) -> AbstractContextManager[Callable[[int], object]]:
    return nullcontext(lambda count: None)


@dataclass(frozen=True)
class SeedSearch:
    written: float | None = None  # the Unix time at which the numbers were saved, if they were
    further: range | None = None  # seeds to try beyond the usual ones
    progress: Watcher = unwatched


def tracer_of(source: Source, count: int, written: float | None) -> Tracer:
    count = min(count, MOST_NUMBERS)
    if isinstance(source, OwnNumbers):
        return Tracer(source.copy().original(count), source.scale, source.symbols, written)
    return Tracer(source.peek(count))


class Examination:
    def __init__(
        self, source: Source, if_endless: int = IF_ENDLESS, seeds: SeedSearch | None = None
    ) -> None:
        self._seeds, self._worth_a_search = seeds or SeedSearch(), False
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
        self._explanation: Explanation | None = None
        self._power = self._of_the_search = ""

    def step(self) -> None:
        if self.done == 0:
            self._recognise()
        elif self.done == TESTED:
            self._trace()
        elif self.done == TESTED - 1:
            self._check_the_rest()
        elif self.done == TESTED - 2:
            self._explain()
        else:
            check = _CHECKS[self.done - 1]
            self._outcomes[check.name] = outcome = check.run(self._tested)
            if check.name == "cycle" and outcome.verdict is Verdict.FAIL:
                self._keep_one_lap()
            elif check.name == OF_VALUES[-1]:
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
        findings = findings_from(self._outcomes, self._gap, lattice, self.sample)
        if self._explanation:
            findings = explained(findings, self._explanation)
        if beyond := self._beyond:
            findings = most_telling_first([*(f for f in findings if f.kind != beyond.kind), beyond])
        outcomes = ((check, self._outcomes.get(check.name)) for check in BATTERY)
        return Diagnosis(
            self._count,
            findings,
            self._recognition,
            self._following,
            complete=self.done >= TESTED,
            tracing=self.done == TESTED,
            worth_a_search=self._worth_a_search,
            ranked=self._only_ranked,
            tested=len(self.sample),
            compared=min(self._count, MOST_NUMBERS),
            cut_short=self._source.cut_short,
            gaps=self._source.gaps,
            doubtful=self._source.doubtful,
            law=None if self._only_ranked else self.sample.law_as_dictionary(),
            assumed=str(self.sample.fitted) if self.sample.fitted and not self._excused else "",
            clues=tuple(one.brief for one in self._source.notices if isinstance(one, Clue)),
            notes=tuple(self._notes()),
            power=self._power,
            outcomes=tuple((c, o) for c, o in outcomes if o and (o.p is not None or o.needs)),
        )

    @property
    def _only_ranked(self) -> bool:
        return self.sample.law == "ranks" or self._excused

    def _notes(self) -> Iterator[str]:
        for outcome in self._outcomes.values():
            if outcome.alarming and outcome.harmless:
                yield notes.of_a_harmless_failure(outcome)
        if self._recognition and self._recognition.identity.remark:
            yield self._recognition.identity.remark
        if self._of_the_search:
            yield self._of_the_search
        if self.done == STEPS and not self._recognition and not self._explanation:
            yield from filter(None, [notes.on_naming_the_generator(self.sample, self._count)])

    def _explain(self) -> None:
        """A generator that has been recognised, or a column that stands out, is cause enough."""
        findings = self.diagnosis.findings
        if not findings:
            self._power = what_would_be_caught(self._tested)
        elif not (self._recognition or any(finding.located for finding in findings)):
            self._explanation = believed(self.sample)
            if self._explanation and self._explanation.cause == "reseeding":
                self._following = None  # the next seed may be another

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
            self._accept(found)
            if found.identity.lattice:
                planes = lattice_planes(*found.identity.lattice)
                self._lattice = planes if planes.count <= _MOST_PLANES else None

    def _accept(self, found: Recognition) -> None:
        self._recognition = found
        self._following = (found.following or None) if self._count <= MOST_NUMBERS else None

    def _trace(self) -> None:
        """Rows that were drawn without replacement come from no call that is known."""
        if self._source.draw_size > 1:
            return
        tracer = tracer_of(self._source, self._count, self._seeds.written)
        found = tracer.trace(self._recognition)
        if (further := self._seeds.further) and _lacks_a_seed(found):
            found = self._search(tracer, further, found)
        self._worth_a_search = _lacks_a_seed(found) and tracer.can_confirm(ALL_SEEDS)
        if found and found is not self._recognition:
            self._accept(found)
            # A remainder's bias is the call's own doing. Any other cause was a guess.
            if self._explanation and self._explanation.cause != "modulo":
                self._explanation = None

    def _search(
        self, tracer: Tracer, seeds: range, found: Recognition | None
    ) -> Recognition | None:
        if not tracer.can_confirm(seeds):
            self._of_the_search = notes.TOO_FEW_FOR_A_SEARCH
            return found
        with self._seeds.progress(len(seeds)) as advance:
            for searched in tracer.search(seeds, found):
                if searched.found:
                    return searched.found
                advance(searched.seeds)
        self._of_the_search = notes.of_a_fruitless_search(seeds)
        return found

    def _keep_one_lap(self) -> None:
        """Further laps would fail every other test, and say nothing new."""
        draws, size = self.sample.draws, self.sample.row_length
        lap = find_repetition(draws.values, draws.possible)
        self._tested = self.sample.first(size * (lap.tail + lap.period))
        if self._following is None and self._count == len(self.sample) and size == 1:
            source = self._source.copy()
            written = source.original if isinstance(source, OwnNumbers) else source.random
            self._following = np.resize(written(self._count)[-lap.period :], FORETOLD).tolist()

    def _allow_for_unevenness(self) -> None:
        """Uneven numbers fail the tests of order too, so give those only the order."""
        spread = [self._outcomes[name] for name in OF_VALUES]
        columns, tested = self._source.columns, self._tested
        if self._source.doubtful:
            self._excused = any(outcome.alarming for outcome in spread)
        elif columns and self._outcomes["cycle"].verdict is not Verdict.FAIL:
            self._gap = unlike_column(tested, columns)
        if self._excused:
            self._outcomes = {n: o for n, o in self._outcomes.items() if n not in OF_VALUES}
            self._tested = tested.in_order_only()
        elif self._gap and columns:
            self._tested = tested.in_order_only(columns.of_first(len(tested)))
        elif tested.row_length == 1 and any(o.alarming and not o.too_good for o in spread):
            self._gap = missing_range(tested, self._outcomes["frequency"])
            self._tested = tested.in_order_only()


def _lacks_a_seed(found: Recognition | None) -> bool:
    """Whether a search could tell more: the generator is unknown, or only its state is known."""
    return found is None or found.identity.seedable
