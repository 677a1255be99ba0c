"""Flaws by their causes: one cause makes many tests fail, and is told once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject
from randgui.engine.support.notation import counted, fixed
from randgui.engine.theory.planes import Planes

# Most telling first, with each one's title and what it means for a simulation.
KINDS = {
    "cycle": (
        "A short cycle",
        "A longer simulation only repeats itself, so its error stops falling.",
    ),
    "duplicate": (
        "A stretch occurs twice",
        "The copies tell a simulation nothing new, so its error bars are too small.",
    ),
    "change": (
        "A change along the list",
        "A result depends on which part of the list was used.",
    ),
    "range": (
        "Part of the range is missing",
        "Whatever needs the missing values never happens in a simulation.",
    ),
    "uneven": (
        "Uneven values",
        "Averages and probabilities come out biased, however long the run.",
    ),
    "planes": (
        "Points on planes",
        "A simulation that takes them in groups never visits the space between the planes.",
    ),
    "lags": (
        "Numbers tied to earlier ones",
        "Most simulations will not notice; one that combines numbers so far apart is biased.",
    ),
    "correlation": (
        "Neighbours depend on each other",
        "Queues, walks and other sequences go wrong, and error bars cannot be trusted.",
    ),
    "bits": (
        "Faulty bits",
        "Remainders such as x mod 6 or x mod 2 can be far from random. Scale the numbers instead.",
    ),
    "repeats": (
        "The wrong number of repeats",
        "It matters where equal values do: for keys, shuffles and rare events.",
    ),
    "linear": (
        "Linear bits",
        "This is harmless in nearly every simulation. "
        "It rules them out for secrets, and for work on binary matrices.",
    ),
}

_TOO_REGULAR = "A simulation would vary too little, and its error bars would be wrong."

# For each kind, its tests, and the kinds that would make those fail too.
_CAUSES = {
    "cycle": (("cycle",), ()),
    "uneven": (("frequency", "kolmogorov-smirnov"), ()),
    "planes": (("planes",), ()),
    "lags": (("long-lags", "lagged-triples"), ("planes",)),
    "correlation": (
        (
            "autocorrelation",
            "serial-pairs",
            "runs",
            "serial-triples",
            "gaps",
            "planes",
            "birthday-spacings",
        ),
        ("planes", "lags"),
    ),
    "bits": (("residues", "single-bits", "bit-balance"), ("uneven", "range", "correlation")),
    "repeats": (("repeats",), ("cycle", "uneven", "range", "planes", "bits", "correlation")),
    "linear": (
        ("linear-complexity",),
        ("cycle", "uneven", "range", "planes", "lags", "bits", "correlation"),
    ),
}

_CLEAREST_AS_CHARTS = {
    "residues",
    "bit-balance",
    "repeats",
    "birthday-spacings",
    "serial-triples",
    "planes",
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

    @property
    def title(self) -> str:
        return "More regular than chance" if self.too_regular else KINDS[self.kind][0]

    @property
    def certain(self) -> bool:
        return verdict(self.p) is Verdict.FAIL

    @property
    def meaning(self) -> str:
        doubt = "" if self.certain else "It may be chance; more numbers would tell. "
        return doubt + (_TOO_REGULAR if self.too_regular else KINDS[self.kind][1])


def findings_from(
    outcomes: Mapping[str, Outcome], gap: Finding | None, lattice: Planes | None, integral: bool
) -> tuple[Finding, ...]:
    """`gap` stands in for the tests of evenness; `lattice` is a known generator's planes."""
    alarms = {n: o for n, o in outcomes.items() if o.verdict in (Verdict.SUSPECT, Verdict.FAIL)}
    if "cycle" in alarms:  # one whole lap is more even than chance, which is no second flaw
        alarms = {name: outcome for name, outcome in alarms.items() if not outcome.too_good}
    if _is_drifting(alarms):
        for name in ("planes", "long-lags", "lagged-triples"):
            alarms.pop(name, None)
    if not integral and (lattice or "planes" in alarms):  # the bits of decimals only echo planes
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
            finding = _finding(kind, alarms[name], charted=name in _CLEAREST_AS_CHARTS)
        else:
            continue
        causes = [found[cause] for cause in explained_by if cause in found]
        if finding and not any(cause.certain or not finding.certain for cause in causes):
            found[finding.kind] = finding
    return most_telling_first(found.values())


def most_telling_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    kinds = list(KINDS)
    return tuple(
        sorted(findings, key=lambda f: (not f.certain, f.too_regular, kinds.index(f.kind)))
    )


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


def _planes(outcome: Outcome | None, lattice: Planes | None) -> Finding | None:
    seen = outcome.subject if outcome and outcome.subject.normal else None
    if lattice and not (seen and len(seen.normal) == 3):
        subject = Subject("triples", planes=lattice.count, normal=lattice.normal)
        text = f"Their triples lie on {counted(lattice.count, 'plane')}."
        return Finding("planes", text, 0.0, seen or subject, seen=seen is not None)
    if outcome is None or seen is None:
        return None
    groups = {2: "Their pairs", 3: "Their triples"}.get(
        len(seen.normal), f"Taken {len(seen.normal)} at a time, they"
    )
    count = lattice.count if lattice and lattice.normal == seen.normal else seen.planes
    text = f"{groups} lie on {counted(count, 'line' if len(seen.normal) == 2 else 'plane')}."
    return Finding("planes", text, outcome.p or 0.0, seen, outcome.chart)


def _finding(kind: str, outcome: Outcome, *, charted: bool) -> Finding:
    p = outcome.p_too_good if outcome.too_good else outcome.p or 0.0
    text = outcome.detail
    if regular := outcome.too_good and kind != "repeats":
        text = f"They are more regular than chance allows. {text}"
    return Finding(
        kind, text, p, outcome.subject, outcome.chart, too_regular=regular, charted=charted
    )
