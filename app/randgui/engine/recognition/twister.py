"""The Mersenne Twister anywhere in its stream: each certain bit is an equation in its state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce
from itertools import count, islice
from operator import xor

import numpy as np

from randgui.engine.recognition.equations import Equations, value_of
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.sources.generators.twister import DEGREE, Twister, temper
from randgui.engine.sources.generators.twister_kernels import TWIST, M, N
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import check_cancelled

Word = list[int]  # for each bit, lowest first, the unknowns whose xor it is
_MOST_NUMBERS = 4000
_TEMPERING = [[i for i in range(32) if temper(1 << i) >> bit & 1] for bit in range(32)]


@dataclass(frozen=True)
class Layout:
    """Which words make one number, and how many leading bits of each, most significant first."""

    users: str
    parts: tuple[tuple[int, int], ...]

    def numbers(self, twister: Twister, count: int) -> Floats:
        words = twister.copy().integers(count * len(self.parts)).reshape(count, -1)
        u, used = np.zeros(count), 0
        for place, bits in self.parts:
            used += bits
            u += (words[:, place] >> np.uint64(32 - bits)) * 2.0**-used
        return u


DOUBLES = Layout("as in Python, NumPy and MATLAB", ((0, 27), (1, 26)))
WORDS = Layout("a word at a time, as in R and C++", ((0, 32),))
CANONICAL = Layout("as in C++'s uniform_real_distribution", ((1, 32), (0, 32)))


def candidates(evidence: Evidence) -> Iterator[Candidate]:
    evidence = evidence.first(_MOST_NUMBERS)
    if evidence.bits_within(0) < DEGREE or len(evidence) < N:
        return
    for layout in (DOUBLES, WORDS, CANONICAL):
        if _may_be_twister(evidence, len(layout.parts)) and (twister := _solve(evidence, layout)):
            # Only their last digits tell the two ways of joining words apart.
            plain = evidence.width > 2.0**-27 and layout is DOUBLES
            users = "as in Python, NumPy, MATLAB and C++" if plain else layout.users
            identity = Identity(f"the Mersenne Twister, {users}", seedable=True)
            resolution = 2**32 if layout is WORDS else 0
            yield Candidate(identity, DEGREE, partial(layout.numbers, twister), resolution)


def _may_be_twister(evidence: Evidence, stride: int) -> bool:
    """A quick look at one relation among five leading bits.

    It is from Harase, "Conversion of Mersenne Twister to double-precision floating-point
    numbers" (2019).
    """
    near, far = 792 // stride, 1246 // stride
    if len(evidence) < far + 30:
        return evidence.width < 2.0**-24
    top = (evidence.u * 4096).astype(int)
    later = top[near : near - far] ^ top[far:]
    return bool(np.mean((top[:-far] >> 9 ^ later >> 7 ^ later) & 1) < 0.3)


def _solve(evidence: Evidence, layout: Layout) -> Twister | None:
    outputs = _certain_bits(evidence, layout)
    first, unknowns = _first_state(list(islice(outputs, N)))
    equations = Equations()
    # The first word's lower bits have already gone into the last, so they are not free.
    mixed = list(map(xor, first[N - 1], first[M - 1]))
    lower = [mixed[31], *(mixed[i] ^ (mixed[31] if TWIST >> i & 1 else 0) for i in range(30))]
    if not all(equations.add(row, 0) for row in map(xor, first[0], lower)):
        return None
    for word, output in zip(_words_after(first), outputs, strict=False):
        check_cancelled()
        if equations.rank == unknowns:
            solution, twister = equations.solution(), Twister(0)
            state = [sum(value_of(b, solution) << i for i, b in enumerate(w)) for w in first]
            twister.words, twister.used = np.array(state, dtype=np.uint32), 0
            return twister
        for bit, value in output.items():
            if not equations.add(_xor_of(word, _TEMPERING[bit]), value):
                return None
    return None


def _certain_bits(evidence: Evidence, layout: Layout) -> Iterator[dict[int, int]]:
    """Yield the bits that are known of each output word."""
    places = [(place, 31 - k) for place, bits in layout.parts for k in range(bits)]
    for leading, certain in evidence.leading_bits(len(places)):
        outputs: list[dict[int, int]] = [{} for _ in layout.parts]
        for k, (place, bit) in enumerate(places[:certain]):
            outputs[place][bit] = leading >> len(places) - 1 - k & 1
        yield from outputs


def _first_state(outputs: list[dict[int, int]]) -> tuple[list[Word], int]:
    """The first state, and its number of unknowns. Only a bit that was not shown needs one."""
    untempering, numbers = _untempering(), count()
    state = []
    for known in outputs:
        output = [known[b] if b in known else Equations.unknown(next(numbers)) for b in range(32)]
        state.append([_xor_of(output, bits) for bits in untempering])
    return state, next(numbers)


def _untempering() -> list[list[int]]:
    """The bits of the output whose xor gives each bit of the word."""
    solutions = []
    for output in range(32):
        equations = Equations()
        for bit, inputs in enumerate(_TEMPERING):
            equations.add(sum(map(Equations.unknown, inputs)), int(bit == output))
        solutions.append(equations.solution())
    return [[b for b in range(32) if solutions[b] & Equations.unknown(i)] for i in range(32)]


def _xor_of(word: Word, bits: list[int]) -> int:
    return reduce(xor, (word[bit] for bit in bits))


def _words_after(first: list[Word]) -> Iterator[Word]:
    words = list(first)
    while True:
        for k in range(N):
            joined = [*words[(k + 1) % N][:31], words[k][31], 0]
            far = words[(k + M) % N]
            words[k] = [
                far[i] ^ joined[i + 1] ^ joined[0] if TWIST >> i & 1 else far[i] ^ joined[i + 1]
                for i in range(32)
            ]
            yield words[k]
