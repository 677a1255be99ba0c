"""The answer about some numbers, in words and as a dictionary."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from randgui.engine.battery import Check
from randgui.engine.battery.outcome import Outcome
from randgui.engine.diagnosis.findings import Finding
from randgui.engine.recognition.identity import Recognition
from randgui.engine.support.notation import counted


@dataclass(frozen=True, eq=False)
class Diagnosis:
    count: int
    findings: tuple[Finding, ...]
    recognition: Recognition | None
    following: list[float] | None  # from the generator, or from a cycle
    complete: bool
    ranked: bool = False  # only their order was tested
    tested: int = 0  # so many at the start went through every test
    compared: int = 0  # so many at the start were compared with the generator
    cut_short: bool = False  # the file goes on past `count`
    gaps: bool = False  # they are the gaps between times of events
    doubtful: bool = False  # they might be no draws at all
    law: dict[str, Any] | None = None  # that they were judged against
    assumed: str = ""  # the same in words, unless it is the uniform law
    clues: tuple[str, ...] = ()  # what the reader noticed about the numbers
    notes: tuple[str, ...] = ()
    power: str = ""  # what would have been caught, if nothing was
    outcomes: tuple[tuple[Check, Outcome], ...] = ()  # of the tests that suit these numbers
    tracing: bool = False  # the usual seeds have yet to be tried
    worth_a_search: bool = False  # no seed is known, and the numbers are enough to confirm any

    @property
    def verdict(self) -> str:
        if not self.findings:
            return "nothing found"
        return "flawed" if self.findings[0].certain else "suspect"

    @property
    def summary(self) -> str:
        """The headline, with the likely cause or else what a clean result leaves open."""
        headline = self.headline
        clues = [clue for clue in self.clues if clue not in headline]
        if self.findings:
            explanation = self.findings[0].explanation
            return " ".join([headline, *([explanation.why] if explanation else []), *clues])
        passed_whole = not self.complete or (self.recognition and self.tested >= self.count)
        return " ".join([headline, *clues, "" if passed_whole else self.limits]).strip()

    @property
    def headline(self) -> str:
        times = "The numbers only rise, like times of events, so the gaps between them were tested."
        return f"{times} {self._result}" if self.gaps else self._result

    @property
    def _noun(self) -> str:
        return "gap" if self.gaps else "number"

    @property
    def _result(self) -> str:
        numbers = counted(self.count, self._noun)
        origin = self._origin
        if self.findings:
            return self._summary_of(self.findings[0], origin)
        if not self.complete:
            return f"{origin} Testing {numbers}…".strip()
        if self.recognition and self.recognition.identity.unseeded:
            return f"{origin} No test finds a flaw, but every run gives the same numbers."
        if self.recognition:
            foretold = ", yet they can be predicted" if self.recognition.following else ""
            return f"{origin} No test finds a flaw{foretold}."
        if self.cut_short:
            return f"Nothing found in the first {numbers}. The rest were not examined."
        assumed = f", taken as {self.assumed}" if self.assumed else ""
        return " ".join([f"Nothing found in {numbers}{assumed}.", *self.clues])

    @property
    def error(self) -> float:
        """The most by which a prediction may be off."""
        return self.recognition.error if self.recognition else 0

    @property
    def _origin(self) -> str:
        if self.recognition is None:
            return ""
        verb = "closely follow" if self.error else "come from"
        whole = self.compared == self.count and not self.cut_short
        which = "These numbers" if whole else f"The first {self.compared:,} numbers"
        identity = self.recognition.identity
        if identity.call:
            return f"{'These' if whole else which} are {identity.description}."
        return f"{which} {verb} {identity.description}."

    def _summary_of(self, finding: Finding, origin: str) -> str:
        judged = f"These {counted(self.count, self._noun)} are {self.verdict}"
        if finding.kind in ("planes", "cycle", "range", "duplicate") or finding.located:
            return f"{origin or judged + '.'} {finding.text}"
        if finding.explanation or finding.too_regular:
            return f"{origin or judged + '.'} {finding.text}"
        if origin:
            return f"{origin} They are {self.verdict}: {finding.title.lower()}."
        return f"{judged}: {finding.title.lower()}. {finding.text}"

    @property
    def limits(self) -> str:
        """What a clean result leaves open."""
        if self.tested < self.count:
            return (
                f"All were checked for {'' if self.ranked else 'evenness, '}change and repetition; "
                f"the other tests examined only the first {self.tested:,}."
            )
        if self.ranked and self.doubtful:
            return (
                "Only their order was tested. They may be measurements, "
                "which need not be evenly spread."
            )
        if self.ranked:
            return (
                f"Only their order was tested, since they are not taken to be uniform. {self.power}"
            )
        return self.power

    def as_dictionary(self, source: str, left_out: Sequence[str] = ()) -> dict[str, Any]:
        identity: dict[str, Any] | None = None
        if self.recognition:
            found = self.recognition.identity
            identity = {"description": found.description, "source": found.source, **found.facts}
            identity |= {"exact": not self.error, "error": self.error}
            identity |= {"call": found.call, "code": found.code}
        return {
            "source": source,
            "count": self.count,
            "verdict": self.verdict,
            "summary": self.summary,
            "findings": [
                {
                    "kind": finding.kind,
                    "text": f"{finding.account} {finding.meaning}",
                    "p": finding.p,
                    "cause": finding.cause,
                    "advice": finding.advice,
                }
                for finding in self.findings
            ],
            "law": self.law,
            "notes": [*self.clues, *self.notes],
            "identity": identity,
            "next": self.following,
            "left_out": list(left_out),
            "same_as": None,
        }


def unreadable(source: str, reason: str) -> dict[str, Any]:
    blank = Diagnosis(0, (), None, None, complete=True).as_dictionary(source)
    return {**blank, "verdict": "unreadable", "summary": f"{reason[:1].upper()}{reason[1:]}."}
