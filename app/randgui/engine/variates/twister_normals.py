"""MATLAB's `randn` today: a ziggurat of 256 sections, straight on the twister's words."""

import math

import numpy as np

from randgui.engine.sources.generators.twister import Twister
from randgui.engine.sources.generators.twister_kernels import tempered
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.support.kernels import kernel
from randgui.engine.variates.sections import solve


def twister_normals(twister: Twister, n: int) -> Floats:
    out, table = np.empty(n), solve(256)
    twister.used = _fill(out, twister.words, twister.used, table.inner, table.outer, table.heights)
    return out


@kernel
def _uniform(pair: Words32, words: Words32, used: int) -> tuple[float, int]:
    used = tempered(pair, words, used)
    return (pair[0] >> 5) * 2.0**-27 + (pair[1] >> 6) * 2.0**-53, used


@kernel
def _fill(
    out: Floats, words: Words32, used: int, inner: Floats, outer: Floats, heights: Floats
) -> int:
    pair, made = np.empty(2, dtype=np.uint32), 0
    while made < len(out):
        used = tempered(pair, words, used)
        a, b = np.int64(pair[0]), np.int64(pair[1])
        k = b >> 24
        x = (((a >> 3 << 24) + (b & 0xFFFFFF)) * 2.0**-52 - 1) * outer[k]
        if abs(x) > inner[k] and k < len(inner) - 1:
            u, used = _uniform(pair, words, used)
            if heights[k + 1] + u * (heights[k] - heights[k + 1]) >= math.exp(-x * x / 2):
                continue
        elif abs(x) > inner[k]:
            while True:
                u1, used = _uniform(pair, words, used)
                u2, used = _uniform(pair, words, used)
                past = -math.log(u1) / inner[k]
                if -2 * math.log(u2) > past * past:
                    break
            x = math.copysign(inner[k] + past, x)
        out[made] = x
        made += 1
    return used
