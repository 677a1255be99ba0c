"""Tests that count ones and runs. Section numbers are those of NIST SP 800-22."""

import math

import numpy as np

from randgui.engine.battery.outcome import counts_chart
from randgui.engine.nist.result import Bits, Result, fit, in_blocks, in_classes, upper_tail
from randgui.engine.support.arrays import Counts
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed
from randgui.engine.variates.laws import binomial

_BLOCK = 128
# From so many bits: the block, the shortest class, and each class's chance as NIST tabulates it.
_LONGEST_RUNS = (
    (750_000, 10_000, 10, (0.0882, 0.2092, 0.2483, 0.1933, 0.1208, 0.0675, 0.0727)),
    (6272, 128, 4, (0.1174035788, 0.242955959, 0.249363483, 0.17517706, 0.102701071, 0.112398847)),
    (128, 8, 1, (0.21484375, 0.3671875, 0.23046875, 0.1875)),
)


def frequency(bits: Bits) -> Result:
    """Section 2.1: ones less zeros, against a normal law of variance n."""
    n, ones = len(bits), int(np.count_nonzero(bits))
    chart = counts_chart("bit", (0, 1), (n - ones, ones), n / 2)
    chart.spread[:] = math.sqrt(n) / 2
    detail = f"{ones:,} of {n:,} bits are ones."
    return Result([math.erfc(abs(2 * ones - n) / math.sqrt(2 * n))], detail, chart)


def block_frequency(bits: Bits) -> Result:
    """Section 2.2: χ² on the share of ones in each block."""
    ones = in_blocks(bits, _BLOCK).sum(axis=1, dtype=np.uint8).astype(np.int64)
    statistic = ((2 * ones - _BLOCK) ** 2).sum() / _BLOCK
    x = np.arange(min(40, ones.min()), max(88, ones.max()) + 1)
    due = len(ones) * binomial(_BLOCK, 0.5).masses(np.append(x, x[-1] + 1) - 0.5)
    chart = counts_chart("ones in a block", x, in_classes(ones, x[0], len(x)), due)
    detail = f"The {len(ones):,} blocks hold {ones.min()} to {ones.max()} ones."
    return Result(upper_tail(statistic, len(ones)), detail, chart)


def runs(bits: Bits) -> Result:
    """Section 2.3: the number of runs, given the share of ones. It fails if that is far from ½."""
    n, share = len(bits), np.count_nonzero(bits) / len(bits)
    changes = bits[1:] != bits[:-1]
    seen, spread = 1 + int(np.count_nonzero(changes)), share * (1 - share)
    at_least, starts = [seen], np.append(True, changes)
    for k in range(8):
        starts = starts[:-1] & ~changes[k:]
        at_least.append(int(np.count_nonzero(starts)))
    lengths = np.arange(1, 9)
    chart = counts_chart("length of run", lengths, -np.diff(at_least), n / 2.0 ** (lengths + 1))
    if abs(share - 0.5) > 2 / math.sqrt(n):
        return Result([0.0], f"With {share:.2%} ones, NIST fails it without counting.", chart)
    p = math.erfc(abs(seen - 2 * n * spread) / (2 * math.sqrt(2 * n) * spread))
    return Result([p], f"There are {seen:,} runs; chance gives {fixed(2 * n * spread)}.", chart)


def longest_run(bits: Bits) -> Result:
    """Section 2.4: χ² on the longest run of ones in each block."""
    _, length, lowest, chances = next(row for row in _LONGEST_RUNS if len(bits) >= row[0])
    longest = _longest_runs(in_blocks(bits, length))
    seen, due = in_classes(longest, lowest, len(chances)), len(longest) * np.array(chances)
    label = "longest run (the ends: or beyond)"
    chart = counts_chart(label, lowest + np.arange(len(seen)), seen, due)
    detail = f"In blocks of {length:,} bits they are {longest.min():,} to {longest.max():,} long."
    return Result(fit(seen, due), detail, chart)


@kernel
def _longest_runs(blocks: Bits) -> Counts:
    longest = np.empty(len(blocks), dtype=np.int64)
    for number in range(len(blocks)):
        run = most = 0
        for bit in blocks[number]:
            run = (run + 1) & -int(bit)
            most = max(most, run)
        longest[number] = most
    return longest
