"""The flaws that the tests show. One flaw makes many tests fail, and is told once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.reading.scale.laws import is_plainly_uneven
from randgui.engine.support.notation import counted, fixed
from randgui.engine.theory.planes import Planes


class Wording(NamedTuple):
    title: str
    meaning: str  # for a simulation
    advice: str  # where no cause is known


_A_BETTER_ONE = (
    "Replace this generator with a modern one, such as PCG64. If it came with your language, "
    "look for a newer one in that language's library."
)
# Most telling first.
KINDS = {
    "cycle": Wording(
        "A short cycle",
        "A longer simulation only repeats itself, so its error stops falling.",
        "Use a generator with a far longer period, such as PCG64 or your language's own.",
    ),
    "duplicate": Wording(
        "A stretch occurs twice",
        "The copies tell a simulation nothing new, so its error bars are too small.",
        "Find where the copy came from, and leave it out.",
    ),
    "change": Wording(
        "A change along the list",
        "A result depends on which part of the list was used.",
        "Test each part of the list by itself.",
    ),
    "range": Wording(
        "Part of the range is missing",
        "In a simulation, an event that needs one of the missing values would never happen.",
        "Check what the numbers are divided by. If you meant a narrower range, give that range.",
    ),
    "uneven": Wording(
        "Uneven values",
        "Averages and probabilities come out biased, however long the run.",
        "Check the die or the code that makes them. If you meant another distribution, name it.",
    ),
    "planes": Wording(
        "Points on planes",
        "A simulation that takes them in groups never visits the space between the planes.",
        _A_BETTER_ONE,
    ),
    "lags": Wording(
        "Numbers tied to earlier ones",
        "Most simulations will not notice. "
        "One that combines numbers this far apart will be biased.",
        _A_BETTER_ONE,
    ),
    "correlation": Wording(
        "Neighbours depend on each other",
        "A simulation of a queue or a walk would go wrong, "
        "and its error bars could not be trusted.",
        "Make each number from a fresh draw, with no part of an earlier one in it.",
    ),
    "bits": Wording(
        "Faulty bits",
        "Remainders such as x mod 6 or x mod 2 can be far from random.",
        "Do not take remainders. Multiply to reach your range, or use a better generator.",
    ),
    "repeats": Wording(
        "The wrong number of repeats",
        "This matters wherever two equal values matter, as in keys, shuffles and rare events.",
        "Check that no digits are lost, and that nothing removes or adds repeats.",
    ),
    "linear": Wording(
        "Linear bits",
        "Any choice that a program makes from that bit can be predicted.",
        _A_BETTER_ONE,
    ),
}

_TOO_REGULAR = "A simulation would vary too little, and its error bars would be wrong."
_DO_NOT_EVEN_OUT = "If they should be random, draw each one freely, and do not even them out."

# The tests of how often each value comes, the plainest first.
OF_VALUES = ("shape", "frequency", "single-values", "tails", "kolmogorov-smirnov")
_OF_SHUFFLES = ("in-place", "places", "orders", "in-sequence")
# For each kind, its tests, and the kinds that would make those fail too.
_CAUSES = {
    "cycle": (("cycle",), ()),
    "uneven": ((*OF_VALUES, *_OF_SHUFFLES), ()),
    "planes": (("planes",), ()),
    "lags": (("long-lags", "lagged-triples"), ("planes",)),
    "correlation": (
        (
            *("same-again", "autocorrelation", "steps", "waits", "longest-run", "carry-over"),
            *("serial-pairs", "runs", "successors", "serial-triples", "gaps", "planes"),
            "birthday-spacings",
        ),
        ("planes", "lags"),
    ),
    "duplicate": (("stretches",), ("cycle", "planes", "lags", "correlation")),
    "change": (("drift",), ("cycle", "duplicate", "correlation")),
    "bits": (("residues", "single-bits", "bit-balance"), ("uneven", "range", "correlation")),
    "repeats": (
        ("repeats",),
        ("cycle", "duplicate", "uneven", "range", "planes", "bits", "correlation"),
    ),
    "linear": (
        ("linear-complexity",),
        ("cycle", "duplicate", "uneven", "range", "planes", "lags", "bits", "correlation"),
    ),
}
_JUDGED = 20_000  # numbers, to tell whether they are even within the range that they cover
_UNEVEN_KINDS = ("uneven", "range", "bits", "repeats")  # all that a fault in the values would cause

# A picture of what these look at shows a flaw better than their own chart does.
_CLEAREST_AS_PICTURES = {
    "serial-pairs",
    "autocorrelation",
    "runs",
    "successors",
    "single-bits",
    "linear-complexity",
    "lagged-triples",
    "long-lags",
    "cycle",
}


@dataclass(frozen=True, eq=False)
class Finding:
    kind: str
    text: str  # one sentence
    p: float
    subject: Subject
    chart: Chart | None = None
    seen: bool = True  # in the numbers, and not only known from their generator
    too_regular: bool = False
    charted: bool = False  # its chart shows it better than a picture of its subject would
    located: bool = False  # its text says where in the table it is, which the summary must tell
    explanation: Explanation | None = None
    heading: str = ""  # in place of its kind's title
    test: str = ""  # that it came from, if from one

    @property
    def title(self) -> str:
        if self.explanation:
            return self.explanation.title
        return "More regular than chance" if self.too_regular else self.heading or self._words.title

    @property
    def certain(self) -> bool:
        return verdict(self.p) is Verdict.FAIL

    @property
    def evened_out(self) -> bool:
        """Whether the values are plainly spread more evenly than chance would spread them."""
        return self.too_regular and self.certain and self.test == "frequency"

    @property
    def cause(self) -> str | None:
        return self.explanation.cause if self.explanation else None

    @property
    def account(self) -> str:
        """What was seen and, if that is known, what usually causes it."""
        return f"{self.text} {self.explanation.why}" if self.explanation else self.text

    @property
    def meaning(self) -> str:
        meaning = _TOO_REGULAR if self.too_regular else self._words.meaning
        if self.certain:
            return meaning
        return (
            "Chance rarely does this, and more numbers would settle it. "
            f"If the flaw is real, {meaning[0].lower()}{meaning[1:]}"
        )

    @property
    def advice(self) -> str:
        if self.explanation:
            return self.explanation.advice
        return _DO_NOT_EVEN_OUT if self.too_regular else self._words.advice

    @property
    def _words(self) -> Wording:
        return KINDS[self.kind]


def findings_from(
    outcomes: Mapping[str, Outcome], gap: Finding | None, lattice: Planes | None, sample: Sample
) -> tuple[Finding, ...]:
    """`gap` stands in for the tests of evenness; `lattice` is a known generator's planes."""
    alarms = {n: o for n, o in outcomes.items() if o.alarming and not o.harmless}
    if "cycle" in alarms:  # one whole lap is more even than chance, which is no second flaw
        alarms = {name: outcome for name, outcome in alarms.items() if not outcome.too_good}
    if _is_drifting(alarms):
        for name in ("planes", "long-lags", "lagged-triples"):
            alarms.pop(name, None)
    if not sample.integral and (
        lattice or "planes" in alarms
    ):  # the bits of decimals only echo planes
        alarms.pop("single-bits", None)
    found: dict[str, Finding] = {}
    for kind, (tests, explained_by) in _CAUSES.items():
        own = [name for name in tests if name in alarms]
        if kind == "planes":
            finding = _planes(alarms.get("planes"), lattice)
        elif kind == "uneven" and gap:
            finding = gap
        elif own:
            name = min(own, key=lambda name: alarms[name].verdict is not Verdict.FAIL)
            finding = _finding(kind, alarms[name], charted=name not in _CLEAREST_AS_PICTURES)
            finding = replace(finding, test=name)
            if kind == "uneven" and sample.fitted:
                finding = replace(finding, heading=f"Not the {sample.law} distribution")
        else:
            continue
        causes = [found[cause] for cause in explained_by if cause in found]
        if finding and not any(cause.certain or not finding.certain for cause in causes):
            found[finding.kind] = finding
    return most_telling_first(found.values())


