"""The Lehmer screen's figures, and its data for export."""

from collections.abc import Sequence

from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.cells import Cell, Row, muted
from randgui.engine.support.notation import compact, fixed, significant, superscript, vector
from randgui.engine.theory.by_hand import near_a_power_of_two
from randgui.engine.theory.lehmer import Inspection, Streams
from randgui.screens.common.entry import Rows
from randgui.screens.common.numbers import Draws
from randgui.screens.lehmer.experiment import LehmerMoment, LehmerSnapshot

LISTED_STEPS = 11
_SMALL_PRODUCT = 10**6


def sequence_rows(moment: LehmerMoment) -> list[Row]:
    snapshot = moment.snapshot
    step = snapshot.facts.step
    roomy = step.a * step.m < _SMALL_PRODUCT
    rows: list[list[Cell]] = [muted("k", "a·x + c", "x", "u = x/m")]
    for k in range(max(0, snapshot.steps - LISTED_STEPS + 1), snapshot.steps + 1):
        working = f"{snapshot.product_text(k)} = {snapshot.working(k)[0]}" if k else "seed"
        texts = (f"{k:,}", working, str(snapshot.states[k]), fixed(snapshot.ratios[k], 3))
        rows.append([Cell(text, bold=k == snapshot.steps) for text in texts])
    rows += [muted("", "", "", "")] * (LISTED_STEPS + 1 - len(rows))
    return [row if roomy else [row[0], *row[2:]] for row in rows]


def period_rows(facts: Inspection) -> list[Row]:
    full = Cell("yes", "good", True) if facts.full_period else Cell("no", "error", True)
    return [
        [*muted("Period"), Cell(f"{facts.cycle.period:,}", bold=True)],
        [*muted("Steps before the cycle"), f"{facts.cycle.tail:,}"],
        [*muted("Longest possible"), f"{facts.longest_period:,}"],
        [*muted("Full period"), full],
    ]


def condition_rows(facts: Inspection) -> list[Row]:
    rows: list[Row] = [
        [
            Cell(f"{'✓' if one.holds else '✗'}  {one.text}", "good" if one.holds else "error"),
            *muted(one.detail),
        ]
        for one in facts.conditions
    ]
    return [muted("A full period needs:", ""), *rows, ["", ""]][:4]


def spectral_rows(facts: Inspection) -> list[Row]:
    rows = [
        [str(line.dimension), fixed(line.merit, 3), f"{line.nu2:,}", vector(line.vector)]
        for line in facts.spectrum
    ]
    return [muted("dim", "merit", "ν²", "shortest vector"), *rows]


def stream_rows(streams: Streams) -> list[Row]:
    return [
        [*muted("Steps between starts, j"), compact(streams.gap)],
        [*muted("Jump multiplier, aʲ mod m"), Cell(str(streams.jump.a), bold=True)],
        [*muted("One jump"), str(streams.jump)],
    ]


