"""The Mersenne Twister MT19937, as MATLAB's `rand` and NumPy's `RandomState` use it."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from randgui.engine.sources.contract import Generator, State, state_words
from randgui.engine.sources.generators import twister_kernels
from randgui.engine.sources.generators.twister_kernels import TWIST, M, N, tempered, twist
from randgui.engine.support.arrays import Counts, Floats, Words32, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.theory.recurrence import Recurrence

U32 = np.uint32
DEGREE = 19937
_JUMP_PAYS_FROM = 10**6  # twists; fewer are quicker to do than to jump over


class Twister(Generator):
    """MT19937: each word is twisted from those 624, 623 and 227 places back, then tempered.

    A number is the top 27 and 26 bits of two words, over 2⁵³. The state is 624 words and how many
    are used; the seed fills them by w ← 1812433253·(w xor w ≫ 30) + i. See Matsumoto and Nishimura,
    "Mersenne Twister" (1998), with their seeding of 2002.
    """

    family = "mt19937"
    formula = "624 words, period 2¹⁹⁹³⁷−1"
    resolution, state_bits, long_period = 2**53, DEGREE, "2¹⁹⁹³⁷−1"
    seeding = "word 0 is the seed, {}", "next: 1812433253·(w xor w ≫ 30) + i"

    def __init__(self, seed: int) -> None:
        words = [self.checked_seed(seed)]
        for i in range(1, N):
            words.append((1812433253 * (words[-1] ^ words[-1] >> 30) + i) % 2**32)
        self.words = np.array(words, dtype=U32)
        self.used = N

    def fill(self, out: Floats) -> None:
        self.used = twister_kernels.fill(out, self.words, self.used)

    def integers(self, n: int) -> Words64:
        """The tempered 32-bit words; two make one number."""
        out = np.empty(n, dtype=U32)
        self.used = tempered(out, self.words, self.used)
        return out.astype(np.uint64)

    def skip_integers(self, k: int) -> None:
        if whole("the number to skip", k) == 0:
            return
        twists, last = divmod(self.used + k - 1, N)
        if twists >= _JUMP_PAYS_FROM:
            # The polynomial holds only for words that the recurrence made, so twist once first.
            twist(self.words, 1)
            self.words = _jumped(self.words, N * (twists - 1))
        else:
            twist(self.words, twists)
        self.used = last + 1

    def _skip(self, k: int) -> None:
        self.skip_integers(2 * k)

    def _save(self) -> State:
        return {"words": self.words.tolist(), "used": self.used}

    def _restore(self, state: Mapping[str, Any]) -> None:
        words, used = state_words(state, N, 32), whole("used", state["used"], 0, N)
        if not (words[0] >> 31 or any(words[1:])):
            raise InputError("a twister whose words are all 0 gives only zeros")
        self.words, self.used = np.array(words, dtype=U32), used


class PythonTwister(Twister):
    """MT19937, seeded as Python's `random.seed` does: by the 32-bit words of an integer.

    This is Matsumoto and Nishimura's `init_by_array` of 2002.
    """

    seeds = (0, 2**128 - 1)
    seeding = "word 0 is {}", "the seed is stirred into the others"

    def __init__(self, seed: int) -> None:
        super().__init__(19650218)
        seed = self.checked_seed(seed)
        key = [seed >> shift & 2**32 - 1 for shift in range(0, max(1, seed.bit_length()), 32)]
        words, i = self.words.tolist(), 1
        for turn in range(2 * N - 1):
            j, mixed = turn % len(key), words[i - 1] ^ words[i - 1] >> 30
            factor, addend = (1664525, key[j] + j) if turn < N else (1566083941, -i)
            words[i] = ((words[i] ^ mixed * factor) + addend) % 2**32
            if (i := i + 1) == N:
                words[0], i = words[N - 1], 1
        self.words = np.array([2**31, *words[1:]], dtype=U32)


class RTwister(Twister):
    """MT19937 as R's `set.seed` and `runif` use it: a number is one word over 2³².

    The seed is stepped 51 times by x ← 69069·x + 1 mod 2³², and the next 624 values are the words.
    R gives a tiny positive number in place of 0, and so does this.
    """

    family, resolution, seeds = "r", 2**32, (1 - 2**31, 2**31 - 1)
    seeding = "word 0 is {}, from the seed", "next: 69069·w + 1"
    SEEDING, SKIPPED = Recurrence(69069, 1, 2**32), 51

    def __init__(self, seed: int) -> None:
        words = [self.SEEDING.repeated(self.SKIPPED + 1)(self.checked_seed(seed))]
        while len(words) < N:
            words.append(self.SEEDING(words[-1]))
        self.words, self.used = np.array(words, dtype=U32), N

    def fill(self, out: Floats) -> None:
        np.multiply(self.integers(len(out)), 2.0**-32, out=out)
        out[out == 0] = 0.5 / (2**32 - 1)

    def _skip(self, k: int) -> None:
        self.skip_integers(k)


def tempering(y: Any) -> Iterator[Any]:
    """A word of the state, or an array of them, after each of the four steps to its output."""
    yield (y := y ^ y >> 11)
    yield (y := y ^ y << 7 & 0x9D2C5680)
    yield (y := y ^ y << 15 & 0xEFC60000)
    yield y ^ y >> 18


def temper(y: Any) -> Any:
    *_, output = tempering(y)
    return output


@functools.cache
def _characteristic_polynomial() -> Any:
    from flint import nmod_poly

    t = nmod_poly([0, 1], 2)
    whole_word, lower_bits = t**N + t**M, t ** (N - 1) + t ** (M - 1)
    polynomial = nmod_poly([1], 2)
    for bit in range(31):
        polynomial = polynomial * lower_bits + (TWIST >> bit & 1)
    return polynomial * whole_word + (TWIST >> 31)


@functools.lru_cache(maxsize=8)
def _jump_terms(distance: int) -> Counts:
    """The powers of t present in tᵈ modulo the characteristic polynomial."""
    from flint import nmod_poly

    power = nmod_poly([0, 1], 2).pow_mod(distance, _characteristic_polynomial())
    return np.flatnonzero([int(coefficient) for coefficient in power.coeffs()])


def _jumped(words: Words32, distance: int) -> Words32:
    """The state `distance` words on, as a sum of states that are less than DEGREE words on."""
    blocks = [words]
    while len(blocks) * N < DEGREE + N:
        blocks.append(blocks[-1].copy())
        twist(blocks[-1], 1)
    windows = np.lib.stride_tricks.sliding_window_view(np.concatenate(blocks), N)
    jumped = np.zeros(N, dtype=U32)
    for terms in np.array_split(_jump_terms(distance), 20):
        jumped ^= np.bitwise_xor.reduce(windows[terms])
    return jumped
