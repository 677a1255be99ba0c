"""Well-known congruential generators, anywhere in their streams, from leading digits alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.recognition.seeds import is_likely_seed
from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.arrays import Floats
from randgui.engine.theory.recurrence import Recurrence

_JAVA = Recurrence(0x5DEECE66D, 11, 2**48)
_MSVC = Recurrence(214013, 2531011, 2**31)  # its top bit is never seen
_PRIME = 2**31 - 1


@dataclass(frozen=True)
class Known:
    title: str
    step: Recurrence
    shown_bits: int = 0  # if it gives out only so many leading bits
    name: str = ""  # in our catalogue


KNOWN = (
    *(
        Known(entry.title, Recurrence(**entry.constants), name=entry.name)
        for entry in GENERATORS
        if entry.constants
    ),
    Known("Microsoft's rand()", _MSVC, 15, "msvc"),
    Known("drand48 or java.util.Random", _JAVA),
    Known("java.util.Random's nextFloat", _JAVA, 24),
    Known("the C standard's sample rand()", Recurrence(1103515245, 12345, 2**31), 15),
    Known("Borland's rand()", Recurrence(22695477, 1, 2**31), 15),
    Known("Borland's generator", Recurrence(22695477, 1, 2**32)),
    Known("Grogono's Pascal generator", Recurrence(25173, 13849, 2**16)),
    Known("Kobayashi's generator", Recurrence(314159269, 453806245, 2**31)),
    *(
        Known("a small generator from Numerical Recipes", Recurrence(*constants))
        for constants in (
            (106, 1283, 6075),
            (8121, 28411, 134456),
            (9301, 49297, 233280),
            (1366, 150889, 714025),
            (4096, 150889, 714025),
        )
    ),
    *(
        Known("a generator of L'Ecuyer", Recurrence(a, 0, m))
        for a, m in ((39373, _PRIME), (40014, 2147483563), (40692, 2147483399))
    ),
    Known("Numerical Recipes' quick generator", Recurrence(1664525, 1013904223, 2**32)),
    Known("VBA's Rnd", Recurrence(16598013, 12820163, 2**24)),
    Known("Delphi's Random", Recurrence(134775813, 1, 2**32)),
    Known("the VAX generator", Recurrence(69069, 1, 2**32)),
    Known("Knuth's MMIX generator", Recurrence(6364136223846793005, 1442695040888963407, 2**64)),
    Known("the NAG generator", Recurrence(13**13, 0, 2**59)),
    Known("Cray's RANF", Recurrence(44485709377909, 0, 2**48)),
    Known("SAS's RANUNI", Recurrence(397204094, 0, _PRIME)),
    Known("Park and Miller's third multiplier", Recurrence(69621, 0, _PRIME)),
    *(
        Known("a multiplier of Fishman and Moore", Recurrence(a, 0, _PRIME))
        for a in (742938285, 950706376)
    ),
)


def candidates(evidence: Evidence) -> Iterator[Candidate]:
    for known in KNOWN:
        step, shown = known.step, known.shown_bits
        # Allow for its own cutting off, and for division by one less than the range.
        blur = 2 / (2**shown if shown else step.m)
        if (x := _nearest_state(evidence, step, blur)) is not None:
            draw = partial(_leading, step, x, shown)
            resolution = 2**shown if shown else step.m
            yield Candidate(identify(step, x, known), math.log2(step.m) + 6, draw, resolution)
    if (x := _nearest_state(evidence, _JAVA.repeated(2), 2.0**-26)) is not None:
        before = _JAVA.repeated(_JAVA.m - 1)(x)
        spec = GeneratorSpec.parse("java", seed=before ^ _JAVA.a)
        words = _with_seed("Java's java.util.Random", before ^ _JAVA.a)
        facts = {**vars(_JAVA), "seed": before ^ _JAVA.a}
        yield Candidate(
            Identity(words, str(spec), facts, spec.open().lattice()), 54, spec.open().peek
        )


def identify(step: Recurrence, x: int, known: Known | None = None) -> Identity:
    """Of the generator whose first state shown is x."""
    known = known or next((k for k in KNOWN if k.step == step and not k.shown_bits), None)
    seed = state_before(step, x)
    words = f"{known.title}, {step}" if known else str(step)
    if seed is None:
        return Identity(words, None, vars(step), (step, x))
    if known and known.name and seed:
        spec = GeneratorSpec.parse(known.name, seed=seed)
    else:
        spec = GeneratorSpec.parse("lcg", seed=seed, **vars(step))
    facts = {**spec.as_lcg(), "seed": seed}
    if known and known.name == "msvc":
        words = known.title
    return Identity(_with_seed(words, seed) if known else words, str(spec), facts, (step, seed))


def _with_seed(words: str, seed: int) -> str:
    return f"{words}, with seed {seed}" if is_likely_seed(seed) else words


def state_before(step: Recurrence, x: int) -> int | None:
    shared = math.gcd(step.a, step.m)
    if (x - step.c) % shared:
        return None
    modulus = step.m // shared
    return (x - step.c) // shared * pow(step.a // shared, -1, modulus) % modulus


def _leading(step: Recurrence, x: int, shown_bits: int, count: int) -> Floats:
    u = np.append(x / step.m, Lcg(**vars(step), seed=x).random(count - 1))
    return np.floor(u * 2**shown_bits) / 2**shown_bits if shown_bits else u


def _nearest_state(evidence: Evidence, step: Recurrence, blur: float) -> int | None:
    """The first state of the lattice point nearest to the numbers, by Kannan's embedding."""
    from flint import fmpz_mat

    m, width = step.m, evidence.width + blur
    if width > 0.3:
        return None
    count = min(len(evidence), 40, max(12, round(2 * math.log2(m) / -math.log2(width))))
    jumps = [step.repeated(k) for k in range(count)]
    target = [
        round(u * m) - j.c for u, j in zip(evidence.first(count).u.tolist(), jumps, strict=True)
    ]
    weight = max(1, round(width * m / 3))
    rows = [[jump.a for jump in jumps] + [0], [*target, weight]]
    rows += [[m * (i == k) for i in range(count + 1)] for k in range(1, count)]
    for row in fmpz_mat(rows).lll().tolist():
        if abs(row[-1]) == weight:
            return (target[0] - int(row[0] if row[-1] > 0 else -row[0])) % m
    return None
