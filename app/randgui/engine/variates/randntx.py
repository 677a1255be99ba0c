"""Marsaglia and Tsang's ziggurat of 1984: MATLAB 5's `randn`, and Moler's `randntx`."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed
from randgui.engine.variates.laws import Normal
from randgui.engine.variates.method import Method, NormalMethod
from randgui.engine.variates.sections import bell
from randgui.engine.variates.sketch import Marks, Sketch, line

_STRIPS = 64
_TAIL_START = 2.776994


@functools.cache
def edges() -> Floats:
    """Z₀ … Z₆₄, rounded as in the published table."""
    area, low, high = math.sqrt(math.pi / 2) / _STRIPS, 1.0, 4.0
    while low < (middle := (low + high) / 2) < high:
        low, high = (
            (middle, high) if middle * math.exp(-middle * middle / 2) > 3 * area else (low, middle)
        )
    table = [high]
    for _ in range(_STRIPS - 3):
        table.append(math.sqrt(-2 * math.log(math.exp(-(table[-1] ** 2) / 2) + area / table[-1])))
    return np.array([round(z, 7) for z in [*table[:0:-1], *[high - 1e-7] * 4]])


@dataclass(frozen=True)
class Randntx(NormalMethod):
    """64 strips of equal area; a point past its core is kept, or moved to the cap or the tail.

    See Marsaglia and Tsang, "A fast, easily implemented method for sampling from decreasing or
    symmetric unimodal density functions" (1984).
    """

    name, title = "randntx", "MATLAB 5 ziggurat"
    description = (
        "The ziggurat of 1984. It moves what falls outside the curve instead of rejecting."
    )
    sketched = 2000
    word = 2.0**32  # the source's lowest six bits, at this scale, pick the strip

    @property
    def cost(self) -> float:
        tail = 2 * float(Normal().above(np.array([_TAIL_START]))[0])
        tail_success = _TAIL_START * math.sqrt(math.pi / 2) * tail / math.exp(-(_TAIL_START**2) / 2)
        return 2 - float(np.mean(edges()[:-1] / edges()[1:])) + 2 * tail / tail_success

    def adapted(self, resolution: int) -> Method:
        method = Randntx(mean=self.mean, sd=self.sd)
        object.__setattr__(method, "word", 2.0 ** min(32, max(6, resolution.bit_length() - 1)))
        return method

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        return _normals(u, out, edges(), self.word)

    def sketch(self, u: Floats) -> Sketch:
        samples, grid, z = np.empty(len(u)), np.linspace(0, 4, 201), edges()[: _STRIPS - 2]
        x = abs(samples[: self.standard(u, samples)[1]])
        # The method draws no heights; these only spread the samples under the curve.
        xy = np.column_stack([x, bell(x) * np.random.default_rng(0).random(len(x))])
        strips = np.stack(np.broadcast_arrays(0.0, bell(z), z, bell(z), np.nan, np.nan), 1)
        marks = (
            Marks("line", "outline", "strips", strips.reshape(-1, 2)),
            line("theory", grid, bell(grid)),
            Marks("dots", "accepted", "samples", xy, np.arange(1, len(x) + 1)),
        )
        return Sketch(f"{_STRIPS} strips", "|x|", "height", (0, 4), (0, 1.03), marks)

    def explain_standard(self, u: Floats, sample: float) -> str:
        strip = int(u[0] * self.word) % _STRIPS + 1
        way = (
            "at once" if len(u) == 1 else "after a second look" if len(u) == 2 else "from the tail"
        )
        return f"u = {fixed(u[0], 5)} picks strip {strip}, and gives {fixed(sample, 3)} {way}."


@kernel
def _beyond_core(r: float, y: float, inner: float, outer: float) -> float:
    """The sample, or NaN to call for the tail."""
    x = (abs(r) - inner) / (outer - inner) if outer > inner else 1.0
    cap = 0.4878992 - 0.4878992 * x
    if x + y > 1.301198:
        return math.copysign(cap, r)
    if x + y <= 0.9689279:
        return r
    if y > 12.67706 - 12.37586 * math.exp(-cap * cap / 2):
        return math.copysign(cap, r)
    if math.exp(-outer * outer / 2) + 0.01958303 * y / outer <= math.exp(-r * r / 2):
        return r
    return math.nan


@kernel
def _normals(u: Floats, out: Floats, table: Floats, word: float) -> tuple[int, int]:
    used = 0
    for made in range(len(out)):
        if used == len(u):
            return used, made
        strip, after = int(u[used] * word) % _STRIPS, used + 1
        sample = r = (2 * u[used] - 1) * table[strip + 1]
        if abs(r) >= table[strip]:
            if after == len(u):
                return used, made
            sample = _beyond_core(r, u[after], table[strip], table[strip + 1])
            after += 1
        while math.isnan(sample):
            if after + 2 > len(u):
                return used, made
            if u[after] > 0:
                t = math.log(u[after]) / _TAIL_START
                if u[after + 1] == 0 or -2 * math.log(u[after + 1]) > t * t:
                    sample = math.copysign(_TAIL_START - t, r)
            after += 2
        out[made], used = sample, after
    return used, len(out)
