"""Well-known congruential generators, anywhere in their streams, from leading digits alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from randgui.engine.recognition.calls.engines import JAVA_STEP, MSVC_STEP, PRIME
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.recognition.seeds import FAVOURITES, is_likely_seed
from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.support.arrays import Floats
from randgui.engine.theory.recurrence import Recurrence

_DRAND48_LOW_BITS = 0x330E  # srand48 puts these below its seed
_PLAINER = 64  # times smaller, a number that was printed is taken for the seed itself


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
    Known("Microsoft's rand()", MSVC_STEP, 15, "msvc"),
    Known("drand48 or java.util.Random", JAVA_STEP),
    Known("java.util.Random's nextFloat", JAVA_STEP, 24),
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
        for a, m in ((39373, PRIME), (40014, 2147483563), (40692, 2147483399))
    ),
    Known("Numerical Recipes' quick generator", Recurrence(1664525, 1013904223, 2**32)),
    Known("VBA's Rnd", Recurrence(16598013, 12820163, 2**24)),
    Known("Delphi's Random", Recurrence(134775813, 1, 2**32)),
    Known("the VAX generator", Recurrence(69069, 1, 2**32)),
    Known("Knuth's MMIX generator", Recurrence(6364136223846793005, 1442695040888963407, 2**64)),
    Known("the NAG generator", Recurrence(13**13, 0, 2**59)),
    Known("Cray's RANF", Recurrence(44485709377909, 0, 2**48)),
    Known("SAS's RANUNI", Recurrence(397204094, 0, PRIME)),
    Known("Park and Miller's third multiplier", Recurrence(69621, 0, PRIME)),
    *(
        Known("a multiplier of Fishman and Moore", Recurrence(a, 0, PRIME))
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
    if (x := _nearest_state(evidence, JAVA_STEP.repeated(2), 2.0**-26)) is not None:
        before = JAVA_STEP.repeated(JAVA_STEP.m - 1)(x)
        spec = GeneratorSpec.parse("java", seed=before ^ JAVA_STEP.a)
        words = _with_seed("Java's java.util.Random", before ^ JAVA_STEP.a)
        facts = {**vars(JAVA_STEP), "seed": before ^ JAVA_STEP.a}
        yield Candidate(
            Identity(words, str(spec), facts, spec.open().lattice()), 54, spec.open().peek
        )


def identify(step: Recurrence, x: int, known: Known | None = None) -> Identity:
    """The identity of the generator whose first state shown is x."""
    known = known or next((k for k in KNOWN if k.step == step and not k.shown_bits), None)
    seed = state_before(step, x)
    words = f"{known.title}, {step}" if known else str(step)
    if seed is None:
        return Identity(words, None, vars(step), (step, x))
    if known and known.name and seed:
        spec = GeneratorSpec.parse(known.name, seed=seed)
    else:
        spec = GeneratorSpec.parse("lcg", seed=seed, **vars(step))
    if known and known.name == "msvc":
        words = known.title
    typed = _typed_seed(step, seed)
    if _was_printed_first(x, typed):
        typed, words = x, f"{words}, with seed {x}, which is the first number"
    elif known:
        words = _with_seed(words, typed)
    return Identity(words, str(spec), {**spec.as_lcg(), "seed": typed}, (step, seed))


def _typed_seed(step: Recurrence, state: int) -> int:
    """Java and drand48 change the seed before they start from it."""
    if step == JAVA_STEP and state % 2**16 == _DRAND48_LOW_BITS:
        return state >> 16
    return state ^ step.a if step == JAVA_STEP and is_likely_seed(state ^ step.a) else state


def _was_printed_first(x: int, seed_before: int) -> bool:
    if seed_before in FAVOURITES or not is_likely_seed(x):
        return False
    return not is_likely_seed(seed_before) or _PLAINER * (x + 1) < seed_before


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
    """The first state of the lattice point nearest to the numbers."""
    m, width = step.m, evidence.width + blur
    if width > 0.3:
        return None
    count = min(len(evidence), 40, max(12, round(2 * math.log2(m) / -math.log2(width))))
    jumps = [step.repeated(k) for k in range(count)]
    target = [
        round(u * m) - j.c for u, j in zip(evidence.first(count).u.tolist(), jumps, strict=True)
    ]
    return nearest_multiple([jump.a for jump in jumps], target, m, width)


def nearest_multiple(factors: list[int], target: list[int], m: int, width: float) -> int | None:
    """The x for which x·factors mod m lies within about ½·width·m of the target.

    The first factor must be 1. The method is Kannan's embedding.
    """
    from flint import fmpz_mat

    weight = max(1, round(width * m / 3))
    rows = [[*row, 0] for row in _short_basis(tuple(factors), m)]
    for row in fmpz_mat([*rows, [*target, weight]]).lll().tolist():
        if abs(row[-1]) == weight:
            return (target[0] - int(row[0] if row[-1] > 0 else -row[0])) % m
    return None


@lru_cache(maxsize=4 * len(KNOWN))  # a class's files come in a few precisions
def _short_basis(factors: tuple[int, ...], m: int) -> list[list[int]]:
    """Of the multiples of the factors, mod m. This is most of the work, and needs no target."""
    from flint import fmpz_mat

    count = len(factors)
    rows = [list(factors), *([m * (i == k) for i in range(count)] for k in range(1, count))]
    return [[int(entry) for entry in row] for row in fmpz_mat(rows).lll().tolist()]
