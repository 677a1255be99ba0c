"""The Lehmer screen's results put into words."""

from randgui.engine.support.notation import compact, counted
from randgui.engine.theory.by_hand import Powers
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSnapshot
from randgui.screens.lehmer.multipliers import MultiplierPage


def caption(moment: LehmerMoment) -> str:
    working = _working(moment.snapshot)
    return working if moment.concealed else f"{working}\n{_period(moment.snapshot)}"


def warning(moment: LehmerMoment) -> str:
    settings, facts, room = moment.settings, moment.snapshot.facts, moment.snapshot.streams.room
    if settings.topic == "streams" and settings.draws > room:
        return (
            f"The streams overlap. One reaches the start of another after {counted(room, 'draw')}, "
            f"but each is asked for {compact(settings.draws)}."
        )
    typed = settings.specs["source"].as_lcg()
    reduced = [
        f"Modulo {compact(facts.step.m)}, {name} = {typed[name]} acts as {used}."
        for name, used in (("a", facts.step.a), ("c", facts.step.c))
        if typed[name] != used
    ]
    return " ".join(filter(None, [*reduced, facts.degeneracy]))


def multipliers_heading(page: MultiplierPage) -> str:
    if not page.count:
        return "m is not prime, so with c = 0 no multiplier gives a full period."
    verb = "gives" if page.count == 1 else "give"
    return f"With c = 0, {counted(page.count, 'multiplier')} {verb} the full period:"


def powers_heading(powers: Powers | None) -> str:
    if powers is None:
        return multipliers_heading(MultiplierPage())
    m = compact(powers.m, separators=False)
    power = f"{powers.root}ⁱ mod {f'({m})' if '−' in m else m}"
    return f"{power} is a good multiplier (blue) when i and {powers.m - 1} share no factor"


def _period(snapshot: LehmerSnapshot) -> str:
    facts, period = snapshot.facts, snapshot.facts.cycle.period
    cycle = f"repeats every {period:,} steps" if period > 1 else "stands still"
    tail = f", after its first {counted(facts.cycle.tail, 'step')}" if facts.cycle.tail else ""
    full = ", which is the longest possible" if facts.full_period else ""
    return f"From seed {facts.seed} the sequence {cycle}{tail}{full}."


def _working(snapshot: LehmerSnapshot) -> str:
    if (k := snapshot.steps) == 0:
        return "Press Step or Play."
    product, quotient, x = snapshot.working(k)
    division = f"{quotient}·{snapshot.facts.step.m} + {x}"
    return f"Step {k:,}: {snapshot.product_text(k)} = {product} = {division}, so x becomes {x}."
