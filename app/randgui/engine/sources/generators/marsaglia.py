"""Marsaglia's subtract-with-borrow generator: MATLAB 5's `rand`, and Moler's `randtx`."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from randgui.engine.sources.contract import Generator, State, state_words
from randgui.engine.sources.generators import xorshift
from randgui.engine.sources.generators.rows import copy
from randgui.engine.sources.generators.xorshift import HISTORY, extend
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.errors import whole
from randgui.engine.support.kernels import kernel

RING, BITS = 32, 53
BASE = 2**BITS
# zₙ = zₙ₋₁₂ − zₙ₋₂₇ − b makes the z the digits of a fraction with this denominator.
_MODULUS = BASE**27 - BASE**12 + 1
_JUMP_PAYS_FROM = 4096
_ROW = 4096
_BY_HAND = 64  # numbers; a glance at so few should not wait seconds for the compiler


def fraction_mask(word: int) -> int:
    """The 52 bits that are xored into a number: 20 of the next xorshift word, and this word."""
    return (xorshift.step(word) & 0xFFFFF) << 32 | word


class Marsaglia(Generator):
    """Subtract with borrow, zᵢ ← zᵢ₊₂₀ − zᵢ₊₅ − b on a ring of 32, with the fraction bits xored.

    The state is the ring, whose whole numbers stand for multiples of 2⁻⁵³, its index, the borrow
    and the xorshift word that makes the mask. The seed (0 means 2³¹) starts a xorshift whose bit 19
    fills the ring. See Moler, Numerical Computing with MATLAB, section 9.2.
    """

    family = "marsaglia"
    formula = "zᵢ ← zᵢ₊₂₀ − zᵢ₊₅ − b"
    resolution = BASE
    # The ring alone repeats after (_MODULUS − 1)/2 steps, and the mask after 2³² − 1.
    state_bits, long_period = RING * BITS + 1 + 5 + 32, "about 2¹⁴⁶²"

    def __init__(self, seed: int) -> None:
        self._mask = word = self.checked_seed(seed) or 2**31
        ring = [0] * RING
        for position in range(RING * BITS):
            word = xorshift.step(word)
            ring[position // BITS] = 2 * ring[position // BITS] + (word >> 19 & 1)
        self._ring = np.array(ring, dtype=np.int64)
        self._index = self._borrow = 0

    def unmasked(self) -> Self:
        """A copy that gives the ring's own values, since a mask of 0 stays 0."""
        plain = self.copy()
        plain._mask = 0
        return plain

    def fill(self, out: Floats) -> None:
        if len(out) <= _BY_HAND:
            out[:] = [self._next() for _ in out]
            return
        self._borrow, self._mask = _fill(out, self._ring, self._index, self._borrow, self._mask)
        self._index = (self._index + len(out)) % RING

    def _next(self) -> float:
        ring, i, before = self._ring, self._index, self._mask
        difference = int(ring[(i + 20) % RING] - ring[(i + 5) % RING]) - self._borrow
        ring[i], self._borrow = difference % BASE, int(difference < 0)
        self._index, self._mask = (i + 1) % RING, xorshift.step(before)
        return float(
            ((ring[i] * 2.0**-BITS).view(np.int64) ^ fraction_mask(before)).view(np.float64)
        )

    def _skip(self, k: int) -> None:
        if k < _JUMP_PAYS_FROM:
            self.random(k)
            return
        # Land a ring and a bit early, then step, so that all 32 words and the borrow are real.
        self.random(2 * RING)
        self._jump(k - 4 * RING)
        self.random(2 * RING)

    def _jump(self, k: int) -> None:
        """Dropping k digits of the fraction divides its numerator by BASEᵏ."""
        recent = np.roll(self._ring, -self._index).tolist()[-27:]
        value = sum(digit << BITS * place for place, digit in enumerate(recent))
        numerator = value - BASE**12 * (value % BASE**15) - self._borrow * BASE**27
        if numerator % _MODULUS:  # otherwise the ring is stuck, and stays as it is
            numerator = -(-numerator * pow(BASE, -k, _MODULUS) % _MODULUS)
        value = numerator * pow(_MODULUS, -1, BASE**27) % BASE**27
        self._borrow = (value - BASE**12 * (value % BASE**15) - numerator) // BASE**27
        self._index = (self._index + k) % RING
        for place in range(27):
            self._ring[(self._index + 5 + place) % RING] = value >> BITS * place & BASE - 1
        self._mask = xorshift.jump(self._mask, k)

    def _save(self) -> State:
        return {
            "words": self._ring.tolist(),
            "index": self._index,
            "borrow": self._borrow,
            "mask": self._mask,
        }

    def _restore(self, state: Mapping[str, Any]) -> None:
        self._ring, self._index, self._borrow, self._mask = (
            np.array(state_words(state, RING, BITS), dtype=np.int64),
            whole("index", state["index"], 0, RING - 1),
            whole("borrow", state["borrow"], 0, 1),
            whole("mask", state["mask"], 1, 2**32 - 1),
        )


@kernel
def _fill(out: Floats, ring: Counts, index: int, borrow: int, mask: int) -> tuple[int, int]:
    """The ring is unrolled into a row, so that only the subtraction need go one at a time."""
    z, words = np.empty(RING + _ROW, np.int64), np.empty(HISTORY + _ROW, np.uint32)
    for i in range(RING):
        z[i] = ring[(index + i) % RING]
    words[0], known = mask, 1
    for start in range(0, len(out), _ROW):
        bits = out[start : start + _ROW].view(np.int64)
        count, masks = len(bits), words[known - 1 :]
        extend(words[: known + count], known)
        for k in range(count):
            difference = z[k + 20] - z[k + 5] - borrow
            z[k + RING], borrow = difference & (BASE - 1), int(difference < 0)
        for k in range(count):
            fraction_mask = (np.int64(masks[k + 1] & np.uint32(0xFFFFF)) << 32) | np.int64(masks[k])
            bits[k] = np.float64(z[k + RING] * 2.0**-BITS).view(np.int64) ^ fraction_mask
        copy(z[:RING], z[count:])
        copy(words[: min(HISTORY, known + count)], words[max(0, known + count - HISTORY) :])
        known = min(HISTORY, known + count)
    for i in range(RING):
        ring[(index + len(out) + i) % RING] = z[i]
    return borrow, int(words[known - 1])
