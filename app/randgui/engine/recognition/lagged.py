"""Generators that add, subtract or xor two earlier numbers."""

import itertools
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis import long_lags
from randgui.engine.analysis.sample import Sample
from randgui.engine.recognition.equations import Equations, value_of
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import FORETOLD, Identity
from randgui.engine.support.arrays import Counts

_XOR_BITS = 52


def recognise(evidence: Evidence, held: int) -> tuple[Identity, NDArray[Any]] | None:
    """With its predictions of the last `held` numbers and of those that follow."""
    seen = evidence.first(min(len(evidence) - held, long_lags.ENOUGH_NUMBERS))
    if len(seen) < long_lags.LEAST_NUMBERS or evidence.width > 0.002:
        return None
    if seen.distinct < 100:
        return None
    relation = long_lags.search_relation(Sample(seen.u, 2**53))
    if relation.strength < 0.9:
        return None
    short, long = relation.lags[1] - relation.lags[0], relation.lags[1]
    if relation.signs is None:
        return _xor(evidence, short, long, held)
    signs = -relation.signs[0] * relation.signs[1], -relation.signs[1]
    return _sum(evidence, short, long, signs, held)


def _sum(
    evidence: Evidence, short: int, long: int, signs: tuple[int, int], held: int
) -> tuple[Identity, NDArray[Any]] | None:
    def combine(near: Any, far: Any) -> Any:
        return signs[0] * near + signs[1] * far

    u = evidence.u
    misses = (u[long:] - combine(u[long - short : -short], u[:-long]) + 0.5) % 1 - 0.5
    if abs(misses).max() > 3 * evidence.width + 2.0**-29:  # the last is for bits that are hidden
        return None
    marks = ["+" if sign > 0 else "−" for sign in signs]
    words = (
        f"an additive generator, x(n) = {marks[0].strip('+')}x(n−{short}) {marks[1]} x(n−{long})"
    )
    if (short, long, signs) == (3, 31, (1, 1)):
        words += ", as in Linux's rand()"
    if evidence.whole and evidence.low == 0 and not evidence.signed:
        modulus, states = int(evidence.span), evidence.values.tolist()
        hidden = _hidden_bits(states, short, long, modulus) if signs == (1, 1) else None
        if hidden:
            states, modulus = (
                [2 * x + bit for x, bit in zip(states, hidden, strict=True)],
                2 * modulus,
            )

        def step(near: int, far: int) -> int:
            return int(combine(near, far) % modulus)

        if list(map(step, states[long - short : -short], states[:-long])) == states[long:]:
            made = np.array(
                [x >> bool(hidden) for x in _continued(states, short, long, step, held)], np.uint64
            )
            return Identity(words), evidence.written(made)
    following = _continued(
        u[-long - held :].tolist(), short, long, lambda a, b: combine(a, b) % 1, held
    )
    return Identity(words, exact=False), evidence.written(np.array(following))


def _hidden_bits(shown: list[int], short: int, long: int, modulus: int) -> list[int] | None:
    """A lowest bit that is dropped, as in glibc: a carry out of it shows that two such were 1."""
    equations, bits = Equations(), [Equations.unknown(i) for i in range(long)]
    for k in range(long, min(len(shown), 20 * long)):
        bits.append(bits[k - short] ^ bits[k - long])
        carried = (shown[k] - shown[k - short] - shown[k - long]) % modulus
        if carried and not (equations.add(bits[k - short], 1) and equations.add(bits[k - long], 1)):
            return None
    if equations.rank < long:
        return None
    solution = equations.solution()
    first = [value_of(bit, solution) for bit in bits[:long]]
    while len(first) < len(shown):
        first.append(first[-short] ^ first[-long])
    return first


def _xor(
    evidence: Evidence, short: int, long: int, held: int
) -> tuple[Identity, NDArray[Any]] | None:
    words = f"a shift-register generator, x(n) = x(n−{short}) xor x(n−{long})"
    if evidence.whole:
        x = evidence.values
        if (x[long:] != x[long - short : -short] ^ x[:-long]).any():
            return None
        made = _continued(x[-long - held :].tolist(), short, long, operator.xor, held)
        return Identity(words), np.array(made, dtype=x.dtype)
    lower, upper = (
        (b.clip(0, 1 - 2.0**-53) * 2**_XOR_BITS).astype(np.int64) for b in evidence.bounds
    )
    doubt = lower ^ upper
    doubts = doubt[long:] | doubt[long - short : -short] | doubt[:-long]
    if ((lower[long:] ^ lower[long - short : -short] ^ lower[:-long]) > 2 * doubts).any():
        return None
    guesses = (evidence.u.clip(0, 1 - 2.0**-53) * 2**_XOR_BITS).astype(np.int64)
    foretold = []
    for known, count in ((len(evidence) - held, held), (len(evidence), FORETOLD)):
        recent = slice(max(0, known - 4 * long), known)
        settled = _settled(guesses[recent].copy(), doubt[recent].copy(), short, long)
        foretold += _continued(settled.tolist(), short, long, operator.xor, 0)[:count]
    return Identity(words, exact=False), evidence.written(np.array(foretold) / 2**_XOR_BITS)


def _settled(words: Counts, doubt: Counts, short: int, long: int) -> Counts:
    """Each of three tied words is the xor of the others, whose high bits may be less in doubt."""
    tied = slice(long, None), slice(long - short, -short), slice(-long)
    for one, second, third in 3 * list(itertools.permutations(tied)):
        theirs = doubt[second] | doubt[third]
        better = 2 * theirs < doubt[one]
        words[one] = np.where(better, words[second] ^ words[third], words[one])
        doubt[one] = np.where(better, theirs, doubt[one])
    return words


def _continued(
    numbers: list[Any], short: int, long: int, step: Callable[[Any, Any], Any], held: int
) -> list[Any]:
    """The held numbers from those before them alone, then those that follow them all."""
    foretold = []
    for known, count in ((numbers[: len(numbers) - held], held), (numbers, FORETOLD)):
        run = known[-long:]
        for _ in range(count):
            run.append(step(run[-short], run[-long]))
        foretold += run[long:]
    return foretold
