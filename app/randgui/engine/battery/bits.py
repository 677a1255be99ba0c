"""Tests of single bits, counted from 0 at the lowest that the source has."""

import numpy as np

from randgui.engine.analysis.fit import chi_square_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject, scores_chart
from randgui.engine.support.arrays import Words64
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.notation import fixed

_LONGEST_SEQUENCE = 42_000  # a little over twice the twister's 19,937
_LONG_REGISTER = 10_000


def _words(sample: Sample, count: int) -> Words64:
    return (sample.smooth[:count] * 2.0**sample.bits).astype(np.uint64)


def single_bits(sample: Sample) -> Outcome:
    """χ² over every bit of two standard scores: how often it is 1, and how often it changes.

    These are the frequency and runs tests of NIST SP 800-22, sections 2.1 and 2.3, bit by bit.
    """
    words = _words(sample, 2**18)
    scores = []
    for series in (words, words[1:] ^ words[:-1]):
        ones = [np.count_nonzero(series & np.uint64(1 << bit)) for bit in range(sample.bits)]
        scores.append((2 * np.array(ones) - len(series)) / np.sqrt(len(series)))
    both = np.array(scores)
    fit = chi_square_tails(float((both**2).sum()), both.size, both.size / len(words))
    worse = np.where(abs(both[0]) > abs(both[1]), both[0], both[1])
    bit = int(abs(worse).argmax())
    detail = (
        "Each bit should be 1 half the time, and change half the time. "
        f"The worst is bit {bit}, off by {fixed(abs(worse[bit]), 1)} standard deviations."
    )
    chart = scores_chart("bit", np.arange(sample.bits), worse)
    return Outcome(fit.p, detail, len(words), chart, fit.p_too_good, Subject("bit", bit))


def complexity_profile(bits: list[int]) -> list[int]:
    """After each bit, the length of the shortest shift register so far (Berlekamp and Massey)."""
    current, previous, length, since, window, profile = 1, 1, 0, 0, 0, []
    for n, bit in enumerate(bits):
        window, since = window << 1 | bit, since + 1
        if (window & current).bit_count() & 1:
            current, before = current ^ previous << since, current
            if 2 * length <= n:
                previous, length, since = before, n + 1 - length, 0
        profile.append(length)
    return profile


def linear_complexity(sample: Sample) -> Outcome:
    """The shortest shift register that gives the lowest bit, or the highest, against n/2.

    See Massey, "Shift-register synthesis and BCH decoding" (1969), and for the law Rueppel,
    Analysis and Design of Stream Ciphers, chapter 4.
    """
    words, profiles = _words(sample, _LONGEST_SEQUENCE), {}
    for bit in {0, sample.bits - 1}:
        check_cancelled()
        profiles[bit] = complexity_profile((words >> np.uint64(bit) & np.uint64(1)).tolist())
    bit = min(profiles, key=lambda bit: (profiles[bit][-1], -bit))
    n, length = len(words), profiles[bit][-1]
    # Of the 2ⁿ sequences, (2·4ᴸ + 1)/3 have a complexity of L ≤ n/2 or less.
    p = min(1.0, len(profiles) * (2 * 4**length + 1) / (3 * 2**n)) if 2 * length <= n else 1.0
    places = np.linspace(0, n, 61)[1:]
    seen = np.array(profiles[bit], dtype=float)[places.round().astype(int) - 1]
    chart = Chart("bits read", "length", places, seen, places / 2, 0 * places + 1, as_line=True)
    detail = (
        f"Bit {bit} of {n:,} numbers needs a shift register of length {length:,}; chance gives "
        f"{n // 2:,}."
    )
    if verdict(p) is not Verdict.PASS:
        detail += " " + _meaning(length)
    return Outcome(p, detail, n, chart, subject=Subject("bit", bit))


def _meaning(length: int) -> str:
    if length >= _LONG_REGISTER:
        return "So long a register matters for secrets, but hardly for simulation."
    return "The bit follows a simple rule, which spoils any simulation that relies on it."
