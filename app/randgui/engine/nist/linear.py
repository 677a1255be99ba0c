"""Tests for linear relations among the bits. Section numbers are those of NIST SP 800-22."""

import math

import numpy as np

from randgui.engine.battery.outcome import counts_chart
from randgui.engine.nist.result import Bits, Result, fit, in_blocks, in_classes
from randgui.engine.support.arrays import Counts, Words32, Words64
from randgui.engine.support.bitwise import U64, packed
from randgui.engine.support.kernels import kernel

_SIDE, _BLOCK = 32, 500
# The first is a slip for 0.010417, which NIST's program and its published figures include.
_COMPLEXITY_CHANCES = (0.01047, 0.03125, 0.125, 0.5, 0.25, 0.0625, 0.020833)


def rank(bits: Bits) -> Result:
    """Section 2.5: χ² on the ranks, modulo 2, of matrices of 32 by 32 bits."""
    rows = np.packbits(in_blocks(bits, _SIDE**2)).view(np.uint32).reshape(-1, _SIDE)
    ranks = _ranks(rows)
    full, nearly = _chance_of_rank(_SIDE), _chance_of_rank(_SIDE - 1)
    seen = in_classes(ranks, _SIDE - 2, 3)
    due = len(ranks) * np.array([1 - full - nearly, nearly, full])
    chart = counts_chart("rank (the first: or less)", _SIDE - 2 + np.arange(3), seen, due)
    detail = f"Of {len(ranks):,} matrices, {seen[2]:,} have full rank; chance gives {due[2]:,.0f}."
    return Result(fit(seen, due), detail, chart)


def _chance_of_rank(r: int) -> float:
    ways = math.prod((1 - 2.0 ** (i - _SIDE)) ** 2 / (1 - 2.0 ** (i - r)) for i in range(r))
    return ways * 2.0 ** (r * (2 * _SIDE - r) - _SIDE**2)


@kernel
def _ranks(matrices: Words32) -> Counts:
    """The rank of each matrix, found by elimination. The matrices are overwritten."""
    ranks = np.zeros(len(matrices), dtype=np.int64)
    for number in range(len(matrices)):
        rows = matrices[number]
        for i in range(len(rows)):
            pivot = rows[i]
            ranks[number] += pivot != 0
            for j in range(len(rows)):  # the smaller is the one without the pivot's top bit
                rows[j] = min(rows[j], np.uint32(rows[j] ^ pivot))
    return ranks


def linear_complexity(bits: Bits) -> Result:
    """Section 2.10: χ² on the length of the shortest shift register that gives each block."""
    blocks = in_blocks(bits, _BLOCK)
    groups = -(-len(blocks) // 64)
    backwards = np.ascontiguousarray(packed(blocks[:, ::-1].T.copy(), groups).T)
    lengths = _complexities(backwards).ravel()[: len(blocks)]
    # For an even block, NIST's T is the length less half the block, to within 2⁻⁴⁹⁰.
    seen = in_classes(lengths, _BLOCK // 2 - 3, 7)
    due = len(blocks) * np.array(_COMPLEXITY_CHANCES)
    label = "length (the ends: or beyond)"
    chart = counts_chart(label, _BLOCK // 2 - 3 + np.arange(7), seen, due)
    detail = f"The registers are {lengths.min()} to {lengths.max()} long; chance gives about 250."
    return Result(fit(seen, due), detail, chart)


@kernel
def _complexities(backwards: Words64) -> Counts:
    """Berlekamp and Massey's method on 64 blocks at once: each has one bit of every word."""
    size = backwards.shape[1]
    lengths = np.zeros((len(backwards), 64), dtype=np.int64)
    for group in range(len(backwards)):
        current, store = np.zeros(size + 2, U64), np.zeros(size + 3, U64)
        current[0] = store[size + 1] = ~U64(0)
        length = lengths[group]
        for n in range(size):
            # Starting a word earlier each time multiplies the previous polynomial by x.
            recent, previous = backwards[group, size - 1 - n :], store[size - n :]
            wrong = grows = U64(0)
            for i in range(n + 1):
                wrong ^= current[i] & recent[i]
            for lane in range(64):
                longer = (wrong >> U64(lane) & U64(1)) & U64(2 * length[lane] <= n)
                length[lane] = n + 1 - length[lane] if longer else length[lane]
                grows |= longer << U64(lane)
            for i in range(n + 2):
                old, other = current[i], previous[i]
                current[i], previous[i] = old ^ other & wrong, other ^ (old ^ other) & grows
    return lengths