def explained(findings: Iterable[Finding], explanation: Explanation) -> tuple[Finding, ...]:
    """The findings, with one in place of all those that the explanation accounts for."""
    findings = list(findings)
    of_values = explanation.kind == "uneven" and explanation.cause != "shuffle"
    echoes = [f for f in findings if f.kind in _UNEVEN_KINDS or not of_values]
    if explanation.cause == "follows-previous":  # a rule need not make its numbers too even
        echoes = [finding for finding in echoes if not finding.evened_out]
    if not echoes:
        return tuple(findings)
    p, chart = min(f.p for f in echoes), explanation.chart
    told = Finding(explanation.kind, explanation.seen, p, Subject("pairs"), chart, charted=True)
    cycle = next((f for f in echoes if f.kind == "cycle" and f.subject.period > 1), None)
    if cycle and explanation.cause != "reseeding":  # its laps show it best
        told = replace(cycle, text=explanation.seen, p=p)
        if explanation.cause == "follows-previous":
            told = replace(told, text=f"{cycle.text} {explanation.seen}")
    others = (f for f in findings if f not in echoes)
    return most_telling_first([replace(told, explanation=explanation), *others])


def most_telling_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    def rank(finding: Finding) -> tuple[bool, bool, int]:
        """Too good a fit is mostly an echo of another flaw, but not when the values show it."""
        an_echo = finding.too_regular and not finding.evened_out
        return not finding.certain, an_echo, list(KINDS).index(finding.kind)

    return tuple(sorted(findings, key=rank))


