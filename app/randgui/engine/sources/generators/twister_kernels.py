"""The twister's inner loops. Each is a plain pass over a row, so that it vectorises."""

import numpy as np

from randgui.engine.sources.generators.rows import copy
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.support.bitwise import U64
from randgui.engine.support.kernels import kernel

U32 = np.uint32
N, M, TWIST = 624, 397, 0x9908B0DF
_STRETCH = 208  # divides N, and is short of the N − M words after which a word is used again
_ROW = 2 * N  # numbers; their words stay in the first-level cache
_EXPONENT_20, _EXPONENT_HALF = U64(1043 << 52), U64(1022 << 52)  # the bits of 2²⁰ and of ½


@kernel
def _extend(words: Words32) -> None:
    """Continue the first N words to the end of the array."""
    for start in range(0, len(words) - N, _STRETCH):
        old, far, new = words[start:], words[start + M :], words[start + N :]
        for i in range(_STRETCH):
            joined = U32((old[i] & U32(0x80000000)) | (old[i + 1] & U32(0x7FFFFFFF)))
            new[i] = far[i] ^ (joined >> U32(1)) ^ (U32(TWIST) if joined & U32(1) else U32(0))


@kernel
def _temper(out: Words32, raw: Words32) -> None:
    for i in range(len(out)):
        y = U32(raw[i] ^ (raw[i] >> U32(11)))
        y = U32(y ^ ((y << U32(7)) & U32(0x9D2C5680)))
        y = U32(y ^ ((y << U32(15)) & U32(0xEFC60000)))
        out[i] = y ^ (y >> U32(18))


@kernel
def twist(words: Words32, times: int) -> None:
    raw = np.empty(2 * N, dtype=U32)
    for _ in range(times):
        copy(raw[:N], words)
        _extend(raw)
        copy(words, raw[N:])


@kernel
def tempered(out: Words32, words: Words32, used: int) -> int:
    done = 0
    while done < len(out):
        if used == N:
            twist(words, 1)
            used = 0
        count = min(N - used, len(out) - done)
        _temper(out[done : done + count], words[used:])
        used, done = used + count, done + count
    return used


@kernel
def fill(out: Floats, words: Words32, used: int) -> int:
    raw, pairs = np.empty(N + 2 * _ROW, dtype=U32), np.empty(_ROW, dtype=np.uint64)
    for start in range(0, len(out), _ROW):
        row = out[start : start + _ROW]
        last = (used + 2 * len(row) - 1) // N * N  # where the state will begin
        copy(raw[:N], words)
        _extend(raw[: last + N])
        copy(words, raw[last:])
        _temper(pairs[: len(row)].view(U32), raw[used:])
        for i in range(len(row)):
            # Set in a double's fraction, the 27 bits count 2⁻²⁷ each and the 26 bits 2⁻⁵³.
            high = U64(_EXPONENT_20 | (pairs[i] & U64(0xFFFFFFE0))).view(np.float64)
            low = U64(_EXPONENT_HALF | (pairs[i] >> U64(38))).view(np.float64)
            row[i] = high - (2.0**20 + 0.5) + low
        used += 2 * len(row) - last
    return used
