"""Tests of single bits, counted from 0 at the lowest that the source has."""

import math
from collections.abc import Sequence

import numpy as np

from randgui.engine.analysis.fit import chi_square, chi_square_tails
from randgui.engine.analysis.sample import Sample
from randgui.engine.analysis.verdict import Verdict, verdict
from randgui.engine.battery.outcome import Chart, Outcome, Subject, counts_chart, scores_chart
from randgui.engine.support.arrays import Counts, Words64
from randgui.engine.support.bitwise import U64, ones_in, packed
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed, plus_minus, residue_words

_LONGEST_SEQUENCE = 42_000  # a little over twice the twister's 19,937
_MODULI = (2, 3, 5, 7)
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


def complexity_profile(bits: Sequence[int] | Words64) -> Counts:
    """The length of the shortest shift register after each bit (Berlekamp and Massey)."""
    backwards, profile = np.array(bits, dtype=np.uint8)[::-1], np.empty(len(bits), dtype=np.int64)
    # One copy for each place in a word, so that any stretch of bits starts at a word's edge.
    shifted = np.array([packed(backwards[k:], len(bits) // 64 + 3) for k in range(64)])
    _berlekamp_massey(shifted, profile, *np.zeros((3, shifted.shape[1]), U64))
    return profile


@kernel
def _berlekamp_massey(
    backwards: Words64, profile: Counts, current: Words64, previous: Words64, before: Words64
) -> None:
    current[0] = previous[0] = 1
    length, previous_words, since = 0, 1, 0
    for n in range(len(profile)):
        start, words, since = len(profile) - 1 - n, length // 64 + 1, since + 1
        recent, overlap = backwards[start % 64, start // 64 :], U64(0)
        for i in range(words):
            overlap ^= current[i] & recent[i]
        if ones_in(overlap) & 1:
            for i in range(words):
                before[i] = current[i]
            low, high, shift = current[since // 64 :], current[since // 64 + 1 :], U64(since % 64)
            for i in range(previous_words):
                low[i] ^= previous[i] << shift
            for i in range(previous_words):
                high[i] ^= previous[i] >> U64(1) >> U64(63) - shift
            if 2 * length <= n:
                previous, before, previous_words = before, previous, words
                length, since = n + 1 - length, 0
        profile[n] = length


def linear_complexity(sample: Sample) -> Outcome:
    """The shortest shift register that gives the lowest bit, or the highest, against n/2.

    See Massey, "Shift-register synthesis and BCH decoding" (1969), and for the law Rueppel,
    Analysis and Design of Stream Ciphers, chapter 4.
    """
    words, profiles = _words(sample, _LONGEST_SEQUENCE), {}
    for bit in {0, sample.bits - 1}:
        check_paused()
        profiles[bit] = complexity_profile(words >> U64(bit) & U64(1))
    bit = min(profiles, key=lambda bit: (profiles[bit][-1], -bit))
    n, length = len(words), int(profiles[bit][-1])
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
    symptom = (
        f"Bit {bit} of each number follows by a fixed rule from that bit of the {length:,} before."
    )
    return Outcome(
        p, detail, n, chart, 1.0, Subject("bit", bit), symptom, harmless=length >= _LONG_REGISTER
    )


def _meaning(length: int) -> str:
    if length >= _LONG_REGISTER:
        return "So long a register matters for secrets, but hardly for simulation."
    return "The bit follows a simple rule, which spoils any simulation that relies on it."


def residues(sample: Sample) -> Outcome:
    """Pearson's χ² on the integers modulo 2, 3, 5 and 7; the worst, times four.

    It finds a source that gives only even numbers. See Knuth, The Art of Computer Programming,
    volume 2, section 3.2.1.1, on the low digits of a congruential generator.
    """
    count, unscaled = min(len(sample), 2**18), sample.unscaled
    levels = min(sample.resolution, 2**53)
    integers = np.floor(sample.grid[:count] * levels + (0.5 if levels < 2**50 else 0)).astype(
        np.int64
    )
    # A user's residues are named as those of their own numbers, where the steps are of 1.
    own = unscaled is not None and np.array_equal(
        np.diff(unscaled[:50].astype(np.int64)), np.diff(integers[:50])
    )
    if unscaled is not None and sample.resolution > 2**53:
        integers, own = unscaled[:count], False
    shift = int(unscaled[0]) - int(integers[0]) if unscaled is not None and own else 0
    fits = {}
    for modulus in _MODULI:
        shares = (levels // modulus + (np.arange(modulus) < levels % modulus)) / levels
        seen = np.bincount((integers % modulus).astype(np.intp), minlength=modulus)
        seen, due = np.roll(seen, shift % modulus), np.roll(count * shares, shift % modulus)
        fits[modulus] = chi_square(seen, due).p, seen, due
    modulus = min(fits, key=lambda modulus: 1.0 if (p := fits[modulus][0]) is None else p)
    p, seen, due = fits[modulus]
    detail = (
        f"Modulo {modulus}, each remainder should come about {fixed(count / modulus)} times; "
        f"they come {seen.min():,} to {seen.max():,} times."
    )
    if seen.max() == count:
        detail = f"Only {residue_words(int(seen.argmax()), modulus)} occur."
    chart = counts_chart(f"remainder modulo {modulus}", np.arange(modulus), seen, due)
    overall = min(1.0, len(_MODULI) * (1.0 if p is None else p))
    return Outcome(overall, detail, count, chart, subject=Subject("bit"))


def balance(sample: Sample) -> Outcome:
    """The ones among all the bits of all the numbers, against the binomial law.

    It finds a bias too small to show in any one bit. This is the frequency test of
    NIST SP 800-22, section 2.1.
    """
    parts = np.array_split(sample.smooth, 50)
    ones = np.cumsum(
        [int(np.bitwise_count((part * 2.0**sample.bits).astype(np.uint64)).sum()) for part in parts]
    )
    bits = np.cumsum([len(part) * sample.bits for part in parts])
    surplus, total = ones - bits / 2, int(bits[-1])
    score = max(0.0, abs(surplus[-1]) - 0.5) / math.sqrt(total / 4)  # the count is whole
    p = math.erfc(score / math.sqrt(2))
    share = plus_minus(100 * ones[-1] / total, 50 / math.sqrt(total))
    detail = f"Of all {total:,} bits, {share}% are ones."
    if verdict(p) is not Verdict.PASS:
        detail += f" That is too {'many' if surplus[-1] > 0 else 'few'} ones."
    marks = np.linspace(0, total, 51)[1:]
    chart = Chart(
        "bits read", "surplus of ones", marks, surplus, 0 * marks, np.sqrt(marks) / 2, as_line=True
    )
    symptom = f"Written in binary, they have too {'many' if surplus[-1] > 0 else 'few'} ones."
    return Outcome(p, detail, len(sample), chart, 1.0, Subject("bit", sample.bits - 1), symptom)
