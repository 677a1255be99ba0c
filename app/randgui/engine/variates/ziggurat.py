"""Marsaglia and Tsang's ziggurat of 2000, on any source."""

import enum
import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.bitwise import U64
from randgui.engine.support.errors import whole
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed
from randgui.engine.variates.method import NormalMethod, option
from randgui.engine.variates.normals import after_rejections
from randgui.engine.variates.sections import MOST_SECTIONS, Sections, bell, solve
from randgui.engine.variates.sketch import Marks, Sketch, line

_LEAST_POSITIONS = 2**16  # for x, once a uniform's leading digits have picked the section


class Fate(enum.IntEnum):
    CORE = 0
    WEDGE = 1
    REJECTED = 2
    TAIL = 3


FATE_ROLES = ("accepted", "wedge", "rejected", "tail")
# Columns of a record of darts. X is where the dart ends, which in the tail is not its FIRST_X.
FATE, SECTION, FIRST_X, X, HEIGHT, USED = range(6)


SECTION_STOPS = (*range(2, 33), 40, 48, 64, 96, 128, 192, 256, 512, MOST_SECTIONS)


@dataclass(frozen=True)
class Ziggurat(NormalMethod):
    """Pick one of n sections of equal area and an x in it; keep x if it is under exp(−x²/2).

    In the core that needs no height. The tail past zₙ repeats t = −ln u₁/zₙ until −2 ln u₂ > t².
    See Marsaglia and Tsang, "The ziggurat method for generating random variables" (2000).
    """

    name, title = "ziggurat", "Ziggurat"
    description = "Picks one of n sections of equal area; nearly always one comparison decides."
    sketched = 3000
    stride: ClassVar[int] = 1  # uniforms that pick the section and x

    n: int = option(
        128, "Sections", f"How many sections, from 2 to {MOST_SECTIONS:,}.", SECTION_STOPS
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("n", self.n, 2, MOST_SECTIONS)

    @property
    def sections(self) -> Sections:
        return solve(self.n)

    @property
    def cost(self) -> float:
        table = self.sections
        # The tail's tries take two uniforms each and succeed at the rate zₙ·(tail area)/f(zₙ).
        last = float(table.inner[-1])
        tail = 2 / (last * (float(table.outer[-1]) - last))
        wedges = 1 - table.core_fraction - table.tail_fraction
        return (self.stride + wedges + table.tail_fraction * tail) / table.acceptance

    def adapted(self, resolution: int) -> "Ziggurat":
        kind = CoarseZiggurat if resolution < self.n * _LEAST_POSITIONS else Ziggurat
        return kind(n=self.n, mean=self.mean, sd=self.sd)

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        table = self.sections
        return _normals(u, out, self.stride, table.inner, table.outer, table.heights)

    def throw(self, u: Floats, darts: Floats, *, checks: bool = True) -> tuple[int, int]:
        """Like `convert`, but records every dart. Without checks, all are accepted as they fall."""
        table = self.sections
        return _darts(u, darts, self.stride, table.inner, table.outer, table.heights, checks)

    def heights_to_draw(self, darts: Floats, scatter: Floats) -> Floats:
        """Most darts never need a height; `scatter` spreads those over their own region."""
        table, section = self.sections, darts[:, SECTION].astype(int)
        spread = table.heights[section + 1] - scatter * np.diff(table.heights)[section]
        in_tail = darts[:, FIRST_X] != darts[:, X]
        spread = np.where(in_tail, scatter * bell(darts[:, X]), spread)
        return np.where(np.isnan(darts[:, HEIGHT]), spread, darts[:, HEIGHT])

    def _record(self, u: Floats) -> Floats:
        darts = np.empty((len(u), 6))
        return darts[: self.throw(u, darts)[1]]

    def sketch(self, u: Floats) -> Sketch:
        darts, x = self._record(u), np.linspace(0, 4, 201)
        heights = self.heights_to_draw(darts, np.random.default_rng(0).random(len(darts)))
        xy, marks = np.column_stack([abs(darts[:, X]), heights]), []
        for fate, label in enumerate(("core", "wedge", "rejected", "")):
            chosen = darts[:, FATE] == fate
            after = darts[chosen, USED].astype(np.int64)
            marks.append(Marks("dots", FATE_ROLES[fate], label, xy[chosen], after))
        outline = Marks("line", "outline", "", self.sections.outline())
        ordered = (outline, line("theory", x, bell(x)), *marks)
        return Sketch("darts on the steps", "|x|", "height", (0, 4), (0, 1.03), ordered)

    def explain_standard(self, u: Floats, sample: float) -> str:
        darts = self._record(u)
        place = {
            Fate.CORE: "in a core, so one comparison accepts it",
            Fate.WEDGE: "in a wedge, where its height proves to be under the curve",
            Fate.TAIL: "in the tail, which has a method of its own",
        }[Fate(int(darts[-1, FATE]))]
        return f"{after_rejections(len(darts) - 1)}x = {fixed(sample, 3)} lands {place}."


class CoarseZiggurat(Ziggurat):
    """The ziggurat for a source with too few digits to share between the section and x."""

    stride = 2


@kernel
def _aim(first: float, second: float, stride: int, n: int) -> tuple[np.uint32, float]:
    """The section from a uniform's leading digits, and a signed position from the rest."""
    scaled = first * n
    section = np.uint32(scaled)
    return section, 2 * (scaled - np.floor(scaled) if stride == 1 else second) - 1


@kernel
def _wedge(u: float, x: float, top: float, bottom: float) -> tuple[bool, float]:
    """Whether a dart beyond its core is under the curve, and the height that it is given."""
    height = bottom + u * (top - bottom)
    return height < math.exp(-x * x / 2), height


@kernel
def _tail(u: Floats, used: int, x: float, edge: float) -> tuple[float, int]:
    """A dart past the edge, on the side of x, and `used`. NaN if the uniforms run out."""
    while used + 2 <= len(u):
        u1, u2 = u[used], u[used + 1]
        used += 2
        if u1 > 0:
            past = -math.log(u1) / edge
            if u2 == 0 or -2 * math.log(u2) > past * past:
                return math.copysign(edge + past, x), used
    return math.nan, used


@kernel
def _normals(
    u: Floats, out: Floats, stride: int, inner: Floats, outer: Floats, heights: Floats
) -> tuple[int, int]:
    used = made = 0
    while True:
        # The fast path has a loop of its own, with unsigned indices: Numba checks signed ones.
        count, section, x = min(len(out) - made, (len(u) - used) >> stride - 1), np.uint32(0), 0.0
        for k in range(count):
            at = U64(used + k * stride)
            section, position = _aim(u[at], u[at + U64(stride - 1)], stride, len(inner))
            x = position * outer[section]
            if abs(x) >= inner[section]:
                break
            out[U64(made + k)] = x
        else:
            return used + count * stride, made + count
        used, made = used + k * stride, made + k
        accepted, after = True, used + stride
        if section < len(inner) - 1 and after < len(u):
            accepted, _ = _wedge(u[after], x, heights[section], heights[section + 1])
            after += 1
        else:
            x, after = _tail(u, after, x, inner[-1])
            if math.isnan(x):
                return used, made
        out[made] = x
        used, made = after, made + accepted


@kernel
def _darts(
    u: Floats,
    darts: Floats,
    stride: int,
    inner: Floats,
    outer: Floats,
    heights: Floats,
    checks: bool,
) -> tuple[int, int]:
    used = made = 0
    while made < len(darts) and used + stride <= len(u):
        section, position = _aim(u[used], u[used + stride - 1], stride, len(inner))
        x = first_x = position * outer[section]
        after, fate, height = used + stride, Fate.CORE, math.nan
        if abs(x) >= inner[section]:
            fate = Fate.WEDGE if section < len(inner) - 1 else Fate.TAIL
        if checks and fate == Fate.WEDGE and after < len(u):
            under, height = _wedge(u[after], x, heights[section], heights[section + 1])
            fate, after = Fate.WEDGE if under else Fate.REJECTED, after + 1
        elif checks and fate != Fate.CORE:
            x, after = _tail(u, after, x, inner[-1])
            if math.isnan(x):
                break
        darts[made, FATE], darts[made, SECTION] = fate.value, section
        darts[made, FIRST_X], darts[made, X] = first_x, x
        darts[made, HEIGHT], darts[made, USED] = height, after
        used, made = after, made + 1
    return used, made
