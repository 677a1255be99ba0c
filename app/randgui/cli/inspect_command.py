"""`randgui inspect`: the number theory of a congruential generator."""

from argparse import Namespace

from randgui.cli.arguments import Parser, add_source, named_source
from randgui.cli.output import show, table


def configure(parser: Parser) -> None:
    add_source(parser)


def run(arguments: Namespace) -> None:
    from randgui.engine.theory.lehmer import inspect

    facts = inspect(*named_source(arguments).core())
    result = {
        **vars(facts.step),
        "period": facts.cycle.period,
        "tail": facts.cycle.tail,
        "full_period": facts.full_period,
        "conditions": [vars(condition) for condition in facts.conditions],
        "lattice_modulus": facts.lattice_modulus,
        "spectral": [
            {"dim": line.dimension, "nu2": line.nu2, "vector": line.vector, "merit": line.merit}
            for line in facts.spectrum
        ],
    }
    fullness = "full" if facts.full_period else f"not full; the most is {facts.longest_period:,}"
    spectrum = [(s.dimension, f"{s.nu2:,}", f"{s.merit:.3f}", s.vector) for s in facts.spectrum]
    lines = [
        f"{facts.step}, from x = {facts.seed}",
        f"period {facts.cycle.period:,} ({fullness}), tail {facts.cycle.tail}",
        *filter(None, [facts.degeneracy]),
        *table([("yes" if c.holds else "no", c.text, c.detail) for c in facts.conditions], "  "),
        f"spectral test, modulo {facts.lattice_modulus}:",
        *table([("dim", "ν²", "merit", "vector"), *spectrum], "  "),
    ]
    show(arguments, result, lines)