def missing_range(sample: Sample, frequency: Outcome) -> Finding | None:
    low, high = float(sample.grid.min()), float(sample.grid.max()) + 1 / sample.resolution
    # The chance that so many keep to a stretch so short, wherever it lies.
    p = min(1.0, len(sample) * (high - low) ** (len(sample) - 1))
    if (
        sample.law != "uniform"
        or verdict(p) is not Verdict.FAIL
        or frequency.verdict is Verdict.PASS
    ):
        return None
    if is_plainly_uneven((sample.smooth[:_JUDGED] - low) / (high - low)):  # thin ends are no gap
        return None
    text = f"They cover only {fixed(100 * low, 1)}% to {fixed(100 * high, 1)}% of their range."
    return Finding("range", text, p, Subject("values"), frequency.chart)


def _is_drifting(alarms: Mapping[str, Outcome]) -> bool:
    """Plain correlation also sets off the searches for structure, but gives no sharp planes."""
    # Numbers that barely move lie on every plane through the diagonal, whose normal sums to 0.
    sharp = "planes" in alarms and sum(alarms["planes"].subject.normal) != 0
    return (
        not sharp
        and "autocorrelation" in alarms
        and alarms["autocorrelation"].verdict is Verdict.FAIL
    )


def _on_planes(dimensions: int, count: int) -> str:
    planes = counted(count, "line" if dimensions == 2 else "plane")
    return f"Plotted {dimensions} at a time as points, they lie on {planes}."


def _planes(outcome: Outcome | None, lattice: Planes | None) -> Finding | None:
    seen = outcome.subject if outcome and outcome.subject.normal else None
    if lattice and not (seen and len(seen.normal) == 3):
        subject = Subject("triples", planes=lattice.count, normal=lattice.normal)
        text = _on_planes(3, lattice.count)
        return Finding("planes", text, 0.0, seen or subject, seen=seen is not None)
    if outcome is None or seen is None:
        return None
    count = lattice.count if lattice and lattice.normal == seen.normal else seen.planes
    text = _on_planes(len(seen.normal), count)
    return Finding("planes", text, outcome.p or 0.0, seen, outcome.chart)


def _finding(kind: str, outcome: Outcome, *, charted: bool) -> Finding:
    p = outcome.p_too_good if outcome.too_good else outcome.p or 0.0
    text = outcome.symptom or outcome.detail
    if regular := outcome.too_good and kind != "repeats":
        text = f"The numbers are more regular than chance allows. {text}"
    return Finding(
        kind, text, p, outcome.subject, outcome.chart, too_regular=regular, charted=charted
    )
