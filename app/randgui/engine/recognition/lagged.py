"""Generators that add, subtract or xor two earlier numbers."""

import itertools
import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.analysis import long_lags
from randgui.engine.analysis.sample import Sample
from randgui.engine.recognition.equations import Equations, value_of
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.sources.generators import glibc
from randgui.engine.support.arrays import Counts, Floats, Words64

_XOR_BITS = 52
_WIDEST, _LEAST_DISTINCT = 0.002, 100  # coarser numbers fit a relation too easily to be searched
_LEAST_STRENGTH = 0.9  # below this, the relation does not hold for every number
_LEEWAY = 1.5  # a number that is still to come may miss by a little more than any before it
# By the two lags and their signs.
_USERS = {(3, 31, 1, 1): "Linux's rand()", (34, 55, -1, 1): ".NET's System.Random"}

Step = Callable[[Any, Any], Any]  # from the nearer number and the farther, one or many at a time


@dataclass(frozen=True)
class _Lags:
    short: int
    long: int

    def stepped(self, numbers: NDArray[Any], step: Step) -> NDArray[Any]:
        """What the rule gives for each number, from those before it. The first are as given."""
        near, far = numbers[self.long - self.short : -self.short], numbers[: -self.long]
        return np.concatenate([numbers[: self.long], step(near, far)])

    def continued(self, numbers: NDArray[Any], step: Step, count: int) -> NDArray[Any]:
        """The `count` that follow these."""
        run = numbers[-self.long :]
        while len(run) < self.long + count:
            run = np.append(run, step(run[-self.short :], run[-self.long :][: self.short]))
        return run[self.long :][: max(0, count)]

    def draw(self, numbers: NDArray[Any], step: Step, count: int) -> NDArray[Any]:
        known = self.stepped(numbers[: max(count, self.long)], step)
        return np.append(known, self.continued(numbers, step, count - len(known)))[:count]


def candidates(evidence: Evidence) -> Iterator[Candidate]:
    """First a rule that is exact in whole numbers, and then one that is only close."""
    start = evidence.first(long_lags.ENOUGH_NUMBERS)
    if len(start) < long_lags.LEAST_NUMBERS:
        return
    if evidence.width > _WIDEST or start.distinct < _LEAST_DISTINCT:
        return
    relation = long_lags.search_relation(Sample(start.u, 2**53))
    if relation.strength < _LEAST_STRENGTH:
        return
    lags = _Lags(relation.lags[1] - relation.lags[0], relation.lags[1])
    if relation.signs is None:
        yield from _xors(evidence, lags)
    else:
        yield from _sums(evidence, lags, -relation.signs[0] * relation.signs[1], -relation.signs[1])


def _candidate(
    words: str,
    evidence: Evidence,
    lags: _Lags,
    draw: Callable[[int], NDArray[Any]],
    slack: Callable[[int], Floats] | None = None,
) -> Candidate:
    """Its first numbers are its state, so they count as fitted."""
    identity = Identity(words, seedable=lags.long == glibc.LONG)
    return Candidate(identity, lags.long * -math.log2(evidence.width), draw, slack=slack)


def _sums(evidence: Evidence, lags: _Lags, near_sign: int, far_sign: int) -> Iterator[Candidate]:
    def combine(near: Any, far: Any) -> Any:
        return near_sign * near + far_sign * far

    words = (
        f"an additive generator, x(n) = {'' if near_sign > 0 else '−'}x(n−{lags.short}) "
        f"{'+' if far_sign > 0 else '−'} x(n−{lags.long})"
    )
    if users := _USERS.get((lags.short, lags.long, near_sign, far_sign)):
        words += f", as in {users}"
    if evidence.whole:
        for draw in _whole_sums(evidence, lags, combine):
            yield _candidate(words, evidence, lags, draw)
    u = evidence.u
    draw = partial(lags.draw, u, lambda near, far: combine(near, far) % 1)
    miss = _LEEWAY * float(abs((draw(len(u)) - u + 0.5) % 1 - 0.5).max())

    def slack(count: int) -> Floats:
        """Three numbers share a miss. One that is made from predictions has their errors too."""
        shares = np.full(len(u), miss / 3)
        later = lags.continued(shares, lambda near, far: near + far, count - len(u)) + miss / 3
        return np.append(3 * shares[:count], later)

    yield _candidate(words, evidence, lags, draw, slack)


