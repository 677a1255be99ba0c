"""Tests that count short patterns of bits. Section numbers are those of NIST SP 800-22."""

import functools
import math

import numpy as np

from randgui.engine.battery.outcome import Chart, counts_chart, scores_chart
from randgui.engine.nist.result import Bits, Result, fit, in_blocks, in_classes, upper_tail
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed

_TEMPLATE, _TEMPLATE_BLOCKS, _OVERLAPPING_BLOCK, _ENTROPY, _SERIAL = 9, 8, 1032, 10, 16
# From so many bits: the length of a word, and the mean and variance that Maurer tabulates.
_UNIVERSAL = (
    (10_342_400, 10, 9.1723243, 3.356),
    (4_654_080, 9, 8.1764248, 3.311),
    (2_068_480, 8, 7.1836656, 3.238),
    (904_960, 7, 6.1962507, 3.125),
    (387_840, 6, 5.2177052, 2.954),
)


@functools.cache
def _aperiodic() -> list[int]:
    """The templates of which no two copies can overlap."""
    m = _TEMPLATE
    return [t for t in range(2**m) if all(t >> k != t % 2 ** (m - k) for k in range(1, m))]


def templates(bits: Bits) -> Result:
    """Section 2.7: for each aperiodic template, χ² on its counts in 8 blocks."""
    m, blocks = _TEMPLATE, in_blocks(bits, len(bits) // _TEMPLATE_BLOCKS)[:_TEMPLATE_BLOCKS]
    counts = np.array([_count_windows(block, m) for block in blocks])[:, _aperiodic()]
    length = blocks.shape[1]
    mean, variance = (length - m + 1) / 2**m, length * (1 / 2**m - (2 * m - 1) / 4**m)
    scores = (counts - mean) / math.sqrt(variance)
    overall, totals = scores.sum(axis=0) / math.sqrt(len(blocks)), counts.sum(axis=0)
    chart = scores_chart("template", np.arange(1, len(totals) + 1), overall)
    detail = f"They come {totals.min():,} to {totals.max():,} times."
    return Result(upper_tail((scores**2).sum(axis=0), len(blocks)), detail, chart)


def overlapping_template(bits: Bits) -> Result:
    """Section 2.8: χ² on how often nine ones start in a block, by a compound Poisson law."""
    found = _count_runs_of_nine(in_blocks(bits, _OVERLAPPING_BLOCK))
    eta = (_OVERLAPPING_BLOCK - _TEMPLATE + 1) / 2**_TEMPLATE / 2
    chances = [math.exp(-eta)]
    for u in range(1, 5):
        terms = (math.comb(u - 1, k - 1) * eta**k / math.factorial(k) for k in range(1, u + 1))
        chances.append(math.exp(-eta) / 2**u * sum(terms))
    seen, due = in_classes(found, 0, 6), len(found) * np.array([*chances, 1 - sum(chances)])
    chart = counts_chart("times in a block (the last: or more)", np.arange(6), seen, due)
    detail = f"They come {found.sum():,} times; chance gives {fixed(2 * eta * len(found))}."
    return Result(fit(seen, due), detail, chart)


def universal(bits: Bits) -> Result:
    """Section 2.9: Maurer's mean of log₂ of the distance back to each word's last occurrence."""
    _, size, mean, variance = next(row for row in _UNIVERSAL if len(bits) >= row[0])
    logs = np.log2(_distances(in_blocks(bits, size))[10 * 2**size :])
    factor = 0.7 - 0.8 / size + (4 + 32 / size) * len(logs) ** (-3 / size) / 15
    spread, seen = factor * math.sqrt(variance / len(logs)), float(logs.mean())
    doublings = np.arange(size + 4)
    beyond = (1 - 2.0**-size) ** (2.0**doublings - 1)
    due = -len(logs) * np.diff(beyond, append=0)
    chart = counts_chart("log₂ of the distance", doublings, in_classes(logs, 0, size + 4), due)
    detail = f"Words of {size} bits score {seen:.4f}; chance gives {mean:.4f} ± {spread:.4f}."
    return Result([math.erfc(abs(seen - mean) / spread / math.sqrt(2))], detail, chart)


def approximate_entropy(bits: Bits) -> Result:
    """Section 2.12: the entropy of patterns of 11 bits, less that of 10, against ln 2."""
    n, longer = len(bits), _round_the_ring(bits, _ENTROPY + 1)

    def entropy(counts: Counts) -> float:
        shares = counts[counts > 0] / n
        return -float((shares * np.log(shares)).sum())

    gain = entropy(longer) - entropy(_shorter(longer))
    detail = f"The next bit brings {gain / math.log(2):.5f} bits of information."
    return Result(upper_tail(2 * n * (math.log(2) - gain), 2**_ENTROPY), detail, _evenness(longer))


def serial(bits: Bits) -> Result:
    """Section 2.11: the first and second differences of Good's ψ², for 16, 15 and 14 bits."""
    counts = _round_the_ring(bits, _SERIAL)
    tables = counts, _shorter(counts), _shorter(_shorter(counts))
    first, second, third = (len(t) / len(bits) * int((t * t).sum()) - len(bits) for t in tables)
    p_values = [
        *upper_tail(first - second, 2 ** (_SERIAL - 1)),
        *upper_tail(first - 2 * second + third, 2 ** (_SERIAL - 2)),
    ]
    return Result(
        p_values, f"They come {counts.min():,} to {counts.max():,} times.", _evenness(counts)
    )


def _round_the_ring(bits: Bits, size: int) -> Counts:
    """The count of every pattern, with the end joined to the start."""
    return _count_windows(np.append(bits, bits[: size - 1]), size)


def _shorter(counts: Counts) -> Counts:
    return counts[::2] + counts[1::2]


def _evenness(counts: Counts) -> Chart:
    """How many patterns come how often. The ends take in those beyond."""
    from scipy.special import pdtr

    mean = float(counts.mean())
    width = math.ceil(math.sqrt(mean) / 4)
    lowest = max(0, round(mean - 4.5 * math.sqrt(mean)))
    classes = math.ceil((mean + 4.5 * math.sqrt(mean) - lowest) / width)
    tops = lowest + width * np.arange(1, classes) - 1
    due: Floats = len(counts) * np.diff(pdtr(tops, mean), prepend=0, append=1)
    x = lowest + width * np.arange(classes) + (width - 1) / 2
    return counts_chart(
        "times that a pattern comes", x, in_classes((counts - lowest) // width, 0, classes), due
    )


@kernel
def _count_windows(bits: Bits, size: int) -> Counts:
    counts, window, mask = np.zeros(2**size, dtype=np.int64), np.uint64(0), np.uint64(2**size - 1)
    for bit in bits[: size - 1]:
        window = window + window + np.uint64(bit)
    for bit in bits[size - 1 :]:
        window = window + window + np.uint64(bit)
        counts[window & mask] += 1
    return counts


@kernel
def _count_runs_of_nine(blocks: Bits) -> Counts:
    found = np.zeros(len(blocks), dtype=np.int64)
    for number in range(len(blocks)):
        run = count = 0
        for bit in blocks[number]:
            run = (run + 1) & -int(bit)
            count += run >= _TEMPLATE
        found[number] = count
    return found


@kernel
def _distances(words: Bits) -> Counts:
    """The distance from each word back to the last like it, or else to the start."""
    last, distances = np.zeros(2 ** words.shape[1], dtype=np.int64), np.empty(len(words), np.int64)
    for place in range(len(words)):
        value = 0
        for bit in words[place]:
            value = 2 * value + int(bit)
        distances[place], last[value] = place + 1 - last[value], place + 1
    return distances