def seed_list(streams: Streams) -> str:
    listed = streams.seeds[: 180 // (2 + len(str(streams.jump.m)))]
    text, others = f"Seeds: {', '.join(map(str, listed))}", len(streams.seeds) - len(listed)
    return f"{text}, and {others:,} more" if others else text


def schrage_rows(snapshot: LehmerSnapshot) -> list[Row]:
    s, step = snapshot.schrage, snapshot.facts.step
    if s is None:
        return [muted("Schrage's method needs a > 0.", "")]
    safe = (
        Cell("r < q: nothing overflows", "good")
        if s.r < s.q
        else Cell("r ≥ q: may overflow", "error")
    )
    laps, x = (s.result - s.t) // step.m, snapshot.previous

    def short(number: int) -> str:
        return significant(number, 4) if abs(number) >= 10**20 else str(number).replace("-", "−")

    def product(first: int, second: int) -> str:
        return f"{first}·{second} = {first * second}" if step.m < 10**10 else short(first * second)

    wrapped = "t" + (f" + {short(laps) if laps != 1 else ''}m" if laps else "")
    return [
        [Cell("Schrage", bold=True), safe],
        [*muted("m = aq + r"), f"q = {s.q}, r = {s.r}"],
        [*muted("x"), str(x)],
        [*muted("a(x mod q)"), product(step.a, s.low)],
        [*muted("r⌊x/q⌋"), product(s.r, s.high)],
        [*muted("difference t"), short(s.t)],
        [*muted("a·x mod m"), f"{wrapped} = {s.result}" if abs(laps) < 1000 else str(s.result)],
    ]


def overflow_rows(moment: LehmerMoment) -> list[Row]:
    def signed(number: int) -> str:
        return str(number).replace("-", "−")

    step = moment.snapshot.facts.step
    rows: list[Row] = [muted("x", "a·x + c" if step.c else "a·x", "in 32 bits, mod m", "Schrage")]
    for one in moment.snapshot.in_a_word(5):
        right = one.remainder == one.schrage
        naive = Cell(
            f"{signed(one.remainder)} {'✓' if right else '✗'}", "good" if right else "error"
        )
        exact = str(one.exact) if one.exact < 10**20 else significant(one.exact, 4)
        schrage = Cell(f"{one.schrage} ✓", "good") if one.fits else Cell("overflows too", "muted")
        rows.append(
            [str(one.x), exact, *(muted("?", "?") if moment.concealed else (naive, schrage))]
        )
    return rows


def relation_rows(moment: LehmerMoment) -> list[Row]:
    """Why three successive numbers are tied together, in three lines."""
    facts = moment.snapshot.facts
    step, m = facts.step, compact(facts.step.m, separators=False)
    if near := near_a_power_of_two(step):
        k, d = near
        half, square = f"2{superscript(k)}", f"2{superscript(2 * k)}"
        lines = [
            ("a²", f"= ({half} + {d})² = {square} + {2 * d}·{half} + {d * d}"),
            ("", f"= {square} + {2 * d}({half} + {d}) − {d * d} ≡ {2 * d}a − {d * d} (mod {m})"),
            ("xₖ₊₂", f"≡ a²xₖ ≡ {2 * d}xₖ₊₁ − {d * d}xₖ (mod {m})"),
        ]
    else:
        normal = facts.spectrum[1].vector
        modulus = compact(facts.lattice_modulus, separators=False)
        lines = [
            ("Each", "step multiplies a difference between states by a,"),
            ("and", f"{_weighted(normal, ('', 'a', 'a²'))} ≡ 0 (mod {modulus}),"),
            ("so", f"{_weighted(normal, ('xₖ', 'xₖ₊₁', 'xₖ₊₂'))} never changes (mod {m})"),
        ]
    roles = ("text", "text", "accepted")
    return [
        [Cell(text, role, role != "text") for text in line]
        for line, role in zip(lines, roles, strict=True)
    ]


def _weighted(weights: Sequence[int], terms: Sequence[str]) -> str:
    parts = [
        f"{'−' if weight < 0 else '+'} {abs(weight) if abs(weight) > 1 or not term else ''}{term}"
        for weight, term in zip(weights, terms, strict=True)
        if weight
    ]
    return " ".join(parts).removeprefix("+ ")


def table(moment: LehmerMoment) -> Rows:
    snapshot = moment.snapshot
    yield "k", "x", "u"
    yield from ((k, snapshot.states[k], u) for k, u in enumerate(snapshot.ratios.tolist()))


def draws(moment: LehmerMoment) -> Draws:
    """The states, which a generator such as Java's gives only in part."""
    facts, (spec,) = moment.snapshot.facts, moment.specs
    if not (isinstance(spec, GeneratorSpec) and issubclass(spec.entry.family, Lcg)):
        spec = GeneratorSpec.parse("lcg", **vars(facts.step), seed=facts.seed)
    return Draws([spec], moment.snapshot.steps)
