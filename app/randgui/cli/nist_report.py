"""`randgui test --battery nist`."""

from argparse import Namespace
from typing import Any

from randgui.cli.arguments import named_source
from randgui.cli.output import notice, progress, show, table
from randgui.engine.nist import NIST
from randgui.engine.nist.tally import NistOutcome, what_chance_gives
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import counted, significant
from randgui.screens.tests.experiment import TestsSettings
from randgui.screens.tests.nist import NistExperiment

_OF_SEVERAL = ("sequences", "proportions", "proportion_passes", "uniformity", "uniformity_passes")


def run_nist(arguments: Namespace) -> None:
    if arguments.n is not None:
        raise InputError("NIST's tests count bits, not numbers: give --bits in place of -n")
    source = str(named_source(arguments))
    given = {n: v for n in ("bits", "sequences") if (v := getattr(arguments, n)) is not None}
    experiment = NistExperiment(TestsSettings(source, classics=False, battery="nist", **given))
    with progress(experiment.total) as advance:
        (column,) = run_to_end(experiment, advance)
    for text in (*experiment.remarks, *experiment.notices):
        notice(text)
    outcomes = [outcome for outcome in column.outcomes if isinstance(outcome, NistOutcome)]
    several = column.sequences > 1
    pairs = list(zip(NIST, outcomes, strict=True))
    lines = [
        f"{counted(column.sequences, 'sequence')} of {column.bits:,} bits: {column.bits_from}.",
        "",
        *table([(check.name, o.verdict, _figures(o)) for check, o in pairs]),
        "",
        *(f"{check.name}: {o.detail}" for check, o in pairs if o.verdict != "pass" or o.too_coarse),
        what_chance_gives(outcomes),
    ]
    result = {
        "source": source,
        "battery": "nist",
        "bits": column.bits,
        "sequences": column.sequences,
        "bits_from": column.bits_from,
        "tests": [_entry(check.name, outcome, several=several) for check, outcome in pairs],
        "summary": lines[-1],
    }
    show(arguments, result, lines)


def _entry(name: str, outcome: NistOutcome, *, several: bool) -> dict[str, Any]:
    fields = ("verdict", "p", "detail", "p_values", *(_OF_SEVERAL if several else ()))
    return {"name": name, **{field: getattr(outcome, field) for field in fields}}


def _figures(outcome: NistOutcome) -> str:
    if 0 < len(outcome.p_values) <= 2:
        return "  ".join(f"{p:.6f}" for p in outcome.p_values)
    if outcome.p_values:
        return f"{min(outcome.p_values):.6f}, the least of {len(outcome.p_values)}"
    if not outcome.proportions:
        return ""
    text = (
        f"proportion {min(outcome.proportions):.3f}{'' if all(outcome.proportion_passes) else ' *'}"
    )
    if fits := [p for p in outcome.uniformity if p is not None]:
        text += (
            f", uniformity {significant(min(fits))}{'' if all(outcome.uniformity_passes) else ' *'}"
        )
    count = len(outcome.proportions)
    return f"{text} (the worst of {count})" if count > 1 else text
