"""The Mersenne Twister MT19937, as MATLAB's `rand` and NumPy's `RandomState` use it."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from randgui.engine.arrays import Floats, Words32, Words64
from randgui.engine.errors import InputError, whole
from randgui.engine.kernels import kernel
from randgui.engine.source import Source, State, state_words

U32 = np.uint32
N, M, TWIST, DEGREE = 624, 397, 0x9908B0DF, 19937
_JUMP_PAYS_FROM = 10**6  # twists; fewer are quicker to do than to jump over


class Twister(Source):
    family = "mt19937"
    formula = "624 words, period 2¹⁹⁹³⁷−1"
    resolution = 2**53

    def __init__(self, seed: int) -> None:
        words = [whole("seed", seed, 0, 2**32 - 1)]
        for i in range(1, N):
            words.append((1812433253 * (words[-1] ^ words[-1] >> 30) + i) % 2**32)
        self._words = np.array(words, dtype=U32)
        self._used = N

    def fill(self, out: Floats) -> None:
        self._used = _fill(out, self._words, self._used)

    def integers(self, n: int) -> Words64:
        """The tempered 32-bit words; two make one number."""
        out = np.empty(n, dtype=U32)
        self._used = _tempered(out, self._words, self._used)
        return out.astype(np.uint64)

    def skip_integers(self, k: int) -> None:
        if whole("the number to skip", k) == 0:
            return
        twists, last = divmod(self._used + k - 1, N)
        if twists >= _JUMP_PAYS_FROM:
            # The polynomial holds only for words that the recurrence made, so twist once first.
            _twist(self._words, 1)
            self._words = _jumped(self._words, N * (twists - 1))
        else:
            _twist(self._words, twists)
        self._used = last + 1

    def _skip(self, k: int) -> None:
        self.skip_integers(2 * k)

    def _save(self) -> State:
        return {"words": self._words.tolist(), "used": self._used}

    def _restore(self, state: Mapping[str, Any]) -> None:
        words, used = state_words(state, N, 32), whole("used", state["used"], 0, N)
        if not (words[0] >> 31 or any(words[1:])):
            raise InputError("a twister whose words are all 0 gives only zeros")
        self._words, self._used = np.array(words, dtype=U32), used


@functools.cache
def _characteristic_polynomial() -> Any:
    from flint import nmod_poly

    t = nmod_poly([0, 1], 2)
    whole_word, lower_bits = t**N + t**M, t ** (N - 1) + t ** (M - 1)
    polynomial = nmod_poly([1], 2)
    for bit in range(31):
        polynomial = polynomial * lower_bits + (TWIST >> bit & 1)
    return polynomial * whole_word + (TWIST >> 31)


def _jumped(words: Words32, distance: int) -> Words32:
    """The state `distance` words on: tᵈ modulo the characteristic polynomial, applied to it."""
    from flint import nmod_poly

    power = nmod_poly([0, 1], 2).pow_mod(distance, _characteristic_polynomial())
    blocks = [words]
    while len(blocks) * N < DEGREE + N:
        blocks.append(blocks[-1].copy())
        _twist(blocks[-1], 1)
    windows = np.lib.stride_tricks.sliding_window_view(np.concatenate(blocks), N)
    terms = np.flatnonzero([int(coefficient) for coefficient in power.coeffs()])
    jumped: Words32 = np.bitwise_xor.reduce(windows[terms])
    return jumped


@kernel
def _mix(upper: U32, lower: U32, far: U32) -> U32:
    joined = U32((upper & U32(0x80000000)) | (lower & U32(0x7FFFFFFF)))
    return U32(far ^ (joined >> U32(1)) ^ (U32(TWIST) if lower & U32(1) else U32(0)))


@kernel
def _twist(words: Words32, times: int) -> None:
    # Split where the indices wrap, so that each loop vectorises.
    for _ in range(times):
        for i in range(N - M):
            words[i] = _mix(words[i], words[i + 1], words[i + M])
        for i in range(M - 1):
            words[i + (N - M)] = _mix(words[i + (N - M)], words[i + (N - M + 1)], words[i])
        words[N - 1] = _mix(words[N - 1], words[0], words[M - 1])


@kernel
def _tempered(out: Words32, words: Words32, used: int) -> int:
    done = 0
    while done < len(out):
        if used == N:
            _twist(words, 1)
            used = 0
        count = min(N - used, len(out) - done)
        raw, target = words[used : used + count], out[done : done + count]
        for i in range(count):
            y = U32(raw[i] ^ (raw[i] >> U32(11)))
            y = U32(y ^ ((y << U32(7)) & U32(0x9D2C5680)))
            y = U32(y ^ ((y << U32(15)) & U32(0xEFC60000)))
            target[i] = y ^ (y >> U32(18))
        used += count
        done += count
    return used


@kernel
def _fill(out: Floats, words: Words32, used: int) -> int:
    pairs = np.empty(4 * N, dtype=U32)
    for start in range(0, len(out), 2 * N):
        row = out[start : start + 2 * N]
        used = _tempered(pairs[: 2 * len(row)], words, used)
        for i in range(len(row)):
            high, low = np.int32(pairs[2 * i] >> U32(5)), np.int32(pairs[2 * i + 1] >> U32(6))
            row[i] = float(high) * 2.0**-27 + float(low) * 2.0**-53
    return used
