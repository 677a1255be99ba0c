"""Four older ways to make normal numbers."""

import math
from dataclasses import dataclass

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import whole, within
from randgui.engine.support.kernels import kernel
from randgui.engine.support.notation import fixed
from randgui.engine.variates.laws import Normal
from randgui.engine.variates.method import NormalMethod, option, stops_from
from randgui.engine.variates.sketch import Marks, Sketch, kept_and_rejected, line, tries


def after_rejections(count: int) -> str:
    return f"after {count:,} rejected {'try' if count == 1 else 'tries'}, " if count else ""


@dataclass(frozen=True)
class Sum(NormalMethod):
    """(u₁ + … + uₚ − p/2)·√(12/p), which the central limit theorem makes roughly normal.

    See Moler, Numerical Computing with MATLAB, section 9.3.
    """

    name, title = "sum", "Sum of uniforms"
    description = "Adds uniforms, then centres and scales. Only roughly normal: its tails are thin."
    sketched = 0

    terms: int = option(12, "Terms", "How many uniforms to add, from 1 to 100.", range(1, 31))

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("terms", self.terms, 1, 100)

    @property
    def _name(self) -> str:
        return f"Sum of {self.terms}"

    @property
    def cost(self) -> float:
        return self.terms

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        count = min(len(u) // self.terms, len(out))
        _sums(u, out[:count], self.terms)
        return count * self.terms, count

    def sketch(self, u: Floats) -> Sketch:
        x = np.linspace(-3.6, 3.6, 721)
        earlier = [(p, role) for p, role in ((1, "rejected"), (2, "tail")) if p < self.terms]
        shapes = [
            line(role, x, sum_density(x, p), f"p = {p}")
            for p, role in (*earlier, (self.terms, "accepted"))
        ]
        marks = (*shapes, line("theory", x, Normal().density(x), "normal"))
        return Sketch(
            "its shape as p grows", "scaled sum of p", "density", (x[0], x[-1]), (0, 0.44), marks
        )

    def explain_standard(self, u: Floats, sample: float) -> str:
        shown = " + ".join(fixed(term, 3) for term in u[:3]) + (" + …" if len(u) > 3 else "")
        total = fixed(u.sum(), 3)
        return f"{shown} = {total}, which centred and scaled is {fixed(sample, 3)}."


def sum_density(x: Floats, terms: int) -> Floats:
    """The exact density of the scaled sum, a B-spline, by a recurrence that never subtracts."""
    scale = math.sqrt(terms / 12)
    shifted = x * scale + terms / 2 - np.arange(terms)[:, None]
    pieces: Floats = np.where((shifted >= 0) & (shifted < 1), 1.0, 0.0)
    for order in range(2, terms + 1):
        t = shifted[: len(pieces) - 1]
        pieces = (t * pieces[:-1] + (order - t) * pieces[1:]) / (order - 1)
    return scale * pieces.ravel()


@dataclass(frozen=True)
class Polar(NormalMethod):
    """The polar method: with v = 2u − 1 and s = v·v in (0, 1], v·√(−2 ln s / s) is two normals.

    See Marsaglia and Bray, "A convenient method for generating normal variables" (1964).
    """

    name, title = "polar", "Polar"
    description = "Keeps points inside a circle, and stretches each into two normal numbers."
    cost, yields = 4 / math.pi, 2

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        return _polar(u, out)

    def sketch(self, u: Floats) -> Sketch:
        pairs, after = tries(2 * u - 1, 2)
        s, angle = (pairs**2).sum(axis=1), np.linspace(0, 2 * math.pi, 181)
        marks = (
            *kept_and_rejected(pairs, after, (s > 0) & (s <= 1)),
            line("theory", np.cos(angle), np.sin(angle)),
            line("theory", [-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]),
        )
        title, side = f"{1 - math.pi / 4:.1%} of tries are rejected", (-1.04, 1.04)
        return Sketch(title, "v₁ = 2u₁ − 1", "v₂ = 2u₂ − 1", side, side, marks, square=True)

    def explain_standard(self, u: Floats, sample: float) -> str:
        v = 2 * u[-2:] - 1
        return (
            f"{after_rejections(len(u) // 2 - 1)}v = ({fixed(v[0], 3)}, {fixed(v[1], 3)}) has "
            f"s = |v|² = {fixed(float(v @ v), 3)} ≤ 1, and v₁·√(−2 ln s / s) = {fixed(sample, 3)}."
        )


@dataclass(frozen=True)
class BoxMuller(NormalMethod):
    """Box and Muller's pair r cos θ and r sin θ, with r = √(−2 ln(1 − u₁)) and θ = 2πu₂.

    See Box and Muller, "A note on the generation of random normal deviates" (1958).
    """

    name, title = "box-muller", "Box–Muller"
    description = "One uniform sets a radius and the next an angle, giving two normal numbers."
    cost, yields = 1.0, 2
    sketched = 60_000  # enough to show a poor generator's spiral

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        count = min(len(u), len(out)) // 2 * 2
        _box_muller(u, out[:count])
        return count, count

    def sketch(self, u: Floats) -> Sketch:
        normals = np.empty(len(u) // 2 * 2)
        self.standard(u, normals)
        marks, side = (Marks("dots", "accepted", "", *tries(normals, 2)),), (-4.3, 4.3)
        return Sketch("pairs in the plane", "r cos θ", "r sin θ", side, side, marks, square=True)

    def explain_standard(self, u: Floats, sample: float) -> str:
        radius = math.sqrt(-2 * math.log(1 - u[0]))
        return (
            f"u = {fixed(u[0], 3)} gives the radius {fixed(radius, 3)}, u = {fixed(u[1], 3)} the "
            f"angle {fixed(360 * u[1])}°, and r cos θ = {fixed(sample, 3)}."
        )


@dataclass(frozen=True)
class Rejection(NormalMethod):
    """x = (2u₁ − 1)·limit is kept if u₂ < exp(−x²/2).

    See von Neumann, "Various techniques used in connection with random digits" (1951).
    """

    name, title = "rejection", "Plain rejection"
    description = "Throws darts at one rectangle and keeps those under the curve. Cuts the tails."

    limit: float = option(
        4.0, "Limit", "Half the rectangle's width, from 0.5 to 20.", stops_from(0.5, 8, 0.1)
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        within("limit", self.limit, 0.5, 20)

    @property
    def cost(self) -> float:
        return 4 * self.limit / (math.sqrt(2 * math.pi) * math.erf(self.limit / math.sqrt(2)))

    def standard(self, u: Floats, out: Floats) -> tuple[int, int]:
        return _rejection(u, out, float(self.limit))

    def sketch(self, u: Floats) -> Sketch:
        pairs, after = tries(u, 2)
        x, y, limit = (2 * pairs[:, 0] - 1) * self.limit, pairs[:, 1], self.limit
        grid = np.linspace(-1.1 * limit, 1.1 * limit, 301)
        marks = (
            *kept_and_rejected(np.column_stack([x, y]), after, y < np.exp(-x * x / 2)),
            line("theory", grid, np.exp(-grid * grid / 2)),
            line("theory", [-limit, -limit, limit, limit], [0, 1, 1, 0]),
        )
        title = f"{1 - 2 / self.cost:.1%} of tries are rejected"
        return Sketch(title, "x", "height", (grid[0], grid[-1]), (0, 1.03), marks)

    def explain_standard(self, u: Floats, sample: float) -> str:
        return (
            f"{after_rejections(len(u) // 2 - 1)}the dart at x = {fixed(sample, 3)} has height "
            f"{fixed(u[-1], 3)}, under the curve's {fixed(math.exp(-(sample**2) / 2), 3)}."
        )


@kernel
def _sums(u: Floats, out: Floats, terms: int) -> None:
    scale = math.sqrt(12 / terms)
    for i in range(len(out)):
        total = 0.0
        for term in range(terms):
            total += u[i * terms + term]
        out[i] = (total - terms / 2) * scale


@kernel
def _polar(u: Floats, out: Floats) -> tuple[int, int]:
    used = made = 0
    while made + 2 <= len(out) and used + 2 <= len(u):
        v1, v2 = 2 * u[used] - 1, 2 * u[used + 1] - 1
        s = v1 * v1 + v2 * v2
        used += 2
        if 0 < s <= 1:
            stretch = math.sqrt(-2 * math.log(s) / s)
            out[made], out[made + 1] = v1 * stretch, v2 * stretch
            made += 2
    return used, made


@kernel
def _box_muller(u: Floats, out: Floats) -> None:
    for i in range(0, len(out), 2):
        radius, angle = math.sqrt(-2 * math.log(1 - u[i])), 2 * math.pi * u[i + 1]
        out[i], out[i + 1] = radius * math.cos(angle), radius * math.sin(angle)


@kernel
def _rejection(u: Floats, out: Floats, limit: float) -> tuple[int, int]:
    used = made = 0
    while made < len(out) and used + 2 <= len(u):
        out[made] = x = (2 * u[used] - 1) * limit
        made += u[used + 1] < math.exp(-x * x / 2)
        used += 2
    return used, made
