"""Finds how finely real numbers are spaced, once they are scaled to [0, 1]."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from randgui.engine.reading.scale.precision import FULL, Precision
from randgui.engine.reading.scale.scale import Grid, levels_in_words
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import counted

_ENOUGH, _SEARCHED, _MODEST = 24, 2**18, 10**7
_USUAL = [2**bits - less for bits in range(10, 50) for less in (1, 0) if bits <= 32 or not less]
_SCALED_BITS = 40  # of doubles that have been shifted and stretched; the rest is rounding
_DOUBLE, _SINGLE = 53, 24  # bits
_LEAST_JUDGED = 8  # numbers; fewer could all end in 0 by chance
_FEW_BITS = 20  # on so coarse a grid, each level may have been met
_FINEST_PRINTED = 2**48  # finer decimals are blurred by the rounding of doubles
_LEVEL_SHARE = 0.2  # rounding may cover so much of a level before any grid would fit
_IN_FULL = 1e-12  # an error below this leaves the fractions themselves to be found
_RAND_MAX = 2**15 - 1  # dividing by it gives both 0 and 1


def find_grid(sample: Floats, low: float, high: float) -> Grid:
    """`sample` is as it stands, and lies between `low` and `high`."""
    width, reach, unit = high - low, max(abs(low), abs(high)), (low, high) == (0, 1)
    u = (sample - low) / width
    # Formats with a fixed number of significant digits are finer near 0, so judge by the rest.
    large = sample[abs(sample) >= 10.0 ** math.ceil(math.log10(reach) - 1)]
    precision = Precision.of(large if len(large) >= min(_LEAST_JUDGED, len(sample)) else sample)
    printed = 10.0**-precision.decimals if precision.decimals < FULL else 0.0
    if not unit and precision.digits < FULL and not precision.single:
        printed = float(precision.step(np.array([0.99 * reach]))[0])
    floating = reach * (2.0**-24 if precision.single else 2.0**-50)
    error = (floating if precision.single else 0.51 * printed + floating) / width
    if unit and not printed and not precision.single and (bits := _exact_bits(sample)) <= _DOUBLE:
        return _with_offset(u, 2**bits) if bits > _FEW_BITS else _on_levels(u, 2**bits)
    # A coarse generator's numbers stay coarse however many digits are printed.
    if levels := _coarse_levels(u, error):
        return _on_levels(u, levels)
    # A generator may fill fewer of a single's 24 bits, as gfortran's does.
    if precision.single and unit and (bits := _exact_bits(sample.astype(np.float32))) < _SINGLE:
        return Grid(2**bits, counted(bits, "bit"), "within", single=True)
    if precision.single:
        bits = _SINGLE if unit else max(1, int(math.log2(width / floating)) - 4)
        return Grid(2**bits, "single precision", "within", single=unit)
    if printed and width / printed < _FINEST_PRINTED:
        levels, words = max(2, round(width / printed)), counted(precision.decimals, "decimal")
        if unit and 2 ** (bits := _exact_bits(sample)) < levels:
            return Grid(2**bits, counted(bits, "bit"))
        return _on_levels(u, levels, words if precision.decimals < FULL else "")
    if unit:
        return Grid(10**FULL, "full precision")
    bits = max(1, min(_SCALED_BITS, int(math.log2(width / np.spacing(reach))) - 6))
    return Grid(2**bits, "full precision", "within")


def _exact_bits(sample: Floats) -> int:
    top = upper if len(upper := sample[2 * sample >= 1]) >= _LEAST_JUDGED else sample
    bits = 1
    for part in (top[:32], top):  # a few values rule out most widths
        bits = next(
            (b for b in range(bits, _DOUBLE + 1) if (part * 2.0**b % 1 == 0).all()), _DOUBLE + 1
        )
    return bits + int(bits == _DOUBLE and (sample * 2.0**bits % 1).any())


def _coarse_levels(u: Floats, error: float) -> int | None:
    """The least m for which every u is some k/m."""
    if len(u) < _ENOUGH:
        return None
    # With all their digits, a few values k/m give away any modest m.
    own = math.lcm(*(Fraction(x).limit_denominator(_MODEST).denominator for x in u[:8].tolist()))
    searched = np.arange(2, _SEARCHED if error > _IN_FULL else 1025)
    grids = np.sort(np.concatenate([searched, _USUAL, [min(max(own, 2), _MODEST)]]))
    grids = grids[grids * error < _LEVEL_SHARE]
    for value in np.unique(u[:2000])[:: max(1, min(len(u), 2000) // 60)]:
        grids = grids[_off_grid(value, grids) <= grids * error]
    return next((m for m in grids[:200].tolist() if (_off_grid(u, m) <= m * error).all()), None)


def _off_grid(u: Any, m: Any) -> Any:
    return abs(u * m - np.round(u * m))


def _on_levels(u: Floats, steps: int, words: str = "") -> Grid:
    """Values at k/steps. Are 0 and 1 two levels, or two halves of one?"""
    k, share = np.round(u * steps), len(u) / steps
    at_ends = int(((k == 0) | (k == steps)).sum())
    # The log likelihood ratio of a full share at each end against one share between them.
    evidence = at_ends * math.log(2) - len(u) * math.log1p(1 / steps)
    both_ends = k.min() == 0 and k.max() == steps
    if steps == _RAND_MAX or (both_ends and (evidence > 0 or (share < 2 and not words))):
        return Grid(steps + 1, levels_in_words(steps + 1), "ends")
    if (halved := _with_offset(u, steps)).resolution < steps:
        return halved
    return Grid(steps, words or levels_in_words(steps))


def _with_offset(u: Floats, steps: int) -> Grid:
    """(k + ½)/n is on the grid of 2n, at odd places only.

    So is a multiplicative generator, whose next bit is then constant or alternates.
    """
    k = np.round(u[:2000] * steps).astype(np.int64)
    next_bit, odd = k >> 1 & 1, steps % 2 == 0 and len(k) >= _ENOUGH and (k & 1).all()
    if odd and (next_bit[2:] != next_bit[:-2]).any():
        return Grid(steps // 2, f"{levels_in_words(steps // 2)}, at their middles", "within")
    # Small doubles have spare bits, and rounding those would be biased.
    spare = steps > 2**_FEW_BITS and steps.bit_count() == 1
    return Grid(steps, levels_in_words(steps), "within" if spare else "nearest")