def _whole_sums(
    evidence: Evidence, lags: _Lags, combine: Step
) -> Iterator[Callable[[int], Words64]]:
    span = int(evidence.span)
    shown = evidence.values.astype(np.uint64)
    if evidence.signed:
        shown &= np.uint64(span - 1)
    start = shown[: 20 * lags.long].astype(object)

    def draw(states: Words64, modulus: int, hidden: int, count: int) -> Words64:
        # Python's integers, since a sum of two 64-bit words may not fit in one.
        def step(near: Words64, far: Words64) -> Words64:
            kind = object if modulus > 2**62 else np.int64
            return (combine(near.astype(kind), far.astype(kind)) % modulus).astype(np.uint64)

        made = lags.draw(states, step, count) >> np.uint64(hidden)
        if evidence.signed:
            made[made >= span // 2] -= np.uint64(span % 2**64)
        return made

    # Where the rule is exact, the plain sum misses each number by a multiple of the modulus.
    modulus = math.gcd(*(lags.stepped(start, combine) - start))
    if int(shown.max()) < modulus <= 2**64:
        yield partial(draw, shown, modulus, 0)
    elif span < 2**64 and combine(1, 1) == 2 and (bits := _hidden_bits(start, lags, span)):
        while len(bits) < len(shown):
            bits.append(bits[-lags.short] ^ bits[-lags.long])
        yield partial(draw, 2 * shown + np.array(bits, np.uint64), 2 * span, 1)


def _hidden_bits(shown: NDArray[Any], lags: _Lags, modulus: int) -> list[int] | None:
    """A lowest bit that is dropped, as in glibc: a carry out of it shows that two such were 1."""
    short, long = lags.short, lags.long
    equations, bits = Equations(), [Equations.unknown(i) for i in range(long)]
    for k in range(long, len(shown)):
        bits.append(bits[k - short] ^ bits[k - long])
        carried = (shown[k] - shown[k - short] - shown[k - long]) % modulus
        if carried and not (equations.add(bits[k - short], 1) and equations.add(bits[k - long], 1)):
            return None
    if equations.rank < long:
        return None
    solution = equations.solution()
    return [value_of(bit, solution) for bit in bits[:long]]


def _xors(evidence: Evidence, lags: _Lags) -> Iterator[Candidate]:
    words = f"a shift-register generator, x(n) = x(n−{lags.short}) xor x(n−{lags.long})"
    if evidence.whole:
        yield _candidate(words, evidence, lags, partial(lags.draw, evidence.values, operator.xor))
        return
    lower, guesses, upper = (
        (u.clip(0, 1 - 2.0**-53) * 2**_XOR_BITS).astype(np.int64)
        for u in (evidence.bounds[0], evidence.u, evidence.bounds[1])
    )
    doubt = lower ^ upper
    _settle(guesses, doubt, lags)

    def slack(count: int) -> Floats:
        """An xor may be wrong in every bit from the highest that is in doubt."""
        highest = np.frexp(lags.draw(doubt, operator.or_, count).astype(float))[1]
        return 2.0 ** (highest - _XOR_BITS)

    def draw(count: int) -> Floats:
        return lags.draw(guesses, operator.xor, count) / 2**_XOR_BITS

    yield _candidate(words, evidence, lags, draw, slack)


def _settle(words: Counts, doubt: Counts, lags: _Lags) -> None:
    """Each of three tied words is the xor of the others, whose high bits may be less in doubt."""
    short, long = lags.short, lags.long
    tied = slice(long, None), slice(long - short, -short), slice(-long)
    for one, second, third in 3 * list(itertools.permutations(tied)):
        theirs = doubt[second] | doubt[third]
        better = 2 * theirs < doubt[one]
        words[one] = np.where(better, words[second] ^ words[third], words[one])
        doubt[one] = np.where(better, theirs, doubt[one])
