"""How words become uniform numbers, and how those become normal ones.

Each definition takes a row for each word, with any number of columns, and gives a row for each
number. NaN stands where an attempt was rejected.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.calls.engines import PRIME, Stream
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.variates.sections import bell, solve
from randgui.engine.variates.twister_normals import twister_normals

_BLOCK = 2**16  # words, so that a long list takes little more memory than its numbers
_SECTIONS = 256


def drawn(stream: Stream, accepted: Callable[[Words32], NDArray[Any]], count: int) -> NDArray[Any]:
    """The first `count` numbers that `accepted` makes from the stream's words."""
    size, parts, have = min(_BLOCK, 8 * count), [], 0
    while have < count:
        parts.append(accepted(stream(size).astype(np.uint32)))
        have += len(parts[-1])
    return np.concatenate(parts)[:count]


@dataclass(frozen=True)
class Uniform:
    """u is nearly the word at `lead` over `size`, in each group of `stride` words."""

    of: Callable[[Words32], Floats]
    size: int = 2**32
    stride: int = 1
    lead: int = 0


def over(divisor: int) -> Uniform:
    return Uniform(lambda words: words / divisor, divisor)


def _joined(high: int, low: int) -> Uniform:
    """A uniform number that joins so many leading bits from each of two words."""
    return Uniform(
        lambda w: (w[::2] >> 32 - high) * 2.0**-high + (w[1::2] >> 32 - low) * 2.0**-53, stride=2
    )


def _canonical(least: int, size: int) -> Uniform:
    """C++'s generate_canonical, for which the second word counts most."""
    return Uniform(
        lambda w: ((w[::2] - least) + (w[1::2] - least) * float(size)) / float(size**2), size, 2, 1
    )


WORD, TWISTER_DOUBLE, JAVA_DOUBLE = over(2**32), _joined(27, 26), _joined(26, 27)
JAVA_FLOAT = Uniform(lambda words: (words >> 8) * 2.0**-24)
PCG_DOUBLE = Uniform(lambda w: w[1::2] * 2.0**-32 + (w[::2] >> 11) * 2.0**-53, stride=2, lead=1)
CANONICAL, PARK_MILLER_CANONICAL = _canonical(0, 2**32), _canonical(1, PRIME - 1)


@dataclass(frozen=True)
class Normal:
    of: Callable[[Words32], Floats]
    library: Callable[[int, int], Floats] | None = None  # so many from a seed, if it is at hand
    to_the_last_bit: bool = True  # or else the language's own logarithm may differ from ours


def _by_libm(function: Callable[[float], float], quick: np.ufunc, x: Floats) -> Floats:
    """Apply the C library's function for one stream, since NumPy's may differ in the last bit."""
    return quick(x) if x.ndim > 1 else np.array(list(map(function, x.tolist())))


_log = partial(_by_libm, math.log, np.log)


def _in_turn(first: Floats, second: Floats) -> Floats:
    return np.stack([first, second], axis=1).reshape(-1, *first.shape[1:])


def box_muller(words: Words32) -> Floats:
    u = TWISTER_DOUBLE.of(words)
    angle, radius = u[::2] * math.tau, np.sqrt(-2 * _log(1 - u[1::2]))
    cosine, sine = _by_libm(math.cos, np.cos, angle), _by_libm(math.sin, np.sin, angle)
    return _in_turn(cosine * radius, sine * radius)


def polar(uniform: Uniform, words: Words32, *, second_first: bool = True) -> Floats:
    v = 2 * uniform.of(words) - 1
    x, y = v[::2], v[1::2]
    square = x * x + y * y
    square[(square >= 1) | (square == 0)] = np.nan
    factor = np.sqrt(-2 * _log(square) / square)
    return _in_turn(y * factor, x * factor) if second_first else _in_turn(x * factor, y * factor)


def r_inversion(words: Words32) -> Floats:
    from scipy.special import ndtri

    return ndtri(((words[::2] >> 5) + words[1::2] * 2.0**-32) * 2.0**-27)


def numpy_ziggurat(words: Words32) -> Floats:
    low, high = words[::2], words[1::2]
    share = (high & 2**29 - 1) * 2.0**-29 + (low >> 9) * 2.0**-52
    signs, tail_signs = (1 - 2.0 * (low >> bit & 1) for bit in (8, 17))
    u = PCG_DOUBLE.of(words)
    return _ziggurat((low - 1) & _SECTIONS - 1, share * signs, u, 1 - u, tail_signs)


def matlab_ziggurat(words: Words32) -> Floats:
    a, b = words[::2], words[1::2]
    share, u = (a >> 3) * 2.0**-28 + (b & 0xFFFFFF) * 2.0**-52 - 1, TWISTER_DOUBLE.of(words)
    return _ziggurat(b >> 24, share, u, u, np.sign(share))


def matlab_normals(seed: int, count: int) -> Floats:
    return twister_normals(Twister(seed), count)


def _ziggurat(k: NDArray[Any], share: Floats, u: Floats, for_tail: Floats, signs: Floats) -> Floats:
    """Each row is worked out as if an attempt began there, and those that begin none are dropped.

    A column ends where the tail needs a second try, or where an attempt needs more rows.
    """
    table, rows = solve(_SECTIONS), len(k)
    x, used = share * table.outer[k], np.ones(k.shape, np.int32)
    row, column = np.nonzero(abs(x) > table.inner[k])
    section, edge = k[row, column], table.inner[-1]
    after, second = np.minimum(row + 1, rows - 1), np.minimum(row + 2, rows - 1)
    top, bottom = table.heights[section], table.heights[section + 1]
    in_the_wedge = bottom + u[after, column] * (top - bottom) < bell(x[row, column])
    past = -np.log(for_tail[after, column]) / edge
    in_the_tail = -2 * np.log(for_tail[second, column]) > past * past
    base, known = section == _SECTIONS - 1, row + 2 < rows
    made = np.where(base, signs[row, column] * (edge + past), x[row, column])
    x[row, column] = np.where(known & np.where(base, in_the_tail, in_the_wedge), made, np.nan)
    used[row, column] = np.where(base, np.where(in_the_tail, 3, rows), 2)
    begins = np.zeros(k.shape[1], np.int32)
    for place in range(rows):
        x[place, begins != place] = np.nan
        begins += (begins == place) * used[place]
    return x
