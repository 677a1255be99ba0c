"""JavaScript's Math.random in V8, anywhere in its stream: each certain bit is a linear equation.

V8 steps xorshift128+ and shows the leading bits of the first word. It makes 64 numbers at a time
and hands them out backwards. Versions that show the sum of both words are not linear.
"""

import functools
import math
from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np

from randgui.engine.recognition.equations import Equations
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.kernels import kernel

U64 = np.uint64
BATCH, _STATE_BITS, _SHOWN_BITS = 64, 128, (52, 53)
_MOST_NUMBERS = 192  # coins give one equation each
_MOST_FREE = 8  # unknowns that are left to trying
FITTED_BITS = _STATE_BITS + math.log2(BATCH * len(_SHOWN_BITS))


def streams(evidence: Evidence) -> Iterator[partial[Floats]]:
    """Yield a function that draws the stream, for each state and place in a batch that fit."""
    evidence = evidence.first(_MOST_NUMBERS)
    facts = list(islice(_certain_bits(evidence), 3 * _STATE_BITS))
    lower, upper = evidence.bounds
    for offset in range(BATCH) if len(facts) >= _STATE_BITS - _MOST_FREE else ():
        for state in _states(facts, offset):
            words = _words(state, offset, len(evidence))
            for bits in _SHOWN_BITS:
                u = (words >> 64 - bits) * 2.0**-bits
                if ((lower <= u) & (u <= upper)).all():
                    yield partial(_numbers, state, offset, bits)


def _certain_bits(evidence: Evidence) -> Iterator[tuple[int, int, int]]:
    """The place of a number, a bit of its word's Gray code, and that bit's value.

    Every face of a die fixes two bits of the Gray code, though some fix only one plain bit.
    """
    bits = _SHOWN_BITS[0]
    for place, bounds in enumerate(zip(*(end.tolist() for end in evidence.bounds), strict=True)):
        inwards = 2 * evidence.whole  # so that rounding cannot carry a face past ½, say
        first = max(0, math.floor(bounds[0] * 2**bits) + inwards)
        last = min(2**bits - 1, math.floor(bounds[1] * 2**bits) - inwards)
        for bit in range(bits - 1, max((last - first).bit_length() - 2, -1), -1):
            if (first + (1 << bit)) >> bit + 1 == (last + (1 << bit)) >> bit + 1:
                yield place, 64 - bits + bit, (first >> bit ^ first >> bit + 1) & 1


def _states(facts: list[tuple[int, int, int]], offset: int) -> list[int]:
    equations, gray_codes = Equations(), _gray_codes()
    for place, bit, value in facts:
        if not equations.add(gray_codes[_step_of(offset + place)][bit], value):
            return []
        if equations.rank == _STATE_BITS:
            break
    if _STATE_BITS - equations.rank > _MOST_FREE:
        return []
    return [solution >> 1 for solution in equations.solutions(_STATE_BITS)]


def _step_of(place: int) -> int:
    return place ^ BATCH - 1


@functools.cache
def _gray_codes() -> list[list[int]]:
    """The unknowns whose xor gives each bit of the word's Gray code, at each step."""
    words = np.array([_made(1 << i, _MOST_NUMBERS + 2 * BATCH) for i in range(_STATE_BITS)])
    bits = (words ^ words >> 1)[..., None] >> np.arange(64, dtype=U64) & 1
    rows = np.packbits(bits.astype(np.uint8).transpose(1, 2, 0), axis=2, bitorder="little")
    return [[int.from_bytes(row.tobytes(), "little") << 1 for row in step] for step in rows]


def _numbers(state: int, offset: int, bits: int, count: int) -> Floats:
    return (_words(state, offset, count) >> 64 - bits) * 2.0**-bits


def _words(state: int, offset: int, count: int) -> Words64:
    made = _made(state, -(-(offset + count) // BATCH) * BATCH)
    return made.reshape(-1, BATCH)[:, ::-1].ravel()[offset : offset + count]


def _made(state: int, count: int) -> Words64:
    words = np.empty(count, U64)
    words[1], words[0] = divmod(state, 2**64)
    _continue(words)
    return words


@kernel
def _continue(words: Words64) -> None:
    for k in range(2, len(words)):
        x, y = words[k - 2], words[k - 1]
        x ^= x << U64(23)
        words[k] = x ^ x >> U64(17) ^ y ^ y >> U64(26)
