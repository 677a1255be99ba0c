"""Any congruential generator, from its integers or from their ratios to the modulus."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate
from randgui.engine.recognition.known_lcgs import identify, state_before
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.theory.recurrence import Recurrence

_ENOUGH, _MOST_MODULI = 200, 64


def candidates(evidence: Evidence) -> Iterator[Candidate]:
    start = evidence.first(_ENOUGH)
    if evidence.whole:
        states = [x % int(start.span) if start.signed else x for x in start.values.tolist()]
        yield from _through(states, 0, int(start.span) if start.signed else 0)
        return
    # Exact ratios to a round modulus look as if they had been rounded, so try them as exact too.
    for divisor in dict.fromkeys(_common_denominator(start, w) for w in (2.0**-51, start.width)):
        yield from _through([round(u * divisor) for u in start.u.tolist()], divisor, 0)


def behind(states: Evidence, u: Evidence) -> Iterator[Candidate]:
    """Yield guesses from the states beside the u, which may be a row ahead or a row behind."""
    first = [int(x) for x in states.first(len(u)).values.tolist()]
    for step in _steps_through(first):
        for x in (first[0], step(first[0]), state_before(step, first[0])):
            if x is not None:
                draw = partial(_draw, step, x, step.m, 0)
                yield Candidate(identify(step, x), 4 * math.log2(step.m), draw, step.m)


def _steps_through(states: list[int]) -> Iterator[Recurrence]:
    if min(states) >= 0 and len(set(states)) >= 5:
        yield from filter(None, (_step_through(states, m) for m in _moduli(states)))


def _through(states: list[int], divisor: int, wraps: int) -> Iterator[Candidate]:
    for step in _steps_through(states):
        draw = partial(_draw, step, states[0], divisor, wraps)
        yield Candidate(identify(step, states[0]), 4 * math.log2(step.m), draw)


def _draw(step: Recurrence, x: int, divisor: int, wraps: int, count: int) -> NDArray[Any]:
    states = np.append(np.uint64(x), Lcg(**vars(step), seed=x).integers(count - 1))
    if wraps:
        states[states >= wraps // 2] -= np.uint64(wraps % 2**64)
    return states / divisor if divisor else states


def _common_denominator(evidence: Evidence, width: float) -> int:
    """The small q that brings every q·u close to a whole number."""
    from flint import fmpz_mat

    u, scale = evidence.first(16).u.tolist(), round(256 / width)
    rows = [[256, *(round(x * scale) for x in u)]]
    rows += [[scale * (i == k) for i in range(len(u) + 1)] for k in range(1, len(u) + 1)]
    return next(abs(int(row[0])) // 256 for row in fmpz_mat(rows).lll().tolist() if row[0])


def _moduli(states: list[int]) -> list[int]:
    """The possible moduli, least first. With t the differences, m divides every tₖ₊₂·tₖ − tₖ₊₁²."""
    from flint import fmpz

    t = [after - before for before, after in pairwise(states)]
    multiple = math.gcd(*(t[k + 2] * t[k] - t[k + 1] ** 2 for k in range(len(t) - 2)))
    if multiple <= max(states):
        return []
    divisors = [1]
    for prime, power in fmpz(multiple).factor():
        more = (d * int(prime) ** k for d in divisors for k in range(power + 1))
        divisors = [d for d in more if d <= 2**64][:100_000]
    highest = max(states)
    return sorted(d for d in divisors if d > highest)[:_MOST_MODULI]


def _step_through(states: list[int], m: int) -> Recurrence | None:
    """Several a may serve, with the same numbers. One that needs no c is preferred."""
    x, y, z = states[:3]
    for before, after in ((x, y), (y - x, z - y)):
        shared = math.gcd(before, m)
        a = after // shared * pow(before // shared, -1, m // shared) % (m // shared)
        step = Recurrence(a, (y - a * x) % m, m)
        if all(step(state) == following for state, following in pairwise(states)):
            return step
    return None
